package org.mzoib.api;

import java.util.Locale;

/**
 * The function that carries a mean, or another parameter, to the scale of its linear predictor.
 *
 * @since 0.4
 */
public enum Link {
    /** The log odds, for a value between 0 and 1. */
    LOGIT,
    /** The natural log, for a positive value. */
    LOG,
    /** The value itself. */
    IDENTITY;

    /** The predictor that a value has. */
    public double apply(double value) {
        return switch (this) {
            case LOGIT -> Math.log(value / (1 - value));
            case LOG -> Math.log(value);
            case IDENTITY -> value;
        };
    }

    /** The value that a predictor stands for. */
    public double inverse(double predictor) {
        return switch (this) {
            case LOGIT -> 1 / (1 + Math.exp(-predictor));
            case LOG -> Math.exp(predictor);
            case IDENTITY -> predictor;
        };
    }

    /** The derivative of a value in its predictor, at that value. */
    public double slope(double value) {
        return switch (this) {
            case LOGIT -> value * (1 - value);
            case LOG -> value;
            case IDENTITY -> 1;
        };
    }

    /** The name in lower case, as outputs print it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
