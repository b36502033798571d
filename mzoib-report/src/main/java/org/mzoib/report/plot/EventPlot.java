package org.mzoib.report.plot;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.mzoib.api.Estimate;
import org.mzoib.its.EventEffect;
import org.mzoib.its.Pooled;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** A pool's difference in each period before and since the change, above the number of units behind it. */
public final class EventPlot {
    private static final double TOP = 50;

    private final Analysis analysis;
    private final List<EventEffect> points;
    private final Display display;

    private EventPlot(Analysis analysis, List<EventEffect> points) {
        this.analysis = analysis;
        this.points = points;
        display = Display.of(analysis);
    }

    /** Empty unless the method gives an event study. */
    public static Optional<EventPlot> of(Analysis analysis) {
        return Optional.of(analysis.result().eventStudy())
                .filter(points -> !points.isEmpty())
                .map(points -> new EventPlot(analysis, points));
    }

    /** How to read it. */
    public String note() {
        Pooled pool = analysis.result().pooled().orElseThrow();
        return (pool.staggered() || !pool.unchanged().isEmpty()
                        ? "Before the change, each point is the units' distance from those that had not changed, less its mean. These points should scatter around 0; a trend among them means that the comparison is doubtful."
                        : "Before the change, each point is the units' distance from their fitted course. No unit stayed unchanged, so these points show the noise, and cannot test the forecast.")
                + " From the change on, each is the distance from the forecast. The intervals are for one period at a time.";
    }

    public String wide() {
        return draw(860, 260);
    }

    public String narrow() {
        return draw(380, 210);
    }

    private String draw(double width, double height) {
        int first = points.get(0).since();
        Axis y = Axis.ofDifferences(
                display,
                points.stream()
                        .flatMapToDouble(point -> DoubleStream.of(
                                0,
                                point.difference().lower(),
                                point.difference().upper()))
                        .map(value -> display.per() * value),
                TOP + height,
                TOP);
        Axis x = new Axis(first - 0.7, points.get(points.size() - 1).since() + 0.7, y.margin(52), width - 22);
        UnitCounts counts = new UnitCounts(points);
        double bottom = y.start() + counts.height();
        Legend legend = new Legend(8, width - 4);
        legend.add("Before the change", (svg, at, middle) -> svg.dot(at + 12, middle, 3.5, Svg.GREY, false));
        legend.add("From the change on", (svg, at, middle) -> svg.dot(at + 12, middle, 3.5, Svg.BLUE, true));
        counts.addTo(legend);
        Svg svg = new Svg(
                width, bottom + 56 + legend.height(), "The difference in each period before and since the change");
        svg.heading(Svg.shorten(
                "Difference" + display.notation().brief().inBrackets() + ", with " + Text.level(analysis) + " interval",
                width - 16));
        y.drawLeft(svg, x, "");
        svg.line(x.start(), y.at(0), x.end(), y.at(0), Svg.INK, 1);
        x.drawBelow(svg, bottom, Maps.filterKeys(x.labels(), tick -> tick % 1 == 0));
        svg.label(
                (x.start() + x.end()) / 2,
                bottom + 38,
                "middle",
                Svg.GREY,
                analysis.periodName() + "s since the change");
        x.mark(svg, -0.5, TOP - 7, bottom, "Intervention");
        double gap = x.at(1) - x.at(0);
        for (EventEffect point : points) {
            Estimate difference = point.difference().map(value -> display.per() * value);
            double at = x.at(point.since());
            String colour = point.since() < 0 ? Svg.GREY : Svg.BLUE;
            if (Double.isFinite(difference.value())) {
                svg.line(at, y.at(difference.lower()), at, y.at(difference.upper()), colour, gap < 6 ? 0.6 : 1.4);
                svg.dot(at, y.at(difference.value()), gap < 6 ? 1.5 : 3.2, colour, point.since() >= 0);
            }
        }
        counts.draw(svg, x, 0, bottom);
        legend.draw(svg, bottom + 48);
        return svg.finish();
    }
}
