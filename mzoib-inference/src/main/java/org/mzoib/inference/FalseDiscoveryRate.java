package org.mzoib.inference;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Benjamini and Hochberg's (1995) adjustment for testing many units: the i-th smallest of m p-values becomes the least
 * of m p(j) / j over j ≥ i.
 */
public final class FalseDiscoveryRate {
    private FalseDiscoveryRate() {}

    /** The adjusted p-values, in the same order. A NaN stays NaN and does not count as a test. */
    public static double[] adjust(double... pValues) {
        int[] order = IntStream.range(0, pValues.length)
                .filter(i -> !Double.isNaN(pValues[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> pValues[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] adjusted = pValues.clone();
        double least = 1;
        for (int rank = order.length; rank >= 1; rank--) {
            least = Math.min(least, pValues[order[rank - 1]] * order.length / rank);
            adjusted[order[rank - 1]] = least;
        }
        return adjusted;
    }
}
