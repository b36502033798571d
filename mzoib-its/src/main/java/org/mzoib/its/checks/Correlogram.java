package org.mzoib.its.checks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mzoib.api.TestResult;
import org.mzoib.core.internal.Probability;

/** The autocorrelations of residuals on a calendar with gaps. */
public final class Correlogram {
    public final double[] autocorrelations;
    private final int[] pairs;
    private final int count;

    /** Takes one residual for each period, NaN in a gap. */
    public Correlogram(double[] residuals, int lags) {
        double mean =
                Arrays.stream(residuals).filter(Double::isFinite).average().orElse(Double.NaN);
        double squares = Arrays.stream(residuals)
                .filter(Double::isFinite)
                .map(e -> (e - mean) * (e - mean))
                .sum();
        count = (int) Arrays.stream(residuals).filter(Double::isFinite).count();
        autocorrelations = new double[lags];
        pairs = new int[lags];
        for (int lag = 1; lag <= lags; lag++) {
            for (int t = lag; t < residuals.length; t++) {
                double product = (residuals[t] - mean) * (residuals[t - lag] - mean);
                if (!Double.isNaN(product)) {
                    autocorrelations[lag - 1] += product / squares;
                    pairs[lag - 1]++;
                }
            }
        }
    }

    /** By the Durbin-Levinson recursion. */
    public double[] partialAutocorrelations() {
        double[] partial = new double[autocorrelations.length];
        double[] weights = new double[partial.length];
        double unexplained = 1;
        for (int k = 0; k < partial.length; k++) {
            double rest = autocorrelations[k];
            for (int j = 0; j < k; j++) {
                rest -= weights[j] * autocorrelations[k - 1 - j];
            }
            partial[k] = rest / unexplained;
            double[] earlier = weights.clone();
            for (int j = 0; j < k; j++) {
                weights[j] -= partial[k] * earlier[k - 1 - j];
            }
            weights[k] = partial[k];
            unexplained *= 1 - partial[k] * partial[k];
        }
        return partial;
    }

    /**
     * Ljung and Box (1978): Q = n(n + 2) Σ r(k)² / (n − k). The n − k is replaced by the number of pairs that were
     * observed at lag k.
     */
    public TestResult ljungBox(int fittedParameters) {
        int[] lags = IntStream.range(0, pairs.length).filter(k -> pairs[k] > 0).toArray();
        double statistic = count
                * (count + 2.0)
                * Arrays.stream(lags)
                        .mapToDouble(k -> autocorrelations[k] * autocorrelations[k] / pairs[k])
                        .sum();
        int freedom = Math.max(0, lags.length - fittedParameters);
        return new TestResult(
                statistic, freedom, freedom > 0 ? Probability.chiSquaredTail(statistic, freedom) : Double.NaN);
    }
}
