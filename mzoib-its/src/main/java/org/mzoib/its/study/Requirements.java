package org.mzoib.its.study;

import java.math.BigDecimal;
import java.math.MathContext;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.margins.Spread;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.core.outcome.Families;
import org.mzoib.its.internal.Phrases;

/** Refuses what a scenario or a study cannot be. */
final class Requirements {
    private Requirements() {}

    /** Takes what the mean is called. */
    static void requireInside(OutcomeScale scale, String name, double mean) {
        require(
                scale.holds(mean) && !Families.of(scale).isAtBound(mean),
                name + " must lie " + Bounds.ofMeans(scale).interior() + ", not at "
                        + (Double.isFinite(mean)
                                ? new BigDecimal(mean, new MathContext(12))
                                        .stripTrailingZeros()
                                        .toPlainString()
                                : mean)
                        + ".");
    }

    static void requireDeviation(Spread spread, double mean, double deviation) {
        double least = spread.leastDeviation(mean);
        double largest = spread.largestDeviation(mean);
        require(
                deviation > 0 && deviation >= least * (1 - 1e-9) && deviation <= largest && Double.isFinite(deviation),
                "At this baseline the standard deviation must "
                        + (Double.isFinite(largest)
                                ? "lie between 0 and " + Phrases.fixed(largest, 3) + ", not at "
                                : least > 0
                                        ? "be at least the " + Phrases.significant(least) + " that counting gives, not "
                                        : "be above 0, not ")
                        + deviation + ".");
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new InvalidInputException("out_of_range", message);
        }
    }
}
