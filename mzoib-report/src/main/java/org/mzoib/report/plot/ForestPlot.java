package org.mzoib.report.plot;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.its.analysis.Overview;
import org.mzoib.report.format.Text;

/** Each unit's average difference with its interval, in order of size. */
public final class ForestPlot {
    /** Past this many units the rows close up and lose their names. */
    private static final int MOST_NAMED = 250;

    private static final double ROW = 18;
    private static final double TOP = 40;

    private final Overview overview;
    private final List<Integer> order;

    public ForestPlot(Overview overview) {
        this.overview = overview;
        order = IntStream.range(0, overview.units().size())
                .filter(i -> Double.isFinite(difference(i).value()))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> difference(i).value()))
                .toList();
    }

    private Estimate difference(int unit) {
        return overview.units().get(unit).difference().map(proportion -> 100 * proportion);
    }

    public String wide() {
        return draw(860);
    }

    public String narrow() {
        return draw(380);
    }

    private String draw(double width) {
        boolean named = order.size() <= MOST_NAMED;
        double row = named ? ROW : 900.0 / order.size();
        double names = named
                ? Math.min(
                        width / 3,
                        order.stream()
                                .mapToDouble(unit ->
                                        Svg.width(overview.units().get(unit).unit()) * 1.15 + 7)
                                .max()
                                .orElse(0))
                : 0;
        double bottom = TOP + 8 + row * order.size();
        Axis x = Axis.around(
                DoubleStream.concat(
                        DoubleStream.of(0),
                        order.stream()
                                .map(this::difference)
                                .flatMapToDouble(each -> DoubleStream.of(each.lower(), each.value(), each.upper()))),
                names + 24,
                width - 20);
        Legend legend = new Legend(8, width - 4);
        legend.add(
                "Changed, after adjusting for the number of units",
                (svg, at, y) -> svg.dot(at + 12, y, 4, Svg.BLUE, true));
        legend.add("No change established", (svg, at, y) -> svg.dot(at + 12, y, 4, Svg.GREY, false));
        Svg svg = new Svg(width, bottom + 36 + legend.height(), "The average difference in each unit");
        svg.label(
                8,
                16,
                "start",
                Svg.INK,
                "Difference in percentage points, with "
                        + Text.level(overview.options().level()) + " interval");
        x.labels().forEach((tick, label) -> {
            svg.line(x.at(tick), TOP, x.at(tick), bottom, tick == 0 ? Svg.INK : Svg.RULE, 1);
            svg.label(x.at(tick), TOP - 5, "middle", Svg.GREY, label);
        });
        x.drawBelow(svg, bottom, x.labels());
        for (int i = 0; i < order.size(); i++) {
            int unit = order.get(i);
            double y = TOP + 4 + row * (i + 0.5);
            Estimate difference = difference(unit);
            String colour = overview.isDiscovery(unit) ? Svg.BLUE : Svg.GREY;
            if (Double.isFinite(difference.lower())) {
                svg.line(x.at(difference.lower()), y, x.at(difference.upper()), y, colour, named ? 1.5 : 0.3);
            }
            svg.dot(x.at(difference.value()), y, named ? 4 : 1, colour, overview.isDiscovery(unit));
            if (named) {
                svg.label(
                        names + 8,
                        y + 4,
                        "end",
                        Svg.INK,
                        Svg.shorten(overview.units().get(unit).unit(), names));
            }
        }
        legend.draw(svg, bottom + 28);
        return svg.finish();
    }
}
