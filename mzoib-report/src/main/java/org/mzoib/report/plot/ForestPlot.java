package org.mzoib.report.plot;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.its.Pooled;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Overview;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** Each unit's average difference with its interval, in order of size. */
public final class ForestPlot {
    private static final int MOST_NAMED = 40;
    private static final double ROW = 18;
    private static final double TOP = 40;
    private static final double CROWDED_HEIGHT = 420;

    private final List<Line> lines;
    private final boolean named;
    private final Display display;
    private final String caption;
    private final Estimate pooled;
    private final String strong;
    private final String weak;

    /** One unit, on the scale that is shown. A second value, where there is one, is drawn as an open dot. */
    private record Line(String name, Estimate estimate, boolean strong, double second) {}

    /** Past the most that are named, the rows close up and lose their names. */
    private ForestPlot(Stream<Line> lines, Display display, String level, Estimate pooled, String strong, String weak) {
        this.lines = lines.filter(line -> Double.isFinite(line.estimate.value()))
                .sorted(Comparator.comparingDouble(line -> line.estimate.value()))
                .toList();
        this.named = this.lines.size() <= MOST_NAMED;
        this.display = display;
        this.caption = caption(display, level);
        this.pooled = pooled;
        this.strong = strong;
        this.weak = weak;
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
                display,
                Text.level(overview.options().level()),
                Estimate.UNKNOWN,
                "Changed",
                "The data cannot tell");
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
                display,
                Text.level(analysis),
                scaled(analysis.result().averageEffect().difference(), display),
                shrunken ? "Best guess, in the light of the others" : "Each unit",
                shrunken ? "The unit's own" : "");
    }

    private static Estimate scaled(Estimate difference, Display display) {
        return difference.map(value -> display.per() * value);
    }

    private static String caption(Display display, String level) {
        return "Difference"
                + display.notation().difference().after(display.differenceUnit().startsWith("per ") ? " " : " in ")
                + ", with " + level + " interval";
    }

    public String wide() {
        return draw(860).finish();
    }

    public String narrow() {
        return draw(380).finish();
    }

    Svg draw(double width) {
        double row = named ? ROW : Math.min(ROW, CROWDED_HEIGHT / lines.size());
        double names = named
                ? Math.min(
                        width / 3,
                        lines.stream()
                                .mapToDouble(line -> Svg.width(line.name) * 1.15 + 7)
                                .max()
                                .orElse(0))
                : 0;
        double bottom = TOP + 8 + row * lines.size();
        Axis x = Axis.ofDifferences(
                display,
                DoubleStream.concat(
                        DoubleStream.of(0),
                        lines.stream()
                                .flatMapToDouble(line -> DoubleStream.of(
                                        line.estimate.lower(),
                                        line.estimate.value(),
                                        line.estimate.upper(),
                                        line.second))),
                names + 24,
                width - 20);
        Legend legend = new Legend(8, width - 4);
        legend.add(strong, (svg, at, y) -> svg.dot(at + 12, y, 4, Svg.BLUE, true));
        if (!weak.isEmpty()) {
            legend.add(weak, (svg, at, y) -> svg.dot(at + 12, y, 4, Svg.GREY, false));
        }
        if (Double.isFinite(pooled.value())) {
            legend.add("All units", (svg, at, y) -> svg.line(at + 12, y - 7, at + 12, y + 7, Svg.VERMILION, 2));
        }

        Svg svg = new Svg(width, bottom + 36 + legend.height(), "The average difference in each unit");
        svg.label(8, 16, "start", Svg.INK, caption);
        x.labels().forEach((tick, label) -> {
            svg.line(x.at(tick), TOP, x.at(tick), bottom, tick == 0 ? Svg.INK : Svg.RULE, 1);
            svg.label(x.at(tick), TOP - 5, "middle", Svg.GREY, label);
        });
        x.drawBelow(svg, bottom, x.labels());
        if (Double.isFinite(pooled.value())) {
            svg.line(x.at(pooled.value()), TOP, x.at(pooled.value()), bottom, Svg.VERMILION, 2);
        }
        for (int i = 0; i < lines.size(); i++) {
            drawLine(svg, x, TOP + 4 + row * (i + 0.5), lines.get(i), names);
        }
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
