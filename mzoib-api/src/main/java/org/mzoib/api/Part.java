package org.mzoib.api;

import java.util.Locale;

/** The parts of the regression, each with its own linear predictor. */
public enum Part {
    /** The chance that a value is not zero (β₁), on the logit scale. */
    NONZERO,
    /** The chance of an exact one (β₂), on the logit scale. */
    ONE,
    /** The marginal mean (β₃), on the logit scale. */
    MEAN,
    /** The precision of values between 0 and 1 (β₄), on the log scale. */
    PRECISION,
    /** How closely zeros and ones follow the mean (δ). The linked margin adds it; a design cannot. */
    LINK;

    /** The name in lower case, as outputs print it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
