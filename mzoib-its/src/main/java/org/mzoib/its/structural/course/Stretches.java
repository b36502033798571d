package org.mzoib.its.structural.course;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Probability;
import org.mzoib.its.Effect;
import org.mzoib.its.Stretch;
import org.mzoib.its.Verdict;
import org.mzoib.its.design.Span;
import org.mzoib.its.internal.Story;
import org.mzoib.its.structural.forecast.ForecastModel;

/** Makes the stretches of one fit, and measures them. */
final class Stretches {
    final Intervals intervals;

    private final ForecastModel model;

    private final int[] later;

    private final double alpha;

    /** Takes the later periods that count. */
    Stretches(ForecastModel model, int[] later) {
        this.model = model;

        this.later = later;
        intervals = new Intervals(model.fits.response.family());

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

    /** A line, centred where the periods' weights put the mean effect. Those of a pool are far from equal. */
    Differences.Line centred(Differences.Line line, IntToDoubleFunction weight) {
        int[] periods = counted(line.from(), line.to());
        double centre = Arrays.stream(periods)
                        .mapToDouble(period -> period * weight.applyAsDouble(period))
                        .sum()
                / Arrays.stream(periods).mapToDouble(weight).sum();
        return line.slope() == 0 ? line : new Differences.Line(line.from(), line.to(), line.slope(), centre);
    }

    /**
     * A line passes through the mean effect. It ends in the first and the last period that count, and stays within the
     * outcome's range.
     */
    Stretch along(Differences.Line line, Effect effect) {
        double mean = effect.difference().value();
        IntToDoubleFunction end = period -> {
            double forecast = model.effects().expected(period);
            double expected = Double.isNaN(forecast) ? effect.counterfactual().value() : forecast;
            return model.fits.response.family().clampedChange(expected, mean + line.slope() * (period - line.centre()));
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
     * The verdict rests on the first periods after the date, and the forecast says less with each later one. So the
     * mean of a stretch can be unclear though the change is not. The stretch then gets the interval that the verdict
     * implies, if it has the tested sign.
     */
    Stretch asTested(Stretch stretch, Verdict tested) {
        return tested.direction() * stretch.effect().difference().value() > 0
                ? new Stretch(
                        stretch.from(),
                        stretch.to(),
                        stretch.first(),
                        stretch.last(),
                        intervals.testBased(stretch.effect(), tested.pValue(), alpha))
                : stretch;
    }

    /** How much wider an interval must be to hold for each of so many choices. */
    double widening(int choices) {
        return Probability.normalQuantile(alpha / 2 / choices) / Probability.normalQuantile(alpha / 2);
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
