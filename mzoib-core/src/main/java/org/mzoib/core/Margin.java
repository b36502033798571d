package org.mzoib.core;

import java.util.Locale;

/**
 * The built-in margins of proportions and scores, which differ in how exact zeros and ones enter the model. Any other
 * margin is a {@link org.mzoib.api.MarginFamily}. Under every margin the mean's coefficients describe the marginal
 * mean.
 */
public enum Margin {
    /** The paper's margin: the chances of a zero and of a one have their own regressions, apart from the mean. */
    ZOIB,
    /** Zeros grow likelier as the mean falls, ones as it rises, and both as the denominator shrinks. */
    LINKED,
    /**
     * Whole counts of whole denominators, binomial around a chance that varies as a beta does. Other data get the
     * linked margin in its place, with a warning.
     *
     * @since 0.2
     */
    BETA_BINOMIAL;

    /** The name in lower case, as outputs print it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
