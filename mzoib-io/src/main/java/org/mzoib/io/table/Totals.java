package org.mzoib.io.table;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds rows that a label calls the total of others. */
public final class Totals {
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)[(\\[]?((grand |sub-? ?)?totals?|total[ea]|totaal|gesamt|insgesamt|summe|ensemble|overall|all|combined)( \\(?(of |for )?all\\b.*)?[)\\]:]?|all [\\p{L} ]*(s|combined)(?<!saints|souls|hallows)|.* (sub)?total|_t|persons|both sexes");

    private Totals() {}

    public static boolean isLabel(String cell) {
        return cell.length() >= 2
                && cell.length() < 40
                && (endsALabel(cell) || "tTgGsSiIeEoOaAcCpPbB_([".indexOf(cell.charAt(0)) >= 0)
                && LABEL.matcher(cell).matches();
    }

    /** As in a pivot table's "2019 Total". */
    static boolean endsALabel(String cell) {
        return cell.regionMatches(true, cell.length() - 5, "total", 0, 5);
    }

    /** The positions of the cells that call a row a total, each between spaces. */
    static String marks(Row row) {
        String marks = "";
        for (int i = 0; i < row.filled().size(); i++) {
            marks = isLabel(row.filled().get(i)) ? marks + " " + row.position(i) + " " : marks;
        }
        return marks;
    }

    /**
     * The rows that are no total of the others. A column that says "Total" in every one of them, as when one sex or age
     * is not told from another, makes none a total.
     *
     * @param labels the columns whose labels count; any column's if there are none
     */
    public static int[] without(Table table, int[] rows, List<Column> labels, RowNumbers leftOut) {
        if (Cells.distinct(table.totals()).equals(List.of(""))) {
            return rows;
        }
        IntPredicate isTotal;
        if (labels.isEmpty()) {
            Function<String, List<String>> split = Splitter.on(' ').omitEmptyStrings()::splitToList;
            Set<String> everywhere = new HashSet<>(split.apply(table.totals().get(rows[0])));
            Arrays.stream(rows)
                    .takeWhile(row -> !everywhere.isEmpty())
                    .forEach(row ->
                            everywhere.retainAll(split.apply(table.totals().get(row))));
            isTotal = row -> !table.totals().get(row).isEmpty()
                    && !everywhere.containsAll(split.apply(table.totals().get(row)));
        } else {
            IntFunction<Predicate<Column>> labelled =
                    row -> column -> !table.totals().get(row).isEmpty() && isLabel(column.cell(row));
            List<Column> mixed = labels.stream()
                    .filter(column -> !Arrays.stream(rows)
                            .allMatch(row -> labelled.apply(row).test(column)))
                    .toList();
            isTotal = row -> mixed.stream().anyMatch(labelled.apply(row));
        }
        int[] kept = Arrays.stream(rows).filter(isTotal.negate()).toArray();
        if (kept.length == 0) {
            return rows;
        }
        Column any = table.columns().values().iterator().next();
        Arrays.stream(rows).filter(isTotal).forEach(row -> leftOut.add(any.number(row)));
        return kept;
    }
}
