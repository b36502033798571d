package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.List;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;

/**
 * The curve that a series is linearized around: its regression plus a gentle random walk, by penalized likelihood.
 *
 * <p>Straight lines through a curved series miss it by different amounts on the two sides of a change, and linearizing
 * around them would make a step of that. The walk's steps are fixed in log odds, so it follows a precise series
 * closely, and leaves a noisy one to its lines.
 */
final class FlexibleFit {
    private static final StateComponent WALK = new LocalLinearTrend(0.01, 0);
    private static final int MOST_ROUNDS = 12;
    /** The error that a remaining distance leaves is about half its square. */
    private static final double CLOSE = 0.02;

    private FlexibleFit() {}

    /** Takes the shares and sizes with Firth's half events in them. */
    static double[] logOdds(Logistic start, int[] periods, double[] shares, double[] sizes) {
        double[][] regressors = start.basis.rows();
        int width = regressors[0].length;
        double[][] rows = Arrays.stream(regressors)
                .map(row -> Arrays.copyOf(row, width + 1))
                .toArray(double[][]::new);
        double[] logOdds = start.logOdds.clone();
        double[] noise = new double[rows.length];
        double moved = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && moved > CLOSE; round++) {
            for (int row = 0; row < rows.length; row++) {
                double variance = Logistic.varianceFunction(logOdds[row]);
                noise[row] = 1 / (sizes[row] * variance);
                rows[row][width] = logOdds[row] + (shares[row] - Probability.expit(logOdds[row])) / variance;
            }
            Filter filter = new Filter(WALK, periods, noise, VarianceChange.NONE);
            Sweep fit = new Sweep(new CrossProducts(List.of(filter), rows), new double[1], 0);
            if (Double.isNaN(fit.logDeterminant(0))) {
                break;
            }
            double[] coefficients = fit.coefficients(0);
            double[][] paths = Smoother.smooth(filter, rows);
            moved = 0;
            for (int row = 0; row < rows.length; row++) {
                double step = Matrices.dot(coefficients, rows[row])
                        - Matrices.dot(coefficients, paths[row])
                        + paths[row][width]
                        - logOdds[row];
                logOdds[row] = Logistic.clamped(logOdds[row] + Math.max(-1, Math.min(1, step)));
                moved = Math.max(moved, Math.abs(step));
            }
        }
        return logOdds;
    }
}
