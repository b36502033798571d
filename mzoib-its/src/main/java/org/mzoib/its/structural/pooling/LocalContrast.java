package org.mzoib.its.structural.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mzoib.core.internal.Cholesky;
import org.mzoib.core.internal.Matrices;

/**
 * The weights on later periods that estimate the sizes of some effects best, when each period is set against a forecast
 * whose error is a random walk beneath noise. The differences of such errors have a tridiagonal covariance.
 */
final class LocalContrast {

    private LocalContrast() {}

    /**
     * The weights by period, up to a length.
     *
     * @param weights on the effects' sizes
     * @param drift the variance of the walk's steps, over that of the noise
     */
    static double[] of(int[] periods, List<IntToDoubleFunction> effects, double[] weights, double drift, int length) {
        double[][] columns =
                effects.stream().map(effect -> Matrices.at(periods, effect)).toArray(double[][]::new);
        double[][] solved = Arrays.stream(columns)
                .map(column -> solve(periods, column, drift))
                .toArray(double[][]::new);
        Cholesky information = new Cholesky(columns.length);
        double[] byPeriod = new double[length + 1];
        if (information.factor(
                Arrays.stream(solved).map(each -> Matrices.times(columns, each)).toArray(double[][]::new))) {
            double[] combination = new double[weights.length];
            information.solve(weights, combination);
            for (int j = 0; j < solved.length; j++) {
                for (int i = 0; i < periods.length; i++) {
                    byPeriod[periods[i]] += combination[j] * solved[j][i];
                }
            }
        }
        return byPeriod;
    }

    /** The inverse of the errors' covariance times a column, by Thomas's algorithm on their differences. */
    private static double[] solve(int[] periods, double[] column, double drift) {
        int count = periods.length;
        double[] pivots = new double[count];
        double[] values = new double[count + 1];
        pivots[0] = 1 + drift / 2 + Math.sqrt(drift + drift * drift / 4);
        values[0] = column[0];
        for (int i = 1; i < count; i++) {
            pivots[i] = 2 + drift * (periods[i] - periods[i - 1]) - 1 / pivots[i - 1];
            values[i] = column[i] - column[i - 1] + values[i - 1] / pivots[i - 1];
        }
        for (int i = count - 1; i >= 0; i--) {
            values[i] = (values[i] + values[i + 1]) / pivots[i];
        }
        return Matrices.vector(count, i -> values[i] - values[i + 1]);
    }
}
