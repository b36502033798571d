package org.mzoib.inference.background;

import static org.apache.commons.math3.linear.MatrixUtils.createRealDiagonalMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealVector;
import static org.mzoib.inference.background.Cases.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.mzoib.api.Design;

/**
 * The model of docs/method.md by dense matrices: each covariance is written out from its equations and inverted. It has
 * no filter, no sweep, no orthogonal basis and no columns for the season.
 */
final class Dense {
    final int[] periods;
    final RealMatrix x;
    final RealVector z;
    final int freedom;
    final List<Merged> structures = new ArrayList<>();

    private final double[] noise;
    private final double counting;
    private final double cycle;
    private final int firstAfter;

    /** All the varied structures, without a season or a change in variance. */
    static Dense of(WorkingSeries series, Design design) {
        return of(series, design, Form.VARIED, Double.NaN, design.rows());
    }

    static Dense of(WorkingSeries series, Design design, List<Form> forms, double cycle, int firstAfter) {
        return new Dense(series, design, forms, cycle, firstAfter, 0);
    }

    /** Takes the number of rows that are not to count as degrees of freedom. */
    Dense(WorkingSeries series, Design design, List<Form> forms, double cycle, int firstAfter, int uncounted) {
        periods = series.periods;
        x = Cases.matrix(design);
        z = createRealVector(series.values);
        freedom = periods.length - x.getColumnDimension() - uncounted;
        double precision = Arrays.stream(series.noise).map(v -> 1 / v).average().orElseThrow();
        noise = each(periods.length, row -> series.noise[row] * precision);
        counting = series.countingShare / precision;
        this.cycle = cycle;
        this.firstAfter = firstAfter;
        for (Form form : forms) {
            List<Fit> fits = new ArrayList<>();
            for (double[] ratio : Arrays.copyOf(Cases.RATIOS, firstAfter < periods.length ? 3 : 1)) {
                for (double[] season : Arrays.copyOf(Cases.SEASONS, Double.isNaN(cycle) ? 1 : Cases.SEASONS.length)) {
                    fits.add(new Fit(form, ratio[0], season[0], form.prior() * ratio[1] * season[1]));
                }
            }
            structures.add(new Merged(form, fits));
        }
    }

    private RealMatrix square(ToDoubleBiFunction<Integer, Integer> entry) {
        return createRealMatrix(IntStream.range(0, periods.length)
                .mapToObj(i -> each(periods.length, j -> entry.applyAsDouble(i, j)))
                .toArray(double[][]::new));
    }

    /** The correlation of a random season with itself so many periods later. */
    static double seasonal(double cycle, int lag) {
        double sum = 0;
        double total = 0;
        for (int k = 1; k <= 6 && 2 * k <= cycle; k++) {
            sum += Math.cos(2 * Math.PI * k * lag / cycle) / (k * Math.sqrt(k));
            total += 1 / (k * Math.sqrt(k));
        }
        return total > 0 ? sum / total : 0;
    }

    static RealMatrix inverse(RealMatrix matrix) {
        return new LUDecomposition(matrix, 0).getSolver().getInverse();
    }

    static double quadratic(RealMatrix matrix, RealVector vector) {
        return vector.dotProduct(matrix.operate(vector));
    }

    /** (X′WX)⁻¹ for independent errors of these variances. */
    RealMatrix independent(double[] variances) {
        return inverse(x.transpose()
                .multiply(createRealDiagonalMatrix(each(variances.length, row -> 1 / variances[row])))
                .multiply(x));
    }

    /** Generalized least squares under one covariance. */
    final class Fit {
        final double season;
        final double[] ownNoise;
        /** The covariance of the drift; 0 for an autoregression. */
        final RealMatrix drift;

        final RealMatrix precision;
        final RealMatrix unscaled;
        final RealVector beta;
        final double scale;
        final double weight;

        Fit(Form form, double ratio, double size, double prior) {
            season = size > Cases.SEASONS[0][0] ? size * (1 + form.shocks()) : 0;
            double[] factors = each(periods.length, row -> Math.pow(ratio, row < firstAfter ? -0.5 : 0.5));
            ownNoise = each(periods.length, row -> noise[row] * factors[row]);
            int lastEarlier = periods[firstAfter - 1];
            drift = square((i, j) -> form.drift(
                    periods[0], periods[i], periods[j], t -> Math.pow(ratio, t <= lastEarlier ? -0.5 : 0.5)));
            LUDecomposition whole = new LUDecomposition(drift.add(createRealDiagonalMatrix(ownNoise))
                    .add(square(
                            (i, j) -> form.dependence(periods[i] - periods[j]) * Math.sqrt(ownNoise[i] * ownNoise[j])
                                    + season * seasonal(cycle, periods[i] - periods[j]))));
            precision = whole.getSolver().getInverse();
            unscaled = inverse(x.transpose().multiply(precision).multiply(x));
            beta = unscaled.operate(x.preMultiply(precision.operate(z)));
            scale = quadratic(precision, z.subtract(x.operate(beta))) / freedom;
            // The likelihood of orthonormal error contrasts, which does not depend on how X spans its space.
            double volume = new LUDecomposition(unscaled.multiply(x.transpose().multiply(x)), 0).getDeterminant();
            // σ² is at its best value that counting noise allows.
            double best = Math.max(
                    scale, counting * Math.sqrt(Math.max(ratio, 1 / ratio)) / (form.drifts() ? 1 : 1 + form.shocks()));
            weight = prior
                    * Math.sqrt(volume / whole.getDeterminant())
                    * Math.pow(best, -freedom / 2.0)
                    * Math.exp(freedom * (1 - scale / best) / 2);
        }

        /**
         * Universal kriging of a sum of regression, season and drift. Its variance leaves out the part that would
         * remain if the coefficients and the season were known.
         */
        Moments predict(double[] row, int[] at, double[] weights, RealVector onDrift) {
            RealVector cross = drift.operate(onDrift);
            double own = quadratic(drift, onDrift);
            for (int i = 0; i < at.length; i++) {
                for (int j = 0; j < periods.length; j++) {
                    cross.addToEntry(j, weights[i] * season * seasonal(cycle, at[i] - periods[j]));
                }
                for (int j = 0; j < at.length; j++) {
                    own += weights[i] * weights[j] * season * seasonal(cycle, at[i] - at[j]);
                }
            }
            RealVector gain = precision.operate(cross);
            RealVector rest = createRealVector(row).subtract(x.preMultiply(gain));
            return new Moments(
                    rest.dotProduct(beta) + gain.dotProduct(z),
                    scale
                            * (own
                                    - gain.dotProduct(cross)
                                    + quadratic(unscaled, rest)
                                    - quadratic(driftError(), onDrift)));
        }

        /** The covariance of the drift given the series, the coefficients and the season, over σ². */
        RealMatrix driftError() {
            return drift.subtract(drift.multiply(inverse(drift.add(createRealDiagonalMatrix(ownNoise))))
                    .multiply(drift));
        }
    }

    record Moments(double mean, double variance) {}

    /** One structure's fits. Those with under a ten-thousandth of its weight are left out of its moments. */
    record Merged(Form form, List<Fit> fits) {
        double weight() {
            return fits.stream().mapToDouble(fit -> fit.weight).sum();
        }

        private List<Fit> kept() {
            double least = weight() / 10_000;
            return fits.stream().filter(fit -> fit.weight > least).toList();
        }

        double mean(ToDoubleFunction<Fit> value) {
            return average(kept(), fit -> fit.weight, value);
        }

        Moments moments(Function<Fit, Moments> ofFit) {
            return mix(kept(), fit -> fit.weight, ofFit);
        }

        Moments of(double[] weights) {
            RealVector a = createRealVector(weights);
            return moments(fit -> new Moments(a.dotProduct(fit.beta), fit.scale * quadratic(fit.unscaled, a)));
        }

        RealVector beta() {
            return createRealVector(each(fits.get(0).beta.getDimension(), j -> mean(fit -> fit.beta.getEntry(j))));
        }

        RealMatrix covariance() {
            return polarized(fits.get(0).beta.getDimension(), weights -> of(weights).variance);
        }
    }

    static <T> double average(List<T> items, ToDoubleFunction<T> weight, ToDoubleFunction<T> value) {
        return items.stream()
                        .mapToDouble(item -> weight.applyAsDouble(item) * value.applyAsDouble(item))
                        .sum()
                / items.stream().mapToDouble(weight).sum();
    }

    /** A mixture's variance, as its second moment less its squared mean. */
    static <T> Moments mix(List<T> items, ToDoubleFunction<T> weight, Function<T, Moments> moments) {
        double total = items.stream().mapToDouble(weight).sum();
        double first = 0;
        double second = 0;
        for (T item : items) {
            Moments own = moments.apply(item);
            first += weight.applyAsDouble(item) / total * own.mean;
            second += weight.applyAsDouble(item) / total * (own.variance + own.mean * own.mean);
        }
        return new Moments(first, second - first * first);
    }

    /** Cov(a, b) = (Var(a + b) − Var(a − b))/4. */
    private static RealMatrix polarized(int size, ToDoubleFunction<double[]> variance) {
        RealMatrix covariance = createRealMatrix(size, size);
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                for (int sign = -1; sign <= 1; sign += 2) {
                    double[] weights = new double[size];
                    weights[j] += 1;
                    weights[k] += sign;
                    covariance.addToEntry(j, k, sign * variance.applyAsDouble(weights) / 4);
                }
            }
        }
        return covariance;
    }

    double evidence() {
        return structures.stream().mapToDouble(Merged::weight).sum();
    }

    double mean(ToDoubleFunction<Merged> value) {
        return average(structures, Merged::weight, value);
    }

    Moments of(double[] weights) {
        return mix(structures, Merged::weight, merged -> merged.of(weights));
    }

    double[] beta() {
        return each(x.getColumnDimension(), j -> mean(merged -> merged.beta().getEntry(j)));
    }

    RealMatrix covariance() {
        return polarized(x.getColumnDimension(), weights -> of(weights).variance);
    }

    /** The chance that a weighted sum of the coefficients is below a value. */
    double below(double[] weights, double value) {
        return mean(merged -> below(merged.of(weights), freedom, value));
    }

    static double below(Moments t, int freedom, double value) {
        return new TDistribution(null, freedom).cumulativeProbability((value - t.mean) / Math.sqrt(t.variance));
    }

    static double wald(double[][] hypothesis, RealVector beta, RealMatrix covariance) {
        RealMatrix a = createRealMatrix(hypothesis);
        return quadratic(inverse(a.multiply(covariance).multiply(a.transpose())), a.operate(beta));
    }

    /** The tail of F, as the lower tail of its reciprocal, which keeps the digits of a small p-value. */
    static double fisherTail(double wald, int restrictions, int freedom) {
        return new FDistribution(null, freedom, restrictions).cumulativeProbability(restrictions / wald);
    }

    /**
     * The least binomial deviance of a move Δ with AΔ = d, from data that lie on the fit, over its Wald statistic. It
     * takes half Newton steps on the Lagrangian, far more of them than it needs.
     */
    static double devianceOverWald(RealMatrix x, double[] logOdds, double[] sizes, double[][] hypothesis, double... d) {
        RealMatrix a = createRealMatrix(hypothesis);
        double[] fitted = each(sizes.length, row -> Cases.expit(logOdds[row]));
        RealVector move = createRealVector(new double[x.getColumnDimension()]);
        double wald = Double.NaN;
        double deviance = Double.NaN;
        for (int step = 0; step < 40; step++) {
            RealVector shift = x.operate(move);
            double[] means = each(sizes.length, row -> Cases.expit(logOdds[row] + shift.getEntry(row)));
            RealMatrix weighted = x.copy();
            RealVector residuals = createRealVector(each(sizes.length, row -> sizes[row] * (fitted[row] - means[row])));
            deviance = 0;
            for (int row = 0; row < sizes.length; row++) {
                double v = fitted[row];
                deviance += 2
                        * sizes[row]
                        * (v * Math.log(v / means[row]) + (1 - v) * Math.log((1 - v) / (1 - means[row])));
                weighted.setRowVector(row, x.getRowVector(row).mapMultiply(sizes[row] * means[row] * (1 - means[row])));
            }
            RealMatrix covariance = inverse(x.transpose().multiply(weighted));
            RealMatrix onSums = inverse(a.multiply(covariance).multiply(a.transpose()));
            wald = step == 0 ? quadratic(onSums, createRealVector(d)) : wald;
            RealVector free = covariance.operate(x.preMultiply(residuals));
            RealVector missing = createRealVector(d).subtract(a.operate(move.add(free)));
            move = move.add(free.add(covariance.operate(a.preMultiply(onSums.operate(missing))))
                    .mapMultiply(0.5));
        }
        return deviance / wald;
    }
}
