package org.mzoib.its.pooling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mzoib.its.Series;
import org.mzoib.its.background.DetrendedSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Timing;

/**
 * A unit whose effect is pooled.
 *
 * @param plan its own
 * @param detrended its series, less the shared background where that is known
 * @param shift how much later its own periods lie than the pooled series'
 * @param weight its share of the average
 */
record PooledUnit(String name, Plan plan, DetrendedSeries detrended, int shift, double weight) {
    Series series() {
        return plan.panel.treated();
    }

    /** Its design at the pooled series' timing; its middle one if it is too short for that. */
    SegmentedDesign design(Timing pooled) {
        Timing own = new Timing(
                pooled.changePoints().stream().map(period -> period + shift).toList(), pooled.plateau());
        return plan.designs.stream()
                .filter(design -> design.timing.equals(own))
                .findFirst()
                .orElse(detrended.design);
    }

    /** Its own line, in a period of the pooled series. */
    double line(int pooledPeriod) {
        return detrended.line(pooledPeriod + shift);
    }

    boolean isObserved(int pooledPeriod) {
        return detrended.row(pooledPeriod + shift) >= 0;
    }

    /** Its observed periods from the first change on, as the pooled series counts them. */
    IntStream observedFrom(int pooledPeriod) {
        return Arrays.stream(detrended.working.periods)
                .map(period -> period - shift)
                .filter(period -> period >= pooledPeriod);
    }
}
