package org.mzoib.io.values;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that make the outcome. One of the first two is given, and at most one of the others.
 *
 * @param share proportions, percents or rates; in rows that will be summed, yes or no
 * @param events their counts
 * @param cases the denominators
 * @param nonEvents the cases that are no events
 */
public record Measures(
        @Nullable String share,
        @Nullable String events,
        @Nullable String cases,
        @Nullable String nonEvents) {
    public List<String> names() {
        return Stream.of(share, events, cases, nonEvents)
                .filter(Objects::nonNull)
                .toList();
    }

    /** What sentences call the proportion. */
    public String describe() {
        return share != null
                ? share
                : events + " as a share of " + (cases != null ? cases : events + " and " + nonEvents);
    }
}
