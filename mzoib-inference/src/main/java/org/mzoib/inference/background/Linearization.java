package org.mzoib.inference.background;

import static java.util.Objects.requireNonNull;
import static org.mzoib.inference.background.WorkingSeries.each;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mzoib.api.Design;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Basis;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.Counting;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;

/** From values to a working series, by way of a first fit. */
public final class Linearization {
    public final WorkingSeries series;
    /** Those of the first fit, which give the series' line. */
    public final double[] coefficients;

    private Linearization(WorkingSeries series, double[] coefficients) {
        this.series = series;
        this.coefficients = coefficients;
    }

    /**
     * Takes one series' own η if that suits, and otherwise linearizes it around the logistic or Poisson regression on
     * the design that fits it best.
     *
     * @throws NotEstimableException if terms are collinear
     */
    public static Linearization of(Observations observations, List<Design> designs, Assumptions assumptions) {
        OutcomeFamily family = Families.of(observations.scale());
        return Families.counting(family)
                .map(counting -> ofCounts(counting, observations, designs, assumptions))
                .orElseGet(() -> ofMeasurements(family, observations, designs, assumptions));
    }

    private static Linearization ofCounts(
            Counting counting, Observations given, List<Design> designs, Assumptions assumptions) {
        Observations rows = Families.standardized(given);
        double[] values = rows.values();
        double[] sizes = ObservedRows.sizes(rows);
        // A first fit needs only the sizes' proportions, and enough of them that Firth's half event does not matter.
        double scale = Math.min(
                1, 1e6 / (Matrices.mean(sizes) * counting.magnitudes(values).noise()));
        double[] moderate = each(sizes, row -> scale * sizes[row]);
        FirthRegression best = designs.stream()
                .map(design -> new FirthRegression(counting, Basis.of(design, Part.MEAN), values, moderate))
                .min(Comparator.comparingDouble(FirthRegression::deviance))
                .orElseThrow();
        double dispersion = Math.max(1, dispersion(counting, best, values, sizes));
        double[] effective = each(sizes, row -> sizes[row] / dispersion);
        FirthRegression fit =
                dispersion == 1 && scale == 1 ? best : new FirthRegression(counting, best.basis, values, effective);
        return new Linearization(
                EmpiricalLink.suit(rows, sizes, assumptions.calibration())
                        ? EmpiricalLink.of(given, fit.links, sizes, assumptions)
                        : linearized(
                                Families.of(given.scale()),
                                fit,
                                ObservedRows.periods(rows),
                                values,
                                effective,
                                1 / dispersion),
                best.basis.toCoefficients(fit.coordinates, 0));
    }

    /** The first fit is by least squares on the scale of the link. */
    private static Linearization ofMeasurements(
            OutcomeFamily family, Observations rows, List<Design> designs, Assumptions assumptions) {
        double[] links = each(rows.values(), row -> family.link(rows.value(row)));
        Projection best = designs.stream()
                .map(design -> Projection.of(Basis.of(design, Part.MEAN), links))
                .min(Comparator.comparingDouble(Projection::squares))
                .orElseThrow();
        return new Linearization(
                EmpiricalLink.of(rows, best.fitted, ObservedRows.sizes(rows), assumptions), best.coefficients);
    }

    /** A least squares fit, with its residual sum of squares. */
    private static final class Projection {
        final double[] coefficients;
        final double[] fitted;
        private final double squares;

        private Projection(double[] coefficients, double[] fitted, double squares) {
            this.coefficients = coefficients;
            this.fitted = fitted;
            this.squares = squares;
        }

        /** The basis is orthogonal with mean squares of 1, so each coordinate is a mean of products. */
        static Projection of(Basis basis, double[] values) {
            double[][] rows = basis.rows();
            double[] coordinates = new double[rows[0].length];
            for (int row = 0; row < rows.length; row++) {
                Matrices.addMultiple(coordinates, values[row] / rows.length, rows[row]);
            }
            double[] fitted = Matrices.times(rows, coordinates);
            return new Projection(
                    basis.toCoefficients(coordinates, 0),
                    fitted,
                    Matrices.sum(rows.length, row -> Math.pow(values[row] - fitted[row], 2)));
        }

        double squares() {
            return squares;
        }
    }

    /** Takes standard values, and the family of the values as they were given. */
    private static WorkingSeries linearized(
            OutcomeFamily given,
            FirthRegression fit,
            int[] periods,
            double[] values,
            double[] effective,
            double countingShare) {
        Counting counting = Families.counting(given).orElseThrow();

        double[] sizes = each(values, row -> effective[row] + counting.sizeOfHalfEvent() * fit.leverages[row]);
        double[] adjusted = each(values, row -> (effective[row] * values[row] + fit.leverages[row] / 2) / sizes[row]);
        double[] around = fit.links;
        double[] noise = each(values, row -> 1 / (effective[row] * counting.information(around[row])));
        double[] working = each(
                values, row -> around[row] + sizes[row] * (adjusted[row] - counting.mean(around[row])) * noise[row]);
        return new WorkingSeries(
                given,
                periods,
                around,
                working,
                noise,
                countingShare,
                new SourceRows(counting, values, sizes, around, around, noise, SourceRows.Scale.LINEARIZED));
    }

    /**
     * The first rows of a series that was made from values. If it was linearized they are so again, by themselves and
     * with no trend: a line through few events can be of any steepness.
     *
     * @param offsets what covariates add to each of those rows
     */
    public static WorkingSeries head(WorkingSeries series, double[] offsets) {
        int rows = offsets.length;
        SourceRows shape = requireNonNull(series.shape).head(rows);
        int[] periods = Arrays.copyOf(series.periods, rows);
        if (!series.isLinearized()) {
            return new WorkingSeries(
                    series.family,
                    periods,
                    Arrays.copyOf(series.line, rows),
                    Arrays.copyOf(series.values, rows),
                    Arrays.copyOf(series.noise, rows),
                    series.countingShare,
                    shape);
        }
        double[] effective = each(offsets, row -> 1 / (shape.noise[row] * series.information(row)));
        Design level = Design.intercepts(rows);
        boolean varies = rows > 2 && Doubles.max(offsets) - Doubles.min(offsets) > 1e-3;
        FirthRegression fit = new FirthRegression(
                shape.counting(),
                Basis.of(varies ? level.with(Part.MEAN, "offset", offsets) : level, Part.MEAN),
                shape.values,
                effective);
        return linearized(series.family, fit, periods, shape.values, effective, series.countingShare);
    }

    /** The working series of {@link #of}, without the coefficients. */
    public static WorkingSeries seriesOf(Observations observations, List<Design> designs, Assumptions assumptions) {
        return of(observations, designs, assumptions).series;
    }

    /** A series' own η, if that suits. Without covariates it needs no first fit. */
    public static Optional<WorkingSeries> ownLink(Observations observations, Assumptions assumptions) {
        double[] sizes = ObservedRows.sizes(Families.standardized(observations));
        return EmpiricalLink.suit(observations, sizes, assumptions.calibration())
                ? Optional.of(EmpiricalLink.of(observations, null, sizes, assumptions))
                : Optional.empty();
    }

    /** The variance over that of counting, from differences between neighbours so that a drift does not count. */
    private static double dispersion(OutcomeFamily family, FirthRegression fit, double[] values, double[] sizes) {
        double[] residuals = each(values, row -> Math.sqrt(sizes[row]) * (values[row] - fit.mean(row)));
        double squares = 0;
        for (int row = 1; row < values.length; row++) {
            squares += Math.pow(residuals[row] - residuals[row - 1], 2);
        }
        return squares / 2 / Matrices.sum(each(values, row -> family.information(fit.links[row])));
    }
}
