package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A random season: up to six harmonics of each cycle of L periods, whose coefficients are drawn once.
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
    static final Season NONE = new Season();

    private static final int MOST_HARMONICS = 6;
    /** The k-th harmonic's variance is in proportion to k to this power, so that smooth seasons are likelier. */
    private static final double DECAY = -1.5;

    private final List<Cycle> cycles;
    private final int columns;

    /** Takes each cycle's length in periods; NaN for none. */
    Season(double... lengths) {
        cycles = Arrays.stream(lengths)
                .filter(length -> length >= 2)
                .mapToObj(Cycle::new)
                .toList();
        columns = cycles.stream().mapToInt(cycle -> cycle.columns).sum();
    }

    int columns() {
        return columns;
    }

    /** Every choice of a size for each cycle, as a size for each column. The first is no season at all. */
    List<Weighted<double[]>> sizes(List<Weighted<Double>> ofOneCycle) {
        List<Weighted<double[]>> all = List.of(new Weighted<>(new double[0], 1));
        for (Cycle cycle : cycles) {
            all = all.stream()
                    .flatMap(earlier -> ofOneCycle.stream().map(size -> {
                        double[] longer = Arrays.copyOf(earlier.value(), earlier.value().length + cycle.columns);
                        Arrays.fill(longer, earlier.value().length, longer.length, size.value());
                        return new Weighted<>(longer, earlier.prior() * size.prior());
                    }))
                    .toList();
        }
        return all;
    }

    /** Adds a multiple of a period's columns to the start of a row. */
    void addTo(double[] row, double multiple, int period) {
        int first = 0;
        for (Cycle cycle : cycles) {
            cycle.addTo(row, first, multiple, period);
            first += cycle.columns;
        }
    }

    private static final class Cycle {
        private final double length;
        private final double[] scales;
        private final int columns;

        Cycle(double length) {
            this.length = length;
            int count = (int) Math.min(MOST_HARMONICS, length / 2);
            double total = IntStream.rangeClosed(1, count)
                    .mapToDouble(k -> Math.pow(k, DECAY))
                    .sum();
            scales = IntStream.rangeClosed(1, count)
                    .mapToDouble(k -> Math.sqrt(Math.pow(k, DECAY) / total))
                    .toArray();
            // At two periods a cycle the sine is always 0, and is left out.
            columns = 2 * count - (2 * count == length ? 1 : 0);
        }

        void addTo(double[] row, int first, double multiple, int period) {
            double firstCosine = Math.cos(2 * Math.PI * period / length);
            double firstSine = Math.sin(2 * Math.PI * period / length);
            double cosine = 1;
            double sine = 0;
            for (int j = 0; j < columns; j++) {
                if (j % 2 == 0) { // The next harmonic is one more turn by the first's angle.
                    double turned = cosine * firstCosine - sine * firstSine;
                    sine = sine * firstCosine + cosine * firstSine;
                    cosine = turned;
                }
                row[first + j] += multiple * scales[j / 2] * (j % 2 == 0 ? cosine : sine);
            }
        }
    }
}
