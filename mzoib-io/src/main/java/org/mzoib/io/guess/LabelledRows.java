package org.mzoib.io.guess;

import com.google.common.collect.Table;
import com.google.common.collect.Tables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.spelling.Headings.Words;

/**
 * Counts that stand in rows, under a column that says what each row holds. They are put side by side, and guessed as
 * columns are.
 */
final class LabelledRows {
    private static final int MOST_LABELS = 14;

    private static final Words OF_MEASURES = Words.of("measures?|indicators?|metrics?|variables?|statistics?");
    private static final Words OF_PEOPLE = Words.of("sex|gender|age");

    private LabelledRows() {}

    /** Takes the column of labels, and those of the numbers: one, or one for each period. */
    static List<Map<String, Object>> candidates(Layout layout, Sampled labels, List<Sampled> numbers) {
        if (labels.values().size() > MOST_LABELS || labels.has(OF_PEOPLE) || Headings.ofUnits(labels.heading())) {
            return List.of();
        }
        List<Sampled> others = Stream.concat(
                        layout.time.stream(), layout.keys.stream().filter(key -> !key.equals(labels)))
                .toList();
        Table<String, List<String>, Integer> rows = Tables.newCustomTable(new LinkedHashMap<>(), LinkedHashMap::new);
        for (int row = 0; row < labels.cells().size(); row++) {
            rows.put(labels.cells().get(row), Layout.key(others, row), row);
        }
        List<List<String>> keys = List.copyOf(rows.columnKeySet());
        List<Sampled> columns = rows.rowMap().entrySet().stream()
                .filter(label -> !label.getKey().isEmpty())
                .map(label -> new Sampled(
                        label.getKey(),
                        label.getKey(),
                        numbers.stream()
                                .flatMap(column -> keys.stream()
                                        .map(key -> Optional.ofNullable(
                                                        label.getValue().get(key))
                                                .map(column.cells()::get)
                                                .orElse("")))
                                .toList()))
                .toList();
        // One unit's counts may well lie below another's, so the values alone do only for what is called a measure.
        return new Outcomes(columns, column -> false)
                .pairs(!labels.has(OF_MEASURES)).stream()
                        .flatMap(Counts.Pair::readings)
                        .map(outcome -> Suggestions.joined(Map.of("measure", labels.name()), outcome))
                        .toList();
    }
}
