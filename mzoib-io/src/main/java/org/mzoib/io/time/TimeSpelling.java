package org.mzoib.io.time;

import com.google.common.collect.Iterables;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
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
    private static final List<String> MONTHS = Arrays.stream(Month.values())
            .map(month -> month.name().toLowerCase(Locale.ROOT))
            .toList();
    private static final Pattern CLOCK = Pattern.compile(
            "[t :_,]+\\d{1,2}:\\d\\d(:\\d\\d([.,]\\d+)?)? ?([ap]m)? ?(z|utc|gmt|[-+]\\d\\d(:?\\d\\d)?)?$");
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final String BREAK = "[-/._, ]";
    private static final String GAP = BREAK + "{0,2}";
    private static final String YEAR = "([12]\\d{3})";
    private static final String SHORT_YEAR = "([12]\\d{3}|'?\\d\\d)";
    private static final String SMALL = "(\\d{1,2})";
    private static final String DAY = SMALL + "(?:st|nd|rd|th)?";
    private static final String NAME = "([a-z]{3,9})";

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
            new Form(YEAR + GAP + "(?:q|qtr|quarter) ?([1-4])", m -> quarter(year(m, 1), number(m, 2))),
            new Form("q([1-4])" + GAP + SHORT_YEAR, m -> quarter(year(m, 2), number(m, 1))),
            new Form(YEAR + GAP + "(?:w|wk|week) ?" + SMALL, m -> new Moment.Week(year(m, 1), number(m, 2))),
            new Form(SMALL + BREAK + YEAR, m -> month(year(m, 2), number(m, 1))),
            new Form(
                    SMALL + BREAK + " ?" + SMALL + BREAK + " ?" + SHORT_YEAR,
                    m -> new Moment.Undecided(number(m, 1), number(m, 2), year(m, 3))),
            new Form(NAME + GAP + SHORT_YEAR, m -> month(year(m, 2), named(m, 1))),
            new Form(YEAR + GAP + NAME, m -> month(year(m, 1), named(m, 2))),
            new Form(YEAR + GAP + NAME + GAP + SMALL, m -> day(year(m, 1), named(m, 2), number(m, 3))),
            new Form(DAY + GAP + NAME + GAP + SHORT_YEAR, m -> day(year(m, 3), named(m, 2), number(m, 1))),
            new Form(NAME + GAP + DAY + BREAK + "{1,2}" + SHORT_YEAR, m -> day(year(m, 3), named(m, 1), number(m, 2))));

    private TimeSpelling() {}

    public static boolean isPeriod(String cell) {
        return read(cell).isPresent();
    }

    /** A timestamp counts for the date that it shows, whatever its zone. */
    public static Optional<Moment> read(String cell) {
        if (cell.length() > 60) {
            return Optional.empty();
        }
        String text = CLOCK.matcher(
                        WEEKDAY.matcher(Names.key(cell).replace('\u2013', '-').replace('\u2010', '-'))
                                .replaceFirst(""))
                .replaceFirst("");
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

    static Moment day(int year, int month, int day) {
        return new Moment.Dated(LocalDate.of(year, month, day), Cadence.DAY);
    }

    static Moment month(int year, int month) {
        return new Moment.Dated(LocalDate.of(year, month, 1), Cadence.MONTH);
    }

    private static Moment quarter(int year, int quarter) {
        return new Moment.Dated(LocalDate.of(year, 3 * quarter - 2, 1), Cadence.QUARTER);
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group).replace("'", ""));
    }

    /** Two digits stand for 1950 to 2049. */
    private static int year(Matcher matcher, int group) {
        int year = number(matcher, group);
        return year >= 100 ? year : year + (year < 50 ? 2000 : 1900);
    }

    /** A month's number from the start of its English name; 0, which no date accepts, if there is none. */
    private static int named(Matcher matcher, int group) {
        return 1 + Iterables.indexOf(MONTHS, name -> name.startsWith(matcher.group(group)));
    }
}
