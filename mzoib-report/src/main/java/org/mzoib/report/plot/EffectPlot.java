package org.mzoib.report.plot;

import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.api.WeightedPeriods;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.its.ItsResult;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Positions;

/** The difference from what was expected, from the change on: in each period, or added up. */
public final class EffectPlot {
    private static final double TOP = 34;

    /** A longer stretch is drawn through this many of its periods. */
    private static final int MOST_POINTS = 60;

    private final Analysis analysis;
    private final String caption;
    private final SortedMap<Integer, Estimate> points = new TreeMap<>();

    /** Takes the figure at each position among the periods. */
    private EffectPlot(Analysis analysis, String caption, int[] periods, IntFunction<Estimate> figure) {
        this.analysis = analysis;
        this.caption = caption;
        Positions.spread(periods.length, MOST_POINTS).forEach(at -> points.put(periods[at], figure.apply(at)));
        points.values().removeIf(point -> !Double.isFinite(point.value()));
    }

    /** The later periods that count in the average. */
    private static int[] counted(ItsResult result) {
        return IntStream.rangeClosed(result.changePoint(), result.series().length())
                .filter(result::counts)
                .toArray();
    }

    public static EffectPlot eachPeriod(Analysis analysis) {
        Display display = Display.of(analysis);
        int[] periods = counted(analysis.result());
        return new EffectPlot(
                analysis,
                "Difference in each " + analysis.periodName()
                        + display.notation().brief().inBrackets(),
                periods,
                at -> analysis.result().effect(periods[at]).difference().map(value -> display.per() * value));
    }

    /** In events where one series has counts, and otherwise in the outcome's units. */
    public static EffectPlot addedUp(Analysis analysis) {
        ItsResult result = analysis.result();
        Display display = Display.of(analysis);
        int[] periods = Arrays.stream(counted(result))
                .filter(period -> result.controls().isEmpty()
                        || result.controls().values().stream().anyMatch(control -> control.isObserved(period)))
                .toArray();
        boolean events = result.pooled().isEmpty()
                && result.series().hasCounts()
                && display.effects().basis() != EffectWords.Basis.VALUES;
        String caption = events
                ? "Events more or fewer than expected, added up"
                : "The differences added up" + display.notation().total().inBrackets();
        if (result.pooled().isPresent()) {
            return new EffectPlot(
                    analysis,
                    caption,
                    periods,
                    at -> result.cumulativeEffect(periods[at]).map(value -> display.per() * value));
        }
        double[] weights = Arrays.stream(periods)
                .mapToDouble(period -> events ? result.series().denominator(period) : display.per())
                .toArray();
        return new EffectPlot(analysis, caption, periods, at -> {
            double total = Arrays.stream(weights, 0, at + 1).sum();
            return result.fit()
                    .difference(WeightedPeriods.of(
                            new int[at + 1], Arrays.copyOf(periods, at + 1), Arrays.copyOf(weights, at + 1)))
                    .map(mean -> total * mean);
        });
    }

    /** Empty if the method gives too few of the figures. */
    public Optional<String> draw() {
        if (points.size() < 2) {
            return Optional.empty();
        }
        Display display = Display.of(analysis);
        Axis y = Axis.ofDifferences(
                display,
                points.values().stream()
                        .flatMapToDouble(point -> DoubleStream.of(0, point.lower(), point.value(), point.upper())),
                TOP + 170,
                TOP);
        Axis x = new Axis(points.firstKey() - 0.5, points.lastKey() + 0.5, y.margin(62), 400);
        Svg svg = new Svg(425, y.start() + 28, caption);
        svg.heading(Svg.shorten(caption, 409));
        y.drawLeft(svg, x, "");
        x.drawBelow(svg, y.start(), CalendarTicks.of(analysis.result().series().timeline(), x));
        Band.draw(svg, points, x, y, Svg.BLUE, 0.18);
        svg.line(x.start(), y.at(0), x.end(), y.at(0), Svg.INK, 1);
        svg.curve(Band.points(points, Estimate::value, x, y), Svg.BLUE, 2, false);
        return Optional.of(svg.finish());
    }
}
