package org.mzoib.inference.background;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.mzoib.core.internal.Matrices;

/** One design's fitted log odds with the season and the slow component in them, averaged over some structures. */
public final class SmoothFit {
    private final DesignFit fit;
    private final Regressors regressors;
    private final List<Weighted<StructureFit>> structures;
    private final SmoothedDrift drifts;
    /** The curve is linear in the coefficients, so these are averaged first. */
    private final double[] coefficients;

    private final Supplier<double[]> drift;

    SmoothFit(DesignFit fit, List<Weighted<StructureFit>> structures) {
        this.fit = fit;
        this.structures = structures;
        regressors = fit.regressors;
        coefficients = new double[regressors.width];
        structures.forEach(each -> Matrices.addMultiple(coefficients, each.prior(), each.value().coefficients));
        List<Weighted<StructureFit>> slow =
                structures.stream().filter(each -> isSlow(each.value())).toList();
        drifts = new SmoothedDrift(regressors.series.periods, regressors.rows, filters(slow));
        drift = Suppliers.memoize(() -> smoothed(slow));
    }

    private double[] smoothed(List<Weighted<StructureFit>> slow) {
        double[] mean = new double[regressors.rows.length];
        double[][][] paths = slow.isEmpty() ? new double[0][][] : Smoother.smooth(filters(slow), 1, residuals(slow));
        for (int i = 0; i < paths.length; i++) {
            for (int row = 0; row < mean.length; row++) {
                mean[row] += slow.get(i).prior() * paths[i][row][0];
            }
        }
        return mean;
    }

    /** Whether a structure's u(t) belongs in the fitted curve, and not among the noise around it. */
    private boolean isSlow(StructureFit structure) {
        return structure.drifts() || structure.filter.component.persistence() >= regressors.calibration.slowPersistence;
    }

    private static List<Filter> filters(List<Weighted<StructureFit>> some) {
        return some.stream().map(each -> each.value().filter).toList();
    }

    /** What each structure's coefficients leave of the series. */
    private Smoother.Values residuals(List<Weighted<StructureFit>> some) {
        double[][] own = Lanes.of(Lists.transform(some, each -> each.value().coefficients));
        return (row, column, into) -> regressors.residuals(row, own, into);
    }

    /** The log odds in a period, given its row of the design. */
    public double at(int period, double[] row) {
        double[] whole = regressors.padded(regressors.onCoordinates(row));
        regressors.season.addTo(whole, 1, period);
        return drifts.plus(regressors.start(whole) + Matrices.dot(whole, coefficients), drift.get(), period);
    }

    /** The season's part of the log odds in a period. */
    public double season(int period) {
        double[] row = new double[regressors.width];
        regressors.season.addTo(row, 1, period);
        return Matrices.dot(row, coefficients);
    }

    /** The mean that a value on this curve stands for in a period. */
    public double mean(int period, double link) {
        return regressors.series.mean(period, link);
    }

    /**
     * A weighted sum of them over periods.
     *
     * @param row the same sum of those periods' rows of the design
     */
    public Mixture sum(int[] periods, double[] weights, double[] row) {
        int width = regressors.width;
        LinearContrasts sums = new LinearContrasts(fit, row);
        double[] seasonal = Arrays.copyOf(regressors.padded(regressors.onCoordinates(row)), width + 1);
        for (int i = 0; i < periods.length; i++) {
            regressors.season.addTo(seasonal, weights[i], periods[i]);
        }
        List<Mixture.Component> components = new ArrayList<>();
        for (Weighted<StructureFit> each : structures) {
            StructureFit structure = each.value();
            double[] rest = seasonal.clone();
            double pathVariance = 0;
            if (isSlow(structure)) {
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
        double[] errors = new double[regressors.rows.length];
        FilterPass pass = new FilterPass(filters(structures), 1);
        Smoother.Values residuals = residuals(structures);
        double[] weights = structures.stream()
                .mapToDouble(each -> each.prior() / Math.sqrt(each.value().scale))
                .toArray();
        double[] innovations = new double[weights.length];
        double[] standardize = new double[weights.length];
        for (int row = 0; row < errors.length; row++) {
            pass.advance();
            residuals.write(row, 0, innovations);
            pass.innovate(0, innovations);
            Lanes.root(standardize, pass.gains.precision);
            Lanes.multiply(innovations, innovations, standardize);
            errors[row] = Matrices.dot(weights, innovations);
        }
        return errors;
    }

    /** By row, what the regression and the season leave, over the noise's standard deviation and up to a factor. */
    public double[] residuals() {
        return WorkingSeries.each(
                regressors.noise, row -> regressors.residual(row, coefficients) / Math.sqrt(regressors.noise[row]));
    }
}
