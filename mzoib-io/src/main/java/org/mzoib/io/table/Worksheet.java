package org.mzoib.io.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A workbook's sheet. Its cells become the text that a clean CSV file would hold, and a cell that is merged down a
 * column stands in each of its rows.
 */
final class Worksheet implements RowSource {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|[_*].");
    private static final Pattern PADDING = Pattern.compile("[_*].");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)[yd]|mmm");
    /** A spreadsheet shows and compares numbers to this many digits, and stores two more of rounding. */
    private static final MathContext DIGITS = new MathContext(15);

    private final String name;
    private final boolean visible;
    private final Consumer<Predicate<Row>> rows;
    private final Supplier<List<Merged>> merged;

    /** Cells merged down one column, which counts from 0, between rows that count from 1. */
    record Merged(int column, int firstRow, int lastRow) {}

    /** A cell's number format: its built-in id, and its code if it has one. */
    record NumberFormat(int id, String code) {
        /** With those of East Asian editions. */
        private boolean isBuiltInDate() {
            return (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
        }

        String text(BigDecimal stored, boolean from1904) {
            if (Math.abs(stored.scale()) > 400) {
                return stored.toString();
            }
            BigDecimal value = stored.round(DIGITS).stripTrailingZeros();
            String codes = code.isEmpty() ? "" : LITERALS.matcher(code).replaceAll("");
            if ((isBuiltInDate() || DATE_CODES.matcher(codes).find())
                    && value.signum() >= 0
                    && value.doubleValue() < 3e6) {
                // The 1900 system counts a 29 February that never was. Half a second absorbs rounding just before
                // midnight.
                long day = (long) (value.doubleValue() + 0.5 / 86_400);
                return (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day < 60 ? 31 : 30))
                        .plusDays(day)
                        .toString();
            }
            if (id == 9 || id == 10 || codes.contains("%")) {
                return value.movePointRight(2).toPlainString() + "%";
            }
            return value.toPlainString() + (PADDING.matcher(code).replaceAll("").contains("%") ? "%" : "");
        }
    }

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
        Map<Integer, List<Merged>> starting = merged.get().stream()
                .filter(range -> range.lastRow > range.firstRow)
                .collect(Collectors.groupingBy(Merged::firstRow));
        Map<Merged, String> open = new HashMap<>();
        rows.accept(row -> {
            open.keySet().removeIf(range -> range.lastRow < row.number());
            starting.getOrDefault(row.number(), List.of()).forEach(range -> open.put(range, row.cell(range.column)));
            Row filled = row;
            for (Map.Entry<Merged, String> range : open.entrySet()) {
                filled = row.width() > 0 ? filled.with(range.getKey().column, range.getValue()) : filled;
            }
            return receiver.test(filled);
        });
    }
}
