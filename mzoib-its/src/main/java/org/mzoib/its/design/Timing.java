package org.mzoib.its.design;

import java.util.List;
import java.util.OptionalInt;

/**
 * One candidate for when the changes happen.
 *
 * @param changePoints each intervention's first period
 * @param plateau the periods for which an effect grows; 0 if it never stops
 */
public record Timing(List<Integer> changePoints, int plateau) {
    /** The periods for which an effect grows; empty if it never stops. */
    public OptionalInt growth() {
        return plateau > 0 ? OptionalInt.of(plateau) : OptionalInt.empty();
    }
}
