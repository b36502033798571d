package org.mzoib.io.table;

import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

/** Labels that may be meant as the same. */
public final class Spellings {
    private static final int OFTEN = 5;

    private Spellings() {}

    /**
     * Unites values that differ only in case, spacing or Unicode form, under their commonest spelling, and warns of it.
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

    /** Names a label that stands in one row, among others that each stand in many. */
    public static Optional<Notice> lone(Column column) {
        Multiset<String> counts = LinkedHashMultiset.create();
        IntStream.range(0, column.size()).forEach(row -> counts.add(column.cell(row)));
        List<String> once = counts.elementSet().stream()
                .filter(label -> counts.count(label) == 1)
                .toList();
        long often = counts.entrySet().stream()
                .filter(label -> label.getCount() >= OFTEN)
                .count();
        return once.stream()
                .filter(label -> once.size() <= 2
                        && often + once.size() == counts.elementSet().size()
                        && often > 0
                        && !Totals.isLabel(label))
                .findFirst()
                .map(label -> column.error(
                                label,
                                Notice.of(
                                        "lone_label",
                                        "is like no other row's label, so its row counts apart from all. Correct it if it is mistyped."))
                        .notice());
    }
}
