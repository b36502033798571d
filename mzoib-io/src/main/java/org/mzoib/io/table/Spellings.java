package org.mzoib.io.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

/** Unites a column's values that differ only in case, spacing or Unicode form. */
public final class Spellings {
    private Spellings() {}

    /**
     * The column with each such value in its commonest spelling, and a warning.
     *
     * @param distinct whether two rows that would become alike show that their values are meant to differ
     */
    public static Column united(Column column, Predicate<Column> distinct, Consumer<Notice> warnings) {
        List<List<String>> alike = column.distinct().stream()
                .collect(Collectors.groupingBy(Names::key, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(spellings -> spellings.size() > 1)
                .toList();
        if (alike.isEmpty()) {
            return column;
        }
        Map<String, Long> counts = IntStream.range(0, column.size())
                .mapToObj(column::cell)
                .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
        Map<String, String> commonest = new HashMap<>();
        alike.forEach(spellings -> spellings.forEach(spelling -> commonest.put(
                spelling, Collections.max(spellings, Comparator.comparing(each -> counts.getOrDefault(each, 0L))))));
        Column united = column.replaced(
                column.name(),
                IntStream.range(0, column.size())
                        .mapToObj(column::cell)
                        .map(cell -> commonest.getOrDefault(cell, cell))
                        .toList());
        boolean apart = distinct.test(united);
        String examples = Names.list(
                alike.stream()
                        .map(spellings -> spellings.stream().map(Names::quote).collect(Collectors.joining(" and ")))
                        .toList(),
                3);
        warnings.accept(Notice.of(
                        "spellings_differ",
                        "In the column " + Names.quote(column.name()) + ", " + examples
                                + " differ only in case, spacing or how a letter is encoded. "
                                + (apart
                                        ? "They share periods, so they were kept apart."
                                        : "They were taken as the same."))
                .inColumn(column.name()));
        return apart ? column : united;
    }
}
