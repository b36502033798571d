package org.mzoib.its.structural.controls;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Series;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.structural.Calibration;

/**
 * How far a control's movement is magnified on its way to the treated series. Movements are carried over on the scale
 * of the link, where a step from 99.8% to 99.4% is as large as one from 50% to 25%, and one from two events to one
 * halves a count of any size.
 *
 * @param level the treated series' {@link #level} before the change
 * @param fitted the periods outside any phase-in
 */
public record Leverage(OutcomeFamily family, double level, IntPredicate fitted, Calibration.Controls calibration) {
    /** A series' mean in some of its periods, and for a count its mean number of events. */
    public static double level(Series series, IntPredicate among) {
        boolean events = series.hasCounts() && Double.isInfinite(series.scale().upper());
        return IntStream.rangeClosed(1, series.length())
                .filter(series::isObserved)
                .filter(among)
                .mapToDouble(period -> series.value(period) * (events ? series.denominator(period) : 1))
                .average()
                .orElse(Double.NaN);
    }

    /**
     * The points by which the counterfactual moves for each point in a control, and at least 1. Series without an upper
     * bound may be of any size, so there only a count near 0 is taken as magnified.
     *
     * @param change the first period that may have changed
     */
    double of(Series control, int change) {
        double before = family.inside(level(control, period -> period < change));
        if (Double.isInfinite(family.span())) {
            return control.hasCounts() && before < calibration.fewestEvents ? Math.max(1, level / before) : 1;
        }
        double after = family.inside(level(control, fitted.and(period -> period >= change)));
        double own = family.inside(level);
        double carried = family.mean(family.link(own) + family.link(after) - family.link(before));
        return Math.max(
                1,
                Math.abs(after - before) > 1e-9 * family.span()
                        ? (carried - own) / (after - before)
                        : family.slope(own) / family.slope(before));
    }

    /** Why a control is left out, if that is too much to take on trust. */
    public Optional<Notice> objection(Series control, int change) {
        boolean top = family.nearerBound(level(control, period -> period < change))
                == family.scale().upper();
        return DesignCautions.when(
                of(control, change) > calibration.mostLeverage,
                "control_near_bound",
                "It lies so near the " + (top ? "top" : "bottom")
                        + " of the range that it cannot show how a series far from there would have moved.");
    }

    /**
     * The part of a control's movement, on the scale of the link, that is in doubt: what is magnified beyond twofold.
     * Had the series moved by the same points instead, that part would not have carried over.
     */
    double doubt(Series control, int change) {
        double magnified = of(control, change);
        IntPredicate earlier = period -> period < change;
        return magnified <= 2
                ? 0
                : (1 - 2 / magnified)
                        * (family.link(nearly(control, fitted.and(earlier.negate())))
                                - family.link(nearly(control, earlier)));
    }

    /** A mean that has a finite link. */
    private double nearly(Series control, IntPredicate among) {
        int[] periods = IntStream.rangeClosed(1, control.length())
                .filter(control::isObserved)
                .filter(among)
                .toArray();
        double mean = control.mean(periods);
        return family.inside(
                control.hasCounts()
                        ? family.withHalfEvent(
                                mean,
                                Arrays.stream(periods)
                                        .mapToDouble(control::denominator)
                                        .sum())
                        : mean);
    }
}
