package org.mzoib.its.structural.model;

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
 * @param effects changes that count as an intervention's effect, whatever their shape
 * @param logFactor the log of the largest Bayes factor among those effects that began soon after an intervention; 0 if
 *     there is none
 */
public record Disturbances(List<Span> outliers, List<Span> shifts, List<Span> effects, double logFactor) {
    public static final Disturbances NONE = new Disturbances(List.of(), List.of(), List.of(), 0);

    /** Whether a period is not set aside. */
    public boolean keeps(int period) {
        for (Span run : outliers) {
            if (run.contains(period)) {
                return false;
            }
        }
        return true;
    }

    /** An outlier that reaches across earlier ones takes their place. */
    public Disturbances withOutlier(Span run) {
        return new Disturbances(
                with(
                        outliers.stream()
                                .filter(other -> !run.contains(other.from()))
                                .toList(),
                        run),
                shifts,
                effects,
                logFactor);
    }

    /**
     * A lasting shift and a temporary one that begin together say the same as that temporary one and a lasting shift at
     * its end, where each size is what a reader sees.
     */
    public Disturbances withShift(Span shift) {
        List<Span> all = with(shifts, shift);
        Stream<Span> apart = all.stream()
                .map(each -> each.to() < Span.LASTING
                        ? each
                        : all.stream()
                                .filter(other -> other.from() == each.from() && other.to() < Span.LASTING)
                                .findFirst()
                                .map(other -> new Span(other.to() + 1, Span.LASTING))
                                .orElse(each));
        return new Disturbances(
                outliers, apart.sorted(Comparator.comparingInt(Span::from)).toList(), effects, logFactor);
    }

    public Disturbances withEffect(Span effect, double itsLogFactor) {
        return new Disturbances(outliers, shifts, with(effects, effect), Math.max(logFactor, itsLogFactor));
    }

    /** With one of the shifts counted as a part of the effect. */
    public Disturbances withShiftAsEffect(Span shift) {
        List<Span> others = shifts.stream().filter(each -> !each.equals(shift)).toList();
        return new Disturbances(outliers, others, with(effects, shift), logFactor);
    }

    public Disturbances withoutOutliers() {
        return new Disturbances(List.of(), shifts, effects, logFactor);
    }

    /** What also concerns a control that is analysed in the treated series' place. */
    public Disturbances outliersAlone() {
        return new Disturbances(outliers, List.of(), List.of(), 0);
    }

    private static List<Span> with(List<Span> spans, Span further) {
        return Stream.concat(spans.stream(), Stream.of(further))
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
