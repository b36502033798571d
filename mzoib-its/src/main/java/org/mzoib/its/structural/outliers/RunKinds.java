package org.mzoib.its.structural.outliers;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.EffectPeriods;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Span;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.shapes.ShapeFits;

/** Says what a run of rows that stands apart is, from its length and from where it lies. */
final class RunKinds {
    enum Kind {
        /** A short run that the series came back from. */
        OUTLIER,
        /** A longer run that began well before a date, and long after any earlier one. */
        SHIFT,
        /** A longer run that began with a jump long after the last date. */
        LATE_SHIFT,
        /**
         * Two or more periods that began soon after a date; or a late move that is gradual, goes back toward the level
         * before the date, or that a protocol expects.
         */
        EFFECT,
        /** A part of some other change, which is left to the model. */
        NONE
    }

    /** The first row from the first change on. */
    final int firstAfter;

    private final Plan plan;
    private final Disturbances found;
    private final List<Integer> dates;
    private final Calibration.Outliers calibration;
    private final int longestRun;
    private final WorkingSeries series;
    private final int[] periods;
    private final double[] values;

    RunKinds(ShapeFits fits, double[] values) {
        this.values = values;
        plan = fits.response.plan();
        found = fits.found;
        dates = fits.design.timing.changePoints();
        calibration = fits.response.calibration().outliers;
        longestRun = fits.response.calibration().background.longestRun;
        series = fits.series;
        periods = series.periods;
        firstAfter = series.rowsBefore(dates.get(0));
    }

    Kind of(int first, int until) {
        int length = until - first;
        int date = dates.stream().filter(each -> each <= periods[first]).reduce(0, Math::max);
        if (date > 0
                && periods[first] - date - plan.settings.phaseIn()
                        <= (length > longestRun ? calibration.latestEffect : calibration.latestBrief)
                && length >= calibration.shortestEffect) {
            return Kind.EFFECT;
        }
        // Nothing shows that a series comes back from its last values.
        boolean closes = until == periods.length && length >= calibration.shortestShift;
        // A change that began too near the date to be a shift may be a slip in the date, so its first values are set
        // aside.
        boolean early = until == firstAfter && length < calibration.earliestShift;
        if (length <= longestRun && !closes && (early || !liesBetween(first, until))) {
            return isShort(first, until) && leavesEnough(span(Kind.OUTLIER, first, until)) ? Kind.OUTLIER : Kind.NONE;
        }
        if (first == 0 || (length <= longestRun && !closes && until != firstAfter)) {
            return Kind.NONE;
        }
        if (date > 0) {
            int start = series.rowsBefore(date);
            double effect = mean(Math.max(start, first - calibration.fewestKept), first)
                    - mean(start - calibration.fewestKept, start);
            if (first > start
                    && (-effect / jump(first) > calibration.undone
                            || isGradual(first)
                            || periods[first] <= lastFixed())) {
                return Kind.EFFECT;
            }
            return date == Collections.max(dates) ? Kind.LATE_SHIFT : Kind.SHIFT;
        }
        int earliest =
                series.rowsBefore(plan.designs.get(0).timing.changePoints().get(0));
        // The few periods before a very early shift are a short run, and are set aside as one.
        boolean fits = (until == periods.length || until == firstAfter) ? first > longestRun : until < firstAfter;
        return fits && earliest - first >= calibration.earliestShift ? Kind.SHIFT : Kind.NONE;
    }

    /** Whether a run is no further out than the values on its two sides, and so is part of a change. */
    private boolean liesBetween(int first, int until) {
        double before = mean(first - calibration.beside, first);
        double after = mean(until, until + calibration.beside);
        return Math.abs(mean(first, until) - (before + after) / 2) < calibration.between * Math.abs(after - before);
    }

    /**
     * * Whether the move at a row went on well before or after it. The two values beside the row may lie part of the
     * way.
     */
    private boolean isGradual(int row) {
        int reach = calibration.beside;
        double near = mean(row + 1, row + reach) - mean(row - reach, row - 1);
        double before = mean(row - 2 * reach - 1, row - reach - 1);
        double after = mean(Math.min(values.length - reach + 1, row + reach + 1), row + 2 * reach + 1);
        return near / (after - before) < calibration.abrupt;
    }

    /** The last of any periods that were fixed in advance. A protocol that names them expects an effect that late. */
    private long lastFixed() {
        EffectPeriods fixed = plan.settings.effectPeriods;
        return fixed == null ? 0 : fixed.last() + (fixed.fromChange() ? dates.get(0) - 1L : 0);
    }

    /**
     * A long run that ends at the date is the level that the intervention found, so it is taken to last. A late shift
     * takes in a value before it that has come a third of the way, which would otherwise pass for an effect.
     */
    Span span(Kind kind, int first, int until) {
        boolean lasts = kind != Kind.OUTLIER && (until == periods.length || until == firstAfter);
        double before = mean(first - 1 - calibration.beside, first - 1);
        boolean begun = kind == Kind.LATE_SHIFT
                && 3 * (values[first - 1] - before) / (mean(first, first + calibration.beside) - before) > 1;
        return new Span(periods[begun ? first - 1 : first], lasts ? Span.LASTING : periods[until - 1]);
    }

    /** The mean of the few values from a row on, less that of the few before it. */
    double jump(int row) {
        return mean(row, row + calibration.fewestKept) - mean(row - calibration.fewestKept, row);
    }

    private double mean(int from, int until) {
        return Arrays.stream(values, Math.max(0, from), Ints.constrainToRange(until, 0, values.length))
                .average()
                .orElse(Double.NaN);
    }

    /**
     * Whether a run is still short with the outliers that it touches. Otherwise a long change could be set aside piece
     * by piece.
     */
    private boolean isShort(int first, int until) {
        int from = first == 0 ? 1 : periods[first - 1] + 1;
        int to = until == periods.length ? plan.panel.treated().length() : periods[until] - 1;
        return until
                        - first
                        + IntStream.rangeClosed(from, to)
                                .filter(period -> !found.keeps(period))
                                .count()
                <= longestRun;
    }

    /** Whether each side of each candidate's changes keeps enough values without a run. */
    private boolean leavesEnough(Span run) {
        return plan.designs.stream().allMatch(design -> {
            List<Integer> changes = design.timing.changePoints();
            return IntStream.rangeClosed(0, changes.size()).allMatch(side -> {
                int from = side == 0 ? 0 : series.rowsBefore(changes.get(side - 1));
                int until = side == changes.size() ? periods.length : series.rowsBefore(changes.get(side));
                int lost = Math.min(until, series.rowsBefore(run.to() + 1))
                        - Math.max(from, series.rowsBefore(run.from()));
                return lost <= 0 || until - from - lost >= calibration.fewestKept;
            });
        });
    }
}
