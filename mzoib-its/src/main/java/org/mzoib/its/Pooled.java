package org.mzoib.its;

import java.util.List;
import java.util.Map;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;

/**
 * How the units of a pooled analysis differ. Differences are average effects, in the outcome's units.
 *
 * @param staggered whether the units changed at different dates, so that the result's periods count from each one's
 *     change
 * @param units the units whose effects were pooled
 * @param unchanged the units that only informed the shared background
 * @param leftOut the units that could not be used, each with the reason
 * @param difference the spread of the average effect. Under the log link it is that among units at the pool's level
 * @param levelChange the spread of the first level change, on the scale of the link; NaN throughout without one
 * @since 0.2
 */
public record Pooled(
        boolean staggered,
        List<Unit> units,
        List<String> unchanged,
        Map<String, Notice> leftOut,
        Spread difference,
        Spread levelChange) {
    /**
     * One unit's part.
     *
     * @param name what it is called
     * @param changePoint its first change point, as a label
     * @param weight its share of the average
     * @param own its average effect: its own values less its own counterfactual, which follows the same controls as the
     *     pool's
     * @param shrunken the same, drawn toward the pool's by as much as it is noisy
     */
    public record Unit(String name, String changePoint, double weight, Estimate own, Estimate shrunken) {}

    /**
     * How an effect differs between units.
     *
     * @param standardDeviation that of the true effects
     * @param newUnit the mean effect, with the interval in which that of a further unit should lie
     */
    public record Spread(double standardDeviation, Estimate newUnit) {}
}
