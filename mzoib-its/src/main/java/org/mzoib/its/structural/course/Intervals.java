package org.mzoib.its.structural.course;

import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Effect;

/**
 * Moves the ends of an effect's interval. The observed mean is known, so the counterfactual's and the ratio's follow
 * the difference's.
 */
public final class Intervals {
    private final OutcomeFamily family;

    public Intervals(OutcomeFamily family) {
        this.family = family;
    }

    /**
     * With its reach toward 0 multiplied, since choosing the largest of several effects overstates it. One that already
     * holds 0 stays as it is.
     */
    Effect widened(Effect effect, double factor) {
        Estimate difference = effect.difference();
        double value = difference.value();
        return factor == 1
                ? effect
                : difference.lower() > 0
                        ? between(effect, value - factor * (value - difference.lower()), difference.upper())
                        : difference.upper() < 0
                                ? between(effect, difference.lower(), value + factor * (difference.upper() - value))
                                : effect;
    }

    /** With 0 in it, for a verdict that has not ruled that out. */
    Effect reachingZero(Effect effect) {
        Estimate difference = effect.difference();
        return difference.covers(0)
                ? effect
                : between(effect, Math.min(0, difference.lower()), Math.max(0, difference.upper()));
    }

    /**
     * With Miettinen's (1976) test-based limit as the end toward 0: the one that would just reach 0 if α were the
     * p-value.
     */
    Effect testBased(Effect effect, double pValue, double alpha) {
        Estimate difference = effect.difference();
        double limit = difference.value()
                * (1 - Probability.normalQuantile(alpha / 2) / Probability.normalQuantile(pValue / 2));
        return difference.value() > 0
                ? between(effect, limit, difference.upper())
                : between(effect, difference.lower(), limit);
    }

    /** With these ends for its difference, as far as the outcome's range allows. */
    public Effect between(Effect effect, double lower, double upper) {
        double value = effect.difference().value();
        double seen = effect.counterfactual().value() + value;
        Estimate difference = new Estimate(
                value,
                Math.max(seen - family.scale().upper(), lower),
                Math.min(seen - family.scale().lower(), upper));
        Estimate expected = new Estimate(
                effect.counterfactual().value(),
                Math.max(family.scale().lower(), seen - upper),
                Math.min(family.scale().upper(), seen - lower));
        return new Effect(effect.fitted(), expected, difference, family.ratio(seen, expected));
    }
}
