package org.mzoib.io.time;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.io.DateOrder;
import org.mzoib.io.spelling.Moment;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.RowNumbers;

/** Puts back the dates that a program has moved, and says so. */
final class MovedDates {
    private static final Pattern ISO_DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    /** So many dates that never pass the 12th are no accident. */
    private static final int FEWEST_SWAPPED = 5;

    private MovedDates() {}

    static Column restored(Column column, Consumer<Notice> warnings) {
        return weekYears(unswappedInOneForm(unswapped(column, warnings), warnings), warnings);
    }

    /**
     * A spreadsheet that expects day and month the other way round swaps them wherever that gives a date, and leaves
     * the rest as text. So none of its own dates is after the 12th, and all the texts are. The firsts of the months
     * become days of January.
     */
    private static Column unswapped(Column column, Consumer<Notice> warnings) {
        List<String> cells = column.distinct();
        List<String> converted = cells.stream()
                .filter(cell -> cell.length() >= 10
                        && cell.charAt(4) == '-'
                        && ISO_DAY.matcher(cell).lookingAt())
                .toList();
        long days =
                converted.stream().map(cell -> cell.substring(8, 10)).distinct().count();
        if (days < 2
                || !converted.stream().allMatch(cell -> cell.substring(8, 10).compareTo("12") <= 0)) {
            return column;
        }
        List<Moment.Undecided> texts =
                cells.stream().flatMap(cell -> undecided(cell).stream()).toList();
        boolean halfSwapped = !texts.isEmpty()
                && converted.size() >= FEWEST_SWAPPED
                && texts.stream().allMatch(date -> Math.max(date.first(), date.second()) > 12);
        boolean inOneMonth = texts.isEmpty()
                && days >= 4
                && converted.stream()
                                .map(cell -> cell.substring(5, 7))
                                .distinct()
                                .count()
                        == 1
                && converted.stream()
                                .map(cell -> cell.substring(0, 4))
                                .distinct()
                                .count()
                        > 1;
        if (!halfSwapped && !inOneMonth) {
            return column;
        }
        Map<String, String> swaps =
                Maps.toMap(converted, cell -> cell.substring(0, 5) + cell.substring(8, 10) + cell.substring(4, 7));
        String example = converted.stream()
                .filter(cell -> !cell.startsWith(swaps.getOrDefault(cell, cell)))
                .findFirst()
                .orElse(converted.get(0));
        Column swapped = replaced(column, swaps);
        if (halfSwapped) {
            DateOrder order = texts.get(0).first() > 12 ? DateOrder.DMY : DateOrder.MDY;
            long asWritten = stepsBack(column, order);
            long restored = stepsBack(swapped, order);
            if (2 * asWritten < restored) {
                return column;
            }
            if (2 * restored >= asWritten) {
                // The order of the rows does not tell. One or two texts may have been typed among dates that are early
                // in their months.
                if (texts.size() <= 2) {
                    return column;
                }
                throw column.error(
                        example,
                        Notice.of(
                                "swapped_dates",
                                "may have its day and month swapped: no date in this form is after the 12th, and every other date is. A spreadsheet does that when it expects them in the other order. Import the dates again, as text or with their order stated."));
            }
        }
        warnings.accept(putBack(column, example, swaps, "No date in this form is after the 12th"));
        return swapped;
    }

    /**
     * Saved as text, the spreadsheet's own dates look like the others. Then only the order of the rows can show that
     * they were swapped.
     */
    private static Column unswappedInOneForm(Column column, Consumer<Notice> warnings) {
        if (column.distinct().stream()
                .limit(2)
                .noneMatch(cell -> undecided(cell).isPresent())) {
            return column;
        }
        Set<Boolean> orders = column.distinct().stream()
                .flatMap(cell -> undecided(cell).stream())
                .filter(date -> Math.max(date.first(), date.second()) > 12)
                .map(date -> date.first() > 12)
                .collect(Collectors.toSet());
        if (orders.size() != 1) {
            return column;
        }
        DateOrder order = orders.contains(true) ? DateOrder.DMY : DateOrder.MDY;
        Map<String, String> swaps = new LinkedHashMap<>();
        column.distinct()
                .forEach(cell -> undecided(cell)
                        .filter(date -> Math.max(date.first(), date.second()) <= 12 && date.first() != date.second())
                        .flatMap(date -> date.in(order == DateOrder.DMY ? DateOrder.MDY : DateOrder.DMY))
                        .ifPresent(date -> swaps.put(cell, date.toString())));
        Column swapped = replaced(column, swaps);
        long asWritten = stepsBack(column, order);
        if (asWritten < 3 || 4 * stepsBack(swapped, order) >= asWritten) {
            return column;
        }
        warnings.accept(putBack(
                column, swaps.keySet().iterator().next(), swaps, "Only so are the dates up to the 12th in order"));
        return swapped;
    }

    private static Optional<Moment.Undecided> undecided(String cell) {
        return TimeSpelling.read(cell)
                .filter(Moment.Undecided.class::isInstance)
                .map(Moment.Undecided.class::cast);
    }

    private static Column replaced(Column column, Map<String, String> swaps) {
        return column.replaced(column.name(), Lists.transform(column.cells(), cell -> swaps.getOrDefault(cell, cell)));
    }

    private static Notice putBack(Column column, String example, Map<String, String> swaps, String why) {
        return column.error(
                        example,
                        Notice.of(
                                "swapped_dates",
                                "was read as " + swaps.get(example) + ", and the others likewise. " + why
                                        + ": a spreadsheet seems to have swapped their days and months."))
                .notice();
    }

    /** How many dates go against the order of most. */
    private static long stepsBack(Column column, DateOrder order) {
        long[] dates = column.distinct().stream()
                .flatMap(cell -> TimeSpelling.read(cell).stream())
                .flatMap(moment -> moment instanceof Moment.Undecided date
                        ? date.in(order).stream()
                        : moment instanceof Moment.Dated dated ? Stream.of(dated.start()) : Stream.empty())
                .mapToLong(LocalDate::toEpochDay)
                .toArray();
        long falls = IntStream.range(1, dates.length)
                .filter(i -> dates[i] < dates[i - 1])
                .count();
        return Math.min(falls, dates.length - 1 - falls);
    }

    /**
     * Week 1 may begin in December, and the last week end in January. Beside the calendar year of one of its days, such
     * a week is a year off, which the rows around it show.
     */
    private static Column weekYears(Column column, Consumer<Notice> warnings) {
        if (column.distinct().stream().limit(2).noneMatch(cell -> week(cell).isPresent())) {
            return column;
        }
        Map<String, Optional<Moment.Week>> weeks = Maps.toMap(column.distinct(), MovedDates::week);
        int[] starts = IntStream.rangeClosed(0, column.size())
                .filter(row ->
                        row == 0 || row == column.size() || !column.cell(row).equals(column.cell(row - 1)))
                .toArray();
        List<String> cells = new ArrayList<>(column.cells());
        RowNumbers moved = new RowNumbers();
        for (int run = 0; run + 1 < starts.length; run++) {
            int from = starts[run];
            int until = starts[run + 1];
            List<Moment.Week> beside = IntStream.of(from - 1, until)
                    .filter(row -> row >= 0 && row < column.size())
                    .mapToObj(row -> requireNonNull(weeks.get(column.cell(row))))
                    .flatMap(Optional::stream)
                    .toList();
            requireNonNull(weeks.get(column.cell(from)))
                    .flatMap(week -> inItsYear(week, beside))
                    .ifPresent(week -> {
                        Collections.fill(cells.subList(from, until), week.year() + "-W" + week.week());
                        moved.add(column.number(from));
                    });
        }
        Optional<Notice> notice = moved.notice(
                "week_year",
                "The week in row %s lies across New Year, and had the calendar year of one of its days. It was put between the rows beside it.");
        notice.ifPresent(found -> warnings.accept(found.inColumn(column.name())));
        return notice.isPresent() ? column.replaced(column.name(), cells) : column;
    }

    private static Optional<Moment.Week> week(String cell) {
        return TimeSpelling.read(cell).filter(Moment.Week.class::isInstance).map(Moment.Week.class::cast);
    }

    /** Empty unless it is far from all its neighbours, and next to one once it is moved by a year. */
    private static Optional<Moment.Week> inItsYear(Moment.Week week, List<Moment.Week> beside) {
        Predicate<Moment.Week> fits = own -> beside.stream()
                .anyMatch(other -> Math.abs(52 * (own.year() - other.year()) + own.week() - other.week()) <= 1);
        return Optional.of(new Moment.Week(week.year() + (week.week() == 1 ? 1 : -1), week.week()))
                .filter(moved -> (week.week() == 1 || week.week() >= 52) && !fits.test(week) && fits.test(moved));
    }
}
