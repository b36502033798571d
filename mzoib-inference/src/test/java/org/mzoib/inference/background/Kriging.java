package org.mzoib.inference.background;

import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Generalized least squares under a covariance that is written out, with whatever is random inside it. */
final class Kriging {
    final RealMatrix precision;
    final RealMatrix unscaled;
    final RealVector beta;
    final int freedom;
    final double scale;

    /** The restricted likelihood, up to a factor that depends on the degrees of freedom alone. */
    final double likelihood;

    private final RealMatrix x;
    private final RealVector z;

    Kriging(RealMatrix covariance, double[] values, double[]... columns) {
        x = MatrixUtils.createRealMatrix(columns).transpose();
        z = MatrixUtils.createRealVector(values);
        precision = Dense.inverse(covariance);
        unscaled = Dense.inverse(x.transpose().multiply(precision).multiply(x));
        beta = unscaled.operate(x.preMultiply(precision.operate(z)));
        freedom = values.length - columns.length;
        scale = Dense.quadratic(precision, z.subtract(x.operate(beta))) / freedom;
        likelihood = Math.sqrt(new LUDecomposition(unscaled, 0).getDeterminant()
                        / new LUDecomposition(covariance, 0).getDeterminant())
                * Math.pow(scale, -freedom / 2.0);
    }

    /** Noise of these variances, with a structure and a season of 4 periods and of some size. */
    static RealMatrix covariance(Form form, double season, int[] periods, double[] noise) {
        RealMatrix covariance = MatrixUtils.createRealDiagonalMatrix(noise);
        for (int i = 0; i < periods.length; i++) {
            for (int j = 0; j < periods.length; j++) {
                int lag = periods[i] - periods[j];
                covariance.addToEntry(
                        i,
                        j,
                        form.drift(periods[0], periods[i], periods[j], t -> 1)
                                + form.dependence(lag) * Math.sqrt(noise[i] * noise[j])
                                + season * (1 + form.shocks()) * Dense.seasonal(4, lag));
            }
        }
        return covariance;
    }

    /** The same for a series, whose noise is scaled to a mean precision of 1. */
    static RealMatrix covariance(Form form, WorkingSeries series) {
        return covariance(form, 0, series.periods, unitNoise(series));
    }

    static double[] unitNoise(WorkingSeries series) {
        double precision = Arrays.stream(series.noise).map(v -> 1 / v).average().orElseThrow();
        return Arrays.stream(series.noise).map(v -> v * precision).toArray();
    }

    /** A covariance with a column whose coefficient is random. */
    static RealMatrix plus(RealMatrix covariance, double variance, double[] column) {
        RealVector vector = MatrixUtils.createRealVector(column);
        return covariance.add(vector.outerProduct(vector).scalarMultiply(variance));
    }

    Dense.Moments coefficient(int index) {
        return new Dense.Moments(beta.getEntry(index), scale * unscaled.getEntry(index, index));
    }

    /**
     * The mean of another quantity and its variance over σ², from its row, its covariance with the values and its own
     * variance.
     */
    Dense.Moments predict(double[] row, RealVector cross, double own) {
        RealVector gain = precision.operate(cross);
        RealVector rest = MatrixUtils.createRealVector(row).subtract(x.preMultiply(gain));
        return new Dense.Moments(
                rest.dotProduct(beta) + gain.dotProduct(z),
                own - gain.dotProduct(cross) + Dense.quadratic(unscaled, rest));
    }
}
