package org.mzoib.io.table;

import com.google.common.collect.ImmutableRangeSet;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mzoib.io.spelling.NumberSpelling;

/** What a workbook's number format says that a number is: a date, a duration, a percent, or plain. */
final class NumberFormat {

    private static final Pattern SECTION = Pattern.compile("(?:\"[^\"]*+\"|\\\\.|[^;])++");
    private static final Pattern CONDITION = Pattern.compile("\\[(<=|>=|<>|<|>|=) *(-?\\d*\\.?\\d+)]");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|[_*].|(?i)standard");
    private static final Pattern PADDING = Pattern.compile("[_*].|\\[[^]]*]");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)[yd]|mmm");
    private static final Pattern DIGIT_CODES = Pattern.compile("(?i)[0#?]|general");

    /** With those of East Asian and Thai editions. */
    private static final RangeSet<Integer> DATE_IDS = ImmutableRangeSet.unionOf(List.of(
            Range.closed(14, 17),
            Range.singleton(22),
            Range.closed(27, 31),
            Range.closed(34, 36),
            Range.closed(50, 58),
            Range.closed(71, 81)));

    private static final Pattern DURATION_CODES = Pattern.compile("(?i)[hms]]?\\\\?:[ms]");
    private static final Set<Integer> DURATION_IDS = Set.of(18, 19, 20, 21, 45, 46, 47);

    /** More days than this are a date, of which only the time is shown. */
    private static final double LONGEST_DURATION = 10_000;

    private static final Set<Integer> PERCENT_IDS = Set.of(9, 10, 67, 68);

    /** A spreadsheet shows and compares numbers to this many digits, and stores two more of rounding. */
    private static final MathContext DIGITS = new MathContext(15);

    /** No spreadsheet takes a longer code. */
    private static final int LONGEST = 255;

    static final NumberFormat GENERAL = new NumberFormat(0, "");

    enum Kind {
        PLAIN,
        DATE,
        /** A number of days that is shown in hours, minutes or seconds. */
        DURATION,
        /** A fraction that is shown times 100. */
        PERCENT,
        /** A number with the sign written after it. */
        SIGNED;

        /** What a clean CSV file would hold; the text itself if it is no number. */
        String text(String stored, boolean from1904) {
            BigDecimal number = number(stored);
            if (number == null) {
                return stored;
            }
            BigDecimal value = number.round(DIGITS).stripTrailingZeros();
            if (this == DATE && value.signum() >= 0 && value.doubleValue() < 3e6) {
                // The 1900 system counts a 29 February that never was. Half a second absorbs rounding just before
                // midnight.
                long day = (long) (value.doubleValue() + 0.5 / 86_400);
                return (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day < 60 ? 31 : 30))
                        .plusDays(day)
                        .toString();
            }
            if (this == DURATION && value.doubleValue() < LONGEST_DURATION) {
                return value.toPlainString() + NumberSpelling.IN_DAYS;
            }
            return this == PERCENT
                    ? value.movePointRight(2).toPlainString() + "%"
                    : value.toPlainString() + (this == SIGNED ? "%" : "");
        }

        private static @Nullable BigDecimal number(String stored) {
            try {
                BigDecimal number = stored.length() > 400 ? null : new BigDecimal(stored);
                return number == null || Math.abs((long) number.scale()) > 400 ? null : number;
            } catch (NumberFormatException none) {
                return null;
            }
        }
    }

    private record Section(DoublePredicate applies, Kind kind) {}

    /** Those that show the number, and not only a text in its place. */
    private final List<Section> sections = new ArrayList<>();

    /** A code that the workbook gives overrules what its id is known for. */
    NumberFormat(int id, String code) {
        List<String> parts = code.length() > LONGEST
                ? List.of()
                : SECTION.matcher(code)
                        .results()
                        .map(MatchResult::group)
                        .limit(3)
                        .toList();
        for (int i = 0; i < parts.size(); i++) {
            DoublePredicate applies = condition(parts, i);
            kind(parts.get(i)).ifPresent(kind -> sections.add(new Section(applies, kind)));
        }
        if (sections.isEmpty()) {
            sections.add(new Section(
                    value -> true,
                    !code.isEmpty()
                            ? Kind.PLAIN
                            : DATE_IDS.contains(id)
                                    ? Kind.DATE
                                    : PERCENT_IDS.contains(id)
                                            ? Kind.PERCENT
                                            : DURATION_IDS.contains(id) ? Kind.DURATION : Kind.PLAIN));
        }
    }

    private static Optional<Kind> kind(String section) {
        String codes = LITERALS.matcher(section).replaceAll("");
        if (DATE_CODES.matcher(codes).find()) {
            return Optional.of(Kind.DATE);
        }
        if (DURATION_CODES.matcher(section).find()) {
            return Optional.of(Kind.DURATION);
        }
        return Optional.of(
                        codes.contains("%")
                                ? Kind.PERCENT
                                : PADDING.matcher(section).replaceAll("").contains("%") ? Kind.SIGNED : Kind.PLAIN)
                .filter(kind -> DIGIT_CODES.matcher(codes).find());
    }

    /** Without conditions, the sections are for positive numbers, negative ones and 0. */
    private static DoublePredicate condition(List<String> parts, int index) {
        Matcher given = CONDITION.matcher(parts.get(index));
        if (given.find()) {
            double limit = Double.parseDouble(given.group(2));
            String signs = given.group(1);
            return value -> signs.contains(value < limit ? "<" : value > limit ? ">" : "=");
        }
        return index == parts.size() - 1 ? value -> true : index == 0 ? value -> value >= 0 : value -> value < 0;
    }

    /** A number that is shown as a text, such as "<1%", is read as the others are. */
    String text(String stored, boolean from1904) {
        Double value = sections.size() == 1 ? null : Doubles.tryParse(stored);
        return sections.stream()
                .filter(section -> value != null && section.applies.test(value))
                .findFirst()
                .orElse(sections.get(0))
                .kind
                .text(stored, from1904);
    }

    /** The day of a stored timestamp. As for a serial number, half a second absorbs rounding just before midnight. */
    static String day(String timestamp) {
        String day = timestamp.replaceFirst("T.*", "");
        try {
            return timestamp.matches(".*T23:59:59\\.[5-9].*")
                    ? LocalDate.parse(day).plusDays(1).toString()
                    : day;
        } catch (DateTimeException laterRefused) {
            return day;
        }
    }
}
