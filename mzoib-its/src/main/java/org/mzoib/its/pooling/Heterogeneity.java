package org.mzoib.its.pooling;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Execution;
import org.mzoib.core.internal.Cholesky;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.Timing;

/**
 * How the units' changes differ. Each unit is fitted less the pool's residuals, so that what they share counts neither
 * as their noise nor as a difference between them. The variances between units are DerSimonian and Laird's (1986)
 * moments.
 */
final class Heterogeneity {
    /** The changes follow the intercept and the trend. */
    private static final int FIRST_CHANGE = 2;

    /** By unit, how far its changes lie from the mean, after shrinking, and their covariance. */
    final List<double[]> deviations = new ArrayList<>();

    final List<double[][]> errors = new ArrayList<>();
    /** The variance of each change between units. */
    final double[] variances;

    private final int size;
    private final int freedom;
    private final double[][] between;
    private final double[][] within;

    /** A unit's own estimates of its changes. */
    private static final class Own {
        final double[] changes;
        final double[][] covariance;

        Own(double[] changes, double[][] covariance) {
            this.changes = changes;
            this.covariance = covariance;
        }
    }

    /** Takes the pooled series' timing and length. */
    Heterogeneity(List<PooledUnit> units, Timing timing, int length, Background background, Execution execution) {
        double[] shared = sharedResiduals(units, length);
        List<Own> fits = execution.mapNested(
                "spread", units.size(), (index, inner) -> own(units.get(index), timing, shared, background, inner));
        size = fits.get(0).changes.length;
        double[] weights = influences(units);
        double[] mean = new double[size];
        IntStream.range(0, units.size()).forEach(i -> Matrices.addMultiple(mean, weights[i], fits.get(i).changes));
        double squares = Matrices.dot(weights, weights);
        freedom = (int) Math.max(1, Math.round(1 / squares) - 1);
        between = Matrices.zeros(size);
        within = Matrices.zeros(size);
        for (int i = 0; i < units.size(); i++) {
            double weight = weights[i];
            Own own = fits.get(i);
            Matrices.addMultiple(own.changes, -1, mean);
            // Taking away the mean, and the pool's residuals, has also taken this much of the unit's own.
            double restored = 1 / (1 - weight);
            Matrices.addOuter(between, weight * weight * restored, own.changes, own.changes);
            for (int j = 0; j < size; j++) {
                Arrays.setAll(own.covariance[j], scaled(own.covariance[j], restored));
                Matrices.addMultiple(within[j], weight * weight, own.covariance[j]);
            }
        }
        variances = IntStream.range(0, size)
                .mapToDouble(j -> Math.max(0, between[j][j] - within[j][j]) / squares)
                .toArray();
        fits.forEach(this::shrink);
    }

    /**
     * How far each unit's log odds move the pool's: a unit near 0% or 100% adds little to an average of proportions.
     */
    private static double[] influences(List<PooledUnit> units) {
        double[] slopes = units.stream()
                .mapToDouble(unit -> unit.weight()
                        * Arrays.stream(unit.detrended().working.line)
                                .map(Probability::expit)
                                .map(mean -> mean * (1 - mean))
                                .average()
                                .orElseThrow())
                .toArray();
        double total = Arrays.stream(slopes).sum();
        return Arrays.stream(slopes).map(slope -> slope / total).toArray();
    }

    /**
     * By period, the mean of the units' residuals. A row near a bound has a huge one, and counts for as little as it
     * tells.
     */
    private static double[] sharedResiduals(List<PooledUnit> units, int length) {
        double[] sums = new double[length + 1];
        double[] weights = new double[length + 1];
        double typical = Quantiles.median()
                .compute(units.stream()
                        .mapToDouble(unit -> 1 / unit.detrended().working.precision())
                        .toArray());
        for (PooledUnit unit : units) {
            WorkingSeries series = unit.detrended().working;
            for (int row = 0; row < series.periods.length; row++) {
                double weight = unit.weight() / (4 * typical + series.noise[row]);
                sums[series.periods[row] - unit.shift()] +=
                        weight * unit.detrended().residual(row);
                weights[series.periods[row] - unit.shift()] += weight;
            }
        }
        return IntStream.rangeClosed(0, length)
                .mapToDouble(period -> sums[period] / weights[period])
                .toArray();
    }

    private static IntToDoubleFunction scaled(double[] values, double factor) {
        return k -> factor * values[k];
    }

    private static Own own(
            PooledUnit unit, Timing timing, double[] shared, Background background, Execution execution) {
        WorkingSeries series = unit.detrended().working;
        double[] values = IntStream.range(0, series.periods.length)
                .mapToDouble(row -> unit.detrended().line(series.periods[row])
                        + unit.detrended().residual(row)
                        - shared[series.periods[row] - unit.shift()])
                .toArray();
        Posterior posterior = Posterior.of(
                WorkingSeries.gaussian(series.periods, series.line, values, series.noise, 0),
                List.of(unit.design(timing).lineAlone().design()),
                Assumptions.of(background),
                execution);
        double[][] covariance = posterior.covariance();
        return new Own(
                changes(posterior.estimates()),
                Arrays.stream(covariance)
                        .skip(FIRST_CHANGE)
                        .map(Heterogeneity::changes)
                        .toArray(double[][]::new));
    }

    private static double[] changes(double[] line) {
        return Arrays.copyOfRange(line, FIRST_CHANGE, line.length);
    }

    /** With Ω the variances between units and V a unit's own covariance, its deviation d becomes Ω(Ω + V)⁻¹d. */
    private void shrink(Own own) {
        double[][] total = Matrices.copy(own.covariance);
        IntStream.range(0, size).forEach(j -> total[j][j] += variances[j] + 1e-12 * total[j][j]);
        Cholesky factor = new Cholesky(size);
        double[][] inverse = factor.factor(total) ? factor.inverse() : Matrices.zeros(size);
        deviations.add(IntStream.range(0, size)
                .mapToDouble(j -> variances[j] * Matrices.dot(inverse[j], own.changes))
                .toArray());
        double[][] error = Matrices.zeros(size);
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                error[j][k] = variances[j] * ((j == k ? 1 : 0) - inverse[j][k] * variances[k]);
            }
        }
        errors.add(error);
    }

    /** The part of a row of the design, or of weights on its terms, that concerns the changes. */
    double[] onChanges(double[] row) {
        return Arrays.copyOfRange(row, FIRST_CHANGE, FIRST_CHANGE + size);
    }

    /** Takes the units as a sample of those that the intervention might reach. */
    Mixture widen(double[] weights, Mixture mixture) {
        double[] own = onChanges(weights);
        return mixture.widened(Matrices.form(own, between, own), Matrices.form(own, within, own), freedom);
    }

    int freedom() {
        return freedom;
    }
}
