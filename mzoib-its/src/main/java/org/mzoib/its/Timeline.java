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

/** Gives periods 1, 2, 3, ... their dates and labels. */
public final class Timeline {
    private final Cadence cadence;
    /** The first period's start and each period's length: in days, in months or in plain numbers. */
    private final long origin;

    private final long step;
    private final @Nullable WeekFields weeks;

    private Timeline(Cadence cadence, long origin, long step, @Nullable WeekFields weeks) {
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

    /** A timeline whose periods each span this many of the present ones, as for half-yearly data. */
    public Timeline every(long periods) {
        if (periods < 1) {
            throw new InvalidInputException("out_of_range", "A period must span at least 1 unit, not " + periods + ".");
        }
        return new Timeline(cadence, origin, Math.multiplyExact(step, periods), weeks);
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
        return cadence.seasonLength() / unitsPerPeriod();
    }

    /** A period's label: 31, 2010, 2010-10, 2003-Q2, 2020-W10 or 2017-07-02. */
    public String label(int period) {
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
            default -> start.toString();
        };
    }

    /** A period's first day. */
    public LocalDate start(int period) {
        long position = position(period);
        return countsMonths()
                ? LocalDate.of(Math.toIntExact(Math.floorDiv(position, 12)), Math.floorMod(position, 12) + 1, 1)
                : LocalDate.ofEpochDay(position);
    }

    /** The period that holds a date. It may lie outside a series, and below 1. */
    public int periodOf(LocalDate date) {
        return periodAt(countsMonths() ? months(date) : date.toEpochDay());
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
                && Objects.equals(weeks, that.weeks);
    }

    @Override
    public int hashCode() {
        return Objects.hash(cadence, origin, step, weeks);
    }

    @Override
    public String toString() {
        return cadence.label() + " from " + label(1);
    }
}
