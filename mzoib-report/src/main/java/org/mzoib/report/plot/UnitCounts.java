package org.mzoib.report.plot;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.mzoib.its.EventEffect;

/** A strip of bars beneath a pool's plot: the number of units behind each point. It is drawn only if that varies. */
record UnitCounts(List<EventEffect> points) {
    private static final double BARS = 34;

    private int most() {
        return points.stream().mapToInt(EventEffect::units).max().orElse(0);
    }

    private int fewest() {
        return points.stream().mapToInt(EventEffect::units).min().orElse(0);
    }

    /** The periods since the change in which half of the units, or fewer, were observed. */
    Set<Integer> thin() {
        int most = most();
        return points.stream()
                .filter(point -> 2 * point.units() <= most)
                .map(EventEffect::since)
                .collect(Collectors.toSet());
    }

    /** The room that it needs. */
    double height() {
        return fewest() < most() ? BARS + 14 : 0;
    }

    void addTo(Legend legend) {
        if (height() > 0) {
            legend.add(
                    "Units behind each point, from " + fewest() + " to " + most(),
                    (svg, at, middle) -> svg.box(at + 6, middle - 6, 12, 12, Svg.PALE, 0.6));
        }
    }

    /** Takes where the change lies on the axis, and the line that the bars stand on. */
    void draw(Svg svg, Axis x, int change, double bottom) {
        if (height() == 0) {
            return;
        }
        double gap = x.at(1) - x.at(0);
        int most = most();
        for (EventEffect point : points) {
            double tall = BARS * point.units() / most;
            svg.box(x.at(change + point.since()) - 0.4 * gap, bottom - tall, 0.8 * gap, tall, Svg.PALE, 0.6);
        }
        svg.label(x.start() - 7, bottom - BARS + 4, "end", Svg.GREY, Integer.toString(most));
    }
}
