package org.mzoib.inference.background;

import java.util.stream.IntStream;

/**
 * A random season: up to six harmonics of a cycle of L periods, whose coefficients are drawn once.
 *
 * <pre>
 * s(t) = Σ √w(k) (α(k) cos(2πkt/L) + β(k) sin(2πkt/L)),    w(k) ∝ k^−1.5,    Σ w(k) = 1
 * Var α(k) = Var β(k) = Var s(t) = c(1 + a)
 * </pre>
 *
 * <p>c is its size, and a is the variance of the shocks to the component's level, so 1 + a is that of noise and shocks
 * together. The harmonics enter as regressors under a ridge, and so take no place in the filter's state.
 */
final class Season {
    private static final int MOST_HARMONICS = 6;
    /** The k-th harmonic's variance is in proportion to k to this power, so that smooth seasons are likelier. */
    private static final double DECAY = -1.5;

    private final double length;
    private final double[] scales;

    /** Takes the cycle's length in periods; NaN for none. */
    Season(double length) {
        this.length = length;
        int count = length >= 2 ? (int) Math.min(MOST_HARMONICS, length / 2) : 0;
        double total = IntStream.rangeClosed(1, count)
                .mapToDouble(k -> Math.pow(k, DECAY))
                .sum();
        scales = IntStream.rangeClosed(1, count)
                .mapToDouble(k -> Math.sqrt(Math.pow(k, DECAY) / total))
                .toArray();
    }

    /** c(1 + a). */
    static double variance(double size, StateComponent component) {
        return size * (1 + component.levelShockVariance());
    }

    /** The number of columns. At two periods a cycle the sine is always 0, and is left out. */
    int columns() {
        return 2 * scales.length - (2 * scales.length == length ? 1 : 0);
    }

    /** Adds a multiple of a period's columns to the start of a row. */
    void addTo(double[] row, double multiple, int period) {
        if (scales.length == 0) {
            return;
        }
        double firstCosine = Math.cos(2 * Math.PI * period / length);
        double firstSine = Math.sin(2 * Math.PI * period / length);
        double cosine = 1;
        double sine = 0;
        for (int j = 0, columns = columns(); j < columns; j++) {
            if (j % 2 == 0) { // The next harmonic is one more turn by the first's angle.
                double turned = cosine * firstCosine - sine * firstSine;
                sine = sine * firstCosine + cosine * firstSine;
                cosine = turned;
            }
            row[j] += multiple * scales[j / 2] * (j % 2 == 0 ? cosine : sine);
        }
    }
}
