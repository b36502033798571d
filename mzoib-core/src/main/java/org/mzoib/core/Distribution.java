package org.mzoib.core;

import java.util.function.DoubleUnaryOperator;

/**
 * One period's distribution, in the outcome's own units, as the chain, the simulator and the diagnostics ask for it.
 * The framework implements this interface, and may add methods to it.
 *
 * @since 0.2
 */
public interface Distribution {
    /** The marginal mean, v. */
    double mean();

    /** The marginal variance. */
    double variance();

    /** P(Y = y), which is 0 where Y has a density. */
    double mass(double y);

    /**
     * Whether a value has a probability in place of a density, however small that is.
     *
     * @since 0.4
     */
    default boolean isAtom(double y) {
        return mass(y) > 0;
    }

    /**
     * The log of the {@link #mass} at an atom, and of the density elsewhere. It stays finite where they underflow.
     *
     * @since 0.4
     */
    default double logDensity(double y) {
        return Math.log(mass(y));
    }

    /** P(Y ≤ y). */
    double cdf(double y);

    /**
     * P(Y &lt; y), which differs from {@link #cdf} at an atom.
     *
     * @since 0.4
     */
    default double cdfBelow(double y) {
        return Math.max(0, cdf(y) - mass(y));
    }

    /** The smallest y with P(Y ≤ y) ≥ p. */
    double quantile(double p);

    /**
     * The quantile function for probabilities strictly between 0 and 1, prepared for many calls. It may differ from the
     * exact one by a millionth.
     */
    DoubleUnaryOperator quantiles();
}
