package org.mzoib.inference.background;

import java.util.stream.IntStream;

/**
 * A random season: up to six harmonics of a cycle, scaled so that coefficients of unit variance give it unit variance.
 */
final class Harmonics {
    private static final int MOST = 6;
    /** The k-th harmonic's variance is in proportion to k to this power, so that smooth seasons are likelier. */
    private static final double DECAY = -1.5;

    private final double length;
    private final double[] scales;

    /** Takes the cycle's length in periods; NaN for none. */
    Harmonics(double length) {
        this.length = length;
        int count = length >= 2 ? (int) Math.min(MOST, length / 2) : 0;
        double total = IntStream.rangeClosed(1, count)
                .mapToDouble(k -> Math.pow(k, DECAY))
                .sum();
        scales = IntStream.rangeClosed(1, count)
                .mapToDouble(k -> Math.sqrt(Math.pow(k, DECAY) / total))
                .toArray();
    }

    /** The number of columns. At two periods a cycle the sine is always 0, and is left out. */
    int size() {
        return 2 * scales.length - (2 * scales.length == length ? 1 : 0);
    }

    /** Adds a multiple of a period's columns to the start of a row. */
    void addTo(double[] row, double multiple, int period) {
        for (int j = 0; j < size(); j++) {
            int harmonic = j / 2;
            double angle = 2 * Math.PI * (harmonic + 1) * period / length;
            row[j] += multiple * scales[harmonic] * (j % 2 == 0 ? Math.cos(angle) : Math.sin(angle));
        }
    }
}
