package org.mzoib.io.table;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.time.TimeSpelling;
import org.mzoib.io.values.NumberSpelling;
import org.mzoib.its.internal.Names;

/** Keeps the wanted columns of the rows below a header, and sets aside blank rows, totals and footnotes. */
final class TableBuilder {
    static final int MOST_ROWS = 10_000_000;
    /** Repeated cells share one string, up to this many distinct ones a column. */
    private static final int MOST_SHARED = 100_000;

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|average|mean|overall):?");

    private static final Pattern NOTE = Pattern.compile("(?is)(data )?(sources?|notes?|footnotes?)\\s*:.*");

    private final Bytes source;
    private final WantedColumns layout;
    private final Header header;
    private final boolean delimited;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final Map<Integer, List<String>> cells = new HashMap<>();
    private final Map<Integer, Map<String, String>> shared = new HashMap<>();
    private final IntStream.Builder numbers = IntStream.builder();
    /** Rows that are footnotes if no data follow them, and faults if some do. */
    private final List<Row> pending = new ArrayList<>();

    private final List<String> totals = new ArrayList<>();
    private final List<String> shortRows = new ArrayList<>();
    private int count;
    private int lastNumber;

    TableBuilder(Bytes source, WantedColumns layout, Header header, boolean delimited) {
        this.source = source;
        this.layout = layout;
        this.header = header;
        this.delimited = delimited;
        for (String name : layout.columns()) {
            int position = header.position(source, name);
            positions.put(name, position);
            cells.put(position, new ArrayList<>());
            shared.put(position, new HashMap<>());
        }
        lastNumber = header.row().number();
    }

    void add(Row row) {
        if (row.number() <= header.row().number()
                || row.width() == 0
                || row.cells().equals(header.row().cells())) {
            return;
        }
        if (cellsOf(row, layout.time()).anyMatch(cell -> TOTAL.matcher(cell).matches())) {
            totals.add(Integer.toString(row.number()));
        } else if (mayBeANote(row) && pending.size() < Header.ROWS_SEARCHED) {
            pending.add(row);
        } else {
            pending.stream().filter(note -> !note.cell(0).startsWith("#")).forEach(this::keep);
            pending.clear();
            keep(row);
        }
    }

    /** It has neither a period nor an outcome, and it is not simply the next full row. */
    private boolean mayBeANote(Row row) {
        boolean apart = !pending.isEmpty()
                || row.number() > lastNumber + 1
                || row.width() != header.row().width()
                || cellsOf(row, layout.measures()).allMatch(String::isEmpty);
        return apart
                && (NOTE.matcher(row.cell(0)).matches()
                        || cellsOf(row, layout.measures()).noneMatch(NumberSpelling::isNumber))
                && cellsOf(row, layout.time()).noneMatch(TimeSpelling::isPeriod);
    }

    private Stream<String> cellsOf(Row row, List<String> names) {
        return names.stream().map(name -> row.cell(requireNonNull(positions.get(name))));
    }

    private void keep(Row row) {
        int width = header.row().cells().size();
        if (delimited && row.width() > width) {
            throw source.error(Notice.of(
                            "extra_cells",
                            "row " + row.number() + " has " + row.width() + " cells, but the header has " + width
                                    + ". Put quotation marks around values that hold the"
                                    + " separator, such as \"1,273\", or name every column.")
                    .inRow(row.number()));
        }
        if (delimited && row.cells().size() < header.row().width()) {
            shortRows.add(Integer.toString(row.number()));
        }
        if (++count > MOST_ROWS) {
            throw tooManyRows(source);
        }
        cells.forEach((position, column) -> {
            String cell = row.cell(position);
            Map<String, String> seen = requireNonNull(shared.get(position));
            column.add(
                    seen.size() < MOST_SHARED
                            ? seen.computeIfAbsent(cell, text -> text)
                            : seen.getOrDefault(cell, cell));
        });
        numbers.add(row.number());
        lastNumber = row.number();
    }

    static InvalidInputException tooManyRows(Bytes source) {
        return source.error("too_large", "there are more than " + MOST_ROWS + " rows. Split the file.");
    }

    Table build(char separator, boolean encodingAssumed) {
        if (count == 0) {
            pending.forEach(this::keep); // Their cells then get the message that says what is wrong with them.
        }
        if (count == 0) {
            throw source.error(
                    "no_data",
                    "there are no rows of data below the header, row "
                            + header.row().number() + ".");
        }
        List<Notice> warnings = new ArrayList<>();
        if (!totals.isEmpty()) {
            warnings.add(
                    Notice.of("totals_left_out", "Left out as totals, not periods: row " + Names.list(totals, 5) + ".")
                            .inRow(Integer.parseInt(totals.get(0))));
        }
        if (!shortRows.isEmpty()) {
            warnings.add(Notice.of(
                            "short_rows",
                            "Row " + Names.list(shortRows, 5) + " has fewer cells than the header. The last ones were"
                                    + " taken as empty: check that no cell in between was lost.")
                    .inRow(Integer.parseInt(shortRows.get(0))));
        }
        if (encodingAssumed
                && cells.values().stream()
                        .flatMap(List::stream)
                        .anyMatch(cell -> !CharMatcher.ascii().matchesAllOf(cell))) {
            warnings.add(Notice.of("encoding_assumed", "The file is not UTF-8 and was read as windows-1252.")
                    .remedy("If names look wrong, give {encoding}."));
        }
        int[] rowNumbers = numbers.build().toArray();
        Map<String, Column> columns = new HashMap<>();
        positions.forEach((name, position) -> columns.put(
                name,
                new Column(
                        source.name(), header.row().cell(position), requireNonNull(cells.get(position)), rowNumbers)));
        return new Table(source, count, columns, separator, warnings);
    }
}
