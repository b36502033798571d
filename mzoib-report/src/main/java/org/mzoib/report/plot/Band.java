package org.mzoib.report.plot;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;

/** An interval over time. Where it leaves the plot, arrowheads at the edge say so. */
final class Band {
    private static final double ARROW_GAP = 14;

    private Band() {}

    static void draw(Svg svg, SortedMap<Integer, Estimate> band, Axis x, Axis y, String colour, double opacity) {
        if (band.size() < 2 || !band.values().stream().allMatch(each -> Double.isFinite(each.lower()))) {
            return;
        }
        DoubleUnaryOperator inside = value -> Doubles.constrainToRange(value, y.low(), y.high());
        svg.area(
                Stream.concat(
                                points(band, each -> inside.applyAsDouble(each.upper()), x, y).stream(),
                                Lists.reverse(points(band, each -> inside.applyAsDouble(each.lower()), x, y)).stream())
                        .toList(),
                colour,
                opacity);
        double last = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Integer, Estimate> point : band.entrySet()) {
            double at = x.at(point.getKey());
            if (at - last >= ARROW_GAP && isCut(point.getValue(), y)) {
                last = at;
                if (point.getValue().upper() > y.high()) {
                    arrow(svg, at, y.end(), -1, colour);
                }
                if (point.getValue().lower() < y.low()) {
                    arrow(svg, at, y.start(), 1, colour);
                }
            }
        }
    }

    static boolean isCut(Estimate interval, Axis y) {
        double slack = 1e-6 * y.step();
        return interval.upper() > y.high() + slack || interval.lower() < y.low() - slack;
    }

    /** Its tip is at the height, and points down for a direction of 1. */
    static void arrow(Svg svg, double x, double height, int direction, String colour) {
        svg.area(
                List.of(
                        new Svg.Point(x, height),
                        new Svg.Point(x - 4, height - 7 * direction),
                        new Svg.Point(x + 4, height - 7 * direction)),
                colour,
                1);
    }

    static List<Svg.Point> points(SortedMap<Integer, Estimate> band, ToDoubleFunction<Estimate> which, Axis x, Axis y) {
        return band.entrySet().stream()
                .map(entry -> new Svg.Point(x.at(entry.getKey()), y.at(which.applyAsDouble(entry.getValue()))))
                .toList();
    }
}
