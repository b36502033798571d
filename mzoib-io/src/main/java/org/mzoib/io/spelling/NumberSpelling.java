package org.mzoib.io.spelling;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mzoib.io.DecimalMark;

/** The ways in which one cell can spell a number, or the lack of one. */
public final class NumberSpelling {
    /** The note after a number that a workbook shows as a time, such as 1:30. */
    public static final String IN_DAYS = " (a time in days)";

    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    /** Groups of three, or the Indian groups of two before a last three. */
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?([1-9]\\d{0,2}([, '])\\d{3}(\\2\\d{3})*|[1-9]\\d?(,\\d\\d)+,\\d{3})(\\.\\d*)?");

    private static final Pattern MISSING = Pattern.compile(
            "(?i)|n/?a|n\\.a\\.?|<na>|nan|null|none|missing|x|\\?|\\.{1,3}|\\.[a-z]|[-\u2013\u2014\u2212]{1,3}|:|\\[[uwxz]]|#(div/0!|n/a|value!|num!|null!)|err:\\d{3}");
    private static final Pattern UNKNOWN = Pattern.compile(
            "(?i)unk(nown)?|n/?k|(not |un)(known|recorded|stated|specified|available|applicable|sure|clear)|(do not|don['\u2019]?t) know|no (data|answer|response)|tb[acd]|pending");
    private static final Pattern SUPPRESSED = Pattern.compile(
            "(?i)\\*+|(<=?|\u2264|(less|fewer) than|under) ?\\d+([.,]\\d+)? ?%?|\\[c]|[\\[(]?(suppressed|redacted|censored|masked|withheld|confidential)[\\])]?");
    private static final Pattern RANGE = Pattern.compile("[\\[(]?[01] ?(-|\u2013|to) ?\\d\\d?[\\])]?");
    private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');
    private static final CharMatcher SPACES = CharMatcher.anyOf("\u00A0\u202F\u2009");
    /** What statistical offices put after a value: a letter for a break or an estimate, a note in brackets, a star. */
    private static final Pattern FLAG = Pattern.compile(
            "(?<=[\\d%:])( [bcdefnprsuz]{1,3}| ?[(\\[](\\p{L}[\\p{L} .]*|note \\d+)[)\\]]| ?[*\u2020\u2021]+)$");

    private static final Set<String> YES = Set.of(
            "1",
            "1.0",
            "yes",
            "y",
            "true",
            "t",
            "pass",
            "passed",
            "met",
            "checked",
            "done",
            "compliant",
            "positive",
            "wahr",
            "vrai",
            "\u2713",
            "\u2714",
            "\u2611",
            "ja",
            "oui",
            "si",
            "s\u00ED");
    private static final Set<String> NO = Set.of(
            "0",
            "0.0",
            "no",
            "n",
            "false",
            "f",
            "fail",
            "failed",
            "not met",
            "unchecked",
            "not done",
            "non-compliant",
            "noncompliant",
            "not compliant",
            "negative",
            "falsch",
            "faux",
            "\u2717",
            "\u2718",
            "\u2610",
            "nein",
            "non",
            "nee",
            "nej");
    private static final int LONGEST = 400;

    private NumberSpelling() {}

    public static boolean isMissing(String cell) {
        return MISSING.matcher(unflagged(cell)).matches() || isSuppressed(cell);
    }

    /** What people write for an answer that they do not have. */
    public static boolean isUnknown(String cell) {
        return UNKNOWN.matcher(cell).matches();
    }

    /** Marks that publishers put in place of a small count. */
    public static boolean isSuppressed(String cell) {
        return SUPPRESSED.matcher(cell).matches() || cell.equals(": c");
    }

    /** Such as 1-4, which in a column of counts stands for a suppressed one. Elsewhere it may be a category. */
    public static boolean isSmallRange(String cell) {
        return RANGE.matcher(cell).matches();
    }

    public static boolean isPercent(String cell) {
        return unflagged(cell).endsWith("%");
    }

    public static String unflagged(String cell) {
        return cell.length() < 2 || Character.isDigit(cell.charAt(cell.length() - 1))
                ? cell
                : FLAG.matcher(cell).replaceFirst("");
    }

    /** A yes or a no, in any of their usual spellings. */
    public static Optional<Boolean> answer(String cell) {
        String key = cell.toLowerCase(Locale.ROOT);
        return YES.contains(key) || NO.contains(key) ? Optional.of(YES.contains(key)) : Optional.empty();
    }

    public static boolean isNumber(String cell) {
        return read(cell, DecimalMark.POINT) != null || read(cell, DecimalMark.COMMA) != null;
    }

    /** The number as written, before any percent sign is applied; null if the cell is none under this mark. */
    public static @Nullable BigDecimal read(String flagged, DecimalMark mark) {
        String cell = unflagged(flagged);
        if (cell.length() > LONGEST) {
            return null;
        }
        if (!cell.isEmpty() && DIGITS.matchesAllOf(cell)) { // Most cells are so, and the patterns below are slow.
            return new BigDecimal(cell);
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
