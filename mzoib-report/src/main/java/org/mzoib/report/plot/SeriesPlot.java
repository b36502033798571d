package org.mzoib.report.plot;

import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.Families;
import org.mzoib.its.Cadence;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.UnitSeries;
import org.mzoib.report.format.Display;

/** Series before any analysis. Each period has a target, of the class {@code period}, whose title is its label. */
public final class SeriesPlot {
    private static final double WIDTH = 860;
    private static final double TOP = 34;
    private static final double BOTTOM = 250;
    /** More periods than this are thinned, since they would be less than a pixel apart. */
    private static final int MOST_DRAWN = 2000;

    private static final int MOST_BEHIND = 30;

    private SeriesPlot() {}

    /**
     * Draws what the question is about: the one series, the treated one before its controls, or the average of the
     * units before them all.
     */
    public static String of(Data data, List<UnitSeries> units) {
        UnitSeries first = units.get(0);
        List<Series> all = units.stream()
                .flatMap(unit -> unit.sites().isEmpty()
                        ? Stream.of(unit.treated())
                        : unit.sites().stream().map(Site::series))
                .toList();
        if (all.size() == 1) {
            int controls = first.controls().size();
            return draw(
                    data,
                    all.get(0),
                    List.copyOf(first.controls().values()),
                    controls == 0
                            ? ""
                            : ": " + first.treatedName() + ", with " + controls
                                    + (controls == 1 ? " control" : " controls") + " in grey");
        }
        // Each unit of an overview has a calendar of its own.
        Timeline calendar = all.stream()
                .map(Series::timeline)
                .reduce((one, other) -> offset(other, one) < 0 ? other : one)
                .orElseThrow();
        List<Series> aligned = all.stream()
                .filter(series -> offset(series.timeline(), calendar) >= 0
                        && calendar.label(offset(series.timeline(), calendar) + 2)
                                .equals(series.timeline().label(2)))
                .map(series -> Series.of(
                        Display.PLAIN,
                        DoubleStream.concat(
                                        DoubleStream.generate(() -> Double.NaN)
                                                .limit(offset(series.timeline(), calendar)),
                                        Arrays.stream(series.values()))
                                .toArray()))
                .toList();
        double[] average = IntStream.rangeClosed(
                        1, aligned.stream().mapToInt(Series::length).max().orElseThrow())
                .mapToDouble(period -> aligned.stream()
                        .filter(series -> series.isObserved(period))
                        .mapToDouble(series -> series.value(period))
                        .average()
                        .orElse(Double.NaN))
                .toArray();
        OutcomeScale scale =
                all.stream().map(Series::scale).reduce(Families::shared).orElseThrow();
        return draw(
                data,
                Series.of(
                                scale,
                                Arrays.stream(average)
                                        .map(Families.of(scale)::clamped)
                                        .toArray())
                        .on(calendar),
                aligned,
                ": the average of " + aligned.size() + " units, which are in grey");
    }

    /** By how many periods a timeline starts after another; 0 if they are of different kinds. */
    private static int offset(Timeline own, Timeline calendar) {
        if (own.cadence() != calendar.cadence()) {
            return 0;
        }
        Long number = Longs.tryParse(own.label(1));
        return own.cadence() != Cadence.NUMBER
                ? calendar.periodOf(own.start(1)) - 1
                : number == null ? 0 : calendar.periodOf(number) - 1;
    }

    private static String draw(Data data, Series series, List<Series> others, String whose) {
        Display display = Display.of(data.provenance(), Stream.of(series));
        String title = data.outcome() + whose;
        List<Series> behind = others.subList(0, Math.min(MOST_BEHIND, others.size()));
        int stride = (series.length() - 1) / MOST_DRAWN + 1;
        int[] periods = IntStream.iterate(1, period -> period <= series.length(), period -> period + stride)
                .toArray();
        Axis y = Axis.ofLevels(
                display,
                Stream.concat(Stream.of(series), behind.stream())
                        .flatMapToDouble(each -> Arrays.stream(each.values()))
                        .map(value -> display.per() * value),
                BOTTOM,
                TOP);
        Axis x = new Axis(0.5, series.length() + 0.5, y.margin(52), WIDTH - 22);
        Function<Series, List<Svg.Point>> points = each -> Arrays.stream(periods)
                .filter(each::isObserved)
                .mapToObj(period -> new Svg.Point(x.at(period), y.at(display.per() * each.value(period))))
                .toList();
        Svg svg = new Svg(WIDTH, BOTTOM + 30, title);
        svg.heading(Svg.shorten(title + display.described(), WIDTH - 16));
        y.drawLeft(svg, x, display.sign());
        x.drawBelow(svg, BOTTOM, CalendarTicks.of(series.timeline(), x));
        behind.forEach(each -> svg.curve(points.apply(each), Svg.PALE, 0.7, false));
        points.apply(series)
                .forEach(point -> svg.dot(point.x(), point.y(), periods.length > 140 ? 2 : 3, Svg.INK, true));
        for (int period : periods) {
            svg.target(
                    x.at(period - 0.5),
                    TOP,
                    x.at(stride) - x.at(0),
                    BOTTOM - TOP,
                    series.timeline().label(period));
        }
        return svg.finish();
    }
}
