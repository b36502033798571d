package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;

/** One design's fitted log odds with the season and the slow component in them, averaged over some structures. */
public final class SmoothFit {
    private final DesignFit fit;
    private final Regressors regressors;
    private final List<Weighted<StructureFit>> structures;
    private final SmoothedDrift drifts;
    /** The curve is linear in the coefficients, so these are averaged first. */
    private final double[] coefficients;

    private final double[] drift;

    SmoothFit(DesignFit fit, List<Weighted<StructureFit>> structures) {
        this.fit = fit;
        this.structures = structures;
        regressors = fit.regressors;
        drifts = new SmoothedDrift(regressors.series.periods, regressors.rows);
        coefficients = new double[regressors.width];
        drift = new double[regressors.rows.length];
        for (Weighted<StructureFit> each : structures) {
            StructureFit structure = each.value();
            Matrices.addMultiple(coefficients, each.prior(), structure.coefficients);
            if (structure.filter.component.isSlow()) {
                double[][] path = drifts.paths(structure.filter);
                for (int row = 0; row < drift.length; row++) {
                    drift[row] += each.prior()
                            * (path[row][regressors.width] - Matrices.dot(structure.coefficients, path[row]));
                }
            }
        }
    }

    /** The log odds in a period, given its row of the design. */
    public double at(int period, double[] row) {
        double[] whole = regressors.padded(regressors.onCoordinates(row));
        regressors.season.addTo(whole, 1, period);
        return drifts.plus(regressors.start(whole) + Matrices.dot(whole, coefficients), drift, period);
    }

    /** The proportion that some log odds on this curve stand for in a period. */
    public double proportion(int period, double logOdds) {
        return regressors.series.proportion(period, logOdds);
    }

    /**
     * A weighted sum of them over periods.
     *
     * @param row the same sum of those periods' rows of the design
     */
    public Mixture sum(int[] periods, double[] weights, double[] row) {
        int width = regressors.width;
        Sums sums = new Sums(fit, row);
        double[] seasonal = Arrays.copyOf(regressors.padded(regressors.onCoordinates(row)), width + 1);
        for (int i = 0; i < periods.length; i++) {
            regressors.season.addTo(seasonal, weights[i], periods[i]);
        }
        List<Mixture.Component> components = new ArrayList<>();
        for (Weighted<StructureFit> each : structures) {
            StructureFit structure = each.value();
            double[] rest = seasonal.clone();
            double pathVariance = 0;
            if (structure.filter.component.isSlow()) {
                double[] smoothed = drifts.sum(structure.filter, periods, weights);
                Arrays.setAll(rest, j -> rest[j] - smoothed[j]);
                pathVariance = structure.scale * smoothed[width + 1];
            }
            double[] onCoefficients = Arrays.copyOf(rest, width);
            components.add(sums.component(
                    structure,
                    each.prior(),
                    regressors.start(seasonal) + Matrices.dot(structure.coefficients, rest) - rest[width],
                    Matrices.form(onCoefficients, structure.covariance, onCoefficients) + pathVariance));
        }
        return new Mixture(
                components.stream()
                        .mapToDouble(each -> each.weight() * each.value())
                        .sum(),
                components,
                sums.curvature(1));
    }

    /**
     * By row, the error in predicting it from the rows before it, over its standard deviation, averaged over the
     * structures.
     */
    public double[] oneStepErrors() {
        double[] errors = new double[drift.length];
        for (Weighted<StructureFit> each : structures) {
            StructureFit structure = each.value();
            Filter.Pass pass = structure.filter.pass();
            double[] level = new double[1];
            double[] slope = new double[1];
            for (int row = 0; row < errors.length; row++) {
                pass.advance();
                double residual = regressors.rows[row][regressors.width]
                        - Matrices.dot(structure.coefficients, regressors.rows[row]);
                errors[row] += each.prior()
                        * pass.innovation(residual, level, slope, 0)
                        / Math.sqrt(pass.innovationVariance * structure.scale);
            }
        }
        return errors;
    }

    /** By row, what the regression and the season leave, over the noise's standard deviation and up to a factor. */
    public double[] residuals() {
        return IntStream.range(0, drift.length)
                .mapToDouble(row ->
                        (regressors.rows[row][regressors.width] - Matrices.dot(coefficients, regressors.rows[row]))
                                / Math.sqrt(regressors.noise[row]))
                .toArray();
    }
}
