package org.mzoib.io.table;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;

/**
 * The wanted columns of a file, as text.
 *
 * @param source the file
 * @param columns by the names that they were asked for under
 * @param count counts the file's rows behind its own
 * @param members further columns that may name the units behind a sum
 * @param totals for each row, the positions of the cells that call it a total, as text; empty if none does
 * @param separator a hint to the decimal mark; a comma for a workbook
 * @param warnings what the analyst should know about how it was read
 */
public record Table(
        Bytes source,
        Map<String, Column> columns,
        RowCount count,
        List<Column> members,
        List<String> totals,
        char separator,
        List<Notice> warnings) {
    /** Stands for the file in a notice. */
    public String file() {
        return Notice.markFile(source.name());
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

    /** This table with one column replaced or added. */
    public Table with(String name, Column column) {
        Map<String, Column> changed = new HashMap<>(columns);
        changed.put(name, column);
        return new Table(source, changed, count, members, totals, separator, warnings);
    }

    /** This table with further columns that may name units. */
    public Table withMembers(List<Column> more) {
        return new Table(
                source,
                columns,
                count,
                Stream.concat(more.stream(), members.stream()).toList(),
                totals,
                separator,
                warnings);
    }

    Table counted(RowCount other) {
        return new Table(source, columns, other, members, totals, separator, warnings);
    }

    /** For each row, how many equal rows of the file it stands for. */
    public IntUnaryOperator repeats() {
        return count.repeats();
    }
}
