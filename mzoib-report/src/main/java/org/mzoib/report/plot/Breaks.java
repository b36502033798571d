package org.mzoib.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.PhaseIn;
import org.mzoib.its.internal.Ranges;

/** Where a series' line is broken: at the periods that were left out, and at its shifts. */
final class Breaks {
    /** A shorter run without values is drawn through, unless it was left out on request. */
    private static final int SHORTEST_GAP = 3;

    private static final double GAP_OPACITY = 0.16;
    private static final String LEFT_OUT = "Left out";
    private static final String NO_VALUES = "No values";

    private final List<Gap> gaps = new ArrayList<>();

    /** The first period at each new level. */
    final List<Integer> shifts;

    private record Gap(int from, int to, String label) {}

    Breaks(Analysis analysis) {
        ItsResult result = analysis.result();
        Series series = result.series();
        Set<String> excluded = analysis.excluded().stream()
                .flatMap(range -> Ranges.ends(range).stream())
                .collect(Collectors.toSet());
        IntPredicate isEmpty = period -> period <= series.length() && Double.isNaN(series.value(period));
        for (int from = 1, to = 1; from <= series.length(); from = ++to) {
            if (isEmpty.test(from)) {
                while (isEmpty.test(to + 1)) {
                    to++;
                }
                boolean asked = IntStream.rangeClosed(from, to)
                        .mapToObj(analysis::label)
                        .anyMatch(excluded::contains);
                if (asked
                        || (to - from + 1 >= SHORTEST_GAP
                                && !PhaseIn.holds(from, result.changePoints(), result.phaseIn()))) {
                    gaps.add(new Gap(from, to, asked ? LEFT_OUT : NO_VALUES));
                }
            }
        }
        shifts = result.shifts().stream()
                .flatMap(shift -> shift.lasting() ? Stream.of(shift.from()) : Stream.of(shift.from(), shift.to() + 1))
                .toList();
    }

    boolean isInGap(int period) {
        return gaps.stream().anyMatch(gap -> period >= gap.from && period <= gap.to);
    }

    /** Whether a line ends or starts here, or a gap does, so that a thinned curve may not skip the period. */
    boolean isAtEdge(int period) {
        return gaps.stream().anyMatch(gap -> period == gap.from - 1 || period == gap.from || period == gap.to + 1);
    }

    /** A gap that is too narrow for its label is named by the legend alone. */
    void draw(Svg svg, Axis x, Axis y) {
        for (Gap gap : gaps) {
            double left = x.at(gap.from - 0.5);
            double width = x.at(gap.to + 0.5) - left;
            svg.box(left, y.end(), width, y.start() - y.end(), Svg.PALE, GAP_OPACITY);
            if (width >= Svg.width(gap.label)) {
                svg.label(left + width / 2, y.start() - 6, "middle", Svg.GREY, gap.label);
            }
        }
        shifts.forEach(period ->
                dashed(svg, new Svg.Point(x.at(period - 0.5), y.end()), new Svg.Point(x.at(period - 0.5), y.start())));
    }

    void addTo(Legend legend) {
        if (!gaps.isEmpty()) {
            List<String> labels = gaps.stream().map(Gap::label).distinct().toList();
            legend.add(
                    labels.size() == 1 ? labels.get(0) : "Left out, or no values",
                    (svg, x, y) -> svg.box(x, y - 6, 24, 12, Svg.PALE, 2 * GAP_OPACITY));
        }
        if (!shifts.isEmpty()) {
            legend.add(
                    "A shift, not counted as the effect",
                    (svg, x, y) -> dashed(svg, new Svg.Point(x + 12, y - 9), new Svg.Point(x + 12, y + 9)));
        }
    }

    private static void dashed(Svg svg, Svg.Point from, Svg.Point to) {
        svg.curve(List.of(from, to), Svg.GREY, 1.2, true);
    }
}
