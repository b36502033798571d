package org.mzoib.io.values;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mzoib.io.DecimalMark;

/** The ways in which one cell can spell a number, or the lack of one. */
public final class NumberSpelling {
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    /** Groups of three, or the Indian groups of two before a last three. */
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?([1-9]\\d{0,2}([, '])\\d{3}(\\2\\d{3})*|[1-9]\\d?(,\\d\\d)+,\\d{3})(\\.\\d*)?");

    private static final Pattern MISSING = Pattern.compile(
            "(?i)|n/?a|n\\.a\\.?|<na>|nan|null|none|missing|x|\\?|\\.{1,3}|\\.[a-z]|[-\u2013\u2014\u2212]{1,3}|:|\\[[xz]]|#(div/0!|n/a|value!|num!|null!)");
    private static final Pattern SUPPRESSED =
            Pattern.compile("(?i)\\*+|(<=?|\u2264) ?\\d+([.,]\\d+)? ?%?|\\[c]|suppressed");
    private static final CharMatcher SPACES = CharMatcher.anyOf("\u00A0\u202F\u2009");
    private static final int LONGEST = 400;

    private NumberSpelling() {}

    public static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches() || isSuppressed(cell);
    }

    /** Marks that publishers put in place of a small count. */
    static boolean isSuppressed(String cell) {
        return SUPPRESSED.matcher(cell).matches();
    }

    static boolean isPercent(String cell) {
        return cell.endsWith("%");
    }

    public static boolean isNumber(String cell) {
        return read(cell, DecimalMark.POINT) != null || read(cell, DecimalMark.COMMA) != null;
    }

    /** The number as written, before any percent sign is applied; null if the cell is none under this mark. */
    public static @Nullable BigDecimal read(String cell, DecimalMark mark) {
        if (cell.length() > LONGEST) {
            return null;
        }
        String text = SPACES.replaceFrom(isPercent(cell) ? cell.substring(0, cell.length() - 1) : cell, ' ')
                .strip()
                .replace('\u2212', '-')
                .replace('\u2019', '\'');
        if (mark == DecimalMark.COMMA) {
            text = text.replace('.', '\n').replace(',', '.').replace('\n', ',');
        }
        if (PLAIN.matcher(text).matches()) {
            return new BigDecimal(text);
        }
        return GROUPED.matcher(text).matches() && !cell.contains("\n")
                ? new BigDecimal(CharMatcher.anyOf(", '").removeFrom(text))
                : null;
    }

    /** The only mark under which the cell is a number, if it settles that. */
    public static Optional<DecimalMark> onlyMark(String cell) {
        boolean point = read(cell, DecimalMark.POINT) != null;
        return point == (read(cell, DecimalMark.COMMA) != null)
                ? Optional.empty()
                : Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA);
    }
}
