package org.mzoib.its.analysis;

import com.google.common.collect.Range;
import java.util.List;
import java.util.stream.Stream;
import org.mzoib.its.internal.Ranges;

/** The periods that a reading left out on request. */
final class Exclusions {
    private static final String SETTING = "exclude";

    private Exclusions() {}

    static List<Range<Integer>> of(Provenance provenance, Dates dates) {
        return (provenance.given().get(SETTING) instanceof List<?> typed ? typed.stream() : Stream.empty())
                .map(range -> Ranges.ends(range.toString()))
                .map(ends -> Range.closed(
                        dates.first(SETTING, ends.get(0), notice -> {}),
                        dates.last(SETTING, ends.get(ends.size() - 1))))
                .toList();
    }

    /** The last period up to this one that is not among them. */
    static int lastKept(List<Range<Integer>> excluded, int period) {
        return excluded.stream()
                .filter(range -> range.contains(period))
                .findFirst()
                .map(range -> lastKept(excluded, range.lowerEndpoint() - 1))
                .orElse(period);
    }
}
