package org.mzoib.io.time;

import com.google.common.base.CaseFormat;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.mzoib.api.Notice;
import org.mzoib.io.YearName;
import org.mzoib.io.spelling.FiscalPeriod;
import org.mzoib.io.spelling.Moment;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.io.table.Column;
import org.mzoib.its.Cadence;

/** A column of fiscal years, seasons or their parts. */
final class FiscalYears implements Convention {

    private final FiscalPeriod.Part part;
    /**
     * The month, or the week, with which a year starts; 0 if that is not known, and its parts keep their own numbers.
     */
    private final int start;

    private final YearName name;
    private final int perYear;
    private final List<Notice> notices = new ArrayList<>();

    private FiscalYears(Column column, List<FiscalPeriod> periods, TimeHints hints) {

        FiscalPeriod first = periods.get(0);
        part = first.part();
        Month given = hints.fiscalStart();
        boolean ofCalendar = part == FiscalPeriod.Part.MONTH || part == FiscalPeriod.Part.WEEK;
        start = given != null && part != FiscalPeriod.Part.WEEK
                ? given.getValue()
                : ofCalendar && first.spansTwo() ? shownStart(periods) : 0;
        int largest = periods.stream().mapToInt(FiscalPeriod::number).max().orElseThrow();
        perYear = part != FiscalPeriod.Part.PERIOD || (hints.periodsPerYear() == null && largest <= 12)
                ? 0
                : Objects.requireNonNullElse(hints.periodsPerYear(), -1);
        if (perYear < 0) {
            throw column.error(
                    0,
                    Notice.of(
                                    "ambiguous_period",
                                    "is a numbered part of a year, of which the column has " + largest + ".")
                            .remedy("If that is all of them, give {periodsPerYear %s}.", largest));
        }
        if (start == 0 && part == FiscalPeriod.Part.WEEK) {
            throw column.error(
                    0,
                    "ambiguous_period",
                    "is a week of a season, and the rows do not show with which week a season starts. Sort them by time, or give the calendar year beside each week.");
        }
        if (start == 0 && perYear == 0 && (part == FiscalPeriod.Part.MONTH || part == FiscalPeriod.Part.PERIOD)) {
            int shown = part == FiscalPeriod.Part.MONTH ? shownStart(periods) : 0;
            Month likely = shown >= 1 && shown <= 12 ? Month.of(shown) : Month.APRIL;
            throw column.error(
                    0,
                    Notice.of("fiscal_year", "seems to be a month of a fiscal year.")
                            .remedy(
                                    "Say when that starts, as in {fiscalYearStarts %s}; January reads it as the calendar's.",
                                    CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, likely.name())));
        }
        // Ledgers that number their months mostly name the year that opens; other publishers the one that closes.
        name = hints.fiscalName() != null
                ? hints.fiscalName()
                : part == FiscalPeriod.Part.PERIOD ? YearName.OPENING : YearName.CLOSING;
        if (start > 1
                && perYear == 0
                && !first.spansTwo()
                && hints.fiscalName() == null
                && part != FiscalPeriod.Part.YEAR) {
            notices.add(Notice.of(
                            "fiscal_year_name",
                            "The fiscal year " + first.year() + " was taken to start in "
                                    + YearMonth.of(opening(first), start) + ".")
                    .remedy("If it started a year "
                            + (name == YearName.CLOSING
                                    ? "later, give {fiscalYearName opening}."
                                    : "sooner, give {fiscalYearName closing}."))
                    .inColumn(column.name()));
        }
        if (keepsOwnNumbers()) {
            notices.add(Notice.of(
                            "fiscal_labels",
                            "The periods keep their fiscal numbers: " + first.year()
                                    + "-Q1 is the first quarter of the year " + first.year()
                                    + (first.spansTwo() ? "/" + (first.year() + 1) : "") + ".")
                    .remedy("For calendar dates, give {fiscalYearStarts}.")
                    .inColumn(column.name()));
        }
    }

    /** Takes the distinct cells in the file's order. Most must be fiscal, so that a mistyped one is refused as such. */
    static Optional<Convention> of(Column column, List<String> cells, TimeHints hints) {
        List<FiscalPeriod> periods = cells.stream()
                .limit(1000)
                .flatMap(cell -> FiscalPeriod.read(TimeSpelling.plain(cell)).stream())
                .toList();
        boolean alsoMonths = !periods.isEmpty()
                && periods.get(0).part() == FiscalPeriod.Part.YEAR
                && periods.size() < Math.min(1000, cells.size());
        return cells.size() > 1 && 2 * periods.size() > Math.min(1000, cells.size()) && !alsoMonths
                ? Optional.of(new FiscalYears(column, periods, hints))
                : Optional.empty();
    }

    /**
     * The number that follows where the year's label changes from one row to the next, if the rows run in time and
     * agree on it.
     */
    private static int shownStart(List<FiscalPeriod> periods) {
        Set<Integer> starts = new HashSet<>();
        boolean wraps = false;
        for (int i = 1; i < periods.size(); i++) {
            FiscalPeriod before = periods.get(i - 1);
            FiscalPeriod now = periods.get(i);
            int step = now.year() - before.year();
            if (Math.abs(step) == 1
                    && Integer.signum(now.number() - before.number()) == step
                    && (now.part() == FiscalPeriod.Part.WEEK || Math.abs(now.number() - before.number()) == 1)) {
                starts.add(Math.max(now.number(), before.number()));
            }
            wraps |= step == 0 && Math.abs(now.number() - before.number()) >= 11;
        }
        if (periods.get(0).part() == FiscalPeriod.Part.WEEK) {
            // Weeks that never wrap within a season are counted from its start.
            return !wraps ? 1 : starts.isEmpty() ? periods.get(0).number() : Collections.min(starts);
        }
        return starts.size() == 1 && wraps ? starts.iterator().next() : 0;
    }

    private boolean keepsOwnNumbers() {
        return start == 0 && (part == FiscalPeriod.Part.QUARTER || part == FiscalPeriod.Part.HALF);
    }

    private int opening(FiscalPeriod period) {
        return period.year() - (!period.spansTwo() && start > 1 && name == YearName.CLOSING ? 1 : 0);
    }

    @Override
    public Optional<Moment> read(String text) {
        String plain = TimeSpelling.plain(text);
        Optional<FiscalPeriod> fiscal = FiscalPeriod.read(
                        perYear > 0 ? plain.replaceFirst("^(\\d{4})[-, ](\\d{1,3})$", "$1-p$2") : plain)
                .filter(period -> period.part() == part || period.part() == FiscalPeriod.Part.YEAR);
        if (fiscal.isPresent()
                && (fiscal.get().part() == part || TimeSpelling.read(text).isEmpty())) {
            return moment(fiscal.get());
        }
        // Without the year's start, a calendar month or day cannot be placed among fiscal quarters.
        return TimeSpelling.read(text)
                .filter(moment -> perYear == 0
                        && (!keepsOwnNumbers()
                                || plain.matches(".*[qh].*")
                                || (part == FiscalPeriod.Part.HALF && plain.matches("\\d{4}-0[17]"))));
    }

    private Optional<Moment> moment(FiscalPeriod period) {
        int number = period.number();
        if (part == FiscalPeriod.Part.YEAR) {
            return Optional.of(
                    start > 1
                            ? new Moment.Dated(LocalDate.of(opening(period), start, 1), Cadence.MONTH)
                            : new Moment.Whole(period.year()));
        }
        if (perYear > 0) {
            return Optional.<Moment>of(new Moment.Whole((long) period.year() * perYear + number - 1))
                    .filter(moment -> number >= 1 && number <= perYear);
        }
        if (period.part() == FiscalPeriod.Part.WEEK) {
            return Optional.of(new Moment.Week(period.year() + (number < start ? 1 : 0), number));
        }
        int months = switch (period.part()) {
            case QUARTER -> 3;
            case HALF -> 6;
            default -> 1;
        };
        int offset =
                period.part() == FiscalPeriod.Part.MONTH ? Math.floorMod(number - start, 12) : months * (number - 1);
        LocalDate first = LocalDate.of(opening(period), Math.max(1, start), 1).plusMonths(offset);
        return Optional.<Moment>of(new Moment.Dated(
                        first,
                        part == FiscalPeriod.Part.QUARTER && first.getMonthValue() % 3 == 1
                                ? Cadence.QUARTER
                                : Cadence.MONTH))
                .filter(moment -> number >= 1 && number * months <= 12);
    }

    @Override
    public List<Notice> notices() {
        return notices;
    }

    @Override
    public int periodsPerYear() {
        return perYear;
    }
}
