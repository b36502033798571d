package org.mzoib.report.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mzoib.its.analysis.Overview;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Scope;
import org.mzoib.report.format.Spoken;
import org.mzoib.report.format.Text;
import org.mzoib.report.format.Together;

/** Many units over time, each as a faint line, with their average. */
public final class UnitsPlot {
    private static final double TOP = 50;

    /** More lines, or more points on each, would only make the file large. */
    private static final int MOST_LINES = 200;

    private static final int MOST_POINTS = 400;

    private final Together units;
    private final Display display;
    private final Scope scope;
    private final String outcome;

    private UnitsPlot(Overview overview) {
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
                                shown.stream()
                                        .flatMapToDouble(course ->
                                                Arrays.stream(course.series().values())))
                        .map(value -> display.per() * value),
                TOP + height,
                TOP);
        Axis x = new Axis(0.5, units.last - units.first + 1.5, y.margin(52), width - 22);
        Legend legend = new Legend(8, width - 4);
        legend.add(
                shown.size() < count ? shown.size() + " of the " + count + " units" : "Each unit",
                (svg, at, middle) -> svg.line(at, middle, at + 24, middle, Svg.PALE, 1));
        legend.add("Their average", (svg, at, middle) -> svg.line(at, middle, at + 24, middle, Svg.BLUE, 3));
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
