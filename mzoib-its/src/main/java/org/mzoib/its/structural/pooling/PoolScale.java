package org.mzoib.its.structural.pooling;

import java.util.Arrays;
import java.util.List;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Series;

/** The family of a pool's outcome, and the magnitudes of its values, which the pool's tolerances are multiples of. */
record PoolScale(OutcomeFamily family, OutcomeFamily.Magnitudes magnitudes) {
    /** Takes at least one series. */
    static PoolScale of(List<Series> units) {
        OutcomeFamily family = Families.of(units.get(0).scale());
        return new PoolScale(
                family,
                family.magnitudes(units.stream()
                        .flatMapToDouble(unit -> Arrays.stream(unit.values()))
                        .toArray()));
    }

    /** The mean with this η, which is never exactly at an end of the range. */
    double mean(double link) {
        return family.inside(family.mean(link));
    }

    /** dμ/dη at that mean. */
    double slopeAt(double link) {
        return family.slope(mean(link));
    }
}
