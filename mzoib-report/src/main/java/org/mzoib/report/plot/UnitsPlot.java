package org.mzoib.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Course;
import org.mzoib.its.analysis.Overview;
import org.mzoib.report.format.Consensus;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Scope;
import org.mzoib.report.format.Spoken;
import org.mzoib.report.format.Text;
import org.mzoib.report.format.Together;

/**
 * Many units over time, each as a faint line, with their average. A few are all named, and of many those that stand
 * out.
 */
public final class UnitsPlot {
    private static final double TOP = 50;

    /** More lines, or more points on each, would only make the file large. */
    private static final int MOST_LINES = 200;

    private static final int MOST_POINTS = 400;

    /** So many lines can be told apart by their colours. The blue is the average's. */
    private static final List<String> COLOURS =
            List.of(Svg.VERMILION, Svg.GREEN, "#B0568A", "#A87400", "#3A8FC0", Svg.INK, "#7A4FB5", "#7A7A00");

    private static final int MOST_STANDOUTS = 5;

    private final Overview overview;

    /** The positions of the units that are named. */
    private final List<Integer> named;

    private final Together units;
    private final Display display;
    private final Scope scope;
    private final String outcome;

    private UnitsPlot(Overview overview) {
        this.overview = overview;
        Consensus consensus = new Consensus(overview);
        named = consensus.analysed.size() <= COLOURS.size()
                ? consensus.analysed
                : consensus.standouts().stream().limit(MOST_STANDOUTS).toList();
        units = Together.of(overview);
        display = Display.of(overview);
        scope = new Scope(overview.provenance());
        outcome = overview.outcome() + scope.selection("");
    }

    /** Empty if no unit has a result. */
    public static Optional<UnitsPlot> of(Overview overview) {
        return overview.courses().isEmpty() ? Optional.empty() : Optional.of(new UnitsPlot(overview));
    }

    public String wide() {
        return draw(860, 300).finish();
    }

    public String narrow() {
        return draw(380, 230).finish();
    }

    /** The wide plot with a forest plot beneath it. */
    public String above(ForestPlot forest) {
        return Svg.stack("The units over time, and the average difference in each", draw(860, 300), forest.draw(860))
                .finish();
    }

    private Together.Lined lined(int unit) {
        Course course = overview.course(unit).orElseThrow();
        return new Together.Lined(course.series(), course.changePoint(), 1);
    }

    private Svg draw(double width, double height) {
        int count = units.courses.size();
        List<Together.Lined> shown = IntStream.range(0, Math.min(count, MOST_LINES))
                .mapToObj(i -> units.courses.get((int) ((long) i * count / Math.min(count, MOST_LINES))))
                .toList();
        int stride = 1 + (units.last - units.first) / MOST_POINTS;
        int[] periods = IntStream.iterate(units.first, since -> since <= units.last, since -> since + stride)
                .toArray();
        Axis y = Axis.ofLevels(
                display,
                DoubleStream.concat(
                                Arrays.stream(periods).mapToDouble(units::mean),
                                Stream.concat(shown.stream(), named.stream().map(this::lined))
                                        .flatMapToDouble(course ->
                                                Arrays.stream(course.series().values())))
                        .map(value -> display.per() * value),
                TOP + height,
                TOP);
        double room = Labels.room(
                named.stream().map(unit -> overview.units().get(unit).unit()), width / 5);
        Axis x = new Axis(0.5, units.last - units.first + 1.5, y.margin(52), width - 22 - room);
        Legend legend = new Legend(8, width - 4);
        if (named.size() < count) {
            legend.add(
                    shown.size() < count ? shown.size() + " of the " + count + " units" : "Each unit",
                    (svg, at, middle) -> svg.line(at, middle, at + 24, middle, Svg.PALE, 1));
        }
        if (named.stream().anyMatch(unit -> !overview.unusual(unit).isEmpty())) {
            legend.add("Unusual, set aside", (svg, at, middle) -> svg.cross(at + 12, middle));
        }
        legend.add("The units' average", (svg, at, middle) -> svg.line(at, middle, at + 24, middle, Svg.BLUE, 3));
        Svg svg = new Svg(width, TOP + height + 40 + legend.height(), "Each unit's " + outcome + " over time");
        svg.heading(Svg.shorten(
                outcome + display.suffix() + (units.shareADate() ? "" : ", by periods since the change"), width - 16));
        y.drawLeft(svg, x, display.sign());
        x.drawBelow(svg, y.start(), CalendarTicks.of(units.timeline(), x));
        Function<IntToDoubleFunction, List<Svg.Point>> line = value -> Arrays.stream(periods)
                .mapToObj(since ->
                        new Svg.Point(x.at(since - units.first + 1), y.at(display.per() * value.applyAsDouble(since))))
                .toList();
        shown.forEach(course -> svg.brokenCurve(
                line.apply(since -> Together.value(course, since)), Svg.PALE, shown.size() > 30 ? 0.3 : 1));
        List<Labels.Label> labels = new ArrayList<>();
        for (int unit : named) {
            Together.Lined course = lined(unit);
            Series series = course.series();
            String colour = COLOURS.get(labels.size());
            svg.brokenCurve(line.apply(since -> Together.value(course, since)), colour, 1.3);
            overview.unusual(unit).stream()
                    .flatMapToInt(run -> IntStream.rangeClosed(run.from(), run.to()))
                    .filter(series::isObserved)
                    .forEach(period -> svg.cross(
                            x.at(period - course.changePoint() - units.first + 1),
                            y.at(display.per() * series.value(period))));
            labels.add(new Labels.Label(
                    overview.units().get(unit).unit(),
                    y.at(display.per() * series.value(series.lastObserved())),
                    colour));
        }
        Labels.draw(svg, labels, x.end(), 1, room, y.start());
        svg.brokenCurve(line.apply(units::mean), Svg.BLUE, 3);
        x.mark(
                svg,
                0.5 - units.first,
                TOP - 7,
                y.start(),
                Text.capitalized(scope.name().orElse("intervention"))
                        + (units.shareADate()
                                ? ", " + Spoken.label(units.timeline().label(1 - units.first))
                                : ""));
        legend.draw(svg, y.start() + 32);
        return svg;
    }
}
