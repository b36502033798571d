package org.mzoib.io.time;

import com.google.common.math.LongMath;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.its.Cadence;
import org.mzoib.its.Timeline;

/** Infers a timeline from the distances between periods. */
final class Spacing {
    private Spacing() {}

    /** Takes distinct numbers in increasing order. */
    static Timeline ofNumbers(long[] numbers, @Nullable Cadence given) {
        boolean years =
                given == Cadence.YEAR || (given == null && numbers[0] >= 1500 && numbers[numbers.length - 1] <= 2500);
        Timeline timeline =
                years ? Timeline.of(Cadence.YEAR, LocalDate.of((int) numbers[0], 1, 1)) : Timeline.numbered(numbers[0]);
        return given == null ? timeline.every(step(numbers)) : timeline;
    }

    /** Takes distinct dates in increasing order, and the span that each of them names. */
    static Timeline ofDates(List<LocalDate> dates, Cadence span) {
        LocalDate first = dates.get(0);
        long[] days = dates.stream().mapToLong(LocalDate::toEpochDay).toArray();
        if (span == Cadence.DAY && isWorkingDays(dates)) {
            return Timeline.workingDays(first);
        }
        // Dates fall in one month twice by mistake too; the repeat is then refused as such. Four weeks are no month.
        if (span == Cadence.DAY
                && (typicalGap(days) < 28 || (step(days) % 7 == 0 && days.length > 3 && !isOneWeekdayAMonth(dates)))) {
            long step = step(days);
            return step == 14
                    ? Timeline.of(Cadence.FORTNIGHT, first)
                    : step % 7 == 0
                            ? Timeline.of(Cadence.WEEK, first).every(step / 7)
                            : Timeline.of(Cadence.DAY, first).every(step);
        }
        long step = step(dates.stream()
                .mapToLong(date -> date.getYear() * 12L + date.getMonthValue())
                .distinct()
                .toArray());
        int month = first.getMonthValue();
        if (step % 12 == 0 && (month == 1 || month == 12) && span != Cadence.QUARTER) {
            return Timeline.of(Cadence.YEAR, first).every(step / 12);
        }
        return span == Cadence.QUARTER
                        || (step == 3
                                && (month % 3 != 2 || (first.getDayOfMonth() >= 10 && first.getDayOfMonth() <= 20)))
                ? Timeline.of(Cadence.QUARTER, first).every(Math.max(1, step / 3))
                : Timeline.of(Cadence.MONTH, first).every(step);
    }

    /** Three weeks or more of mostly consecutive days, with no Saturday or Sunday. */
    private static boolean isWorkingDays(List<LocalDate> dates) {
        return dates.size() >= 12
                && dates.stream().allMatch(date -> date.getDayOfWeek().getValue() <= 5)
                && dates.stream().map(LocalDate::getDayOfWeek).distinct().count() == 5
                && typicalGap(dates.stream().mapToLong(LocalDate::toEpochDay).toArray()) == 1;
    }

    /** Such as each first Monday, or each last Friday: four or five weeks apart, but never twice in a month. */
    private static boolean isOneWeekdayAMonth(List<LocalDate> dates) {
        return step(dates.stream().mapToLong(LocalDate::toEpochDay).toArray()) != 28
                && dates.stream().map(YearMonth::from).distinct().count() == dates.size();
    }

    /** Whether the dates fill at least a third of the timeline that they imply, with no period twice. */
    static boolean isRegular(List<LocalDate> dates) {
        List<LocalDate> sorted = dates.stream().distinct().sorted().toList();
        Timeline timeline = ofDates(sorted, Cadence.DAY);
        return sorted.stream().map(timeline::periodOf).distinct().count() == sorted.size()
                && 3 * sorted.size() >= timeline.periodOf(sorted.get(sorted.size() - 1));
    }

    /** The greatest common divisor of the gaps; 1 if there are none. */
    static long step(long[] sorted) {
        return Math.max(1, gaps(sorted).reduce(0, LongMath::gcd));
    }

    /** The median gap; 1 if there are none. */
    static long typicalGap(long[] sorted) {
        return gaps(sorted)
                .sorted()
                .skip(Math.max(0, sorted.length - 1) / 2)
                .findFirst()
                .orElse(1);
    }

    private static LongStream gaps(long[] sorted) {
        return IntStream.range(1, sorted.length).mapToLong(i -> sorted[i] - sorted[i - 1]);
    }
}
