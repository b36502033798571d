package org.mzoib.core.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Guava's quickselect slows down by orders of magnitude on the many equal values that counts have, and a sort does not.
 */
public final class Median {
    private Median() {}

    /** That of some values; NaN if there are none. */
    public static double of(DoubleStream values) {
        double[] all = values.toArray();
        return all.length == 0 ? Double.NaN : of(all);
    }

    /** That of at least one value. */
    public static double of(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
