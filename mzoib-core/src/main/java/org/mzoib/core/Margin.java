package org.mzoib.core;

import java.util.Locale;

/** How exact zeros and ones enter the model. Under both margins the mean's coefficients describe the marginal mean. */
public enum Margin {
    /** The paper's margin: the chances of a zero and of a one have their own regressions, apart from the mean. */
    ZOIB,
    /** Zeros grow likelier as the mean falls, ones as it rises, and both as the denominator shrinks. */
    LINKED;

    /** The name in lower case, as outputs print it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
