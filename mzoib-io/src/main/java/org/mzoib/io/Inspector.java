package org.mzoib.io;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.io.CandidateReadings.Attempt;
import org.mzoib.io.guess.Guess;
import org.mzoib.io.guess.Sampled;
import org.mzoib.io.guess.Suggestions;
import org.mzoib.io.table.Bytes;
import org.mzoib.io.table.Formats;
import org.mzoib.io.table.Header;
import org.mzoib.io.table.Row;
import org.mzoib.io.table.RowSource;
import org.mzoib.io.table.Totals;
import org.mzoib.its.analysis.Inspection;

/** Looks at the first rows of each sheet, and runs the readings that they suggest. */
final class Inspector {
    private static final int SAMPLED_ROWS = 3000;
    private static final int SHOWN = 8;
    private static final int MOST_TRIED = 8;
    private static final int MOST_OFFERED = 4;

    /** Columns further right are sampled only if they have a heading. */
    private static final int NEAR = 100;

    /**
     * Faults of cells, and doubt about their scale. Another reading may avoid those cells, but would ask another
     * question.
     */
    private static final Set<String> BAD_CELLS = Set.of(
            "not_a_number",
            "not_a_count",
            "no_exposure",
            "not_an_exposure",
            "ambiguous_scale",
            "above_denominator",
            "out_of_range",
            "not_a_period",
            "not_an_answer",
            "stray_date");

    private Inspector() {}

    static Inspection of(Bytes source) {
        List<Inspection.Sheet> sheets = new ArrayList<>();
        List<Map<String, Object>> guesses = new ArrayList<>();
        List<RowSource> all = Formats.sheets(source, null, null, List.of());
        for (RowSource sheet : all) {
            Header.find(sheet, List.of()).ifPresent(header -> {
                Map<Integer, Sampled> columns = sample(sheet, header);
                sheets.add(new Inspection.Sheet(
                        sheet.name(),
                        header.row().number(),
                        columns.values().stream()
                                .map(column -> new Inspection.Column(
                                        column.name(),
                                        column.kind(),
                                        column.cells().stream().limit(SHOWN).toList(),
                                        column.heading()))
                                .toList()));
                guess(header, columns)
                        .forEach(guess -> guesses.add(
                                all.size() > 1 ? Suggestions.joined(Map.of("sheet", sheet.name()), guess) : guess));
            });
        }
        List<Attempt> attempts = new ArrayList<>();
        for (int i = 0;
                i < Math.min(MOST_TRIED, guesses.size()) && working(attempts).size() < MOST_OFFERED;
                i++) {
            attempts.addAll(CandidateReadings.of(source, guesses.get(i)));
        }
        Optional<Attempt> likeliest = attempts.stream()
                .filter(attempt -> attempt.read().isPresent()
                        || attempt.fault()
                                .map(Notice::code)
                                .filter(BAD_CELLS::contains)
                                .isPresent())
                .findFirst()
                .or(() -> attempts.stream().findFirst());
        return new Inspection(
                source.name(),
                List.copyOf(sheets),
                likeliest
                        .filter(attempt -> attempt.read().isPresent())
                        .map(Attempt::settings)
                        .orElse(Map.of()),
                working(attempts),
                Stream.concat(
                                likeliest.stream(),
                                attempts.stream()
                                        .filter(attempt -> attempt.read().isPresent()))
                        .flatMap(attempt ->
                                attempt
                                        .fault()
                                        .map(fault -> new Inspection.Refused(attempt.settings(), fault))
                                        .stream())
                        .findFirst());
    }

    private static List<Inspection.Trial> working(List<Attempt> attempts) {
        return attempts.stream()
                .filter(attempt -> attempt.fault().isEmpty())
                .flatMap(attempt -> attempt.read().stream())
                .toList();
    }

    /** By position. Footnotes, which fill a single cell, are left out, and so are totals. */
    private static Map<Integer, Sampled> sample(RowSource sheet, Header header) {
        List<Row> rows = sheet.first(SAMPLED_ROWS).stream()
                .filter(row -> row.number() > header.row().number()
                        && row.width() >= Math.min(2, header.row().width()))
                .toList();
        List<Row> ordinary = rows.stream()
                .filter(row -> row.filled().stream().noneMatch(Totals::isLabel))
                .toList();
        List<Row> kept = 2 * ordinary.size() > rows.size() ? ordinary : rows;
        List<String> names = header.names();
        Map<Integer, Sampled> columns = new LinkedHashMap<>();
        IntStream.range(0, names.size())
                .filter(i -> i < NEAR || !header.row().cell(i).isEmpty())
                .forEach(i -> columns.put(
                        i,
                        new Sampled(
                                names.get(i),
                                header.isAbsent() ? "" : header.row().cell(i),
                                kept.stream().map(row -> row.cell(i)).toList())));
        return columns;
    }

    private static List<Map<String, Object>> guess(Header header, Map<Integer, Sampled> columns) {
        if (columns.values().stream().allMatch(column -> column.cells().isEmpty())) {
            return List.of();
        }
        Set<Integer> periods = Set.copyOf(Ints.asList(header.periodPositions()));
        return periods.size() > 5
                ? Guess.wide(
                        List.copyOf(Maps.filterKeys(columns, i -> !periods.contains(i))
                                .values()),
                        List.copyOf(Maps.filterKeys(columns, periods::contains).values()))
                : Guess.of(List.copyOf(columns.values()));
    }
}
