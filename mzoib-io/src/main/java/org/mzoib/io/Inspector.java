package org.mzoib.io;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.io.table.Bytes;
import org.mzoib.io.table.Formats;
import org.mzoib.io.table.Header;
import org.mzoib.io.table.Row;
import org.mzoib.io.table.RowSource;
import org.mzoib.io.table.Totals;
import org.mzoib.its.analysis.Inspection;

/** Looks at the first rows of each sheet. */
final class Inspector {
    private static final int SAMPLED_ROWS = 3000;
    private static final int SHOWN = 8;

    private Inspector() {}

    static Inspection of(Bytes source) {
        List<Inspection.Sheet> sheets = new ArrayList<>();
        Map<String, Object> suggestion = new LinkedHashMap<>();
        List<RowSource> all = Formats.sheets(source, null, null, List.of());
        for (RowSource sheet : all) {
            Header.find(sheet, List.of()).ifPresent(header -> {
                List<Sampled> columns = sample(sheet, header);
                sheets.add(new Inspection.Sheet(
                        sheet.name(),
                        header.row().number(),
                        columns.stream()
                                .map(column -> new Inspection.Column(
                                        column.name(),
                                        column.kind(),
                                        column.cells().stream().limit(SHOWN).toList()))
                                .toList()));
                Map<String, Object> guess =
                        columns.isEmpty() || columns.get(0).cells().isEmpty() || !suggestion.isEmpty()
                                ? Map.of()
                                : guess(header, columns);
                if (!guess.isEmpty() && all.size() > 1) {
                    suggestion.put("sheet", sheet.name());
                }
                suggestion.putAll(guess);
            });
        }
        return new Inspection(source.name(), List.copyOf(sheets), Collections.unmodifiableMap(suggestion));
    }

    /** Footnotes, which fill a single cell, are left out, and so are totals. */
    private static List<Sampled> sample(RowSource sheet, Header header) {
        List<Row> rows = sheet.first(SAMPLED_ROWS).stream()
                .filter(row -> row.number() > header.row().number()
                        && row.width() >= Math.min(2, header.row().width()))
                .toList();
        List<Row> ordinary = rows.stream()
                .filter(row -> row.cells().stream().noneMatch(Totals::isLabel))
                .toList();
        List<Row> kept = 2 * ordinary.size() > rows.size() ? ordinary : rows;
        List<String> names = header.names();
        return IntStream.range(0, names.size())
                .mapToObj(i -> Sampled.of(
                        names.get(i), kept.stream().map(row -> row.cell(i)).toList()))
                .toList();
    }

    /** The date is the middle one, for the analyst to replace. */
    private static Map<String, Object> guess(Header header, List<Sampled> columns) {
        List<Sampled> periods =
                Arrays.stream(header.periodPositions()).mapToObj(columns::get).toList();
        boolean wide = periods.size() > 5;
        Map<String, Object> settings = new LinkedHashMap<>(
                wide
                        ? Guess.wide(
                                columns.stream()
                                        .filter(column -> !periods.contains(column))
                                        .toList(),
                                periods)
                        : Guess.of(columns));
        if (!settings.isEmpty() && !settings.containsKey("interventionColumn")) {
            List<Sampled> time = wide
                    ? List.of()
                    : ((List<?>) requireNonNull(settings.get("time")))
                            .stream()
                                    .flatMap(name -> columns.stream()
                                            .filter(column -> column.name().equals(name)))
                                    .toList();
            List<String> dates = wide
                    ? periods.stream().map(Sampled::name).toList()
                    : IntStream.range(0, columns.get(0).cells().size())
                            .filter(row -> time.stream()
                                    .noneMatch(column -> column.atOrAbove(row).isEmpty()))
                            .mapToObj(row -> time.stream()
                                    .map(column -> column.atOrAbove(row))
                                    .collect(Collectors.joining(" ")))
                            .distinct()
                            .toList();
            settings.put("intervention", dates.isEmpty() ? "WHEN" : dates.get(dates.size() / 2));
        }
        return settings;
    }
}
