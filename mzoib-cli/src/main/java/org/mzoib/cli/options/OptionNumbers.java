package org.mzoib.cli.options;

import com.google.common.primitives.Doubles;
import java.util.Objects;
import org.mzoib.api.InvalidInputException;
import org.mzoib.its.internal.Names;

/** Numbers as they are typed after an option. */
public final class OptionNumbers {
    private OptionNumbers() {}

    /** NaN if it is none. */
    public static double number(String text) {
        return Objects.requireNonNullElse(Doubles.tryParse(text.strip()), Double.NaN);
    }

    /** Reads 0.7, 70% or, for a difference, 10pp. A bare number is always a proportion. */
    public static double proportion(String option, String text) {
        String bare = text.replaceFirst("(%|pp)$", "");
        double value = number(bare) / (bare.equals(text) ? 1 : 100);
        if (!(Math.abs(value) < 1)) {
            throw new InvalidInputException(
                    "bad_usage",
                    option + " takes a proportion such as 0.1, or a percent such as 10%, not " + Names.quote(text)
                            + ".");
        }
        return value;
    }
}
