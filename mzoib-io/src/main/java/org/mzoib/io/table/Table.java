package org.mzoib.io.table;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;

/**
 * The wanted columns of a file, as text.
 *
 * @param source the file
 * @param columns by the names that they were asked for under
 * @param repeats for each row, how many equal rows of the file it stands for
 * @param totals for each row, the positions of the cells that call it a total, as text; empty if none does
 * @param separator a hint to the decimal mark; a comma for a workbook
 * @param warnings what the analyst should know about how it was read
 */
public record Table(
        Bytes source,
        Map<String, Column> columns,
        IntUnaryOperator repeats,
        List<String> totals,
        char separator,
        List<Notice> warnings) {
    public String file() {
        return source.name();
    }

    /** The number of data rows. */
    public int size() {
        return totals.size();
    }

    /** Which rows have no label that calls them a total; all, if every row has one. */
    public IntPredicate ordinaryRows() {
        IntPredicate unlabelled = row -> totals.get(row).isEmpty();
        return IntStream.range(0, size()).anyMatch(unlabelled) ? unlabelled : row -> true;
    }

    public Column column(String name) {
        return requireNonNull(columns.get(name));
    }

    /** The same with one column replaced or added. */
    public Table with(String name, Column column) {
        Map<String, Column> changed = new HashMap<>(columns);
        changed.put(name, column);
        return new Table(source, changed, repeats, totals, separator, warnings);
    }
}
