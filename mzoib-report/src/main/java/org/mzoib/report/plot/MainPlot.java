package org.mzoib.report.plot;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Scope;
import org.mzoib.report.format.Spoken;
import org.mzoib.report.format.Text;
import org.mzoib.report.format.Together;

/** The series, its fit and its counterfactual. */
public final class MainPlot {
    private static final double BAND_OPACITY = 0.18;
    private static final double FAINT_OPACITY = 0.07;
    private static final double SHADE_OPACITY = 0.12;
    /** A longer segment's curve is drawn through this many of its periods. */
    private static final int MOST_CURVE_POINTS = 1500;

    /** More controls than this would hide the series, and are shown by their average. */
    private static final int MOST_CONTROLS = 3;

    private final Analysis analysis;
    private final ItsResult result;
    private final Display display;
    private final Scope scope;
    private final Breaks gapsAndShifts;
    private final UnitCounts counts;

    /** The controls that have a weight, and the series that stand for them in the plot. */
    private final Map<String, Series> used;

    private final List<Series> controls;
    private final List<SortedMap<Integer, Estimate>> fitted;
    private final List<SortedMap<Integer, Estimate>> counterfactual;
    private final List<SortedMap<Integer, Estimate>> controlFits;
    /** The last period to which the earlier data can be trusted to extend. */
    private final int horizon;

    /** The last period whose band the axis makes room for. */
    private final int narrowUntil;

    public MainPlot(Analysis analysis) {
        this.analysis = analysis;
        result = analysis.result();
        display = Display.of(analysis);
        scope = new Scope(analysis.provenance());
        List<Integer> changes = result.changePoints();
        gapsAndShifts = new Breaks(analysis);
        fitted = segments(
                1,
                Stream.concat(changes.stream(), gapsAndShifts.shifts.stream()).toList(),
                period -> gapsAndShifts.isInGap(period) ? Estimate.UNKNOWN : result.fitted(period));
        counterfactual = segments(
                result.changePoint(),
                gapsAndShifts.shifts.stream()
                        .filter(period -> period < Collections.max(changes))
                        .toList(),
                period -> gapsAndShifts.isInGap(period)
                        ? Estimate.UNKNOWN
                        : result.effect(period).counterfactual());
        used = Maps.filterKeys(
                result.controls(), name -> result.controlWeights().getOrDefault(name, 1.0) > 0);
        boolean few = used.size() <= MOST_CONTROLS;
        controls = few ? List.copyOf(used.values()) : List.of(averageOfControls());
        counts = new UnitCounts(result.eventStudy());
        controlFits = !few
                ? segments(1, List.of(), period -> new Estimate(controls.get(0).value(period), Double.NaN, Double.NaN))
                : used.keySet().stream()
                        .flatMap(name -> segments(1, changes, period -> result.fitted(name, period)).stream())
                        .toList();
        narrowUntil = narrowUntil();
        // A prediction band widens by design, and says for itself how much is known.
        horizon = isForecast() ? Integer.MAX_VALUE - 1 : narrowUntil;
    }

    /**
     * The counterfactual is trusted for as long as the earlier period lasted, unless its band has doubled in width by
     * then.
     */
    private int narrowUntil() {
        List<Map.Entry<Integer, Estimate>> path = counterfactual.stream()
                .flatMap(segment -> segment.entrySet().stream())
                .toList();
        ToDoubleFunction<Estimate> width = band -> display.family().link(band.upper() / display.per())
                - display.family().link(band.lower() / display.per());
        return path.stream()
                .takeWhile(point -> point.getKey() < 2 * result.changePoint() - 1
                        && !(width.applyAsDouble(point.getValue())
                                > 2 * width.applyAsDouble(path.get(0).getValue())))
                .mapToInt(Map.Entry::getKey)
                .max()
                .orElse(result.changePoint());
    }

    private Series averageOfControls() {
        Together together = new Together(used.entrySet().stream()
                .map(each -> new Together.Lined(
                        each.getValue(), 1, result.controlWeights().getOrDefault(each.getKey(), 1.0)))
                .toList());
        return Series.of(
                Display.PLAIN,
                IntStream.rangeClosed(0, together.last)
                        .mapToDouble(together::mean)
                        .toArray());
    }

    private boolean passesHorizon() {
        return counterfactual.stream().anyMatch(segment -> segment.lastKey() > horizon);
    }

    /** Runs of periods with a known value, broken at each change point. */
    private List<SortedMap<Integer, Estimate>> segments(int from, List<Integer> breaks, IntFunction<Estimate> value) {
        int length = result.series().length();
        int stride = 1 + length / MOST_CURVE_POINTS;
        List<SortedMap<Integer, Estimate>> segments = new ArrayList<>(List.of(new TreeMap<>()));
        for (int period = from; period <= length; period++) {
            if (period % stride == 0
                    || period == from
                    || period == length
                    || breaks.contains(period)
                    || breaks.contains(period + 1)
                    || gapsAndShifts.isAtEdge(period)) {
                Estimate estimate = value.apply(period);
                if (breaks.contains(period) || Double.isNaN(estimate.value())) {
                    segments.add(new TreeMap<>());
                }
                if (!Double.isNaN(estimate.value())) {
                    segments.get(segments.size() - 1).put(period, estimate.map(mean -> display.per() * mean));
                }
            }
        }
        return segments.stream().filter(segment -> !segment.isEmpty()).toList();
    }

    public String wide() {
        return draw(860, 340).finish();
    }

    /** The wide plot with a forest plot beneath it. */
    public String above(ForestPlot forest) {
        return Svg.stack(
                        "The series with what was expected, and the effect in each subgroup",
                        draw(860, 340),
                        forest.draw(860))
                .finish();
    }

    public String narrow() {
        return draw(380, 250).finish();
    }

    private Svg draw(double width, double height) {
        double top = 34 + 16.0 * result.changePoints().size();
        int length = Stream.concat(Stream.of(result.series()), controls.stream())
                .mapToInt(Series::length)
                .max()
                .orElseThrow();
        Axis y = Axis.ofLevels(display, extent(), top + height, top);
        Axis x = new Axis(0.5 - length / 100.0, length + 0.5 + length / 100.0, y.margin(52), width - 22);
        Legend legend = legend(8, width - 4);
        if (counterfactual.stream()
                .flatMap(segment -> segment.values().stream())
                .anyMatch(each -> Band.isCut(each, y))) {
            legend.add(
                    "The range goes on beyond the plot",
                    (svg, at, middle) -> Band.arrow(svg, at + 12, middle - 4, -1, Svg.VERMILION));
        }
        Svg svg = new Svg(
                width,
                top + height + counts.height() + 40 + legend.height(),
                (fitted.isEmpty() ? "Observed " : "Observed and fitted ") + analysis.outcome()
                        + ", with what was expected");
        svg.heading(Svg.shorten(
                analysis.outcome()
                        + scope.selection(analysis.unit())
                        + display.suffix()
                        + result.pooled()
                                .map(pool -> ", averaged over "
                                        + pool.units().size() + " units"
                                        + scope.weight()
                                                .map(column -> " weighted by " + column)
                                                .orElse("")
                                        + (pool.staggered()
                                                ? ", by " + analysis.periodName() + "s since the change"
                                                : ""))
                                .orElse(""),
                width - 16));
        y.drawLeft(svg, x, display.sign());
        double bottom = y.start() + counts.height();
        counts.draw(svg, x, result.changePoint(), bottom);
        x.drawBelow(svg, bottom, CalendarTicks.of(result.series().timeline(), x));
        gapsAndShifts.draw(svg, x, y);
        drawInterruptions(svg, x, y);
        double radius = length > 600 ? 1.2 : length > x.end() / 6 ? 2 : 3;
        controls.forEach(control -> drawPoints(svg, x, y, control, radius - 0.4, false));
        controlFits.forEach(segment -> svg.curve(Band.points(segment, Estimate::value, x, y), Svg.GREEN, 1.5, false));
        for (SortedMap<Integer, Estimate> segment : counterfactual) {
            Band.draw(svg, segment.headMap(horizon + 1), x, y, Svg.VERMILION, BAND_OPACITY);
            Band.draw(svg, segment.tailMap(horizon), x, y, Svg.VERMILION, FAINT_OPACITY);
        }
        fitted.forEach(segment -> Band.draw(svg, segment, x, y, Svg.BLUE, BAND_OPACITY));
        drawPoints(svg, x, y, result.series(), radius, true);
        result.unusual().stream()
                .flatMapToInt(run -> IntStream.rangeClosed(run.from(), run.to()))
                .filter(result.series()::isObserved)
                .forEach(period -> svg.cross(
                        x.at(period), y.at(display.per() * result.series().value(period))));
        counterfactual.forEach(
                segment -> svg.curve(Band.points(segment, Estimate::value, x, y), Svg.VERMILION, 2.2, true));
        fitted.forEach(segment -> svg.curve(
                Band.points(segment, Estimate::value, x, y), Svg.BLUE, length > 150 && !isStraight() ? 2 : 3.2, false));
        legend.draw(svg, bottom + 32);
        return svg;
    }

    /** A seasonal or adjusted fit wiggles, and a very bold line would hide the data. */
    private boolean isStraight() {
        return MethodDescription.of(result.fit()).mean() == MethodDescription.Mean.STRAIGHT;
    }

    private boolean isForecast() {
        return MethodDescription.of(result.fit()).mean() == MethodDescription.Mean.FORECAST;
    }

    private DoubleStream extent() {
        DoubleStream observed = Stream.concat(Stream.of(result.series()), controls.stream())
                .flatMapToDouble(series -> Arrays.stream(series.values()))
                .map(value -> display.per() * value);
        DoubleStream band = Stream.concat(
                        fitted.stream(), counterfactual.stream().map(segment -> segment.headMap(narrowUntil + 1)))
                .flatMap(segment -> segment.values().stream())
                .flatMapToDouble(each -> DoubleStream.of(each.lower(), each.value(), each.upper()));
        DoubleStream lines = Stream.concat(counterfactual.stream(), controlFits.stream())
                .flatMap(segment -> segment.values().stream())
                .mapToDouble(Estimate::value);
        DoubleSummaryStatistics needed = DoubleStream.concat(observed, DoubleStream.concat(band, lines))
                .filter(Double::isFinite)
                .summaryStatistics();
        // A wide band is shown as far as it leaves the data half of the plot.
        double room = (needed.getMax() - needed.getMin()) / 2;
        return DoubleStream.concat(
                DoubleStream.of(needed.getMin(), needed.getMax()),
                counterfactual.stream()
                        .flatMap(segment -> segment.values().stream())
                        .flatMapToDouble(each -> DoubleStream.of(each.lower(), each.upper()))
                        .map(end -> Math.max(needed.getMin() - room, Math.min(needed.getMax() + room, end))));
    }

    private void drawInterruptions(Svg svg, Axis x, Axis y) {
        BiConsumer<Integer, Integer> shade = (from, to) -> svg.box(
                x.at(from - 0.5),
                y.end(),
                x.at(to + 0.5) - x.at(from - 0.5),
                y.start() - y.end(),
                Svg.GREY,
                SHADE_OPACITY);
        if (analysis.searchedChangePoint()) {
            List<SearchPoint> search = result.search();
            shade.accept(
                    search.get(0).changePoint(), search.get(search.size() - 1).changePoint());
        }
        for (int i = 0; i < result.changePoints().size(); i++) {
            int period = result.changePoints().get(i);
            if (result.phaseIn() > 0) {
                shade.accept(period, period + result.phaseIn() - 1);
            }

            String label = Text.capitalized(Svg.shorten(scope.name().orElse("intervention"), (x.end() - x.start()) / 3))
                    + (result.pooled().filter(Pooled::staggered).isPresent()
                            ? ""
                            : (analysis.searchedChangePoint() ? ", most likely " : ", ")
                                    + Spoken.label(analysis.label(period)));
            x.mark(svg, period - 0.5, y.end() - 7 - 16.0 * i, y.start(), label);
        }
    }

    private void drawPoints(Svg svg, Axis x, Axis y, Series series, double radius, boolean treated) {
        Set<Integer> thin = counts.thin();
        IntStream.rangeClosed(1, series.length())
                .filter(period -> !Double.isNaN(series.value(period)))
                .forEach(period -> svg.dot(
                        x.at(period),
                        y.at(display.per() * series.value(period)),
                        radius,
                        treated ? Svg.INK : Svg.GREEN,
                        treated && !thin.contains(period - result.changePoint())));
    }

    private Legend legend(double left, double right) {
        Legend legend = new Legend(left, right);
        legend.add(
                analysis.treated().isEmpty() ? "Observed" : analysis.treated(),
                (svg, x, y) -> svg.dot(x + 12, y, 3, Svg.INK, true));
        if (!counts.thin().isEmpty()) {
            legend.add("From half of the units or fewer", (svg, x, y) -> svg.dot(x + 12, y, 3, Svg.INK, false));
        }
        if (!result.unusual().isEmpty()) {
            legend.add("Unusual, set aside", (svg, x, y) -> svg.cross(x + 12, y));
        }
        if (!fitted.isEmpty()) {
            legend.add("Its course, with " + Text.level(analysis) + " range", (svg, x, y) -> {
                svg.box(x, y - 6, 24, 12, Svg.BLUE, BAND_OPACITY);
                svg.line(x, y, x + 24, y, Svg.BLUE, 3.2);
            });
        }
        legend.add("Expected without the change, with " + Text.level(analysis) + " range", (svg, x, y) -> {
            svg.box(x, y - 6, 24, 12, Svg.VERMILION, BAND_OPACITY);
            svg.curve(List.of(new Svg.Point(x, y), new Svg.Point(x + 24, y)), Svg.VERMILION, 2.2, true);
        });
        if (passesHorizon()) {
            legend.add(
                    "After " + Spoken.label(analysis.label(horizon)) + " the earlier data say little",
                    (svg, x, y) -> svg.box(x, y - 6, 24, 12, Svg.VERMILION, FAINT_OPACITY));
        }
        if (!used.isEmpty()) {
            legend.add(
                    used.size() == 1
                            ? used.keySet().iterator().next()
                            : (controls.size() > 1
                                            ? ""
                                            : result.controlWeights().isEmpty()
                                                    ? "Average of "
                                                    : "Weighted average of ")
                                    + used.size() + " controls",
                    (svg, x, y) -> {
                        svg.line(x, y, x + 24, y, Svg.GREEN, 1.5);
                        svg.dot(x + 12, y, 2.6, Svg.GREEN, false);
                    });
        }
        if (analysis.searchedChangePoint() || result.phaseIn() > 0) {
            legend.add(
                    result.phaseIn() > 0 ? "Phase-in, not fitted" : "Search window",
                    (svg, x, y) -> svg.box(x, y - 6, 24, 12, Svg.GREY, 2 * SHADE_OPACITY));
        }
        gapsAndShifts.addTo(legend);
        counts.addTo(legend);
        return legend;
    }
}
