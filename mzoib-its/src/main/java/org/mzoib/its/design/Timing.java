package org.mzoib.its.design;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * One candidate for when the changes happen.
 *
 * @param changePoints each intervention's first period
 * @param plateau the periods for which an effect grows; 0 if it never stops
 */
public record Timing(List<Integer> changePoints, int plateau) {
    /** Each intervention's periods, up to the next one or to the last period. */
    public List<Span> phases(int last) {
        return IntStream.range(0, changePoints.size())
                .mapToObj(i ->
                        new Span(changePoints.get(i), i + 1 < changePoints.size() ? changePoints.get(i + 1) - 1 : last))
                .toList();
    }

    /** The periods for which an effect grows; empty if it never stops. */
    public OptionalInt growth() {
        return plateau > 0 ? OptionalInt.of(plateau) : OptionalInt.empty();
    }
}
