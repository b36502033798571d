package com.example.beforeafter;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.api.MethodFit;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Question;
import org.mzoib.api.WeightedPeriods;

/** Student's two-sample t test on the gaps between the treated series and its controls, or on the series itself. */
final class BeforeAfterFit implements MethodFit {
    private final boolean controlled;
    private final int change;
    /** By period, from 1; NaN where the treated series, or every control, is missing. */
    private final double[] gaps;

    private final Side before;
    private final Side after;
    private final double deviation;
    private final StudentT student;
    private final double quantile;

    private record Side(int count, double mean, double squares) {
        static Side of(IntToDoubleFunction value, int from, int until) {
            double[] values = IntStream.range(from, until)
                    .mapToDouble(value)
                    .filter(Double::isFinite)
                    .toArray();
            double mean = Arrays.stream(values).average().orElse(Double.NaN);
            return new Side(
                    values.length,
                    mean,
                    Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum());
        }
    }

    BeforeAfterFit(Question question, double alpha) {
        controlled = !question.controls().isEmpty();
        change = question.treated().changePoints().get(0);
        gaps = gaps(question, change);
        before = Side.of(period -> gaps[period], 1, change);
        after = Side.of(period -> gaps[period], change, gaps.length);
        if (Math.min(before.count, after.count) < 2) {
            throw new NotEstimableException("Each side needs two periods in which a control was observed too.");
        }
        int freedom = before.count + after.count - 2;
        deviation = Math.sqrt((before.squares + after.squares) / freedom);
        if (deviation < 1e-12) {
            throw new NotEstimableException("The values do not vary within a side, so their noise cannot be measured.");
        }
        student = new StudentT(freedom);
        quantile = student.critical(alpha);
    }

    /** Each control counts from its own earlier mean, so that one which is missing does not move the level. */
    private static double[] gaps(Question question, int change) {
        List<Question.Unit> controls = question.controls();
        double[] levels = controls.stream()
                .mapToDouble(control -> Side.of(control::value, 1, change).mean)
                .toArray();
        IntToDoubleFunction moved = period -> controls.isEmpty()
                ? 0
                : Side.of(control -> controls.get(control).value(period) - levels[control], 0, levels.length).mean;
        return IntStream.rangeClosed(0, question.periods())
                .mapToDouble(period -> question.treated().value(period) - moved.applyAsDouble(period))
                .toArray();
    }

    @Override
    public Estimate difference(WeightedPeriods periods) {
        double sum = 0;
        double weights = 0;
        double squares = 0;
        for (int i = 0; i < periods.size(); i++) {
            if (Double.isFinite(gaps[periods.period(i)])) {
                sum += periods.weight(i) * gaps[periods.period(i)];
                weights += periods.weight(i);
                squares += periods.weight(i) * periods.weight(i);
            }
        }
        if (weights == 0) {
            return Estimate.UNKNOWN;
        }
        double difference = sum / weights - before.mean;
        double halfWidth = quantile * deviation * Math.sqrt(squares / (weights * weights) + 1.0 / before.count);
        return new Estimate(difference, difference - halfWidth, difference + halfWidth);
    }

    @Override
    public double pValue() {
        double error = deviation * Math.sqrt(1.0 / before.count + 1.0 / after.count);
        return student.beyond(Math.abs(after.mean - before.mean) / error);
    }

    @Override
    public String description() {
        return "We compared the mean after the change with the mean before it"
                + (controlled ? ", less the same difference in the controls," : "")
                + " by Student's t test.";
    }

    @Override
    public List<Notice> notices() {
        return List.of(Notice.of(
                "trend_ignored",
                "A comparison of means takes periods as independent, and any trend, drift or season for an effect."));
    }

    @Override
    public double residual(int period) {
        return (gaps[period] - (period < change ? before : after).mean) / deviation;
    }
}
