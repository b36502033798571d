package org.mzoib.report.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;
import org.mzoib.its.Pooled;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Subgroups;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;
import org.mzoib.report.text.SubgroupSummary;

/** Each unit's or subgroup's effect with its interval, in order of size. */
public final class ForestPlot {
    private static final int MOST_NAMED = 40;
    /** Of more rows than that, so many are named at each end. */
    private static final int NAMED_AT_AN_END = 4;

    /** A relative interval is drawn up to so many percent above the largest estimate. */
    private static final double FURTHEST_PERCENT = 200;

    private static final double ROW = 18;
    private static final double TOP = 40;
    private static final double CROWDED_HEIGHT = 420;

    private final List<Line> lines;
    private final boolean named;
    private final Measure measure;
    private final Estimate pooled;
    private final Key key;

    /** One unit, on the scale that is shown. A second value, where there is one, is drawn as an open dot. */
    private record Line(String name, Estimate estimate, boolean strong, double second) {}

    /** What the axis shows, and what makes an axis of some values between two places. */
    private record Measure(String caption, AxisMaker axis) {}

    private interface AxisMaker {
        Axis of(DoubleStream values, double start, double end);
    }

    /** What a row is, and the legend's words for a filled and for an open dot. */
    private record Key(String row, String strong, String weak) {}

    /** Past the most that are named, the rows close up, and only those at the ends keep their names. */
    private ForestPlot(Stream<Line> lines, Measure measure, Estimate pooled, Key key) {
        this.lines = lines.filter(line -> Double.isFinite(line.estimate.value()))
                .sorted(Comparator.comparingDouble(line -> line.estimate.value()))
                .toList();
        this.named = this.lines.size() <= MOST_NAMED;
        this.measure = measure;
        this.pooled = pooled;
        this.key = key;
    }

    public static ForestPlot of(Overview overview) {
        Display display = Display.of(overview);
        return new ForestPlot(
                IntStream.range(0, overview.units().size())
                        .mapToObj(i -> new Line(
                                overview.units().get(i).unit(),
                                scaled(
                                        overview.headlineEffect(i)
                                                .map(headline ->
                                                        headline.effect().difference())
                                                .orElse(Estimate.UNKNOWN),
                                        display),
                                overview.isDiscovery(i),
                                Double.NaN)),
                differences(display, Text.level(overview.options().level())),
                Estimate.UNKNOWN,
                new Key("unit", "Changed", "The data cannot tell"));
    }

    public static ForestPlot of(Analysis analysis, Pooled pool) {
        Display display = Display.of(analysis);
        boolean shrunken = pool.units().stream()
                .anyMatch(unit -> Double.isFinite(unit.shrunken().value()));
        return new ForestPlot(
                pool.units().stream()
                        .map(unit -> new Line(
                                unit.name(),
                                scaled(shrunken ? unit.shrunken() : unit.own(), display),
                                true,
                                shrunken ? display.per() * unit.own().value() : Double.NaN)),
                differences(display, Text.level(analysis)),
                scaled(analysis.result().averageEffect().difference(), display),
                new Key(
                        "unit",
                        shrunken ? "Best guess, in the light of the others" : "Each unit",
                        shrunken ? "The unit's own" : ""));
    }

    /** Subgroups are shown as they are compared: by their ratios, or by their differences. */
    public static ForestPlot of(SubgroupSummary summary) {
        Analysis analysis = summary.analysis();
        Display display = Display.of(analysis);
        Subgroups subgroups = summary.subgroups();
        double furthest = FURTHEST_PERCENT
                + 100
                        * subgroups.groups().stream()
                                .mapToDouble(group -> group.effect().ratio().value() - 1)
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0);
        Function<Effect, Estimate> size = effect -> subgroups.relative()
                ? effect.ratio().map(ratio -> Math.min(furthest, 100 * (ratio - 1)))
                : scaled(effect.difference(), display);

        return new ForestPlot(
                subgroups.groups().stream()
                        .map(group -> new Line(group.name(), size.apply(group.effect()), true, Double.NaN)),
                subgroups.relative()
                        ? new Measure(
                                "Percent above or below what was expected, with " + Text.level(analysis) + " interval",
                                Axis::around)
                        : differences(display, Text.level(analysis)),
                size.apply(summary.overall()),
                new Key("subgroup", "Average " + summary.periods(), ""));
    }

    private static Estimate scaled(Estimate difference, Display display) {
        return difference.map(value -> display.per() * value);
    }

    private static Measure differences(Display display, String level) {
        return new Measure(
                "Difference"
                        + display.notation()
                                .difference()
                                .after(display.differenceUnit().startsWith("per ") ? " " : " in ")
                        + ", with " + level + " interval",
                (values, start, end) -> Axis.ofDifferences(display, values, start, end));
    }

    private boolean hasName(int row) {
        return named || row < NAMED_AT_AN_END || row >= lines.size() - NAMED_AT_AN_END;
    }

    public String wide() {
        return draw(860).finish();
    }

    public String narrow() {
        return draw(380).finish();
    }

    Svg draw(double width) {
        double row = named ? ROW : Math.min(ROW, CROWDED_HEIGHT / lines.size());
        double names = Labels.room(
                IntStream.range(0, lines.size()).filter(this::hasName).mapToObj(i -> lines.get(i).name), width / 3);
        double bottom = TOP + 8 + row * lines.size();
        Axis x = measure.axis.of(
                DoubleStream.concat(
                        DoubleStream.of(0, pooled.value()),
                        lines.stream()
                                .flatMapToDouble(line -> DoubleStream.of(
                                        line.estimate.lower(),
                                        line.estimate.value(),
                                        line.estimate.upper(),
                                        line.second))),
                names + 24,
                width - 20);
        Legend legend = new Legend(8, width - 4);
        legend.add(key.strong, (svg, at, y) -> svg.dot(at + 12, y, 4, Svg.BLUE, true));
        if (!key.weak.isEmpty()) {
            legend.add(key.weak, (svg, at, y) -> svg.dot(at + 12, y, 4, Svg.GREY, false));
        }
        if (Double.isFinite(pooled.value())) {
            legend.add(
                    "All " + key.row + "s", (svg, at, y) -> svg.line(at + 12, y - 7, at + 12, y + 7, Svg.VERMILION, 2));
        }

        Svg svg = new Svg(width, bottom + 36 + legend.height(), "The average difference in each " + key.row);
        svg.label(8, 16, "start", Svg.INK, measure.caption);
        x.labels().forEach((tick, label) -> {
            svg.line(x.at(tick), TOP, x.at(tick), bottom, tick == 0 ? Svg.INK : Svg.RULE, 1);
            svg.label(x.at(tick), TOP - 5, "middle", Svg.GREY, label);
        });
        x.drawBelow(svg, bottom, x.labels());
        if (Double.isFinite(pooled.value())) {
            svg.line(x.at(pooled.value()), TOP, x.at(pooled.value()), bottom, Svg.VERMILION, 2);
        }
        List<Labels.Label> atEnds = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            double y = TOP + 4 + row * (i + 0.5);
            drawLine(svg, x, y, line, names);
            if (!named && hasName(i)) {
                svg.line(x.start(), y, x.at(line.estimate.value()), y, Svg.RULE, 0.6);
                atEnds.add(new Labels.Label(line.name, y, Svg.INK));
            }
        }
        Labels.draw(svg, atEnds, x.start(), -1, names, bottom);
        legend.draw(svg, bottom + 28);
        return svg;
    }

    private void drawLine(Svg svg, Axis x, double y, Line line, double names) {
        String colour = line.strong ? Svg.BLUE : Svg.GREY;
        double radius = named ? 4 : 1.6;
        if (Double.isFinite(line.estimate.lower())) {
            svg.line(x.at(line.estimate.lower()), y, x.at(line.estimate.upper()), y, colour, named ? 1.5 : 0.3);
        }
        if (Double.isFinite(line.second)) {
            svg.dot(x.at(line.second), y, radius, Svg.GREY, false);
        }
        svg.dot(x.at(line.estimate.value()), y, radius, colour, line.strong);
        if (named) {
            svg.label(names + 8, y + 4, "end", Svg.INK, Svg.shorten(line.name, names));
        }
    }
}
