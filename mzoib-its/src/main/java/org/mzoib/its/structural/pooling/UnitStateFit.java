package org.mzoib.its.structural.pooling;

import java.util.Arrays;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.FilteredColumns;

/**
 * A unit's departures from the others, fitted by generalized least squares as a level, a slope with a normal prior, one
 * {@link UnitStatePrior} and noise. The noise's scale σ² has an inverse gamma prior, so a single row is enough.
 */
final class UnitStateFit {

    final UnitStatePrior state;
    final double logLikelihood;
    final double scale;

    /** The prior variance of the slope, over σ². */
    final double slopeVariance;

    private final FilteredColumns pass;
    private final double[] coefficients;
    private final double[][] covariance;

    /**
     * Fits one prior of the slope.
     *
     * @param pass the Kalman filter's, over the columns 1, time and value; time is 0 in the last row
     * @param priorRows the number of rows that the prior of σ² counts for
     * @param usualScale what σ² is expected to be
     * @param leastScale the least that it can be
     */
    UnitStateFit(
            UnitStatePrior state,
            FilteredColumns pass,
            int rows,
            double slopeVariance,
            int priorRows,
            double usualScale,
            double leastScale) {
        this.state = state;
        this.pass = pass;
        this.slopeVariance = slopeVariance;
        double[][] products = pass.products;
        double ofSlope = products[1][1] * slopeVariance + 1;
        double determinant = products[0][0] * ofSlope - slopeVariance * products[1][0] * products[1][0];
        double both = -slopeVariance * products[1][0] / determinant;
        covariance =
                new double[][] {{ofSlope / determinant, both}, {both, slopeVariance * products[0][0] / determinant}};
        double[] moments = {products[2][0], products[2][1]};
        coefficients = Matrices.times(covariance, moments);
        double squares = priorRows * usualScale + Math.max(0, products[2][2] - Matrices.dot(coefficients, moments));
        int freedom = priorRows + rows - 1;
        logLikelihood = (priorRows * Math.log(usualScale)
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
                + state.decay(ahead) * (pass.levels[2] - Matrices.dot(coefficients, pass.levels));
    }

    /** The variance of the error of a weighted sum of forecasts, which are in order of time. */
    double variance(int[] ahead, double[] weights, double[] noise) {
        double variance = 0;
        double onState = 0;
        double[] onLine = new double[2];
        for (int i = ahead.length - 1; i >= 0; i--) {
            int gap = ahead[i] - (i == 0 ? 0 : ahead[i - 1]);
            onState += weights[i];
            variance += weights[i] * weights[i] * noise[i] + onState * onState * state.added(gap);
            onState *= state.decay(gap);
            onLine[0] += weights[i];
            onLine[1] += weights[i] * ahead[i];
        }
        Matrices.addMultiple(onLine, -onState, Arrays.copyOf(pass.levels, 2));
        return scale * (variance + onState * onState * pass.variance + Matrices.form(onLine, covariance, onLine));
    }
}
