package org.mzoib.its.structural.course;

import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Probability;
import org.mzoib.its.Effect;
import org.mzoib.its.structural.forecast.ForecastEffects;

/**
 * Moves the ends of an effect's interval. The observed mean is known, so the counterfactual's and the ratio's follow
 * the difference's.
 */
public final class Intervals {
    private Intervals() {}

    /**
     * With its reach toward 0 multiplied, since choosing the largest of several effects overstates it. One that already
     * holds 0 stays as it is.
     */
    static Effect widened(Effect effect, double factor) {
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
    static Effect reachingZero(Effect effect) {
        Estimate difference = effect.difference();
        return difference.covers(0)
                ? effect
                : between(effect, Math.min(0, difference.lower()), Math.max(0, difference.upper()));
    }

    /**
     * With Miettinen's (1976) test-based limit as the end toward 0: the one that would just reach 0 if α were the
     * p-value.
     */
    static Effect testBased(Effect effect, double pValue, double alpha) {
        Estimate difference = effect.difference();
        double limit = difference.value()
                * (1 - Probability.normalQuantile(alpha / 2) / Probability.normalQuantile(pValue / 2));
        return difference.value() > 0
                ? between(effect, limit, difference.upper())
                : between(effect, difference.lower(), limit);
    }

    /** With these ends for its difference, as far as a proportion allows. */
    public static Effect between(Effect effect, double lower, double upper) {
        double value = effect.difference().value();
        double seen = effect.counterfactual().value() + value;
        Estimate difference = new Estimate(value, Math.max(seen - 1, lower), Math.min(seen, upper));
        Estimate expected =
                new Estimate(effect.counterfactual().value(), Math.max(0, seen - upper), Math.min(1, seen - lower));
        return new Effect(effect.fitted(), expected, difference, ForecastEffects.ratio(seen, expected));
    }
}
