package org.mzoib.its.structural.controls;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.background.WorkingSeries;

/**
 * A weighted mean of series. Each has its own level, which is taken out before the mean and put back after it, so that
 * a series which joins, leaves or has a gap cannot move the mean's level.
 */
final class ControlMean {
    private static final int ROUNDS = 50;

    private final int length;
    private final Map<DetrendedSeries, Double> weights;
    private final Map<DetrendedSeries, Double> levels;

    /** By period: the weighted sums over the series that were observed, and their number. */
    private final double[] lines;

    private final double[] residuals;
    private final double[] noise;
    private final double[] present;
    private final int[] counts;
    private double counting;
    private double variance;

    /** Takes the number of periods, and each series' weight. */
    ControlMean(int length, Map<DetrendedSeries, Double> weights) {
        this.length = length;
        this.weights = weights;
        levels = new HashMap<>();
        lines = new double[length + 1];
        residuals = new double[length + 1];
        noise = new double[length + 1];
        present = new double[length + 1];
        counts = new int[length + 1];
        fitLevels();
        weights.keySet().forEach(series -> add(series, 1));
    }

    private ControlMean(ControlMean all, DetrendedSeries leftOut) {
        length = all.length;
        weights = all.weights;
        levels = all.levels;
        lines = all.lines.clone();
        residuals = all.residuals.clone();
        noise = all.noise.clone();
        present = all.present.clone();
        counts = all.counts.clone();
        counting = all.counting;
        variance = all.variance;
        add(leftOut, -1);
    }

    ControlMean without(DetrendedSeries series) {
        return new ControlMean(this, series);
    }

    /**
     * By least squares, with a level for each series and an effect for each period, in turns. The levels have a mean of
     * 0.
     */
    private void fitLevels() {
        double[] effects = new double[length + 1];
        double settled = 1e-9
                * weights.keySet().stream()
                        .mapToDouble(series -> series.working.magnitude())
                        .max()
                        .orElse(1);
        double total = weights.values().stream().mapToDouble(weight -> weight).sum();
        for (int round = 0; round < ROUNDS; round++) {
            double[] sums = new double[length + 1];
            double[] seen = new double[length + 1];
            weights.forEach((series, weight) -> {
                int[] periods = series.working.periods;
                double level = Matrices.mean(periods.length, row -> series.value(row) - effects[periods[row]]);
                levels.put(series, level);
                for (int row = 0; row < periods.length; row++) {
                    sums[periods[row]] += weight * (series.value(row) - level);
                    seen[periods[row]] += weight;
                }
            });
            double[] last = effects.clone();
            Arrays.setAll(effects, period -> seen[period] > 0 ? sums[period] / seen[period] : 0);
            if (IntStream.rangeClosed(1, length)
                    .allMatch(period -> Math.abs(effects[period] - last[period]) < settled)) {
                break;
            }
        }
        double mean = weights.entrySet().stream()
                        .mapToDouble(each -> each.getValue() * requireNonNull(levels.get(each.getKey())))
                        .sum()
                / total;
        levels.replaceAll((series, level) -> level - mean);
    }

    private void add(DetrendedSeries series, int sign) {
        double weight = requireNonNull(weights.get(series));
        double level = requireNonNull(levels.get(series));
        WorkingSeries working = series.working;
        for (int row = 0; row < working.periods.length; row++) {
            int period = working.periods[row];
            lines[period] += sign * weight * (series.value(row) - series.residual(row) - level);
            residuals[period] += sign * weight * series.residual(row);
            noise[period] += sign * weight * weight * working.noise[row];
            present[period] += sign * weight;
            counts[period] += sign;
        }
        variance += sign * weight * weight / working.precision();
        counting += sign * weight * weight * working.countingShare / working.precision();
    }

    /** Whether some series was observed in a period. */
    boolean covers(int period) {
        return counts[period] > 0;
    }

    /** The mean in these periods, each of which it covers. */
    WorkingSeries in(OutcomeFamily family, int[] periods) {
        return WorkingSeries.gaussian(
                family,
                periods,
                Matrices.at(periods, period -> lines[period] / present[period]),
                Matrices.at(periods, period -> (lines[period] + residuals[period]) / present[period]),
                Matrices.at(periods, period -> Math.max(1e-300, noise[period]) / (present[period] * present[period])),
                Doubles.constrainToRange(counting / variance, 0, 1));
    }
}
