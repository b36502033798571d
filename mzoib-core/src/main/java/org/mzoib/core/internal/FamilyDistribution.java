package org.mzoib.core.internal;

import java.util.function.DoubleUnaryOperator;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Support;
import org.mzoib.core.Distribution;

/**
 * A family's member as the framework asks for it: at any value, for each unit of exposure, and with its answers
 * checked.
 */
record FamilyDistribution(GuardedFamily family, MarginDistribution member, double mean, double exposure)
        implements Distribution {
    /** Rounding may carry a probability this far beyond 0 or 1. */
    private static final double SLACK = 1e-9;

    /** A value times its exposure, as a whole number if only rounding keeps it from being one. */
    static double events(double value, double exposure) {
        double events = value * exposure;
        return Math.abs(events - Math.rint(events)) <= 1e-9 + 1e-15 * events ? Math.rint(events) : events;
    }

    private double own(double y) {
        return family.support == Support.COUNTS ? events(y, exposure) : y;
    }

    @Override
    public double variance() {
        double variance = family.call(member::variance);
        return checked(variance >= 0, variance, "its variance at the mean", mean) / exposure / exposure;
    }

    @Override
    public double logDensity(double y) {
        double own = own(y);
        double log = family.support.holds(own) ? family.call(() -> member.logDensity(own)) : Double.NEGATIVE_INFINITY;
        return checked(!Double.isNaN(log), log, "its log density at", own);
    }

    @Override
    public boolean isAtom(double y) {
        return family.support.isAtom(own(y));
    }

    @Override
    public double mass(double y) {
        return isAtom(y) ? Math.exp(logDensity(y)) : 0;
    }

    @Override
    public double cdf(double y) {
        OutcomeScale range = family.support.scale();
        double own = family.support == Support.COUNTS ? Math.floor(own(y)) : y;
        if (own <= range.lower() || own >= range.upper()) {
            return own >= range.upper() ? 1 : mass(own);
        }
        double p = family.call(() -> member.cdf(own));
        return Math.max(0, Math.min(1, checked(p >= -SLACK && p <= 1 + SLACK, p, "its CDF at", own)));
    }

    /** A value with a density never rounds to an end of the range. */
    @Override
    public double quantile(double p) {
        if (!(p >= 0 && p <= 1)) {
            throw new InvalidInputException("out_of_range", "A probability lies between 0 and 1, not at " + p + ".");
        }
        OutcomeScale range = family.support.scale();
        double y = family.call(() -> member.quantile(Probability.inside(p)));
        if (Double.isFinite(y) && (y == range.lower() || y == range.upper()) && family.support != Support.COUNTS) {
            y = mass(y) > 0 ? y : y == range.lower() ? Double.MIN_NORMAL : Math.nextDown(y);
        }
        return checked(family.support.holds(y), y, "its quantile at", p) / exposure;
    }

    @Override
    public DoubleUnaryOperator quantiles() {
        return this::quantile;
    }

    private double checked(boolean possible, double answer, String what, double argument) {
        if (!possible) {
            throw family.broken("gave " + answer + " for " + what + " " + argument);
        }
        return answer;
    }

    @Override
    public String toString() {
        return family.name + "[mean=" + mean + ", variance=" + variance() + "]";
    }
}
