package org.mzoib.its;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.mzoib.api.Observations;
import org.mzoib.core.ZeroOneInflatedBeta;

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
            boolean after, int value, int[] rows, Observations observations, List<ZeroOneInflatedBeta> margins) {
        int observed = (int) Arrays.stream(rows)
                .filter(row -> observations.value(row) == value)
                .count();
        double expected = Arrays.stream(rows)
                .mapToObj(margins::get)
                .mapToDouble(margin -> value == 0 ? margin.massAtZero() : margin.massAtOne())
                .sum();
        BinomialDistribution count = BinomialDistribution.of(rows.length, expected / rows.length);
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
