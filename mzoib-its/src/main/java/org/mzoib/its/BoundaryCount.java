package org.mzoib.its;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.mzoib.api.Observations;
import org.mzoib.core.Distribution;

/**
 * The exact zeros, or ones, on one side of the change, against what the model expects.
 *
 * @param after whether this is the side from the change point on
 * @param value 0 or 1
 * @param observed how many there are
 * @param expected how many the model expects
 * @param pValue a two-sided binomial p-value, which ignores serial dependence
 */
public record BoundaryCount(boolean after, int value, int observed, double expected, double pValue) {
    static BoundaryCount of(
            boolean after, int value, int[] rows, Observations observations, List<Distribution> margins) {
        int observed = (int) Arrays.stream(rows)
                .filter(row -> observations.value(row) == value)
                .count();
        double expected = Arrays.stream(rows)
                .mapToObj(margins::get)
                .mapToDouble(margin -> margin.mass(value))
                .sum();
        BinomialDistribution count = BinomialDistribution.of(rows.length, Math.min(1, expected / rows.length));
        return new BoundaryCount(
                after,
                value,
                observed,
                expected,
                Math.min(
                        1,
                        2 * Math.min(count.cumulativeProbability(observed), count.survivalProbability(observed - 1))));
    }
}
