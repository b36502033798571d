package org.mzoib.io.table;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

/** Finds the sheet that has the wanted columns, and reads them. */
public final class TableReader {
    private TableReader() {}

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
        return new TableBuilder(source, wanted, header, sheet).read();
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
}
