package org.mzoib.io.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.Moment;
import org.mzoib.io.spelling.MonthNames;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Names;

/**
 * Dates that a plain reading would misplace: without a year, as a spreadsheet's serial numbers, or at midnight in
 * another zone.
 */
final class OddDates {
    private static final Pattern NAME_AND_NUMBER =
            Pattern.compile("(\\p{L}{3,12})[-/. ]{0,2}(\\d\\d?)|(\\d\\d?)[-/. ]{0,2}(\\p{L}{3,12})");
    private static final Pattern INSTANT = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[t ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?) ?(z|utc|gmt|[-+]\\d\\d(?::?\\d\\d)?)");
    private static final Pattern SERIAL = Pattern.compile("[2-6]\\d{4}(\\.\\d+)?");
    private static final Pattern OF_DATES = Pattern.compile("date|week|day|month");
    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    private OddDates() {}

    private record Noted(Convention reader, List<Notice> notices) implements Convention {
        @Override
        public Optional<Moment> read(String text) {
            return reader.read(text);
        }
    }

    /** "Jan 15" is a day if its neighbours in the file are mostly of the same month, and otherwise January 2015. */
    static Optional<Convention> withoutYear(Column column, List<String> cells, TimeHints hints) {
        List<MonthDay> days = cells.stream()
                .limit(400)
                .map(OddDates::monthDay)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        long runs = IntStream.range(1, days.size())
                .filter(i -> days.get(i).getMonth() == days.get(i - 1).getMonth())
                .count();
        if (days.size() < cells.size() || 2 * runs < days.size() || hints.cadence() == Cadence.MONTH) {
            return Optional.empty();
        }
        if (hints.cadence() == null) {
            throw column.error(
                    0,
                    Notice.of("ambiguous_period", "could be a day without its year, or a month of a year.")
                            .remedy("Give {cadence day} for the first, or {cadence month} for the second."));
        }
        // The days start with the file's first, and any that come before it in the calendar belong to the next year.
        MonthDay first = days.get(0).isAfter(days.get(1)) ? days.get(days.size() - 1) : days.get(0);
        MonthDay leap = MonthDay.of(2, 29);
        int year = !days.contains(leap) ? 2001 : first.isAfter(leap) ? 2003 : 2004;
        return Optional.of(new Noted(
                text -> monthDay(text)
                        .<Moment>map(
                                day -> new Moment.Dated(day.atYear(year + (day.isBefore(first) ? 1 : 0)), Cadence.DAY))
                        .or(() -> TimeSpelling.read(text)),
                List.of(Notice.of("year_assumed", "The days have no year, and are shown as from " + year + " on.")
                        .inColumn(column.name()))));
    }

    private static Optional<MonthDay> monthDay(String text) {
        Matcher found = NAME_AND_NUMBER.matcher(TimeSpelling.plain(text));
        if (!found.matches()) {
            return Optional.empty();
        }
        int day = Integer.parseInt(found.group(found.group(1) != null ? 2 : 3));
        return MonthNames.of(found.group(found.group(1) != null ? 1 : 4))
                .filter(month -> day >= 1 && day <= month.maxLength())
                .map(month -> MonthDay.of(month, day));
    }

    /**
     * Serial numbers that all fall on the first or the last of a month are nothing else. Others need the column's name,
     * or a cadence, to say so.
     */
    static Optional<Convention> serials(Column column, List<String> cells, TimeHints hints) {
        if (hints.cadence() == Cadence.NUMBER
                || !cells.stream().allMatch(cell -> SERIAL.matcher(cell).matches())) {
            return Optional.empty();
        }
        Function<String, LocalDate> date = cell -> SERIAL_ZERO.plusDays(Integer.parseInt(cell.substring(0, 5)));
        boolean monthly = cells.size() > 3
                && IntStream.of(0, 1)
                        .anyMatch(later -> cells.stream()
                                .allMatch(
                                        cell -> date.apply(cell).plusDays(later).getDayOfMonth() == 1));
        return monthly
                        || hints.cadence() != null
                        || OF_DATES.matcher(Names.key(column.name())).find()
                ? Optional.of(new Noted(
                        text -> SERIAL.matcher(text).matches()
                                ? Optional.of(new Moment.Dated(date.apply(text), Cadence.DAY))
                                : TimeSpelling.read(text),
                        List.of(Notice.of(
                                        "date_serial",
                                        "Numbers such as " + cells.get(0)
                                                + " were read as a spreadsheet's dates: that one is "
                                                + date.apply(cells.get(0)) + ".")
                                .inColumn(column.name()))))
                : Optional.empty();
    }

    /**
     * Times late in the UTC day are local midnights if they move by an hour with the seasons, or all come just before a
     * month starts.
     */
    static Optional<Convention> zoned(Column column, List<String> cells, TimeHints hints) {
        ZoneId zone = hints.zone();
        if (zone != null) {
            return Optional.of(dates(instant -> instant.atZoneSameInstant(zone).toLocalDate()));
        }
        List<OffsetDateTime> instants = cells.stream()
                .limit(2000)
                .map(OddDates::instant)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        if (instants.size() < Math.min(2000, cells.size())
                || !instants.stream().allMatch(instant -> instant.getOffset().getTotalSeconds() == 0)) {
            return Optional.empty();
        }
        TreeSet<Integer> early = instants.stream()
                .map(instant -> Math.floorMod(-instant.toLocalTime().toSecondOfDay(), 86_400))
                .collect(Collectors.toCollection(TreeSet::new));
        boolean couldBeMidnight = early.last() > 0
                && early.last() <= 13 * 3600
                && early.stream().allMatch(seconds -> seconds % 900 == 0)
                && (early.size() == 1 || (early.size() == 2 && early.last() - early.first() == 3600));
        Function<OffsetDateTime, LocalDate> next =
                instant -> instant.plusSeconds(early.last()).toLocalDate();
        if (couldBeMidnight
                && (early.size() == 2
                        || instants.stream()
                                .allMatch(instant -> next.apply(instant).getDayOfMonth() == 1))) {
            return Optional.of(new Noted(
                    dates(next),
                    List.of(Notice.of(
                                    "utc_timestamps",
                                    "Timestamps such as " + Names.quote(cells.get(0))
                                            + " were read as local midnights written in UTC.")
                            .remedy("If they are not, give {timeZone UTC}.")
                            .inColumn(column.name()))));
        }
        if (couldBeMidnight && early.last() != 12 * 3600) {
            String offset = String.format(Locale.ROOT, "+%02d:%02d", early.last() / 3600, early.last() / 60 % 60);
            return Optional.of(new Noted(
                    Convention.NONE,
                    List.of(Notice.of(
                                    "utc_timestamps",
                                    "Timestamps such as " + Names.quote(cells.get(0))
                                            + " count for the date that they show.")
                            .remedy(
                                    "If they are local midnights written in UTC, every period is a day early: give {timeZone %s}.",
                                    offset)
                            .inColumn(column.name()))));
        }
        return Optional.empty();
    }

    private static Convention dates(Function<OffsetDateTime, LocalDate> date) {
        return text -> instant(text)
                .<Moment>map(instant -> new Moment.Dated(date.apply(instant), Cadence.DAY))
                .or(() -> TimeSpelling.read(text));
    }

    private static Optional<OffsetDateTime> instant(String text) {
        Matcher found = INSTANT.matcher(text.toLowerCase(Locale.ROOT));
        try {
            return found.matches()
                    ? Optional.of(OffsetDateTime.of(
                            LocalDate.parse(found.group(1)),
                            LocalTime.parse(found.group(2)),
                            ZoneOffset.of(Character.isLetter(found.group(3).charAt(0)) ? "Z" : found.group(3))))
                    : Optional.empty();
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }
}
