package org.mzoib.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mzoib.io.spelling.NumberSpelling;

/**
 * A workbook's sheet. Its cells become the text that a clean CSV file would hold, and a cell that is merged down a
 * column of labels stands in each of its rows.
 */
final class Worksheet implements RowSource {
    private final String name;
    private final boolean visible;
    private final Consumer<Predicate<Row>> rows;
    private final Supplier<List<Merged>> merged;

    /** Cells merged down one column, which counts from 0, between rows that count from 1. */
    record Merged(int column, int firstRow, int lastRow) {}

    Worksheet(String name, boolean visible, Consumer<Predicate<Row>> rows, Supplier<List<Merged>> merged) {
        this.name = name;
        this.visible = visible;
        this.rows = rows;
        this.merged = merged;
    }

    @Override
    public String name() {
        return name;
    }

    boolean visible() {
        return visible;
    }

    /** Finding the merged cells takes a pass over the whole sheet, which a look at its header can do without. */
    @Override
    public List<Row> first(int count) {
        List<Row> found = new ArrayList<>();
        rows.accept(row -> found.add(row) && found.size() < count);
        return found;
    }

    @Override
    public void scan(Predicate<Row> receiver) {
        scan(receiver, position -> false);
    }

    @Override
    public void scan(Predicate<Row> receiver, IntPredicate measures) {
        Map<Integer, List<Merged>> starting = merged.get().stream()
                .filter(range -> range.lastRow > range.firstRow)
                .collect(Collectors.groupingBy(Merged::firstRow));
        Map<Integer, Open> open = new HashMap<>();
        rows.accept(row -> {
            // Some programs let a merged label run on too far, so a cell with a value of its own ends it.
            open.entrySet()
                    .removeIf(column -> column.getValue().lastRow < row.number()
                            || !List.of("", column.getValue().cell).contains(row.cell(column.getKey())));
            Map<Integer, String> covered = new HashMap<>();
            open.forEach((column, above) -> covered.put(
                    column, measures.test(column) && NumberSpelling.isNumber(above.cell) ? Column.MERGED : above.cell));
            Row filled = covered.isEmpty() || row.width() == 0 ? row : row.with(covered);
            for (Merged range : starting.getOrDefault(row.number(), List.of())) {
                if (!row.cell(range.column).isEmpty()) {
                    open.put(range.column, new Open(row.cell(range.column), range.lastRow));
                }
            }
            return receiver.test(filled);
        });
    }

    /** A merged cell that reaches further down. */
    private record Open(String cell, int lastRow) {}
}
