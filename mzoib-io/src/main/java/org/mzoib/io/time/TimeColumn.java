package org.mzoib.io.time;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.io.DateMark;
import org.mzoib.io.DateOrder;
import org.mzoib.io.WeekNumbering;
import org.mzoib.io.spelling.Moment;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.its.Cadence;
import org.mzoib.its.internal.Names;

/**
 * Reads the time column. What a single cell leaves open is settled once, from the whole column, and then also holds for
 * the dates in options.
 */
public final class TimeColumn {
    private static final Pattern WEEK_ENDING = Pattern.compile(
            "(week|wk|period|fortnight).?end|ending|(?<![a-z])w/e(?![a-z])|^we$|end.?of.?week|end.?date");

    public final Column column;
    final TimeHints hints;
    final WeekNumbering weeks;
    public final List<Notice> warnings = new ArrayList<>();
    private final String joint;
    private final String prefix;
    final Convention convention;
    /** Whether a week's date is its last day. */
    final boolean marksEnds;
    /** What a number of six or eight digits is, if the column's are dates without separators. */
    private final @Nullable Cadence compact;

    private final @Nullable DateOrder order;
    private final Map<String, Optional<Moment>> spelled = new HashMap<>();

    public TimeColumn(List<Column> parts, TimeHints hints) {
        SplitTime split = new SplitTime(parts, hints);
        this.column = MovedDates.restored(split.joined(), warnings::add);
        this.joint = split.joint;
        this.hints = hints;
        List<String> cells = column.distinct();
        this.prefix = split.prefix;
        convention = FiscalYears.of(column, cells, hints)
                .or(() -> DottedYears.of(column, cells, hints))
                .or(() -> OddDates.withoutYear(column, cells, hints))
                .or(() -> OddDates.serials(column, cells, hints))
                .or(() -> OddDates.zoned(column, cells, hints))
                .orElse(Convention.NONE);
        warnings.addAll(convention.notices());
        marksEnds = hints.mark() != null
                ? hints.mark() == DateMark.END
                : WEEK_ENDING
                        .matcher(Names.key(column.name() + " " + cells.get(0)))
                        .find();
        if (!(convention instanceof FiscalYears)
                && ((hints.fiscalStart() != null && !hints.cumulative()) || hints.periodsPerYear() != null)) {
            throw column.error(
                    0,
                    Notice.of("conflicting_settings", "is no period of a fiscal year or of a year in parts.")
                            .remedy(
                                    "Leave out {fiscalYearStarts} and {periodsPerYear}, or name a year and its period with {time YEAR,COL}."));
        }
        cells.forEach(cell -> spelled.put(cell, convention.read(cell)));
        compact = compact(cells);
        order = hints.order() != null ? hints.order() : order(cells);
        weeks = hints.weeks() != null
                ? hints.weeks()
                : weeks(cells.stream()
                        .flatMap(cell -> resolve(cell).stream())
                        .flatMap(moment -> moment instanceof Moment.Week week ? Stream.of(week) : Stream.empty())
                        .collect(Collectors.toSet()));
    }

    private <T> Stream<T> all(List<String> cells, Class<T> kind) {
        return cells.stream()
                .flatMap(cell -> requireNonNull(spelled.get(cell)).stream())
                .filter(kind::isInstance)
                .map(kind::cast);
    }

    private @Nullable Cadence compact(List<String> cells) {
        List<Long> numbers =
                all(cells, Moment.Whole.class).map(Moment.Whole::number).toList();
        if (numbers.isEmpty() || convention.periodsPerYear() > 0 || hints.cadence() == Cadence.NUMBER) {
            return null;
        }
        // Most, not all, so that one mistyped date is refused rather than turning the rest into plain numbers.
        Predicate<Predicate<Long>> most =
                test -> 2 * numbers.stream().filter(test).count() > numbers.size();
        if (most.test(number -> number >= 1800_01_01 && number <= 2200_12_31)) {
            return Cadence.DAY;
        }
        if (!most.test(number -> number >= 1800_00 && number <= 2200_99)) {
            return null;
        }
        return hints.cadence() == Cadence.WEEK ? Cadence.WEEK : Cadence.MONTH;
    }

    private @Nullable DateOrder order(List<String> cells) {
        List<Moment.Undecided> dates = all(cells, Moment.Undecided.class).toList();
        if (dates.isEmpty()) {
            return null;
        }
        List<LocalDate> dayFirst = readAll(dates, DateOrder.DMY);
        List<LocalDate> monthFirst = readAll(dates, DateOrder.MDY);
        if (dayFirst.size() != monthFirst.size() || dayFirst.equals(monthFirst)) {
            return dayFirst.size() >= monthFirst.size() ? DateOrder.DMY : DateOrder.MDY;
        }
        if (Spacing.isRegular(dayFirst) != Spacing.isRegular(monthFirst)) {
            return Spacing.isRegular(dayFirst) ? DateOrder.DMY : DateOrder.MDY;
        }
        String example = cells.stream()
                .filter(cell ->
                        spelled.getOrDefault(cell, Optional.empty()).orElse(null) instanceof Moment.Undecided date
                                && date.first() != date.second())
                .findFirst()
                .orElseThrow();
        throw column.error(
                example,
                Notice.of(
                                "ambiguous_date_order",
                                "could have the day first or the month first, and the other dates do not settle it.")
                        .remedy("Give {dateOrder dmy} or {dateOrder mdy}."));
    }

    private static List<LocalDate> readAll(List<Moment.Undecided> dates, DateOrder order) {
        return dates.stream().flatMap(date -> date.in(order).stream()).toList();
    }

    /** The numbering that has every week seen, and then the fewest unseen 53rd weeks between them; ISO on a tie. */
    private static WeekNumbering weeks(Set<Moment.Week> seen) {
        ToLongFunction<WeekNumbering> impossible = weeks ->
                seen.stream().filter(week -> week.start(weeks).isEmpty()).count();
        ToLongFunction<WeekNumbering> skipped = weeks -> seen.stream()
                .filter(week -> week.week() == 52 && seen.contains(new Moment.Week(week.year() + 1, 1)))
                .map(week -> new Moment.Week(week.year(), 53))
                .filter(week -> !seen.contains(week) && week.start(weeks).isPresent())
                .count();
        return Stream.of(WeekNumbering.values())
                .min(Comparator.comparingLong(impossible).thenComparingLong(skipped))
                .orElseThrow();
    }

    boolean holds(String cell) {
        return spelled.containsKey(cell);
    }

    /** Whether a row names a year, a quarter or a week, or else a month or a day; empty if it names none. */
    public Optional<Cadence> kind(int row) {
        return resolve(column.cell(row))
                .map(moment -> moment instanceof Moment.Dated dated
                        ? dated.span() == Cadence.QUARTER ? Cadence.QUARTER : Cadence.MONTH
                        : moment instanceof Moment.Week ? Cadence.WEEK : Cadence.YEAR);
    }

    /** A row's period. */
    Moment read(int row) {
        Moment moment = resolve(column.cell(row))
                .orElseThrow(() -> column.error(
                        row,
                        compact == Cadence.MONTH && TimeSpelling.isPeriod(column.cell(row))
                                ? Notice.of("not_a_period", "is not a year and a month.")
                                        .remedy(
                                                "Correct it, or give {cadence week} for a year and a week, or {cadence number} for plain numbers.")
                                : Notice.of(
                                        "not_a_period",
                                        "is not a date or a period"
                                                + (order == null
                                                        ? ""
                                                        : " in the column's order, "
                                                                + order.name().toLowerCase(Locale.ROOT))
                                                + ". Write it like 2010-07, 2010-07-31,"
                                                + " 2003-Q2, 2020-W10 or 31, or remove the row.")));
        if (moment instanceof Moment.Week week && week.start(weeks).isEmpty()) {
            throw column.error(
                    row,
                    Notice.of("not_a_period", "is not a week under the " + weeks + " numbering.")
                            .remedy("Correct it, or give {weeks iso} or {weeks mmwr}."));
        }
        return moment;
    }

    /**
     * A period given in an option or another column. It may be spelled as the column is, or in any other way that is
     * clear alone.
     */
    Optional<Moment> readOption(String text) {
        Optional<Moment> split = joint.isEmpty() || !text.strip().matches("\\d{4}([-/]\\d+)?[, ]+\\d{1,2}")
                ? Optional.empty()
                : resolve(prefix + text.strip().replaceFirst("[, ]+", joint));
        return split.or(() -> resolve(text.strip()));
    }

    /**
     * Whether an option's text is a date both with the day first and with the month first, and nothing says which is
     * meant.
     */
    boolean isAmbiguous(String text) {
        return order == null
                && convention.read(text.strip()).orElse(null) instanceof Moment.Undecided date
                && date.first() != date.second()
                && Stream.of(DateOrder.values()).allMatch(each -> date.in(each).isPresent());
    }

    private Optional<Moment> resolve(String text) {
        Optional<Moment> known = spelled.get(text);
        return (known != null ? known : convention.read(text)).flatMap(moment -> {
            if (moment instanceof Moment.Undecided date) {
                List<LocalDate> readings = (order == null ? Stream.of(DateOrder.values()) : Stream.of(order))
                        .flatMap(each -> date.in(each).stream())
                        .distinct()
                        .toList();
                return readings.size() == 1
                        ? Optional.of(new Moment.Dated(readings.get(0), Cadence.DAY))
                        : Optional.empty();
            }
            return moment instanceof Moment.Whole whole && compact != null && whole.number() > 9999
                    ? unpack(whole.number(), compact)
                    : Optional.of(moment);
        });
    }

    /** Reads 20100731, and 201007 as a month unless weeks are meant. */
    static Optional<Moment> unpack(long digits, Cadence meant) {
        int last = (int) (digits % 100);
        try {
            if (digits >= 1000_00 && digits <= 2999_99) {
                return Optional.of(
                        meant == Cadence.WEEK
                                ? new Moment.Week((int) (digits / 100), last)
                                : TimeSpelling.month((int) (digits / 100), last));
            }
            return digits >= 1000_00_00 && digits <= 2999_99_99
                    ? Optional.of(TimeSpelling.day((int) (digits / 10_000), (int) (digits / 100 % 100), last))
                    : Optional.empty();
        } catch (DateTimeException noSuchDate) {
            return Optional.empty();
        }
    }
}
