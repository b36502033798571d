package org.mzoib.its.background;

import java.util.Arrays;
import org.mzoib.inference.background.WorkingSeries;

/**
 * A weighted mean of series, gathered one at a time. A series that is missing from a period contributes its line there,
 * and the others' residuals stand in for its own, so that a gap cannot move the level.
 */
final class WeightedMean {
    private final double[] lines;
    private final double[] residuals;
    private final double[] noise;
    private final double[] present;
    private double total;
    private double binomial;
    private double variance;

    /** Takes the number of periods. */
    WeightedMean(int length) {
        lines = new double[length + 1];
        residuals = new double[length + 1];
        noise = new double[length + 1];
        present = new double[length + 1];
    }

    void add(DetrendedSeries detrended, double weight) {
        total += weight;
        for (int period = 1; period < lines.length; period++) {
            lines[period] += weight * detrended.line(period);
            int row = detrended.row(period);
            if (row >= 0) {
                residuals[period] += weight * detrended.residual(row);
                noise[period] += weight * weight * detrended.working.noise[row];
                present[period] += weight;
            }
        }
        variance += weight * weight / detrended.working.precision();
        binomial += weight * weight * detrended.working.binomialShare / detrended.working.precision();
    }

    double line(int period) {
        return lines[period] / total;
    }

    /** The mean in these periods, in each of which some series was observed. */
    WorkingSeries in(int[] periods) {
        return WorkingSeries.gaussian(
                periods,
                Arrays.stream(periods).mapToDouble(this::line).toArray(),
                Arrays.stream(periods)
                        .mapToDouble(period -> line(period) + residuals[period] / present[period])
                        .toArray(),
                Arrays.stream(periods)
                        .mapToDouble(period -> noise[period] / (present[period] * present[period]))
                        .toArray(),
                binomial / variance);
    }
}
