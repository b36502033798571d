package org.mzoib.its;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.WeekFields;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;

/** Gives periods 1, 2, 3, ... their dates and labels. */
public final class Timeline {
    private final Cadence cadence;
    /** The first period's start and each period's length: in days, in months or in plain numbers. */
    private final long origin;

    private final long step;
    private final @Nullable WeekFields weeks;
    private final Kind kind;
    /** For {@link Kind#PARTS_OF_YEARS}. */
    private final int perYear;

    private enum Kind {
        PLAIN,
        LABELLED_BY_END,
        WORKING_DAYS,
        PARTS_OF_YEARS
    }

    private Timeline(Cadence cadence, long origin, long step, @Nullable WeekFields weeks) {
        this(cadence, origin, step, weeks, Kind.PLAIN, 0);
    }

    private Timeline(Cadence cadence, long origin, long step, @Nullable WeekFields weeks, Kind kind, int perYear) {
        this.kind = kind;
        this.perYear = perYear;
        this.cadence = cadence;
        this.origin = origin;
        this.step = step;
        this.weeks = weeks;
    }

    /** Periods labelled by whole numbers, from this one on. */
    public static Timeline numbered(long first) {
        return new Timeline(Cadence.NUMBER, first, 1, null);
    }

    /** Months, from this one on. */
    public static Timeline monthly(YearMonth first) {
        return of(Cadence.MONTH, first.atDay(1));
    }

    /** Days, weeks or fortnights that start on a date; or months, quarters or years from the one that holds it. */
    public static Timeline of(Cadence cadence, LocalDate first) {
        return switch (cadence) {
            case DAY -> new Timeline(cadence, first.toEpochDay(), 1, null);
            case WEEK -> new Timeline(cadence, first.toEpochDay(), 7, null);
            case FORTNIGHT -> new Timeline(cadence, first.toEpochDay(), 14, null);
            case MONTH -> new Timeline(cadence, months(first), 1, null);
            case QUARTER -> new Timeline(cadence, months(first) / 3 * 3, 3, null);
            case YEAR -> new Timeline(cadence, months(first) / 12 * 12, 12, null);
            case NUMBER ->
                throw new InvalidInputException(
                        "wrong_cadence", "A numbered timeline starts at a number, not at a date.");
        };
    }

    /**
     * Weeks labelled like 2020-W10 under a numbering such as {@link WeekFields#ISO}, from the one that holds a date.
     */
    public static Timeline numberedWeeks(LocalDate first, WeekFields numbering) {
        return new Timeline(Cadence.WEEK, first.with(numbering.dayOfWeek(), 1).toEpochDay(), 7, numbering);
    }

    /**
     * Mondays to Fridays, from the first on or after a date. A weekend is no gap, and its dates belong to the Monday
     * after it.
     *
     * @since 0.2
     */
    public static Timeline workingDays(LocalDate first) {
        return new Timeline(Cadence.DAY, workingDay(first), 1, null, Kind.WORKING_DAYS, 0);
    }

    /**
     * Years in equal parts, such as 13 periods of four weeks, labelled like 2019-P04. Its numbers count the parts since
     * the year 0.
     *
     * @since 0.2
     */
    public static Timeline partsOfYears(int firstYear, int firstPart, int perYear) {
        if (perYear < 2 || perYear > 366) {
            throw new InvalidInputException(
                    Notice.of("out_of_range", "A year has between 2 and 366 periods, not " + perYear + ".")
                            .about("periodsPerYear"));
        }
        return new Timeline(
                Cadence.NUMBER, (long) firstYear * perYear + firstPart - 1, 1, null, Kind.PARTS_OF_YEARS, perYear);
    }

    /**
     * These periods of days, labelled by their last days.
     *
     * @since 0.2
     */
    public Timeline labelledByEnd() {
        return new Timeline(cadence, origin, step, weeks, countsMonths() ? kind : Kind.LABELLED_BY_END, 0);
    }

    /** Counted from Monday 29 December 1969. */
    private static long workingDay(LocalDate date) {
        long days = date.toEpochDay() + 3;
        return 5 * Math.floorDiv(days, 7) + Math.min(5, Math.floorMod(days, 7));
    }

    /** A timeline whose periods each span this many of the present ones, as for half-yearly data. */
    public Timeline every(long periods) {
        if (periods < 1) {
            throw new InvalidInputException("out_of_range", "A period must span at least 1 unit, not " + periods + ".");
        }
        return new Timeline(cadence, origin, Math.multiplyExact(step, periods), weeks, kind, perYear);
    }

    /**
     * This calendar, renumbered so that the given period is the first.
     *
     * @since 0.3
     */
    public Timeline from(int period) {
        return new Timeline(cadence, position(period), step, weeks, kind, perYear);
    }

    /** The unit that periods are counted in. */
    public Cadence cadence() {
        return cadence;
    }

    /** How many of the cadence's units a period spans; 1 unless {@link #every} was used. */
    public long unitsPerPeriod() {
        return cadence == Cadence.NUMBER ? step : step / of(cadence, LocalDate.EPOCH).step;
    }

    /** The number of periods in the natural cycle: a week for daily data, otherwise a year. NaN if there is none. */
    public double seasonLength() {
        return (kind == Kind.WORKING_DAYS ? 5 : kind == Kind.PARTS_OF_YEARS ? perYear : cadence.seasonLength())
                / unitsPerPeriod();
    }

    /**
     * The number of periods in a year; NaN without a calendar.
     *
     * @since 0.3
     */
    public double periodsPerYear() {
        return cadence == Cadence.YEAR
                ? 1.0 / unitsPerPeriod()
                : seasonLength() * (cadence == Cadence.DAY ? Cadence.WEEK.seasonLength() : 1);
    }

    /** A period's label: 31, 2010, 2010-10, 2003-Q2, 2020-W10 or 2017-07-02. */
    public String label(int period) {
        if (kind == Kind.PARTS_OF_YEARS) {
            return String.format(
                    Locale.ROOT,
                    "%d-P%02d",
                    Math.floorDiv(position(period), perYear),
                    Math.floorMod(position(period), perYear) + 1);
        }
        if (cadence == Cadence.NUMBER) {
            return Long.toString(position(period));
        }
        LocalDate start = start(period);
        if (weeks != null) {
            return String.format(
                    Locale.ROOT, "%d-W%02d", start.get(weeks.weekBasedYear()), start.get(weeks.weekOfWeekBasedYear()));
        }
        return switch (cadence) {
            case MONTH -> YearMonth.from(start).toString();
            case QUARTER -> start.getYear() + "-Q" + (start.getMonthValue() + 2) / 3;
            case YEAR -> Integer.toString(start.getYear());
            default ->
                start.plusDays(kind == Kind.LABELLED_BY_END ? step - 1 : 0).toString();
        };
    }

    /** A period's first day. */
    public LocalDate start(int period) {
        long position = position(period);
        return countsMonths()
                ? LocalDate.of(Math.toIntExact(Math.floorDiv(position, 12)), Math.floorMod(position, 12) + 1, 1)
                : LocalDate.ofEpochDay(
                        kind == Kind.WORKING_DAYS
                                ? 7 * Math.floorDiv(position, 5) + Math.floorMod(position, 5) - 3
                                : position);
    }

    /** The period that holds a date. It may lie outside a series, and below 1. */
    public int periodOf(LocalDate date) {
        return periodAt(
                countsMonths() ? months(date) : kind == Kind.WORKING_DAYS ? workingDay(date) : date.toEpochDay());
    }

    /** The period that holds a number, on a numbered timeline. */
    public int periodOf(long number) {
        if (cadence != Cadence.NUMBER) {
            throw new InvalidInputException(
                    "wrong_cadence", "This series is dated, so give a date instead of the number " + number + ".");
        }
        return periodAt(number);
    }

    private int periodAt(long position) {
        return Ints.saturatedCast(Math.floorDiv(LongMath.saturatedSubtract(position, origin), step) + 1);
    }

    private long position(int period) {
        return origin + (period - 1L) * step;
    }

    private boolean countsMonths() {
        if (cadence == Cadence.NUMBER) {
            throw new InvalidInputException(
                    "wrong_cadence", "This series is numbered and has no dates, so give a number.");
        }
        return cadence == Cadence.MONTH || cadence == Cadence.QUARTER || cadence == Cadence.YEAR;
    }

    private static long months(LocalDate date) {
        return date.getYear() * 12L + date.getMonthValue() - 1;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Timeline that
                && cadence == that.cadence
                && origin == that.origin
                && step == that.step
                && kind == that.kind
                && perYear == that.perYear
                && Objects.equals(weeks, that.weeks);
    }

    @Override
    public int hashCode() {
        return Objects.hash(cadence, origin, step, weeks, kind, perYear);
    }

    @Override
    public String toString() {
        return cadence.label() + " from " + label(1);
    }
}
