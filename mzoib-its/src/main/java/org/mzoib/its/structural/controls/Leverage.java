package org.mzoib.its.structural.controls;

import org.mzoib.api.Notice;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.structural.Calibration;

/**
 * How far a control's movement is magnified on its way to the treated series. Movements are carried over on the scale
 * of the link, where a step from 99.8% to 99.4% is as large as one from 50% to 25%.
 *
 * @param level the treated series' mean before the change
 */
public record Leverage(OutcomeFamily family, double level, Calibration.Controls calibration) {
    /**
     * The points by which the counterfactual moves for each point in a control at some level, and at least 1. An
     * outcome without an upper bound has no such measure, since its series may be of any size.
     */
    double of(double control) {
        return Double.isFinite(family.span())
                ? Math.max(1, family.slope(family.inside(level)) / family.slope(family.inside(control)))
                : 1;
    }

    /** Whether that is too much to take on trust. */
    public boolean isExcessive(double control) {
        return of(control) > calibration.mostLeverage;
    }

    /** Why such a control is left out. */
    public Notice reason(double control) {
        return Notice.of(
                "control_near_bound",
                "It lies so near the "
                        + (family.nearerBound(control) == family.scale().upper() ? "top" : "bottom")
                        + " of the range that it cannot show how a series far from there would have moved.");
    }
}
