package org.mzoib.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.api.NotEstimableException;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Stretch;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.StructuralMethod;

/**
 * One analysis whose answer is known.
 *
 * @param group the panel, or the kind of simulated series; groups count equally in every figure
 * @param effects the true difference in each period from the date on; NaN where there is no value
 * @param ruleOfThumb the estimate of the average effect that the analysis is compared with
 */
@SuppressWarnings("ArrayRecordComponent") // Experiments are never compared.
record Experiment(String group, Its its, int date, double[] effects, double ruleOfThumb) {
    /**
     * How an analysis fared.
     *
     * @param found whether it established a change
     * @param covered whether the average effect's interval holds the truth
     * @param error the distance of that effect from the truth
     * @param width that of its interval
     * @param units the effect in each unit of a pool
     * @param headlineCovered whether the headline's interval holds the truth for its own periods
     * @param told where nothing happened, whether it claims nothing and its interval holds 0; otherwise whether it has
     *     the headline's size to within 30%, and the right course
     */
    record Outcome(
            String group,
            boolean found,
            boolean covered,
            double error,
            double ruleError,
            double width,
            List<Estimate> units,
            boolean headlineCovered,
            int stretches,
            boolean told) {}

    /**
     * Analyses some experiments on every core, and reads something from each result. Those without one are left out.
     */
    static <T> List<T> runAll(
            List<Experiment> all, Calibration calibration, BiFunction<Experiment, ItsResult, T> reading) {
        StructuralMethod method = new StructuralMethod(calibration);
        return all.parallelStream()
                .<T>mapMulti((experiment, results) -> {
                    try {
                        results.accept(reading.apply(
                                experiment, experiment.its.method(method).run()));
                    } catch (NotEstimableException unanswered) {
                        // A planted change can leave a series constant.
                    }
                })
                .toList();
    }

    /** This experiment, analysed in another way. */
    Experiment analysed(UnaryOperator<Its> how) {
        return new Experiment(group, how.apply(its), date, effects, ruleOfThumb);
    }

    Outcome outcome(ItsResult result) {
        double truth = meanEffect(0, Integer.MAX_VALUE);
        Estimate average = result.averageEffect().difference();
        HeadlineEffect headline = result.headlineEffect();
        boolean found = result.verdict().established();
        double quoted = meanEffect(headline.from(), headline.to());
        double ratio = headline.effect().difference().value() / quoted;
        boolean changed = Arrays.stream(effects).anyMatch(effect -> Math.abs(effect) > 0);
        return new Outcome(
                group,
                found,
                average.covers(truth),
                Math.abs(average.value() - truth),
                Math.abs(ruleOfThumb - truth),
                average.upper() - average.lower(),
                result.pooled().stream()
                        .flatMap(pool -> pool.units().stream())
                        .map(Pooled.Unit::own)
                        .toList(),
                headline.effect().difference().covers(quoted),
                result.course().size(),
                changed
                        ? found && Math.abs(ratio - 1) <= 0.3 && follows(result.course())
                        : !found && average.covers(0));
    }

    private double meanEffect(int from, int to) {
        return IntStream.range(0, effects.length)
                .filter(t -> date + t >= from && date + t <= to)
                .mapToDouble(t -> effects[t])
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** Whether a course stays within a fifth of the largest effect, on average. */
    private boolean follows(List<Stretch> course) {
        double misses = 0;
        for (Stretch stretch : course) {
            for (int period = stretch.from(); period <= stretch.to(); period++) {
                double share = (period - stretch.from()) / Math.max(1.0, stretch.to() - stretch.from());
                // A search can date the change too early, and a staggered pool counts its periods from each unit's
                // date.
                double truth = period >= date && period - date < effects.length ? effects[period - date] : 0;
                misses += Math.abs(stretch.first() + share * (stretch.last() - stretch.first()) - truth);
            }
        }
        return misses / effects.length
                <= Arrays.stream(effects).map(Math::abs).max().orElseThrow() / 5;
    }
}
