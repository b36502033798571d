package org.mzoib.its.structural.pooling;

import org.mzoib.inference.background.FilteredColumns;
import org.mzoib.inference.background.StateComponent;

/**
 * A unit's departures from the others, fitted by generalized least squares as a level, one {@link StateComponent} and
 * noise. The noise's scale σ² has an inverse gamma prior, so a single row is enough.
 */
final class UnitStateFit {

    final StateComponent state;
    final double logLikelihood;
    final double scale;

    private final FilteredColumns pass;
    private final double level;

    /**
     * Fits the earlier rows.
     *
     * @param pass the Kalman filter's, over a column of ones and the values
     * @param priorRows the number of rows that the prior of σ² counts for
     * @param usualScale what σ² is expected to be
     * @param leastScale the least that it can be
     */
    UnitStateFit(
            StateComponent state, FilteredColumns pass, int rows, int priorRows, double usualScale, double leastScale) {
        this.state = state;
        this.pass = pass;
        double[][] products = pass.products;
        level = products[1][0] / products[0][0];
        double squares = priorRows * usualScale + Math.max(0, products[1][1] - level * products[1][0]);
        int freedom = priorRows + rows - 1;
        logLikelihood = (priorRows * Math.log(usualScale)
                        - freedom * Math.log(squares)
                        - pass.logDeterminant
                        - Math.log(products[0][0]))
                / 2;
        scale = Math.max(leastScale, squares / freedom);
    }

    /** The forecast so many periods after the last row. */
    double forecast(int ahead) {
        return level + state.decay(ahead) * (pass.levels[1] - level * pass.levels[0]);
    }

    /** The variance of a random walk's step; 0 for another state. */
    double walkVariance() {
        return state.isRandomWalk() ? scale * state.shockVariance() : 0;
    }

    /** The variance of the error of a weighted sum of forecasts, which are in order of time. */
    double variance(int[] ahead, double[] weights, double[] noise) {
        double variance = 0;
        double onState = 0;
        double onLevel = 0;
        for (int i = ahead.length - 1; i >= 0; i--) {
            int gap = ahead[i] - (i == 0 ? 0 : ahead[i - 1]);
            onState += weights[i];
            variance += weights[i] * weights[i] * noise[i] + onState * onState * state.added(gap);
            onState *= state.decay(gap);
            onLevel += weights[i];
        }
        onLevel -= onState * pass.levels[0];
        return scale * (variance + onState * onState * pass.variance + onLevel * onLevel / pass.products[0][0]);
    }
}
