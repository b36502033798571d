package org.mzoib.io.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.its.internal.Names;

/** The range of a score as a setting spells it, such as 1..5 or -0.594..1. */
public final class ScoreRange {
    private static final String END = "([-+]?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d{1,2})?)";
    private static final Pattern FORM = Pattern.compile(END + "\\s*(?:\\.\\.|to)\\s*" + END);

    private ScoreRange() {}

    /** Throws an {@link InvalidInputException} if the text is no range. */
    public static OutcomeScale parse(String text) {
        Matcher ends = FORM.matcher(text.strip().replace('\u2212', '-'));
        if (!ends.matches()) {
            throw new InvalidInputException(Notice.of("bad_usage", "")
                    .remedy("{range} %s needs the form LOW..HIGH, such as 1..5 or -0.5..1.", Names.quote(text)));
        }
        return OutcomeScale.score(Double.parseDouble(ends.group(1)), Double.parseDouble(ends.group(2)));
    }

    public static String text(OutcomeScale scale) {
        return Bounds.ofMeans(scale).listed("..");
    }
}
