package org.mzoib.io.values;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.core.internal.Median;
import org.mzoib.its.Cadence;
import org.mzoib.its.Timeline;

/** Signs that neighbouring periods count the same cases, as running and rolling totals do. */
final class SharedCases {
    /** Periods with cases of their own have a roughness of 1 or more, and sums of w periods one of about 1/w. */
    private static final double SMOOTH = 0.5;

    private static final int FEWEST_STEPS = 8;

    /** The standard errors by which a correlation must be negative: in a smooth series, and in any. */
    private static final double LIKELY = 2;

    private static final double CERTAIN = 3.3;

    private final List<Outcome.Value> values;

    SharedCases(List<Outcome.Value> values) {
        this.values = values;
    }

    /** From each period to the next; NaN beside a gap. */
    private double[] steps(ToDoubleFunction<Outcome.Value> number) {
        return IntStream.range(1, values.size())
                .mapToDouble(i -> number.applyAsDouble(values.get(i)) - number.applyAsDouble(values.get(i - 1)))
                .toArray();
    }

    /** Whether the share moves far less from period to period than binomial chance alone would make it. */
    boolean isTooSmooth() {
        double[] steps = steps(Outcome.Value::share);
        double[] squares = IntStream.range(0, steps.length)
                .filter(i -> values.get(i).numerator() >= 5
                        && values.get(i).denominator() - values.get(i).numerator() >= 5)
                .mapToDouble(i -> steps[i] * steps[i] / (variance(values.get(i)) + variance(values.get(i + 1))))
                .filter(Double::isFinite)
                .toArray();
        // The median of a squared standard normal is 0.455.
        return squares.length >= FEWEST_STEPS && Median.of(squares) / 0.455 < SMOOTH;
    }

    private static double variance(Outcome.Value value) {
        return value.share() * (1 - value.share()) / value.denominator();
    }

    /**
     * What enters a sum of w periods leaves it w periods later, so its steps have a correlation of −½ at that lag, and
     * none at lag 1. In plain periods it is the other way round. A season gives a negative one too, but never at a
     * whole year.
     */
    Optional<Notice> rolling(Timeline timeline) {
        List<Integer> windows = switch (timeline.unitsPerPeriod() == 1 ? timeline.cadence() : Cadence.FORTNIGHT) {
            case DAY -> List.of(7, 14, 28);
            case WEEK -> List.of(52, 4, 13);
            case MONTH -> List.of(12, 3, 6);
            case QUARTER -> List.of(4);
            case YEAR -> List.of(3, 5);
            default -> List.of();
        };
        if (windows.isEmpty()) {
            return Optional.empty();
        }
        List<double[]> series = Stream.of(steps(Outcome.Value::share), steps(Outcome.Value::denominator))
                .flatMap(steps -> centred(steps).stream())
                .toList();
        IntToDoubleFunction evidence =
                lag -> -series.stream().mapToDouble(steps -> score(steps, lag)).sum() / Math.sqrt(series.size());
        boolean smooth = isTooSmooth();
        return windows.stream()
                .filter(window -> evidence.applyAsDouble(window)
                                > Math.max(smooth ? LIKELY : CERTAIN, 2 * evidence.applyAsDouble(1))
                        && (smooth || window == Math.round(timeline.seasonLength())))
                .max(Comparator.comparingDouble(evidence::applyAsDouble))
                .map(window -> Notice.of(
                        "rolling_totals",
                        "These look like " + window + "-" + timeline.cadence().label()
                                + " sums or averages, each of which holds most of the one before. If so, every case counts "
                                + window
                                + " times, a sudden change looks gradual, and the finding is too sure. Use each "
                                + timeline.cadence().label() + "'s own figures."));
    }

    /** Less their median, and with the far ones pulled in; empty if most are equal. */
    private static Optional<double[]> centred(double[] steps) {
        double[] known = Arrays.stream(steps).filter(Double::isFinite).toArray();
        if (known.length < FEWEST_STEPS) {
            return Optional.empty();
        }
        double centre = Median.of(known);
        double reach = 3 * Median.of(Arrays.stream(known).map(step -> Math.abs(step - centre)));
        return reach > 0
                ? Optional.of(Arrays.stream(steps)
                        .map(step -> Math.max(-reach, Math.min(reach, step - centre)))
                        .toArray())
                : Optional.empty();
    }

    /** The correlation at a lag, in its standard errors. */
    private static double score(double[] steps, int lag) {
        double[] products = IntStream.range(lag, steps.length)
                .mapToDouble(i -> steps[i] * steps[i - lag])
                .filter(Double::isFinite)
                .toArray();
        double variance = Arrays.stream(steps)
                .filter(Double::isFinite)
                .map(step -> step * step)
                .average()
                .orElseThrow();
        return products.length == 0 ? 0 : Arrays.stream(products).sum() / variance / Math.sqrt(products.length);
    }
}
