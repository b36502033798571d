package org.mzoib.its.internal;

import java.util.List;

/** The periods in which a change comes in, which no fit uses. */
public final class PhaseIn {
    private PhaseIn() {}

    /** Whether a period is among the first so many from any of some dates. */
    public static boolean holds(int period, List<Integer> dates, int length) {
        return length > 0 && dates.stream().anyMatch(start -> period >= start && period < start + length);
    }
}
