package org.mzoib.report.text;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.report.Table;

/** Leaves out of a table what does not apply to it. */
final class Columns {
    private Columns() {}

    /** The table without the columns that have these headings, if they are to be dropped. */
    static Table without(boolean drop, Table table, String... headings) {
        UnaryOperator<List<String>> kept = row -> IntStream.range(0, row.size())
                .filter(i -> !List.of(headings).contains(table.header().get(i)))
                .mapToObj(row::get)
                .toList();
        return drop
                ? new Table(
                        table.title(),
                        table.note(),
                        table.labels(),
                        kept.apply(table.header()),
                        table.rows().stream().map(kept).toList())
                : table;
    }
}
