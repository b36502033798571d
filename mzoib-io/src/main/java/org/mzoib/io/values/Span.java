package org.mzoib.io.values;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.time.Schedule;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Ranges;

/**
 * The periods that are used. The rows of the others are as if absent.
 *
 * @param from the first, if one was given
 * @param to the last, if one was given
 * @param excluded periods, or ranges like 2020-03..2020-06, that are left out
 */
public record Span(Optional<String> from, Optional<String> to, List<String> excluded) {
    public boolean isWhole() {
        return from.isEmpty() && to.isEmpty() && excluded.isEmpty();
    }

    /** Whether a period was left out by name. */
    public IntPredicate excludes(Schedule calendar) {
        RangeSet<Integer> gone = TreeRangeSet.create();
        excluded.forEach(text -> gone.add(range(text, calendar)));
        return gone::contains;
    }

    private static Range<Integer> range(String text, Schedule calendar) {
        List<String> ends = Ranges.ends(text);
        int first = calendar.first("exclude", ends.get(0), notice -> {});
        int last = calendar.last("exclude", ends.get(ends.size() - 1));
        if (ends.size() > 2 || first > last) {
            throw new InvalidInputException(Notice.of("out_of_order", "")
                    .remedy(
                            "{exclude} takes a period, or a range with its earlier end first, not %s.",
                            Names.quote(text)));
        }
        return Range.closed(first, last);
    }

    public int[] of(Dataset data, int[] rows, Consumer<Notice> notices) {
        if (isWhole()) {
            return rows;
        }
        Schedule calendar = data.calendar(rows);
        int[] periods = Arrays.stream(rows).map(calendar::periodOfRow).toArray();
        RangeSet<Integer> gone = TreeRangeSet.create();
        for (String text : excluded) {
            Range<Integer> range = range(text, calendar);
            if (range.upperEndpoint() < 1 || range.lowerEndpoint() > Ints.max(periods)) {
                notices.accept(Notice.of(
                                "outside_series",
                                Names.quote(text) + " lies outside the series, which runs from "
                                        + calendar.timeline().label(1) + " to "
                                        + calendar.timeline().label(Ints.max(periods)) + ", so it left nothing out.")
                        .about("exclude"));
            }
            gone.add(range);
        }
        from.ifPresent(text -> gone.add(Range.lessThan(calendar.first("from", text, notice -> {}))));
        to.ifPresent(text -> gone.add(Range.greaterThan(
                text.equalsIgnoreCase(Ranges.COMPLETE)
                        ? new PartFilled(data.table(), rows, periods, calendar).lastComplete()
                        : calendar.last("to", text))));
        int[] kept = IntStream.range(0, rows.length)
                .filter(i -> !gone.contains(periods[i]))
                .map(i -> rows[i])
                .toArray();
        if (kept.length == 0) {
            throw new InvalidInputException(Notice.of(
                            "no_data",
                            "No period is left of a series that runs from "
                                    + calendar.timeline().label(1) + " to "
                                    + calendar.timeline().label(Ints.max(periods)) + ".")
                    .remedy("Check {from}, {to} and {exclude}."));
        }
        return kept;
    }
}
