package org.mzoib.io.time;

import com.google.common.base.Suppliers;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.Moment;
import org.mzoib.its.Cadence;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Dates;
import org.mzoib.its.internal.Names;

/** The timeline that some rows lie on, and the period of each. */
public final class Schedule implements Dates {
    private final TimeColumn time;
    private final Timeline timeline;
    private final int[] rows;
    private final Supplier<Integer> lastPeriod;

    public Schedule(TimeColumn time, int[] rows) {
        lastPeriod = Suppliers.memoize(
                () -> Arrays.stream(rows).map(this::periodOfRow).max().orElseThrow());
        this.time = time;
        this.rows = rows;
        Map<Moment, Integer> firstRows = new LinkedHashMap<>();
        Arrays.stream(rows).forEach(row -> firstRows.putIfAbsent(time.read(row), row));
        Moment first = time.read(rows[0]);
        firstRows.forEach((moment, row) -> {
            if (moment.getClass() != first.getClass() || isQuarter(moment) != isQuarter(first)) {
                throw time.column.error(
                        row,
                        Notice.of(
                                        "mixed_periods",
                                        "is another kind of period than " + Names.quote(time.column.cell(rows[0]))
                                                + " in row " + Notice.markRow(time.column.number(rows[0])) + ".")
                                .remedy(
                                        "Correct it; or if the column lists several kinds, select one with {cadence month}, {cadence quarter} or {cadence year}."));
            }
        });
        timeline = first instanceof Moment.Whole
                ? numbered(firstRows.keySet(), rows[0])
                : dated(firstRows.keySet(), rows[0]);
        TreeMap<Integer, Integer> rowsByPeriod = new TreeMap<>();
        firstRows.forEach((moment, row) -> rowsByPeriod.putIfAbsent(periodOf(moment), row));
        checkSpacing(rowsByPeriod);
    }

    private static boolean isQuarter(Moment moment) {
        return moment instanceof Moment.Dated dated && dated.span() == Cadence.QUARTER;
    }

    private Timeline numbered(Set<Moment> moments, int row) {
        long[] numbers = moments.stream()
                .mapToLong(moment -> ((Moment.Whole) moment).number())
                .sorted()
                .toArray();
        int perYear = time.convention.periodsPerYear();
        if (perYear > 0) {
            return Timeline.partsOfYears((int) (numbers[0] / perYear), (int) (numbers[0] % perYear) + 1, perYear);
        }
        Cadence given = time.hints.cadence();
        if (given != null
                && given != Cadence.NUMBER
                && !(given == Cadence.YEAR && numbers[0] >= 1 && numbers[numbers.length - 1] <= 9999)) {
            throw time.column.error(
                    row,
                    Notice.of("wrong_cadence", "is a plain number,")
                            .remedy(
                                    "so {cadence %s} does not apply. Leave it out; for a season, give {seasonLength}.",
                                    given.label()));
        }
        if (given == null
                && numbers[0] > 20_000
                && numbers[0] < 70_000
                && Spacing.step(numbers) == 1
                && Spacing.typicalGap(numbers) >= 28) {
            throw time.column.error(
                    row,
                    Notice.of("date_serial", "looks like a spreadsheet's number for a date.")
                            .remedy("Give {cadence month} to read it so, or {cadence number} for plain numbers."));
        }
        return Spacing.ofNumbers(numbers, given);
    }

    private Timeline dated(Set<Moment> moments, int row) {
        List<LocalDate> dates =
                moments.stream().map(this::start).distinct().sorted().toList();
        Cadence span = moments.stream()
                .map(moment -> moment instanceof Moment.Dated dated ? dated.span() : Cadence.WEEK)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Cadence given = time.hints.cadence();
        if (given != null && (given == Cadence.NUMBER || given.compareTo(span) < 0)) {
            throw time.column.error(
                    row,
                    Notice.of("wrong_cadence", "names a " + span.label() + ",")
                            .remedy("so {cadence %s} does not apply. Leave it out.", given.label()));
        }
        if (span == Cadence.WEEK && (given == null || given == Cadence.WEEK)) {
            return Timeline.numberedWeeks(dates.get(0), Moment.Week.fields(time.weeks))
                    .every(
                            given == null
                                    ? Math.max(
                                            1,
                                            Spacing.step(dates.stream()
                                                            .mapToLong(LocalDate::toEpochDay)
                                                            .toArray())
                                                    / 7)
                                    : 1);
        }
        LocalDate first = dates.get(0);
        if (given == Cadence.WEEK
                && Spacing.typicalGap(
                                dates.stream().mapToLong(LocalDate::toEpochDay).toArray())
                        < 4) {
            // Days that are gathered into weeks start them on Mondays.
            return Timeline.of(given, first.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY)));
        }
        Timeline found = given == null ? Spacing.ofDates(dates, span) : Timeline.of(given, first);
        if (!time.marksEnds || (found.cadence() != Cadence.WEEK && found.cadence() != Cadence.FORTNIGHT)) {
            return found;
        }
        return Timeline.of(found.cadence(), first.minusDays(ChronoUnit.DAYS.between(first, found.start(2)) - 1))
                .every(found.unitsPerPeriod())
                .labelledByEnd();
    }

    /** Refuses a mistyped date before a calendar is allocated for it, and a few dates that break the others' rhythm. */
    private void checkSpacing(NavigableMap<Integer, Integer> rowsByPeriod) {
        long[] periods =
                rowsByPeriod.keySet().stream().mapToLong(period -> period).toArray();
        long length = periods[periods.length - 1];
        long typical = Spacing.typicalGap(periods);
        boolean inferred = time.hints.cadence() == null;
        for (int i = 1; i < periods.length; i++) {
            long gap = periods[i] - periods[i - 1];
            int outer = rowsByPeriod.getOrDefault((int) periods[i <= periods.length / 2 ? i - 1 : i], 0);
            boolean stray = Math.min(i, periods.length - i) <= 2
                    && periods.length > 5
                    && gap > 20 * typical
                    && gap > length - gap;
            if ((stray && inferred)
                    || (length > Limits.PERIODS
                            && gap >= length / periods.length
                            && (stray || periods[i] > Limits.PERIODS))) {
                throw time.column.error(
                        outer,
                        length > Limits.PERIODS
                                ? Notice.of(
                                        "too_large",
                                        "makes the series longer than " + Limits.PERIODS
                                                + " periods, gaps included. Correct it if it is mistyped.")
                                : Notice.of("stray_date", "lies " + gap + " periods away from the rest of the series.")
                                        .remedy(
                                                "Correct it if it is mistyped, or give {cadence %s} to keep it.",
                                                timeline.cadence().label()));
            }
        }
        if (length > Limits.PERIODS) {
            throw time.column.error(
                    rowsByPeriod.lastEntry().getValue(),
                    "too_large",
                    "makes the series longer than " + Limits.PERIODS + " periods, gaps included. Use longer periods.");
        }
        if (inferred && timeline.cadence() == Cadence.DAY && typical >= 5 * Spacing.step(periods)) {
            int odd = IntStream.range(1, periods.length)
                    .filter(i -> (periods[i] - periods[i - 1]) % typical != 0)
                    .findFirst()
                    .orElse(0);
            throw time.column.error(
                    rowsByPeriod.getOrDefault((int) periods[odd], 0),
                    Notice.of(
                                    "stray_date",
                                    "is out of step with the other dates, which are mostly "
                                            + typical * timeline.unitsPerPeriod() + " days apart.")
                            .remedy(
                                    "Correct it, or give {cadence}. If each row is one case, count them with {sum} and {cadence month}."));
        }
    }

    public Timeline timeline() {
        return timeline;
    }

    public int periodOfRow(int row) {
        return periodOf(time.read(row));
    }

    /** That of the latest of its rows. */
    public int lastPeriod() {
        return lastPeriod.get();
    }

    /** A row's first day; empty on a timeline of numbers. */
    public Optional<LocalDate> dateOfRow(int row) {
        return timeline.cadence() == Cadence.NUMBER ? Optional.empty() : Optional.of(start(time.read(row)));
    }

    private LocalDate start(Moment moment) {
        if (moment instanceof Moment.Whole year) {
            return LocalDate.of((int) year.number(), 1, 1);
        }
        return moment instanceof Moment.Week week
                ? week.start(time.weeks).orElseThrow()
                : ((Moment.Dated) moment).start();
    }

    private int periodOf(Moment moment) {
        return timeline.cadence() == Cadence.NUMBER
                ? timeline.periodOf(((Moment.Whole) moment).number())
                : timeline.periodOf(start(moment));
    }

    @Override
    public int first(String setting, String text, Consumer<Notice> notes) {
        Moment moment = named(setting, text);
        int period = periodOf(moment);
        if (timeline.cadence() == Cadence.MONTH
                && timeline.unitsPerPeriod() == (isQuarter(moment) ? 3 : moment instanceof Moment.Whole ? 12 : 0)) {
            // Quarters or years that are dated by a later month: the one that is named has its date in it.
            return period < 1 || timeline.start(period).isBefore(start(moment))
                    ? periodOf(new Moment.Dated(
                            start(moment).plusMonths(timeline.unitsPerPeriod()).minusDays(1), Cadence.DAY))
                    : period;
        }
        if (timeline.cadence() != Cadence.NUMBER
                && period >= 1
                && period <= Limits.PERIODS
                && !timeline.start(period).equals(start(moment))
                && (!time.holds(text.strip()) || hasEarlierRow(period, start(moment)))) {
            notes.accept(Notice.of(
                            "date_inside_period",
                            "The date " + text.strip() + " falls inside the period " + timeline.label(period)
                                    + ", so that whole period counts as after the change. Give "
                                    + timeline.label(period + 1)
                                    + " to count it as before.")
                    .about(setting));
        }
        return period;
    }

    /** A date that the file gives its period is that period's name, unless it is one of several that are summed. */
    private boolean hasEarlierRow(int period, LocalDate date) {
        return Arrays.stream(rows)
                .anyMatch(row ->
                        periodOfRow(row) == period && start(time.read(row)).isBefore(date));
    }

    @Override
    public int last(String setting, String text) {
        Moment moment = named(setting, text);
        if (timeline.cadence() == Cadence.NUMBER) {
            return periodOf(moment);
        }
        Cadence span = moment instanceof Moment.Dated dated
                ? dated.span()
                : moment instanceof Moment.Week ? Cadence.WEEK : Cadence.YEAR;
        return timeline.periodOf(Timeline.of(span, start(moment)).start(2).minusDays(1));
    }

    private Moment named(String setting, String text) {
        if (timeline.cadence() != Cadence.NUMBER && time.isAmbiguous(text)) {
            throw new InvalidInputException(Notice.of("unknown_period", "")
                    .remedy(
                            "{" + setting
                                    + "} %s could have the day first or the month first. Give {dateOrder dmy} or {dateOrder mdy}, or write it like %s.",
                            Names.quote(text),
                            timeline.label(1)));
        }
        boolean numbered = timeline.cadence() == Cadence.NUMBER;
        return time.readOption(text)
                .flatMap(moment -> !numbered
                                && moment instanceof Moment.Whole whole
                                && (whole.number() < 1000 || whole.number() > 9999)
                        ? TimeColumn.unpack(whole.number(), Cadence.MONTH)
                        : Optional.of(moment))
                .filter(moment -> moment instanceof Moment.Week week
                        ? !numbered && week.start(time.weeks).isPresent()
                        : !numbered || moment instanceof Moment.Whole)
                .orElseThrow(() -> new InvalidInputException(Notice.of("unknown_period", "")
                        .remedy(
                                "{" + setting + "} %s is not a period of this series. Write it like %s.",
                                Names.quote(text),
                                timeline.label(1))));
    }
}
