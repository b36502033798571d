package org.mzoib.report.format;

import java.util.stream.IntStream;

/** Picks some of many periods to show. */
public final class Positions {
    private Positions() {}

    /** At most so many positions below a count, evenly spread from the first to the last. */
    public static IntStream spread(int count, int most) {
        int shown = Math.min(most, count);
        return IntStream.range(0, shown).map(i -> (int) Math.round(i * (count - 1.0) / Math.max(1, shown - 1)));
    }
}
