package org.mzoib.core.outcome;

import java.util.Arrays;
import java.util.function.DoubleToLongFunction;
import org.mzoib.api.OutcomeKind;
import org.mzoib.api.OutcomeScale;

/** What the values at the ends of an outcome's range are called. */
public final class BoundWords {
    private BoundWords() {}

    /** As a table names those at the lower or the upper end. */
    public static String name(OutcomeScale scale, boolean lower) {
        return scale.kind() == OutcomeKind.SCORE
                ? (lower ? "Lowest scores" : "Highest scores")
                : lower ? "Zeros" : "Ones";
    }

    /** As in ", of which 3 are zeros"; empty if no value can lie at an end. */
    public static String among(OutcomeScale scale, double[] values) {
        DoubleToLongFunction at =
                end -> Arrays.stream(values).filter(value -> value == end).count();
        String lowest = ", of which " + at.applyAsLong(scale.lower()) + " are ";
        String highest = " and " + at.applyAsLong(scale.upper()) + " are ";
        return switch (scale.kind()) {
            case PROPORTION -> lowest + "zeros" + highest + "ones";
            case SCORE -> lowest + "the lowest score" + highest + "the highest";
            case COUNT -> lowest + "zeros";
            case MEASUREMENT -> "";
        };
    }
}
