package org.mzoib.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

/** A table whose numerators and denominators are rows, told apart by a column of labels. */
public final class MeasureRows {
    private MeasureRows() {}

    /** One row for each period and unit, in a table that has a column for each label. */
    public record Pivot(Table table, IntPredicate isFirst) {}

    /**
     * Puts each label's value beside the first's.
     *
     * @param keys the columns in which the rows of one period and unit agree
     */
    public static Pivot pivot(
            Table table, int[] rows, Column labels, Column values, List<String> wanted, List<Column> keys) {
        List<String> present = labels.distinct();
        List<String> spelled = wanted.stream()
                .map(label -> Selection.match(
                        present,
                        label,
                        Notice.of(
                                        "unknown_value",
                                        table.file() + ": no row has " + Names.quote(label) + " in the column "
                                                + Names.quote(labels.name()) + ".")
                                .inColumn(labels.name())
                                .about("measure")))
                .toList();
        IntFunction<List<String>> key =
                row -> keys.stream().map(column -> column.cell(row)).toList();
        Table wider = table;
        List<Map<List<String>, Integer>> byLabel = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            Map<List<String>, Integer> byKey = new HashMap<>();
            byLabel.add(byKey);
            for (int row : rows) {
                Integer earlier = labels.cell(row).equals(spelled.get(i)) ? byKey.put(key.apply(row), row) : null;
                if (earlier != null
                        || (labels.cell(row).equals(spelled.get(i))
                                && table.repeats().applyAsInt(row) > 1)) {
                    throw labels.error(
                            row,
                            Notice.of("repeated_period", "comes twice in one period, so the rows cannot be paired.")
                                    .remedy(
                                            "Name the column that tells them apart with {by COLUMN}, {pool COLUMN} or {where COLUMN=VALUE}."));
                }
            }
            wider = wider.with(
                    wanted.get(i),
                    values.gathered(
                            wanted.get(i),
                            IntStream.range(0, table.size())
                                    .map(row -> byKey.getOrDefault(key.apply(row), -1))
                                    .toArray()));
        }
        // A denominator without a numerator keeps its row, since an export may leave out the zeros.
        IntPredicate isFirst = row -> labels.cell(row).equals(spelled.get(0));
        boolean two = spelled.size() > 1;
        return new Pivot(
                wider.counted(table.count()
                        .paired(row ->
                                two && isFirst.test(row) ? byLabel.get(1).getOrDefault(key.apply(row), -1) : -1)),
                isFirst.or(row -> two
                        && labels.cell(row).equals(spelled.get(1))
                        && !byLabel.get(0).containsKey(key.apply(row))));
    }
}
