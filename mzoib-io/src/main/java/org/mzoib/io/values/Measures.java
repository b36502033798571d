package org.mzoib.io.values;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.io.table.Table;

/**
 * The columns that make the outcome. One of the first two is given, and at most one of the others.
 *
 * @param share proportions, percents or rates; in rows that will be summed, yes or no
 * @param events their counts
 * @param cases the denominators
 * @param nonEvents the cases that are no events
 * @param eventValues the answers that count as events; none for the usual ways to write yes and no
 * @param emptyIsZero whether an empty cell is no event
 * @param cumulative whether the counts run on through the year
 */
public record Measures(
        @Nullable String share,
        @Nullable String events,
        @Nullable String cases,
        @Nullable String nonEvents,
        List<String> eventValues,
        boolean emptyIsZero,
        boolean cumulative) {
    public List<String> names() {
        return Stream.of(share, events, cases, nonEvents)
                .filter(Objects::nonNull)
                .toList();
    }

    /** What sentences call the proportion. */
    public String describe(Table table) {
        List<String> names = names().stream()
                .map(name -> name.startsWith("#") ? table.column(name).name() : name)
                .toList();
        return share != null
                ? names.get(0)
                : names.get(0) + " as a share of " + (cases != null ? "" : names.get(0) + " and ") + names.get(1);
    }
}
