package org.mzoib.io.values;

import com.google.common.primitives.Ints;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.core.internal.Median;
import org.mzoib.io.table.Table;
import org.mzoib.io.time.Schedule;
import org.mzoib.its.Timeline;

/**
 * Whether summed rows fill their first and last period. One is suspect if it lacks days that would usually have rows,
 * or has under half the usual rows.
 */
final class PartFilled {
    private final Timeline timeline;
    private final TreeSet<LocalDate> dates;

    /** The rows in each period. */
    private final double[] counted;

    /** Takes the rows with their periods. */
    PartFilled(Table table, int[] rows, int[] periods, Schedule calendar) {
        timeline = calendar.timeline();
        dates = Arrays.stream(rows)
                .mapToObj(calendar::dateOfRow)
                .flatMap(Optional::stream)
                .collect(Collectors.toCollection(TreeSet::new));

        counted = new double[Ints.max(periods)];
        IntStream.range(0, rows.length)
                .forEach(i -> counted[periods[i] - 1] += table.repeats().applyAsInt(rows[i]));
    }

    /** The last period, or the one before if that is part filled. */
    int lastComplete() {
        return counted.length - (isSuspect(counted.length) ? 1 : 0);
    }

    private boolean isSuspect(int period) {
        if (counted.length < 3) {
            return false;
        }
        boolean lacksDays = false;
        if (dates.size() > 2 * counted.length) {
            double density = dates.size() / (ChronoUnit.DAYS.between(dates.first(), dates.last()) + 1.0);
            long bare = period == 1
                    ? ChronoUnit.DAYS.between(timeline.start(1), dates.first())
                    : ChronoUnit.DAYS.between(dates.last(), timeline.start(period + 1)) - 1;
            lacksDays = bare * density > (density > 0.95 ? 0.5 : 3.5);
        }
        return lacksDays || counted[period - 1] <= Median.of(counted) / 2;
    }

    List<Notice> warnings() {
        return IntStream.of(1, counted.length)
                .filter(this::isSuspect)
                .mapToObj(period -> Notice.of(
                                "part_filled_period",
                                "The " + (period == 1 ? "first" : "last") + " period, " + timeline.label(period)
                                        + ", looks only part filled.")
                        .remedy(
                                period == 1 ? "If it is, give {from %s}." : "If it is, give {to %s}.",
                                timeline.label(period == 1 ? 2 : period - 1)))
                .toList();
    }
}
