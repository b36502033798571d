package org.mzoib.report.plot;

import com.google.common.primitives.Longs;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mzoib.its.Cadence;
import org.mzoib.its.Timeline;

/** Ticks at round dates: the starts of years, quarters or months, whichever fit. */
final class CalendarTicks {
    private static final int[] MONTH_STEPS = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000, 120_000};

    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM uuuu", Locale.ENGLISH);

    private CalendarTicks() {}

    /** Takes an axis in periods, and gives each tick's place on it. */
    static Map<Double, String> of(Timeline timeline, Axis axis) {
        int first = (int) Math.max(1, Math.ceil(axis.low()));
        int last = (int) Math.floor(axis.high());
        double pixels = axis.end() - axis.start();
        if (timeline.cadence() != Cadence.NUMBER) {
            for (int months : MONTH_STEPS) {
                long count = ChronoUnit.MONTHS.between(timeline.start(first), timeline.start(last)) / months + 1;
                if (count * (months < 12 ? 75 : 48) <= pixels
                        && months
                                >= (timeline.cadence() == Cadence.YEAR
                                        ? 12
                                        : timeline.cadence() == Cadence.QUARTER ? 3 : 1)) {
                    Map<Double, String> ticks = roundDates(timeline, first, last, months);
                    return ticks.size() >= 2 ? ticks : evenPeriods(timeline, first, last, pixels);
                }
            }
        }
        return evenPeriods(timeline, first, last, pixels);
    }

    private static Map<Double, String> roundDates(Timeline timeline, int first, int last, int months) {
        Map<Double, String> ticks = new TreeMap<>();
        LocalDate from = timeline.start(first);
        for (LocalDate date = LocalDate.of(0, 1, 1)
                        .plusMonths((from.getYear() * 12L + from.getMonthValue() - 1) / months * months);
                !date.isAfter(timeline.start(last));
                date = date.plusMonths(months)) {
            if (!date.isBefore(from)) {
                int period = timeline.periodOf(date);
                double within = (double) ChronoUnit.DAYS.between(timeline.start(period), date)
                        / ChronoUnit.DAYS.between(timeline.start(period), timeline.start(period + 1));
                ticks.put(
                        period + within,
                        months >= 12
                                ? Integer.toString(date.getYear())
                                : timeline.cadence() == Cadence.QUARTER ? timeline.label(period) : MONTH.format(date));
            }
        }
        return ticks;
    }

    private static Map<Double, String> evenPeriods(Timeline timeline, int first, int last, double pixels) {
        Map<Double, String> ticks = new TreeMap<>();
        double fitting = pixels / (Svg.width(timeline.label(last)) + 25);
        int round = (int) Math.ceil(new Axis(first, last + 1, 0, pixels).step());
        int step = round * (int) Math.max(1, Math.ceil((last - first) / (round * fitting)));
        // Where the labels count the periods, as those since a change do, it is they that should be round.
        Long start = Longs.tryParse(timeline.label(1));
        long offset = start != null && timeline.label(2).equals(Long.toString(start + 1)) ? start - 1 : 0;
        IntStream.rangeClosed(first, last)
                .filter(period -> (period + offset) % step == 0)
                .forEach(period -> ticks.put((double) period, timeline.label(period)));
        return ticks;
    }
}
