package org.mzoib.its.pooling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mzoib.its.Series;
import org.mzoib.its.background.Member;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Timing;

/**
 * A unit whose effect is pooled.
 *
 * @param plan its own
 * @param member its series, less the shared background where that is known
 * @param shift how much later its own periods lie than the pooled series'
 * @param weight its share of the average
 */
record Participant(String name, Plan plan, Member member, int shift, double weight) {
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
                .orElse(member.design);
    }

    /** Its own line, in a period of the pooled series. */
    double line(int pooledPeriod) {
        return member.line(pooledPeriod + shift);
    }

    boolean isObserved(int pooledPeriod) {
        return member.row(pooledPeriod + shift) >= 0;
    }

    /** Its observed periods from the first change on, as the pooled series counts them. */
    IntStream observedFrom(int pooledPeriod) {
        return Arrays.stream(member.working.periods)
                .map(period -> period - shift)
                .filter(period -> period >= pooledPeriod);
    }
}
