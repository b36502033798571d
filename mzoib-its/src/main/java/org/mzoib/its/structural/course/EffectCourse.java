package org.mzoib.its.structural.course;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mzoib.its.Effect;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.Stretch;
import org.mzoib.its.Verdict;
import org.mzoib.its.design.Span;
import org.mzoib.its.internal.Story;
import org.mzoib.its.method.Fit;
import org.mzoib.its.structural.forecast.ForecastModel;

/**
 * The course of the effect, and the stretch of it that the headline quotes. Both are read from observed less expected,
 * whatever shape the verdict tested.
 *
 * @param main the stretch that the story turns on
 * @param headline that stretch if a change is established, and otherwise all the later periods
 * @param average the effect over all the later periods, with the headline's interval if the headline quotes it
 * @param testBased whether no stretch was clear, so that the headline has the interval that the verdict implies
 */
public record EffectCourse(
        List<Stretch> stretches, Stretch main, HeadlineEffect headline, Effect average, boolean testBased) {
    /**
     * Cuts the later periods into stretches.
     *
     * @param later the periods that count
     * @param effects the mean distance from the forecast, from one period to another
     * @param tested the verdict, with the direction that its tests saw
     */
    public static EffectCourse of(
            ForecastModel model, Fit fit, int[] later, Function<Span, Effect> effects, Verdict tested) {
        Stretches maker = new Stretches(model, later);
        Span whole = new Span(fit.firstChange(), fit.plan().panel.treated().length());
        List<Span> phases = fit.timing().phases(whole.to());
        Effect average = effects.apply(whole);
        List<Differences.Line> lines = phases.stream()
                .flatMap(phase -> maker.lines(phase, average).stream())
                .toList();
        // Unless the dates alone made the stretches, the headline could have quoted any of them, as flat or as sloping.
        boolean plain = lines.size() == phases.size()
                && (lines.stream().allMatch(line -> line.slope() == 0) || !tested.established());
        double widening = plain ? 1 : maker.widening(2 * lines.size());
        Effect all = tested.established() ? average : maker.intervals.reachingZero(average);
        List<Stretch> stretches = new ArrayList<>();
        for (Differences.Line line : lines) {
            Effect effect = lines.size() == 1 ? all : effects.apply(new Span(line.from(), line.to()));
            stretches.add(maker.along(maker.centred(line, fit::weight), maker.intervals.widened(effect, widening)));
        }
        Comparator<Stretch> byWeight = Comparator.comparingDouble(maker::weight);
        if (!tested.established()) {
            return new EffectCourse(
                    List.copyOf(stretches),
                    Collections.max(stretches, byWeight),
                    fit.headlineOver(whole.from(), whole.to(), all),
                    all,
                    false);
        }
        Optional<Stretch> clear = stretches.stream().filter(Story::isClear).max(byWeight);
        Stretch chosen = clear.orElseGet(() -> Collections.max(stretches, Stretches.byClarity(tested)));
        Stretch main = clear.isPresent() ? chosen : maker.asTested(chosen, tested);
        stretches.set(stretches.indexOf(chosen), main);
        return new EffectCourse(
                List.copyOf(stretches),
                main,
                fit.headlineOver(main.from(), main.to(), main.effect()),
                stretches.size() == 1 ? main.effect() : average,
                !main.equals(chosen));
    }
}
