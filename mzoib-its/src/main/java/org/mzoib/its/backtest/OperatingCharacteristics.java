package org.mzoib.its.backtest;

import com.google.common.math.Stats;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.core.internal.Probability;
import org.mzoib.its.BacktestScore;

/** Sums up a method's attempts. */
final class OperatingCharacteristics {
    private static final double POWER = 0.8;
    private static final int CURVE_POINTS = 40;

    private final List<WindowResult> all;
    private final List<WindowResult> answered;
    private final double independent;
    private final double alpha;
    private final double span;

    /**
     * Takes the number of independent windows that all the attempts are worth, and the width of the outcome's range.
     */
    OperatingCharacteristics(List<WindowResult> all, double independent, double alpha, double span) {
        this.span = span;
        this.all = all;
        this.independent = independent;
        this.alpha = alpha;
        answered = all.stream().filter(attempt -> attempt.failure().isEmpty()).toList();
    }

    BacktestScore of(String method) {
        Optional<Notice> failure =
                all.stream().flatMap(attempt -> attempt.failure().stream()).findFirst();
        if (answered.isEmpty()) {
            BacktestScore.Detection none = new BacktestScore.Detection(Estimate.UNKNOWN, Collections.emptySortedMap());
            return new BacktestScore(
                    method, 0, Estimate.UNKNOWN, Estimate.UNKNOWN, Estimate.UNKNOWN, Double.NaN, none, none, failure);
        }
        Estimate error = error();
        return new BacktestScore(
                method,
                answered.size(),
                rate(WindowResult::falseAlarm),
                rate(attempt -> attempt.difference().covers(0)),
                error,
                error.value()
                        / answered.stream()
                                .mapToDouble(attempt -> Math.abs(attempt.ruleOfThumb()))
                                .average()
                                .orElseThrow(),
                detection(WindowResult::step),
                detection(WindowResult::build),
                failure,
                answered.stream().map(attempt -> attempt.difference().value()).toList());
    }

    private double effectiveCount() {
        return Math.min(independent, answered.size());
    }

    private Estimate rate(Predicate<WindowResult> holds) {
        return wilson((double) answered.stream().filter(holds).count() / answered.size(), effectiveCount());
    }

    /** Wilson's (1927) interval. */
    private Estimate wilson(double share, double count) {
        double added = Math.pow(Probability.normalQuantile(alpha / 2), 2) / count;
        double reach = Math.sqrt(added * (share * (1 - share) + added / 4));
        return new Estimate(
                share,
                share == 0 ? 0 : (share + added / 2 - reach) / (1 + added),
                share == 1 ? 1 : (share + added / 2 + reach) / (1 + added));
    }

    /** On the scale of its logarithm, since errors are skewed. */
    private Estimate error() {
        Stats errors = Stats.of(answered.stream()
                .mapToDouble(attempt -> Math.abs(attempt.difference().value()))
                .toArray());
        double factor =
                Math.exp(TDistribution.of(Math.max(1, effectiveCount() - 1)).inverseSurvivalProbability(alpha / 2)
                        * errors.populationStandardDeviation()
                        / errors.mean()
                        / Math.sqrt(effectiveCount()));
        return new Estimate(errors.mean(), errors.mean() / factor, Math.min(span, errors.mean() * factor));
    }

    /** The interval holds the sizes whose power could be four in five. */
    private BacktestScore.Detection detection(Function<WindowResult, DetectionThreshold> shape) {
        DoubleUnaryOperator power = size -> all.stream()
                .map(shape)
                .mapToDouble(threshold -> threshold.chance(size))
                .average()
                .orElseThrow();
        double reach = -Probability.normalQuantile(alpha / 2) * Math.sqrt(POWER * (1 - POWER) / independent);
        // Without a bound, the power stops rising at the largest size that any window needed.
        double largest = Double.isFinite(span)
                ? span
                : all.stream()
                        .map(shape)
                        .mapToDouble(DetectionThreshold::found)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
        DoubleUnaryOperator needed = wanted -> sizeAt(power, wanted, largest);
        Estimate size = new Estimate(POWER, POWER - reach, POWER + reach).map(needed);
        double end = Math.min(span, 2 * needed.applyAsDouble(POWER * power.applyAsDouble(largest)));
        SortedMap<Double, Double> curve = new TreeMap<>();
        IntStream.rangeClosed(1, end > 0 ? CURVE_POINTS : 0)
                .mapToDouble(i -> end * i / CURVE_POINTS)
                .forEach(each -> curve.put(each, power.applyAsDouble(each)));
        return new BacktestScore.Detection(size, Collections.unmodifiableSortedMap(curve));
    }

    /** The least size with this power, by bisection; infinite if none has it. */
    private static double sizeAt(DoubleUnaryOperator power, double wanted, double largest) {
        if (power.applyAsDouble(largest) < wanted) {
            return Double.POSITIVE_INFINITY;
        }
        double low = 0;
        double high = wanted > 0 ? largest : 0;
        for (int step = 0; step < 50; step++) {
            double middle = (low + high) / 2;
            if (power.applyAsDouble(middle) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
