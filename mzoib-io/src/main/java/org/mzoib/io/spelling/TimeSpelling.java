package org.mzoib.io.spelling;

import com.google.common.base.CharMatcher;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Names;

/** The ways in which one cell can spell a period. */
public final class TimeSpelling {
    /** A note or a flag after a period. */
    private static final Pattern NOTE = Pattern.compile(
            "(?<=\\S)( ?[(\\[][^()\\[\\]]*[)\\]]| ?[*\u2020\u2021]+| ([pre]|provisional|preliminary|revised|partial|prov\\.?))+$");

    private static final Pattern WEEK_PREFIX =
            Pattern.compile("^(w/[ecb]|(?:the )?week (ending|ended|commencing|beginning|starting|of)):? ");
    private static final Pattern MINUTES = Pattern.compile("(?i)(?<=\\d[t ]\\d\\d):(\\d\\d)(:\\d\\d([.,]\\d+)?)?");

    private static final Pattern CLOCK = Pattern.compile(
            "[t :_,]+\\d{1,2}:\\d\\d(:\\d\\d([.,]\\d+)?)? ?([ap]m)? ?(z|utc|gmt|[-+]\\d\\d(:?\\d\\d)?)?$");
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final String BREAK = "[-/._, ]";
    private static final String GAP = BREAK + "{0,3}";
    private static final String YEAR = "([12]\\d{3})";
    private static final String SHORT_YEAR = "([12]\\d{3}|'?\\d\\d)";
    private static final String SMALL = "(\\d{1,2})";
    private static final String DAY = SMALL + "(?:st|nd|rd|th|er)?";
    private static final String NAME = "(\\p{L}{3,12})";

    private record Form(Pattern pattern, Function<Matcher, Moment> reader) {
        Form(String pattern, Function<Matcher, Moment> reader) {
            this(Pattern.compile(pattern), reader);
        }
    }

    private static final List<Form> FORMS = List.of(
            new Form(YEAR + BREAK + SMALL, m -> month(year(m, 1), number(m, 2))),
            new Form(YEAR + BREAK + SMALL + BREAK + SMALL, m -> day(year(m, 1), number(m, 2), number(m, 3))),
            new Form("([-+]?\\d{1,15})(?:\\.0+)?", m -> new Moment.Whole(Long.parseLong(m.group(1)))),
            new Form(YEAR + GAP + "m" + SMALL, m -> month(year(m, 1), number(m, 2))),
            new Form(YEAR + GAP + "(?:q|qtr|quarter|t|k) ?([1-4])", m -> quarter(year(m, 1), number(m, 2))),
            new Form(YEAR + GAP + "(?:h|s|b|half) ?([12])", m -> month(year(m, 1), 6 * number(m, 2) - 5)),
            new Form("[hs]([12])" + GAP + YEAR, m -> month(year(m, 2), 6 * number(m, 1) - 5)),
            new Form(
                    "(?:w|wk|week) ?" + SMALL + "(?: of |" + BREAK + "{1,3})" + YEAR,
                    m -> new Moment.Week(year(m, 2), number(m, 1))),
            new Form("(?:[qt]|quarter )([1-4])(?: of)?" + GAP + SHORT_YEAR, m -> quarter(year(m, 2), number(m, 1))),
            new Form("([1-4])[qt]" + GAP + SHORT_YEAR, m -> quarter(year(m, 2), number(m, 1))),
            new Form(NAME + "(?: ?- ?| to )" + NAME + GAP + YEAR, m -> quarter(year(m, 3), named(m, 1), named(m, 2))),
            new Form(YEAR + GAP + "(?:w|wk|week) ?" + SMALL, m -> new Moment.Week(year(m, 1), number(m, 2))),
            new Form(SMALL + BREAK + YEAR, m -> month(year(m, 2), number(m, 1))),
            new Form(
                    SMALL + BREAK + " ?" + SMALL + BREAK + " ?" + SHORT_YEAR,
                    m -> new Moment.Undecided(number(m, 1), number(m, 2), year(m, 3))),
            new Form(NAME + GAP + SHORT_YEAR, m -> month(year(m, 2), named(m, 1))),
            new Form(YEAR + GAP + NAME, m -> month(year(m, 1), named(m, 2))),
            new Form(YEAR + GAP + NAME + GAP + SMALL, m -> day(year(m, 1), named(m, 2), number(m, 3))),
            new Form(DAY + GAP + NAME + GAP + SHORT_YEAR, m -> day(year(m, 3), named(m, 2), number(m, 1))),
            new Form(NAME + GAP + DAY + BREAK + "{1,3}" + SHORT_YEAR, m -> day(year(m, 3), named(m, 1), number(m, 2))));

    private TimeSpelling() {}

    public static boolean isPeriod(String cell) {
        return read(cell).isPresent()
                || FiscalPeriod.read(plain(cell)).isPresent()
                || cell.matches("[12]\\d{3}[.,]\\d+");
    }

    /** Whether it is a period that no count or measurement would be mistaken for, or a year. */
    public static boolean isDate(String cell) {
        return !cell.isEmpty()
                && (NumberSpelling.isNumber(cell)
                        ? cell.matches("(19|20)\\d\\d([.]?\\d\\d)?")
                        : CharMatcher.inRange('0', '9').matchesAnyOf(cell) && isPeriod(cell));
    }

    /**
     * A timestamp without what would only make each one distinct: its time of day, or with a zone its seconds and most
     * of its minutes.
     */
    public static String withoutMinutes(String cell) {
        if (cell.indexOf(':') < 0) {
            return cell;
        }
        String text = cell.toLowerCase(Locale.ROOT);
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            return cell;
        }
        // Zones differ by whole quarters of an hour.
        return clock.group(4) == null
                ? text.substring(0, clock.start())
                : MINUTES.matcher(cell)
                        .replaceFirst(found ->
                                String.format(Locale.ROOT, ":%02d", Integer.parseInt(found.group(1)) / 15 * 15));
    }

    /** In lower case, and without any note, weekday or word for "of". */
    public static String plain(String cell) {
        String key = Names.key(cell).replace('\u2013', '-').replace('\u2010', '-');
        return key.length() <= 10
                        && CharMatcher.inRange('0', '9')
                                .or(CharMatcher.anyOf("-/."))
                                .matchesAllOf(key)
                ? key
                : WEEKDAY.matcher(WEEK_PREFIX
                                .matcher(NOTE.matcher(key).replaceFirst(""))
                                .replaceFirst(""))
                        .replaceFirst("")
                        .replace(" de ", " ");
    }

    /** A timestamp counts for the date that it shows, whatever its zone. */
    public static Optional<Moment> read(String cell) {
        if (cell.length() > 60) {
            return Optional.empty();
        }
        String text = CLOCK.matcher(plain(cell)).replaceFirst("");
        for (Form form : FORMS) {
            Matcher matcher = form.pattern.matcher(text);
            if (matcher.matches()) {
                try {
                    return Optional.of(form.reader.apply(matcher));
                } catch (DateTimeException noSuchDate) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    public static Moment day(int year, int month, int day) {
        return new Moment.Dated(LocalDate.of(year, month, day), Cadence.DAY);
    }

    public static Moment month(int year, int month) {
        return new Moment.Dated(LocalDate.of(year, month, 1), Cadence.MONTH);
    }

    public static Moment quarter(int year, int quarter) {
        return new Moment.Dated(LocalDate.of(year, 3 * quarter - 2, 1), Cadence.QUARTER);
    }

    /** Other spans of months may overlap, as rolling quarters do, and are not read. */
    private static Moment quarter(int year, int firstMonth, int lastMonth) {
        if (firstMonth % 3 != 1 || lastMonth != firstMonth + 2) {
            throw new DateTimeException("not a calendar quarter");
        }
        return quarter(year, lastMonth / 3);
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group).replace("'", ""));
    }

    /** Two digits stand for 1950 to 2049. */
    private static int year(Matcher matcher, int group) {
        int year = number(matcher, group);
        return year >= 100 ? year : year + (year < 50 ? 2000 : 1900);
    }

    /** A month's number from the start of its name; 0, which no date accepts, if there is none. */
    private static int named(Matcher matcher, int group) {
        return MonthNames.of(matcher.group(group)).map(Month::getValue).orElse(0);
    }
}
