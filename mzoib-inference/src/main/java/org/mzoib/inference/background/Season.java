package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mzoib.core.internal.Matrices;

/**
 * A random season: the first few harmonics of each cycle of L periods, whose coefficients are drawn once.
 *
 * <pre>
 * s(t) = Σ √w(k) (α(k) cos(2πkt/L) + β(k) sin(2πkt/L)),    w(k) ∝ a power of k,    Σ w(k) = 1
 * Var α(k) = Var β(k) = Var s(t) = c(1 + a)
 * </pre>
 *
 * <p>c is its size, and a is the variance of the shocks to the component's level, so 1 + a is that of noise and shocks
 * together. The harmonics enter as regressors under a ridge, and so take no place in the filter's state.
 */
final class Season {

    private final double[] lengths;
    private final List<Cycle> cycles;
    private final int columns;

    /** Takes each cycle's length in periods; NaN for none. */
    Season(BackgroundCalibration calibration, double... lengths) {
        this.lengths = lengths;
        cycles = Arrays.stream(lengths)
                .filter(length -> length >= 2)
                .mapToObj(length -> new Cycle(length, calibration))
                .toList();
        columns = cycles.stream().mapToInt(cycle -> cycle.columns).sum();
    }

    /** Whether another has the same cycles. */
    boolean isLike(Season other) {
        return Arrays.equals(lengths, other.lengths);
    }

    int columns() {
        return columns;
    }

    /** Every choice of a size for each cycle, as a size for each column. The first is no season at all. */
    List<Weighted<double[]>> sizes(List<Weighted<Double>> ofOneCycle) {
        List<Weighted<double[]>> all = List.of(new Weighted<>(new double[0], 1));
        for (Cycle cycle : cycles) {
            List<Weighted<double[]>> more = new ArrayList<>();
            for (Weighted<double[]> earlier : all) {
                for (Weighted<Double> size : ofOneCycle) {
                    double[] longer = Arrays.copyOf(earlier.value(), earlier.value().length + cycle.columns);
                    Arrays.fill(longer, earlier.value().length, longer.length, size.value());
                    more.add(new Weighted<>(longer, earlier.prior() * size.prior()));
                }
            }
            all = more;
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

        Cycle(double length, BackgroundCalibration calibration) {
            this.length = length;
            int count = (int) Math.min(calibration.harmonics, length / 2);
            double[] variances = Matrices.vector(count, k -> Math.pow(k + 1, calibration.harmonicDecay));
            double total = Matrices.sum(variances);
            scales = WorkingSeries.each(variances, k -> Math.sqrt(variances[k] / total));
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
