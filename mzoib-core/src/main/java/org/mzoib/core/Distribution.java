package org.mzoib.core;

import java.util.function.DoubleUnaryOperator;

/**
 * One period's distribution, as the chain, the simulator and the diagnostics ask for it. The framework implements this
 * interface, and may add methods to it.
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

    /** P(Y ≤ y). */
    double cdf(double y);

    /** The smallest y with P(Y ≤ y) ≥ p. */
    double quantile(double p);

    /**
     * The quantile function for probabilities strictly between 0 and 1, prepared for many calls. It may differ from the
     * exact one by a millionth.
     */
    DoubleUnaryOperator quantiles();
}
