package org.mzoib.io.values;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.internal.Median;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Timeline;

/** Signs that neighbouring periods count the same cases, as running and rolling totals do. */
final class SharedCases {
    /** Periods with cases of their own have a roughness of 1 or more, and sums of w periods one of about 1/w. */
    private static final double SMOOTH = 0.5;

    private static final int FEWEST_STEPS = 8;

    /** The log of the likelihood ratio that rolling sums need: in a smooth series, and in any. */
    private static final double LIKELY = 2;

    private static final double CERTAIN = 4;

    /**
     * The share of a step that a rolling sum undoes later. It would be all of it if the periods themselves were steady.
     */
    private static final double UNDONE = 0.85;

    private final List<Outcome.Value> values;

    private final OutcomeFamily family;

    SharedCases(List<Outcome.Value> values, OutcomeFamily family) {
        this.family = family;
        this.values = values;
    }

    /** From each period to the next; NaN beside a gap. */
    private double[] steps(ToDoubleFunction<Outcome.Value> number) {
        return IntStream.range(1, values.size())
                .mapToDouble(i -> number.applyAsDouble(values.get(i)) - number.applyAsDouble(values.get(i - 1)))
                .toArray();
    }

    /** Whether the value moves far less from period to period than the chance of counting would make it. */
    boolean isTooSmooth() {
        return roughness() < SMOOTH;
    }

    /**
     * The variance of the value's steps, over what the chance of counting would give; infinite if that is not known.
     */
    private double roughness() {
        double[] steps = steps(Outcome.Value::mean);
        double[] squares = IntStream.range(0, steps.length)
                .filter(i -> values.get(i).numerator() >= 5
                        && family.span() * values.get(i).denominator()
                                        - values.get(i).numerator()
                                >= 5)
                .mapToDouble(i -> steps[i] * steps[i] / (variance(values.get(i)) + variance(values.get(i + 1))))
                .filter(Double::isFinite)
                .toArray();
        // The median of a squared standard normal is 0.455.
        return squares.length >= FEWEST_STEPS ? Median.of(squares) / 0.455 : Double.POSITIVE_INFINITY;
    }

    private double variance(Outcome.Value value) {
        return family.variance(value.mean()) / value.denominator();
    }

    /**
     * What enters a sum of w periods leaves it w periods later, so each step is undone at that lag. In plain periods it
     * is undone at once, in part, or never. A season undoes steps too, but not after a whole year.
     */
    Optional<Notice> rolling(Timeline timeline) {
        List<Integer> windows = switch (timeline.cadence()) {
            case DAY -> List.of(7, 14, 28);
            case WEEK -> List.of(52, 4, 13);
            case MONTH -> List.of(12, 3, 6);
            case QUARTER -> List.of(4);
            case YEAR -> List.of(3, 5);
            default -> List.of();
        };
        if (windows.isEmpty() || timeline.unitsPerPeriod() != 1) {
            return Optional.empty();
        }
        List<double[]> series = Stream.of(steps(Outcome.Value::mean), steps(Outcome.Value::denominator))
                .flatMap(steps -> centred(steps).stream())
                .toList();
        double plain = series.stream()
                .mapToDouble(steps -> DoubleStream.of(0, 0.5, UNDONE)
                        .map(undone -> logLikelihood(steps, 1, undone))
                        .max()
                        .orElseThrow())
                .sum();
        IntToDoubleFunction evidence = lag -> series.stream()
                        .mapToDouble(steps -> logLikelihood(steps, lag, UNDONE))
                        .sum()
                - plain;
        double roughness = roughness();
        return windows.stream()
                .filter(window -> roughness < Math.min(SMOOTH, 2.0 / window)
                        ? evidence.applyAsDouble(window) > LIKELY
                        : window == Math.round(timeline.seasonLength()) && evidence.applyAsDouble(window) > CERTAIN)
                .max(Comparator.comparingDouble(evidence::applyAsDouble))
                .map(window -> Notice.of(
                        "rolling_totals",
                        "These look like " + window + "-" + timeline.cadence().label()
                                + " sums or averages, each of which holds most of the one before. If so, "
                                + (family.scale().equals(OutcomeScale.proportion()) ? "every case" : "each period")
                                + " counts "
                                + window
                                + " times, a sudden change looks gradual, and the finding is too sure. Use each "
                                + timeline.cadence().label() + "'s own figures."));
    }

    /** Less their median, with the far ones pulled in, and without those of slips; empty if most are equal. */
    private static Optional<double[]> centred(double[] steps) {
        double[] known = Arrays.stream(steps).filter(Double::isFinite).toArray();
        if (known.length < FEWEST_STEPS) {
            return Optional.empty();
        }
        double centre = Median.of(known);
        double reach = 3 * Median.of(Arrays.stream(known).map(step -> Math.abs(step - centre)));
        return reach > 0
                ? Optional.of(Arrays.stream(steps)
                        .map(step -> Math.abs(step - centre) > 4 * reach
                                ? Double.NaN
                                : Math.max(-reach, Math.min(reach, step - centre)))
                        .toArray())
                : Optional.empty();
    }

    /**
     * That of a moving average with one lag, by the innovations algorithm, with the variance profiled out. It starts
     * afresh after a gap.
     */
    private static double logLikelihood(double[] steps, int lag, double undone) {
        double[] innovations = new double[steps.length];
        double[] variances = new double[steps.length];
        double squares = 0;
        double logs = 0;
        int count = 0;
        for (int t = 0; t < steps.length; t++) {
            boolean follows = t >= lag && !Double.isNaN(steps[t - lag]);
            innovations[t] = steps[t] + (follows ? undone * innovations[t - lag] / variances[t - lag] : 0);
            variances[t] = 1 + undone * undone * (follows ? 1 - 1 / variances[t - lag] : 1);
            if (!Double.isNaN(steps[t])) {
                squares += innovations[t] * innovations[t] / variances[t];
                logs += Math.log(variances[t]);
                count++;
            }
        }
        return -(count * Math.log(squares) + logs) / 2;
    }
}
