package org.mzoib.io.table;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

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
    public static Table read(Bytes source, WantedColumns wanted) {
        Map<RowSource, Header> headers = new LinkedHashMap<>();
        for (RowSource sheet : Formats.sheets(source, wanted.sheet(), wanted.encoding(), wanted.inHeader())) {
            Header.find(sheet, wanted.inHeader()).ifPresent(header -> headers.put(sheet, header));
        }
        RowSource sheet = choose(source, headers, wanted);
        Header header = requireNonNull(headers.get(sheet));
        // Counting line ends refuses a huge file before any of it is parsed, and finds the size of a compressed one.
        if (sheet.lines() > WantedColumns.MOST_ROWS + 2 * Header.ROWS_SEARCHED && !wanted.summed()) {
            throw TableBuilder.tooManyRows(source, WantedColumns.MOST_ROWS);
        }
        if (wanted.wide()) {
            return new WideTable(source, wanted, header).read(sheet);
        }
        TableBuilder table = new TableBuilder(source, wanted, header, sheet);
        sheet.scan(table::add);
        return table.build();
    }

    private static RowSource choose(Bytes source, Map<RowSource, Header> headers, WantedColumns wanted) {
        List<RowSource> complete = headers.keySet().stream()
                .filter(sheet -> {
                    Header header = requireNonNull(headers.get(sheet));
                    return header.matches() == Header.named(wanted.inHeader()).size()
                            && (!wanted.wide() || header.periodPositions().length > 0);
                })
                .toList();
        if (complete.size() > 1) {
            throw source.error(Notice.of(
                            "ambiguous_sheet",
                            "several sheets have these columns: "
                                    + Names.list(
                                            complete.stream()
                                                    .map(sheet -> Names.quote(sheet.name()))
                                                    .toList(),
                                            10) + ".")
                    .remedy("Choose one with {sheet}."));
        }
        return complete.stream()
                .findFirst()
                .or(() -> headers.entrySet().stream()
                        .max(Map.Entry.comparingByValue(Header.BETTER))
                        .map(Map.Entry::getKey))
                .orElseThrow(() -> source.error(
                        Notice.of("no_data", "the sheet is empty.").remedy("Choose another with {sheet}.")));
    }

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
