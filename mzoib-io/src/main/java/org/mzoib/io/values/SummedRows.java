package org.mzoib.io.values;

import com.google.common.primitives.Ints;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.core.internal.Median;
import org.mzoib.io.table.Table;
import org.mzoib.io.time.Schedule;
import org.mzoib.its.internal.Names;

/** The rows that are to be added up into one series. A position counts among them, from 0. */
final class SummedRows {
    /** Months differ in length by less than this share, and four weeks from five by more. */
    private static final double UNEVEN = 0.15;

    final Table table;
    final Schedule calendar;
    final int[] rows;
    final int[] periods;

    /** By position; NaN for a row that has no outcome. */
    final double[] denominators;

    SummedRows(Table table, Schedule calendar, int[] rows, int[] periods, double[] denominators) {
        this.table = table;
        this.calendar = calendar;
        this.rows = rows;
        this.periods = periods;
        this.denominators = denominators;
    }

    /** The positions of the rows that have a denominator above 0. */
    IntStream counted() {
        return IntStream.range(0, rows.length).filter(at -> denominators[at] > 0);
    }

    int repeats(int at) {
        return table.repeats().applyAsInt(rows[at]);
    }

    /** A number for the row's own date, of which a period may hold several. */
    long date(int at) {
        return calendar.dateOfRow(rows[at]).map(LocalDate::toEpochDay).orElse((long) periods[at]);
    }

    /** The sum of the denominators in each period, from 0. */
    double[] added() {
        double[] added = new double[Ints.max(periods)];
        counted().forEach(at -> added[periods[at] - 1] += repeats(at) * denominators[at]);
        return added;
    }

    /**
     * Names the periods that hold more or fewer dates of a regular series than most, as a month of five weeks does.
     * Their counts differ though nothing changed, unless an exposure grows with them.
     */
    Optional<Notice> unevenDates() {
        long[] dates = IntStream.range(0, rows.length)
                .mapToLong(this::date)
                .sorted()
                .distinct()
                .toArray();
        double[] held = new double[Ints.max(periods)];
        if (dates.length < 2 * held.length) {
            return Optional.empty();
        }
        double[] gaps = IntStream.range(1, dates.length)
                .mapToDouble(i -> (double) (dates[i] - dates[i - 1]))
                .toArray();
        double step = Median.of(gaps);
        if (Arrays.stream(gaps)
                        .filter(gap -> Math.abs(gap - step) > UNEVEN * step)
                        .count()
                > 0.1 * gaps.length) {
            return Optional.empty();
        }
        boolean[] seen = new boolean[dates.length];
        for (int at = 0; at < rows.length; at++) {
            int date = Arrays.binarySearch(dates, date(at));
            held[periods[at] - 1] += seen[date] ? 0 : 1;
            seen[date] = true;
        }
        double usual = Median.of(Arrays.stream(held).filter(count -> count > 0));
        List<String> odd = IntStream.range(0, held.length)
                .filter(at -> held[at] > 0 && Math.abs(held[at] - usual) > UNEVEN * usual)
                .mapToObj(at -> calendar.timeline().label(at + 1) + " has " + Math.round(held[at]))
                .toList();
        return odd.isEmpty()
                ? Optional.empty()
                : Optional.of(Notice.of(
                                "uneven_periods",
                                "Most periods add up " + Math.round(usual) + " of the file's dates, but "
                                        + Names.list(odd, 4) + ". Their counts differ for that reason alone.")
                        .remedy("Keep the file's own {cadence}, or leave those periods out with {exclude}."));
    }
}
