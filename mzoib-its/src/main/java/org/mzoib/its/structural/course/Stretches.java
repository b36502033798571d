package org.mzoib.its.structural.course;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Probability;
import org.mzoib.its.Effect;
import org.mzoib.its.Stretch;
import org.mzoib.its.Verdict;
import org.mzoib.its.design.Span;
import org.mzoib.its.internal.Story;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.forecast.ForecastModel;

/** Makes the stretches of one fit, and measures them. */
final class Stretches {
    private final ForecastModel model;
    private final Function<Span, Effect> effects;
    private final int[] later;
    private final Calibration.Course calibration;
    private final double alpha;

    /** Takes the later periods that count, and the mean effect over any span of them. */
    Stretches(ForecastModel model, int[] later, Function<Span, Effect> effects) {
        this.model = model;
        this.effects = effects;
        this.later = later;
        calibration = model.fits.response.calibration().course;
        alpha = model.fits.response.plan().settings.options.alpha();
    }

    /** The lines that one intervention's periods fall into, given the average effect. */
    List<Differences.Line> lines(Span phase, Effect average) {
        int[] periods = counted(phase.from(), phase.to());
        double error = halfWidth(average.difference()) / Probability.normalQuantile(alpha / 2);
        return periods.length == 0
                ? List.of(new Differences.Line(phase.from(), phase.to(), 0, 0))
                : Differences.of(model, periods, error * error).lines(phase.from(), phase.to());
    }

    /**
     * A line passes through the mean effect. It ends in the first and the last period that count, and stays where a
     * proportion can be.
     */
    Stretch along(Differences.Line line, Effect effect) {
        double mean = effect.difference().value();
        IntToDoubleFunction end = period -> {
            double forecast = model.effects().expected(period);
            double expected = Double.isNaN(forecast) ? effect.counterfactual().value() : forecast;
            return Doubles.constrainToRange(mean + line.slope() * (period - line.centre()), -expected, 1 - expected);
        };
        int[] periods = counted(line.from(), line.to());
        return line.slope() == 0
                ? new Stretch(line.from(), line.to(), mean, mean, effect)
                : new Stretch(
                        line.from(),
                        line.to(),
                        end.applyAsDouble(periods[0]),
                        end.applyAsDouble(periods[periods.length - 1]),
                        effect);
    }

    /**
     * A forecast says less with each period, so a change that is clear at first can be lost in the mean of a long
     * stretch. The stretch is halved until its start is clear, and that start is returned with any rest. If none is
     * clear, the verdict alone shows the change, and the clearest gets the interval that the verdict implies.
     */
    List<Stretch> withClearStart(Stretch whole, Verdict tested) {
        int[] periods = counted(whole.from(), whole.to());
        Stretch start = part(whole, whole.from(), whole.to());
        for (int count = periods.length / 2; count >= calibration.shortestStart && !Story.isClear(start); count /= 2) {
            Stretch shorter = part(whole, whole.from(), periods[count] - 1);
            start = byClarity(tested).compare(shorter, start) > 0 ? shorter : start;
        }
        Estimate seen = start.effect().difference();
        if (seen.covers(0) && tested.direction() * seen.value() > calibration.leastSupport * halfWidth(seen)) {
            Effect implied = Intervals.testBased(start.effect(), tested.pValue(), alpha);
            start = new Stretch(start.from(), start.to(), start.first(), start.last(), implied);
        }
        return start.to() == whole.to() ? List.of(start) : List.of(start, part(whole, start.to() + 1, whole.to()));
    }

    /** A part of a sloping stretch has a slope of its own. */
    private Stretch part(Stretch whole, int from, int to) {
        int[] periods = counted(from, to);
        return along(
                whole.first() == whole.last() || periods.length == 0
                        ? new Differences.Line(from, to, 0, 0)
                        : Differences.of(model, periods, 0).line(from, to),
                effects.apply(new Span(from, to)));
    }

    /** How much wider an interval must be to hold for each of so many choices. */
    double widening(int choices) {
        TDistribution errors = TDistribution.of(calibration.tailFreedom);
        return errors.inverseSurvivalProbability(alpha / 2 / choices) / errors.inverseSurvivalProbability(alpha / 2);
    }

    /** What a stretch's mean takes from the sum of squares. */
    double weight(Stretch stretch) {
        int periods = counted(stretch.from(), stretch.to()).length;
        return periods == 0 ? 0 : periods * Math.pow(Story.mean(stretch), 2);
    }

    /** By the mean effect in the tested direction, over the reach of its interval toward 0. */
    static Comparator<Stretch> byClarity(Verdict tested) {
        return Comparator.comparingDouble(stretch -> {
            Estimate size = stretch.effect().difference();
            double clarity = size.value() / Math.abs(size.value() - (size.value() > 0 ? size.lower() : size.upper()));
            return Double.isNaN(clarity) ? 0 : tested.direction() * clarity;
        });
    }

    private int[] counted(int from, int to) {
        return Arrays.stream(later).filter(new Span(from, to)::contains).toArray();
    }

    private static double halfWidth(Estimate estimate) {
        return (estimate.upper() - estimate.lower()) / 2;
    }
}
