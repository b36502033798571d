package org.mzoib.report.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.mzoib.its.Look;
import org.mzoib.report.format.Spoken;
import org.mzoib.report.format.Text;

/** The words for a study that is looked at as its data arrive. */
final class LookText {
    private LookText() {}

    /** Makes an opening's first sentence of a clause, and labels an interim one. */
    static String sentence(Optional<Look> look, String clause) {
        return (look.filter(Look::interim).isPresent() ? "Interim result: " + clause : Text.capitalized(clause)) + ".";
    }

    static String caution(Look look) {
        return look.interim()
                ? "The study runs until " + Spoken.label(look.finalPeriod())
                        + ". Until then a finding needs much stronger evidence, and the size of one that comes early is often overstated."
                : "This is the study's final result, and it allows for the earlier looks at the data.";
    }

    /** For a methods paragraph. */
    static String method(Look look) {
        return "This was "
                + (look.interim() ? "an interim look at a study that ends in " + look.finalPeriod() : "the final look")
                + ". To allow for a look after every period, a change was established only at p < " + threshold(look)
                + "; the intervals were not widened.";
    }

    static String threshold(Look look) {
        return BigDecimal.valueOf(look.threshold())
                .round(new MathContext(2))
                .stripTrailingZeros()
                .toPlainString();
    }
}
