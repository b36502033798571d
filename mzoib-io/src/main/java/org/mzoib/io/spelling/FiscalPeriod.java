package org.mzoib.io.spelling;

import com.google.common.base.Strings;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A period of a year that need not start in January, such as Q1 2015/16, FY18 P4 or 2017/18 April.
 *
 * @param year the year as written, or the first of two
 * @param spansTwo whether both calendar years were written
 * @param part what the number counts
 */
public record FiscalPeriod(int year, boolean spansTwo, Part part, int number) {
    public enum Part {
        YEAR,
        QUARTER,
        HALF,
        WEEK,
        /** Numbered from the year's start. */
        PERIOD,
        /** A month of the calendar. */
        MONTH
    }

    private static final String YEAR =
            "(?:(?<fy>fy ?)?(?<first>[12]\\d{3}|\\d\\d)(?:[-/](?<second>[12]\\d{3}|\\d\\d))?)";
    private static final String PART =
            "(?:(?<letter>q|qtr|quarter|h|w|wk|week|p|period|m) ?(?<number>\\d{1,3})|(?<name>\\p{L}{3,12})\\.?)";
    private static final List<Pattern> FORMS = Stream.of(
                    YEAR + "(?:[-_:, ]{0,2}" + PART + ")?", PART + "[-_:, ]{1,2}" + YEAR)
            .map(Pattern::compile)
            .toList();

    /** Takes plain text, and reads only what is no period of the calendar. */
    public static Optional<FiscalPeriod> read(String text) {
        return FORMS.stream()
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .flatMap(found -> of(found).stream())
                .findFirst();
    }

    private static Optional<FiscalPeriod> of(Matcher found) {
        int year = Integer.parseInt(found.group("first"));
        boolean marked = found.group("fy") != null;
        boolean spansTwo = found.group("second") != null;
        String letter = Strings.nullToEmpty(found.group("letter"));
        if (spansTwo
                ? Integer.parseInt(found.group("second")) % 100 != (year + 1) % 100
                : !marked && !(letter.startsWith("p") && year > 99)) {
            return Optional.empty();
        }
        int full = year > 99 ? year : year + (year < 50 ? 2000 : 1900);
        if (found.group("name") != null) {
            return MonthNames.of(found.group("name"))
                    .map(month -> new FiscalPeriod(full, spansTwo, Part.MONTH, month.getValue()));
        }
        if (letter.isEmpty()) {
            return Optional.of(new FiscalPeriod(full, spansTwo, Part.YEAR, 1));
        }
        Part part = switch (letter.charAt(0)) {
            case 'q' -> Part.QUARTER;
            case 'h' -> Part.HALF;
            case 'w' -> Part.WEEK;
            case 'm' -> Part.MONTH;
            default -> Part.PERIOD;
        };
        return Optional.of(new FiscalPeriod(full, spansTwo, part, Integer.parseInt(found.group("number"))));
    }
}
