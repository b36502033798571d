package org.mzoib.inference.background;

import static java.util.Objects.requireNonNull;
import static org.mzoib.inference.background.WorkingSeries.each;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Basis;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Median;
import org.mzoib.core.internal.Probability;

/** From shares to a working series, by way of a first logistic fit. */
public final class Linearization {
    public final WorkingSeries series;
    /** Those of the first fit, which give the series' line. */
    public final double[] coefficients;

    private Linearization(WorkingSeries series, double[] coefficients) {
        this.series = series;
        this.coefficients = coefficients;
    }

    /**
     * Takes one series' own log odds if they suit, and otherwise linearizes it around the logistic regression on the
     * design that fits it best.
     *
     * @throws NotEstimableException if terms are collinear
     */
    public static Linearization of(Observations observations, List<Design> designs, Assumptions assumptions) {
        double[] shares = observations.values();
        double[] cases = cases(observations);
        // A first fit needs only the sizes' proportions, and enough of them that Firth's half event does not matter.
        double scale = Math.min(1, 1e6 / Matrices.mean(cases));
        double[] moderate = each(cases, row -> scale * cases[row]);
        Logistic best = designs.stream()
                .map(design -> new Logistic(Basis.of(design, Part.MEAN), shares, moderate))
                .min(Comparator.comparingDouble(Logistic::deviance))
                .orElseThrow();

        double dispersion = Math.max(1, dispersion(best, shares, cases));
        double[] effective = each(cases, row -> cases[row] / dispersion);
        Logistic fit = dispersion == 1 && scale == 1 ? best : new Logistic(best.basis, shares, effective);
        int[] periods = periods(observations);
        double[] coefficients = best.basis.toCoefficients(fit.coordinates, 0);
        if (EmpiricalLogOdds.suit(shares, cases, assumptions.calibration())) {
            return new Linearization(
                    EmpiricalLogOdds.of(periods, fit.logOdds, shares, cases, assumptions), coefficients);
        }
        return new Linearization(linearized(fit, periods, shares, effective, 1 / dispersion), coefficients);
    }

    private static WorkingSeries linearized(
            Logistic fit, int[] periods, double[] shares, double[] effective, double binomialShare) {
        double[] sizes = each(shares, row -> effective[row] + fit.leverages[row]);
        double[] adjusted = each(shares, row -> (effective[row] * shares[row] + fit.leverages[row] / 2) / sizes[row]);
        double[] around = fit.logOdds;
        double[] variances = each(around, row -> Logistic.varianceFunction(around[row]));
        double[] noise = each(shares, row -> 1 / (effective[row] * variances[row]));
        double[] values = each(
                shares,
                row -> around[row] + sizes[row] * (adjusted[row] - Probability.expit(around[row])) * noise[row]);
        return new WorkingSeries(
                periods,
                fit.logOdds,
                values,
                noise,
                binomialShare,
                new BinomialShape(shares, sizes, around, variances, noise, BinomialShape.Scale.LINEARIZED));
    }

    /**
     * The first rows of a series of shares. If it was linearized they are so again, by themselves and with no trend: a
     * line through few events can be of any steepness.
     *
     * @param offsets what covariates add to each of those rows
     */
    public static WorkingSeries head(WorkingSeries series, double[] offsets) {
        BinomialShape shape = requireNonNull(series.shape);
        int[] periods = Arrays.copyOf(series.periods, offsets.length);
        double[] shares = Arrays.copyOf(shape.shares, offsets.length);
        if (!series.isLinearized()) {
            UnaryOperator<double[]> head = all -> Arrays.copyOf(all, offsets.length);
            return new WorkingSeries(
                    periods,
                    head.apply(series.line),
                    head.apply(series.values),
                    head.apply(series.noise),
                    series.binomialShare,
                    new BinomialShape(
                            shares,
                            head.apply(shape.sizes),
                            head.apply(shape.logOdds),
                            head.apply(shape.variances),
                            head.apply(shape.noise),
                            shape.scale));
        }
        double[] effective = each(shares, row -> 1 / (shape.noise[row] * shape.variances[row]));
        Design level = Design.intercepts(shares.length);
        boolean varies = shares.length > 2 && Doubles.max(offsets) - Doubles.min(offsets) > 1e-3;
        Logistic fit = new Logistic(
                Basis.of(varies ? level.with(Part.MEAN, "offset", offsets) : level, Part.MEAN), shares, effective);
        return linearized(fit, periods, shares, effective, series.binomialShare);
    }

    /** The working series of {@link #of}, without the coefficients. */
    public static WorkingSeries seriesOf(Observations observations, List<Design> designs, Assumptions assumptions) {
        return of(observations, designs, assumptions).series;
    }

    /** A series' own log odds, if they suit. Without covariates they need no first fit. */
    public static Optional<WorkingSeries> ownLogOdds(Observations observations, Assumptions assumptions) {
        double[] shares = observations.values();
        double[] cases = cases(observations);
        return EmpiricalLogOdds.suit(shares, cases, assumptions.calibration())
                ? Optional.of(EmpiricalLogOdds.of(periods(observations), null, shares, cases, assumptions))
                : Optional.empty();
    }

    static int[] periods(Observations observations) {
        int[] periods = new int[observations.size()];
        Arrays.setAll(periods, observations::period);
        return periods;
    }

    /**
     * The denominators. Bare shares that often lie at a bound betray theirs: one case is no more than the value nearest
     * to a bound, or than the series' usual step. The fewer lie there, the less that says, and without any the sampling
     * noise counts as nil.
     */
    static double[] cases(Observations observations) {
        if (observations.hasDenominators()) {
            return each(observations.values(), observations::denominator);
        }
        double[] distances = Arrays.stream(observations.values())
                .map(y -> Math.min(y, 1 - y))
                .toArray();
        double atBounds = (double) Arrays.stream(distances)
                        .filter(distance -> distance == 0)
                        .count()
                / distances.length;
        double nearest =
                Arrays.stream(distances).filter(distance -> distance > 0).min().orElse(1);
        double[] steps = IntStream.range(1, distances.length)
                .mapToDouble(row -> Math.abs(observations.value(row) - observations.value(row - 1)))
                .filter(step -> step > 0)
                .toArray();
        double oneCase = steps.length == 0 ? nearest : Math.min(nearest, Median.of(steps));
        double implied = 1 / Math.max(1e-14, atBounds * oneCase);
        return each(distances, row -> implied);
    }

    /** The variance over the binomial one, from differences between neighbours so that a drift does not count. */
    private static double dispersion(Logistic fit, double[] shares, double[] cases) {
        double[] residuals = each(shares, row -> Math.sqrt(cases[row]) * (shares[row] - fit.mean(row)));
        double squares = 0;
        for (int row = 1; row < shares.length; row++) {
            squares += Math.pow(residuals[row] - residuals[row - 1], 2);
        }
        return squares / 2 / Matrices.sum(each(shares, row -> Logistic.varianceFunction(fit.logOdds[row])));
    }
}
