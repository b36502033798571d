package org.mzoib.its.pooling;

import java.util.Arrays;
import org.mzoib.core.internal.Matrices;

/**
 * A unit's departures from the others, fitted by generalized least squares as a level, a slope with a normal prior, one
 * {@link Wander} and noise. The noise's scale σ² has an inverse gamma prior, so a single row is enough.
 */
final class WanderFit {
    /** The prior of σ² counts for this many rows. */
    static final int BORROWED = 4;

    final Wander wander;
    final double logLikelihood;
    final double scale;

    /** The prior variance of the slope, over σ². */
    final double slopeVariance;

    private final Pass pass;
    private final double[] coefficients;
    private final double[][] covariance;

    /**
     * A Kalman filter's pass over three columns: the level's, the slope's and the values. Time is 0 in the last row.
     */
    static final class Pass {
        private final Wander wander;
        private final double[][] products = Matrices.zeros(3);
        private final double[] states = new double[3];
        private final int rows;
        private double variance;
        private double logDeterminant;

        Pass(Wander wander, int[] periods, double[] values, double[] noise) {
            this.wander = wander;
            rows = periods.length;
            variance = wander.start();
            for (int row = 0; row < rows; row++) {
                int gap = row == 0 ? 0 : periods[row] - periods[row - 1];
                double decay = wander.decay(gap);
                variance = decay * decay * variance + wander.added(gap);
                double total = variance + noise[row];
                double[] errors = {1, periods[row] - periods[rows - 1], values[row]};
                for (int j = 0; j < 3; j++) {
                    errors[j] -= decay * states[j];
                    states[j] = decay * states[j] + variance / total * errors[j];
                }
                Matrices.addOuter(products, 1 / total, errors, errors);
                logDeterminant += Math.log(total);
                variance *= noise[row] / total;
            }
        }
    }

    /** Takes what σ² is expected to be, and the least that it can be. */
    WanderFit(Pass pass, double slopeVariance, double usualScale, double leastScale) {
        this.pass = pass;
        this.slopeVariance = slopeVariance;
        wander = pass.wander;
        double[][] products = pass.products;
        double ofSlope = products[1][1] * slopeVariance + 1;
        double determinant = products[0][0] * ofSlope - slopeVariance * products[0][1] * products[0][1];
        double both = -slopeVariance * products[0][1] / determinant;
        covariance =
                new double[][] {{ofSlope / determinant, both}, {both, slopeVariance * products[0][0] / determinant}};
        double[] moments = {products[0][2], products[1][2]};
        coefficients = Matrices.times(covariance, moments);
        double squares = BORROWED * usualScale + Math.max(0, products[2][2] - Matrices.dot(coefficients, moments));
        int freedom = BORROWED + pass.rows - 1;
        logLikelihood = (BORROWED * Math.log(usualScale)
                        - freedom * Math.log(squares)
                        - pass.logDeterminant
                        - Math.log(determinant))
                / 2;
        scale = Math.max(leastScale, squares / freedom);
    }

    /** The forecast so many periods after the last row. */
    double forecast(int ahead) {
        return coefficients[0]
                + coefficients[1] * ahead
                + wander.decay(ahead) * (pass.states[2] - Matrices.dot(coefficients, pass.states));
    }

    /** The variance of the error of a weighted sum of forecasts, which are in order of time. */
    double variance(int[] ahead, double[] weights, double[] noise) {
        double variance = 0;
        double onState = 0;
        double[] onLine = new double[2];
        for (int i = ahead.length - 1; i >= 0; i--) {
            int gap = ahead[i] - (i == 0 ? 0 : ahead[i - 1]);
            onState += weights[i];
            variance += weights[i] * weights[i] * noise[i] + onState * onState * wander.added(gap);
            onState *= wander.decay(gap);
            onLine[0] += weights[i];
            onLine[1] += weights[i] * ahead[i];
        }
        Matrices.addMultiple(onLine, -onState, Arrays.copyOf(pass.states, 2));
        return scale * (variance + onState * onState * pass.variance + Matrices.form(onLine, covariance, onLine));
    }
}
