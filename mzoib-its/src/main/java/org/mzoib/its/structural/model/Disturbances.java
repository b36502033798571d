package org.mzoib.its.structural.model;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mzoib.its.design.Span;

/**
 * What a series did that the background does not explain, in Chen and Liu's (1993) three kinds: outliers, level shifts
 * and temporary changes.
 *
 * @param outliers short runs, which are set aside
 * @param shifts lasting or long changes that are not put down to an intervention; the model adjusts for them as for
 *     covariates
 * @param lateShifts such changes after the last intervention. Nothing shows what the series would have been in their
 *     periods, so those are set aside
 * @param effects changes that count as an intervention's effect, whatever their shape
 */
public record Disturbances(List<Span> outliers, List<Span> shifts, List<Span> lateShifts, List<Span> effects) {
    public static final Disturbances NONE = new Disturbances(List.of(), List.of(), List.of(), List.of());

    /** Whether a period is not set aside. */
    public boolean keeps(int period) {
        return !holds(outliers, period) && !isInLateShift(period);
    }

    public boolean isInLateShift(int period) {
        return holds(lateShifts, period);
    }

    private static boolean holds(List<Span> spans, int period) {
        for (Span span : spans) {
            if (span.contains(period)) {
                return true;
            }
        }
        return false;
    }

    /** The outliers and the late shifts, in order, up to a last period. */
    public List<Span> setAside(int last) {
        RangeSet<Integer> late = TreeRangeSet.create();
        lateShifts.forEach(shift -> late.add(Range.closed(shift.from(), Math.min(last, shift.to()))));
        return joined(
                outliers.stream().filter(run -> !isInLateShift(run.from())).toList(),
                late.asRanges().stream()
                        .map(range -> new Span(range.lowerEndpoint(), range.upperEndpoint()))
                        .toList());
    }

    /** An outlier that reaches across earlier ones takes their place. */
    public Disturbances withOutlier(Span run) {
        List<Span> others =
                outliers.stream().filter(other -> !run.contains(other.from())).toList();
        return new Disturbances(joined(others, List.of(run)), shifts, lateShifts, effects);
    }

    /**
     * A lasting shift and a temporary one that begin together say the same as that temporary one and a lasting shift at
     * its end, where each size is what a reader sees.
     */
    public Disturbances withShift(Span shift) {
        List<Span> all = joined(shifts, List.of(shift));
        Stream<Span> apart = all.stream()
                .map(each -> each.to() < Span.LASTING
                        ? each
                        : all.stream()
                                .filter(other -> other.from() == each.from() && other.to() < Span.LASTING)
                                .findFirst()
                                .map(other -> new Span(other.to() + 1, Span.LASTING))
                                .orElse(each));
        return new Disturbances(
                outliers, apart.sorted(Comparator.comparingInt(Span::from)).toList(), lateShifts, effects);
    }

    public Disturbances withEffect(Span effect) {
        return new Disturbances(outliers, shifts, lateShifts, joined(effects, List.of(effect)));
    }

    /** Effects that were found beside a late shift may only have stood in for it, so they must be found again. */
    public Disturbances withLateShift(Span shift) {
        return new Disturbances(outliers, shifts, joined(lateShifts, List.of(shift)), List.of());
    }

    /** With no period set aside, so that a late shift is a part of the effect. */
    public Disturbances keepingAll() {
        return new Disturbances(List.of(), shifts, List.of(), joined(effects, lateShifts));
    }

    /** What also concerns a control that is analysed in the treated series' place. */
    public Disturbances setAsideAlone() {
        return new Disturbances(outliers, List.of(), lateShifts, List.of());
    }

    private static List<Span> joined(List<Span> some, List<Span> others) {
        return Stream.concat(some.stream(), others.stream())
                .sorted(Comparator.comparingInt(Span::from))
                .toList();
    }

    /** Whether a shift or an outlier began before a period. */
    public boolean isDisturbedBefore(int period) {
        return hasShiftedBefore(period)
                || (!outliers.isEmpty() && outliers.get(0).from() < period);
    }

    /** Whether a shift began before a period. */
    public boolean hasShiftedBefore(int period) {
        return !shifts.isEmpty() && shifts.get(0).from() < period;
    }
}
