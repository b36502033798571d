package org.mzoib.api;

import java.util.Locale;

/** The parts of the regression, each with its own linear predictor. */
public enum Part {
    /** The chance that a value is not zero (β₁), on the logit scale. */
    NONZERO,
    /** The chance of an exact one (β₂), on the logit scale. */
    ONE,
    /** The marginal mean (β₃), on the scale of the outcome's link. */
    MEAN,
    /** The precision (β₄), on the log scale: that of the values between 0 and 1, or a {@link MarginFamily}'s own. */
    PRECISION,
    /** How closely zeros and ones follow the mean (δ). The linked margin adds it; a design cannot. */
    LINK,
    /**
     * The constant parameters of a {@link MarginFamily}, each a term of its own name. The margin adds them; a design
     * cannot.
     *
     * @since 0.4
     */
    SHAPE;

    /** The name in lower case, as outputs print it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
