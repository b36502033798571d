package org.mzoib.io;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What a series holds for one period.
 *
 * @param share NaN if the period is missing
 * @param cases NaN if it is missing or has no counts
 */
record Period(String label, double share, double cases) {
    static Period ofShare(Object label, double share) {
        return new Period(label.toString(), share, Double.NaN);
    }

    static Period ofCounts(Object label, int events, int cases) {
        return new Period(label.toString(), (double) events / cases, cases);
    }

    static Period missing(Object label) {
        return ofShare(label, Double.NaN);
    }

    /** Counts from 0. */
    static List<Period> list(int length, IntFunction<Period> period) {
        return IntStream.range(0, length).mapToObj(period).toList();
    }

    static List<Period> relabelled(List<Period> periods, IntFunction<?> label) {
        return list(
                periods.size(), t -> new Period(label.apply(t).toString(), periods.get(t).share, periods.get(t).cases));
    }

    Period withoutCases() {
        return ofShare(label, share);
    }
}
