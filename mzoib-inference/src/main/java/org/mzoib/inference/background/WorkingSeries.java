package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Basis;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;

/**
 * A series on the scale of log odds, where a Gaussian model can serve: z = η + (y − v)/(v(1 − v)) around a
 * {@link FlexibleFit}. It is linear in the shares, so zeros and ones need no adjustment and the mean stays the marginal
 * mean.
 */
public final class WorkingSeries {
    /** The periods that were observed. */
    public final int[] periods;
    /** The first fit's coefficients; none for a series made of others. */
    public final double[] coefficients;
    /** The log odds of a first fit, with no background. */
    public final double[] line;
    /** z. */
    public final double[] values;
    /** The variance of each value's noise, up to a factor near 1. */
    public final double[] noise;
    /** The share of that variance which binomial sampling alone would give. */
    public final double binomialShare;
    /** The number of cases that each row counts for. */
    final double[] sizes;
    /** The log odds that the series was linearized around. */
    final double[] logOdds;
    /** The part of the noise that is this series' own, whatever was later added. */
    final double[] ownNoise;
    /** Whether each share is 0, 1, or NaN for neither. */
    private final double[] bounds;

    private WorkingSeries(
            int[] periods,
            double[] coefficients,
            double[] line,
            double[] values,
            double[] noise,
            double binomialShare,
            double[] sizes,
            double[] logOdds,
            double[] ownNoise,
            double[] bounds) {
        this.ownNoise = ownNoise;
        this.periods = periods;
        this.coefficients = coefficients;
        this.line = line;
        this.values = values;
        this.noise = noise;
        this.binomialShare = binomialShare;
        this.sizes = sizes;
        this.logOdds = logOdds;
        this.bounds = bounds;
    }

    /**
     * Linearizes one series around the design that fits it best.
     *
     * @throws NotEstimableException if terms are collinear
     */
    public static WorkingSeries of(Observations observations, List<Design> designs) {
        double[] shares = observations.values();
        double[] cases = cases(observations);
        // A first fit needs only the sizes' proportions, and enough of them that Firth's half event does not matter.
        double scale = Math.min(1, 1e6 / Arrays.stream(cases).average().orElseThrow());
        double[] moderate = Arrays.stream(cases).map(size -> scale * size).toArray();
        Logistic best = designs.stream()
                .map(design -> new Logistic(Basis.of(design, Part.MEAN), shares, moderate))
                .min(Comparator.comparingDouble(Logistic::deviance))
                .orElseThrow();

        double dispersion = Math.max(1, dispersion(best, shares, cases));
        double[] effective = Arrays.stream(cases).map(size -> size / dispersion).toArray();
        Logistic fit = dispersion == 1 && scale == 1 ? best : new Logistic(best.basis, shares, effective);
        int[] periods =
                IntStream.range(0, shares.length).map(observations::period).toArray();
        double[] sizes = each(shares, row -> effective[row] + fit.leverages[row]);
        double[] adjusted = each(shares, row -> (effective[row] * shares[row] + fit.leverages[row] / 2) / sizes[row]);
        double[] around = FlexibleFit.logOdds(fit, periods, adjusted, sizes);
        double[] noise = each(shares, row -> 1 / (effective[row] * Logistic.spread(around[row])));
        return new WorkingSeries(
                periods,
                best.basis.toCoefficients(fit.coordinates, 0),
                fit.logOdds,
                each(
                        shares,
                        row -> around[row]
                                + sizes[row] * (adjusted[row] - Probability.expit(around[row])) * noise[row]),
                noise,
                1 / dispersion,
                sizes,
                around,
                noise,
                each(shares, row -> shares[row] == 0 || shares[row] == 1 ? shares[row] : Double.NaN));
    }

    /**
     * The denominators. Bare shares that often lie at a bound betray theirs: the value nearest to a bound is about one
     * case. The fewer lie there, the less that says, and without any the sampling noise counts as nil.
     */
    private static double[] cases(Observations observations) {
        double[] distances = Arrays.stream(observations.values())
                .map(y -> Math.min(y, 1 - y))
                .toArray();
        double atBounds = (double) Arrays.stream(distances)
                        .filter(distance -> distance == 0)
                        .count()
                / distances.length;
        double implied = 1
                / Math.max(
                        1e-14,
                        atBounds
                                * Arrays.stream(distances)
                                        .filter(distance -> distance > 0)
                                        .min()
                                        .orElse(1));
        return each(distances, row -> observations.hasDenominators() ? observations.denominator(row) : implied);
    }

    /** The variance over the binomial one, from differences between neighbours so that a drift does not count. */
    private static double dispersion(Logistic fit, double[] shares, double[] cases) {
        double[] residuals = each(shares, row -> Math.sqrt(cases[row]) * (shares[row] - fit.mean(row)));
        double squares = IntStream.range(1, shares.length)
                .mapToDouble(row -> Math.pow(residuals[row] - residuals[row - 1], 2))
                .sum();
        return squares / 2 / Arrays.stream(fit.logOdds).map(Logistic::spread).sum();
    }

    /** A series that is already in log odds, such as an average of others. It has no binomial shape. */
    public static WorkingSeries gaussian(
            int[] periods, double[] line, double[] values, double[] noise, double binomialShare) {
        return new WorkingSeries(
                periods,
                new double[0],
                line,
                values,
                noise,
                binomialShare,
                new double[0],
                new double[0],
                new double[0],
                each(values, row -> Double.NaN));
    }

    /** This series less another that was observed in the same periods. It keeps its own binomial shape. */
    public WorkingSeries minus(WorkingSeries other) {
        double[] total = each(noise, row -> noise[row] + other.noise[row]);
        double share = (binomialShare / precision() + other.binomialShare / other.precision())
                / (1 / precision() + 1 / other.precision());
        return new WorkingSeries(
                periods,
                new double[0],
                each(line, row -> line[row] - other.line[row]),
                each(values, row -> values[row] - other.values[row]),
                total,
                share,
                sizes,
                logOdds,
                ownNoise,
                bounds);
    }

    /**
     * This series less a known background in each period, with these leading terms of its design fitted again by least
     * squares.
     */
    public WorkingSeries less(IntToDoubleFunction background, Design leading) {
        Basis basis = Basis.of(leading, Part.MEAN);
        double[][] rows = basis.rows();
        double[] removed = each(values, row -> background.applyAsDouble(periods[row]));
        double[] weights = each(noise, row -> 1 / noise[row]);
        double[] coordinates = new double[rows[0].length];
        IntStream.range(0, rows.length)
                .forEach(row -> Matrices.addMultiple(coordinates, weights[row] * removed[row], rows[row]));
        Logistic.information(rows, weights).solve(coordinates, coordinates);
        double[] refitted = coefficients.clone();
        Matrices.addMultiple(refitted, -1, basis.toCoefficients(coordinates, 0));
        return new WorkingSeries(
                periods,
                refitted,
                each(line, row -> line[row] - Matrices.dot(rows[row], coordinates)),
                each(values, row -> values[row] - removed[row]),
                noise,
                binomialShare,
                sizes,
                logOdds,
                ownNoise,
                bounds);
    }

    /** The mean number of cases that a row counts for. */
    public double size() {
        return Arrays.stream(sizes).average().orElseThrow();
    }

    /** A smooth and increasing map from log odds to another scale, which may differ by period. */
    public interface Rescaling {
        double value(int period, double logOdds);

        double slope(int period, double value);
    }

    /** This series on another scale, linearized where it was before. */
    public WorkingSeries rescaled(Rescaling map) {
        double[] centres = each(values, row -> map.value(periods[row], logOdds[row]));
        double[] slopes = each(values, row -> map.slope(periods[row], centres[row]));
        double[] variances = each(values, row -> noise[row] * slopes[row] * slopes[row]);
        return new WorkingSeries(
                periods,
                new double[0],
                each(values, row -> map.value(periods[row], line[row])),
                each(values, row -> centres[row] + slopes[row] * (values[row] - logOdds[row])),
                variances,
                binomialShare,
                sizes,
                logOdds,
                variances,
                bounds);
    }

    /** The mean of one over the noise. */
    public double precision() {
        return Arrays.stream(noise).map(variance -> 1 / variance).average().orElseThrow();
    }

    /** Whether these rows are all zeros or all ones, and so say nothing of the variance. */
    boolean isIdle(int from, int until) {
        return from < until && IntStream.range(from, until).allMatch(row -> bounds[row] == bounds[from]);
    }

    private static double[] each(double[] like, IntToDoubleFunction value) {
        return IntStream.range(0, like.length).mapToDouble(value).toArray();
    }
}
