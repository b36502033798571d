package org.mzoib.cli.options;

import com.google.common.primitives.Doubles;
import java.util.Objects;
import org.mzoib.its.internal.Names;

/** Numbers as they are typed after an option. */
public final class OptionNumbers {
    private OptionNumbers() {}

    /** NaN if it is none. */
    public static double number(String text) {
        return Objects.requireNonNullElse(Doubles.tryParse(text.strip()), Double.NaN);
    }

    /** Reads 0.7, 70% or, for a difference, 10pp. A bare number is always a proportion. */
    public static double proportion(String setting, String text) {
        String bare = text.replaceFirst("(%|pp|points?)$", "");
        double value = number(bare) / (bare.equals(text) ? 1 : 100);
        if (!(Math.abs(value) < 1)) {
            throw Usage.refusal(
                    "{" + setting + "} takes a proportion such as 0.1, or a percent such as %s, not %s.",
                    "10%",
                    Names.quote(text));
        }
        return value;
    }
}
