package org.mzoib.io.values;

import com.google.common.collect.Comparators;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.table.Column;
import org.mzoib.io.time.Schedule;
import org.mzoib.its.Timeline;

/** Where a series' rows lie on its calendar, and which of them seems to have the wrong date. */
final class Placement {
    /** An end is astray beyond so many of the usual gaps, or a year's if that is less. */
    private static final int FAR = 10;

    private static final int FEWEST_ROWS = 6;

    private final Column time;
    private final int[] rows;
    private final Timeline timeline;

    /** In the order of the file. */
    final int[] periods;

    Placement(Column time, int[] rows, Schedule calendar) {
        this.time = time;
        this.rows = rows;
        timeline = calendar.timeline();
        periods = Arrays.stream(rows).map(calendar::periodOfRow).toArray();
    }

    /** The row of each period, or −1. */
    int[] rowsByPeriod() {
        int[] rowOf = new int[Ints.max(periods)];
        Arrays.fill(rowOf, -1);
        for (int i = 0; i < rows.length; i++) {
            if (rowOf[periods[i] - 1] >= 0) {
                throw repeated(Ints.indexOf(periods, periods[i]), i);
            }
            rowOf[periods[i] - 1] = rows[i];
        }
        return rowOf;
    }

    private InvalidInputException repeated(int earlier, int later) {
        if (time.cell(rows[later]).contains(":") && !time.cell(rows[later]).equals(time.cell(rows[earlier]))) {
            return time.error(
                    rows[later],
                    Notice.of(
                                    "repeated_period",
                                    "is a second time on one day. The shortest period is a day, so hours cannot be analysed.")
                            .remedy(
                                    "Add them up into days with {sum}; or number the hours, and give {seasonLength 24}."));
        }
        boolean slip = rows.length >= FEWEST_ROWS
                && Arrays.stream(periods).distinct().count() >= Math.min(rows.length - 1, 0.9 * rows.length);
        int odd = slip && neighbours(earlier) < neighbours(later) ? earlier : later;
        return time.error(
                rows[odd],
                Notice.of(
                                "repeated_period",
                                "repeats the period " + timeline.label(periods[odd]) + " of row "
                                        + Notice.markRow(time.number(rows[earlier + later - odd])) + ".")
                        .remedy(
                                slip
                                        ? "Correct the date, or remove the row if it is a copy."
                                        : "If the file holds several series, analyse each with {by COLUMN}, select one with {where COLUMN=VALUE}, or add them up with {sum}."));
    }

    /** How many of the rows beside one have the periods that would come before and after its own. */
    private long neighbours(int at) {
        int step = 2
                                * IntStream.range(1, periods.length)
                                        .filter(i -> periods[i] > periods[i - 1])
                                        .count()
                        >= periods.length
                ? 1
                : -1;
        return IntStream.of(-1, 1)
                .filter(side ->
                        at + side >= 0 && at + side < periods.length && periods[at + side] == periods[at] + side * step)
                .count();
    }

    /** Names a row that stands in the place of an absent period, or one that lies alone far beyond the others. */
    Optional<Notice> strayDate() {
        if (rows.length < FEWEST_ROWS) {
            return Optional.empty();
        }
        int[] seen = Arrays.stream(periods).sorted().distinct().toArray();
        for (int i = 1; i + 1 < periods.length; i++) {
            int between = (periods[i - 1] + periods[i + 1]) / 2;
            if (Math.abs(periods[i + 1] - periods[i - 1]) == 2
                    && Math.abs(periods[i] - between) > 1
                    && Arrays.binarySearch(seen, between) < 0
                    && isInOrderBut(i)) {
                return Optional.of(stray(i, "stands where " + timeline.label(between) + " belongs, which no row has."));
            }
        }

        double far = timeline.periodsPerYear() >= 4 ? Math.min(FAR, timeline.periodsPerYear()) : FAR;
        for (int end : seen.length < FEWEST_ROWS ? new int[0] : new int[] {0, seen.length - 1}) {
            int gap = end == 0 ? seen[1] - seen[0] : seen[end] - seen[end - 1];
            double usual = (seen[seen.length - 1] - seen[0] - gap) / (seen.length - 2.0);
            int at = Ints.indexOf(periods, seen[end]);
            if (gap > far * usual && at == Ints.lastIndexOf(periods, seen[end])) {
                return Optional.of(stray(at, "lies " + gap + " periods away from the rest of the series."));
            }
        }
        return Optional.empty();
    }

    private boolean isInOrderBut(int at) {
        List<Integer> others = IntStream.range(0, periods.length)
                .filter(i -> i != at)
                .mapToObj(i -> periods[i])
                .toList();
        return Comparators.isInOrder(others, Comparator.<Integer>naturalOrder())
                || Comparators.isInOrder(others, Comparator.<Integer>reverseOrder());
    }

    private Notice stray(int at, String problem) {
        return time.error(rows[at], "stray_date", problem + " It was used as it stands: correct it if it is mistyped.")
                .notice();
    }
}
