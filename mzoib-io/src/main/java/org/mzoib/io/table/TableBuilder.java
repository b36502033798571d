package org.mzoib.io.table;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.its.analysis.Ledger;

/**
 * Keeps the wanted columns of the rows below a header, and sets aside blank rows, footnotes, and totals that have no
 * period.
 */
final class TableBuilder {
    /** In the place of a period, or in the first cell of a table without periods. */
    private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?(totals?|sum|average|mean|overall):?");

    private static final Pattern NOTE = Pattern.compile("(?is)(data )?(sources?|notes?|footnotes?)\\s*:.*");

    private static final int MOST_SUBTITLES = 12;

    private final Bytes source;
    private final WantedColumns wanted;
    private final Header header;
    private final RowSource sheet;
    private final int[] positions;
    private final int[] time;
    private final int[] measures;
    private final List<Cells> cells = new ArrayList<>();
    private final Cells totals = new Cells();
    private final IntStream.Builder numbers = IntStream.builder();
    /** When rows will be summed: how often each distinct one came, in the order of the rows that were kept. */
    private final Map<List<String>, int[]> repeats = new LinkedHashMap<>();
    /** Rows that are footnotes if no data follow them, and faults if some do. */
    private final List<Row> pending = new ArrayList<>();

    private final RowNumbers summaries = new RowNumbers();
    private final RowNumbers shortRows = new RowNumbers();
    private final RowNumbers swallowing = new RowNumbers();
    private final RowNumbers subtitles = new RowNumbers();
    private final RowNumbers hidden = new RowNumbers();
    private final Map<Ledger.Reason, Long> setAside = new EnumMap<>(Ledger.Reason.class);
    private long read;
    private int lastNumber;

    TableBuilder(Bytes source, WantedColumns wanted, Header header, RowSource sheet) {
        this.source = source;
        this.wanted = wanted;
        this.header = header;
        this.sheet = sheet;
        Function<List<String>, int[]> find = names ->
                names.stream().mapToInt(name -> header.position(source, name)).toArray();
        int[] asked = find.apply(wanted.columns());
        positions = wanted.summed() ? Ints.concat(asked, Members.of(sheet, header, asked, wanted.cases())) : asked;
        time = find.apply(wanted.time());
        measures = find.apply(wanted.measures());
        Arrays.stream(positions).forEach(position -> cells.add(new Cells()));
        lastNumber = header.row().number();
    }

    Table read() {
        sheet.scan(this::add, position -> Ints.contains(measures, position));
        return build();
    }

    /** Returns true, for the scan to go on. */
    private boolean add(Row row) {
        if (row.number() <= header.row().number()
                || row.width() == 0
                || wanted.passedOver().contains(row.number())) {
            return true;
        }
        read++;
        if (row.filled().equals(header.row().filled())) {
            setAside(Ledger.Reason.NOTE, 1);
        } else if (row.isHidden() && wanted.visibleOnly()) {
            setAside(Ledger.Reason.SELECTION, 1);
        } else if (wanted.wide() && !any(row, measures, cell -> !cell.isEmpty())) {
            setAside(row.filled().size() > 1 ? Ledger.Reason.MISSING_VALUE : Ledger.Reason.NOTE, 1);
        } else if (isSummary(row)) {
            summaries.add(row.number());
            setAside(Ledger.Reason.TOTAL, 1);
        } else if (totals.isEmpty() && pending.isEmpty() && isSubtitle(row)) {
            subtitles.add(row.number());
            setAside(Ledger.Reason.NOTE, 1);
            lastNumber = row.number();
        } else if (mayBeANote(row) && pending.size() < Header.ROWS_SEARCHED) {
            pending.add(row);
        } else {
            for (Row earlier : pending) {
                if (earlier.cell(0).startsWith("#")) {
                    setAside(Ledger.Reason.NOTE, 1);
                } else {
                    keep(earlier);
                }
            }
            pending.clear();
            keep(row);
        }
        return true;
    }

    private void setAside(Ledger.Reason reason, long count) {
        setAside.merge(reason, count, Long::sum);
    }

    private boolean isSummary(Row row) {
        if (time.length == 0) {
            return SUMMARY.matcher(row.cell(0)).matches()
                    && !Arrays.stream(positions).anyMatch(position -> position == 0);
        }
        for (int position : time) {
            String cell = row.cell(position);
            if (cell.isEmpty()
                    ? row.filled().stream().anyMatch(Totals::isLabel)
                    : !Character.isDigit(cell.charAt(0))
                            && (SUMMARY.matcher(cell).matches()
                                    || Totals.isLabel(cell)
                                    || cell.regionMatches(true, 0, "total ", 0, 6))) {
                return true;
            }
            if (cell.length() > 7 && Totals.endsALabel(cell)) {
                return true;
            }
        }
        return false;
    }

    /** Units, further names or notes directly under the header: no period, and no number in the outcome's column. */
    private boolean isSubtitle(Row row) {
        return row.number() == lastNumber + 1
                && row.number() <= header.row().number() + MOST_SUBTITLES
                && time.length > 0
                && !any(row, time, TimeSpelling::isPeriod)
                && !holdsOutcome(row)
                && (row.width() > 1 || lastNumber > header.row().number());
    }

    private boolean holdsOutcome(Row row) {
        return any(
                row,
                measures,
                cell -> NumberSpelling.isNumber(cell)
                        || NumberSpelling.answer(cell).isPresent()
                        || (wanted.wide() && !cell.isEmpty() && NumberSpelling.isMissing(cell)));
    }

    /** It has neither a period nor an outcome, and it is not simply the next full row. */
    private boolean mayBeANote(Row row) {
        boolean apart = !pending.isEmpty()
                || row.number() > lastNumber + 1
                || row.width() != header.row().width()
                || !any(row, measures, cell -> !cell.isEmpty());
        return apart
                && (NOTE.matcher(row.cell(0)).matches() || !holdsOutcome(row))
                && !any(row, time, TimeSpelling::isPeriod);
    }

    private static boolean any(Row row, int[] positions, Predicate<String> test) {
        for (int position : positions) {
            if (test.test(row.cell(position))) {
                return true;
            }
        }
        return false;
    }

    private void keep(Row row) {
        sheet.separator().ifPresent(separator -> checkWidth(row, separator));
        lastNumber = row.number();
        if (row.isHidden()) {
            hidden.add(row.number());
        }
        String[] kept = new String[positions.length + 1];
        Arrays.setAll(
                kept,
                i -> i == positions.length
                        ? Totals.marks(row)
                        : wanted.summed() && i < time.length
                                ? TimeSpelling.withoutMinutes(row.cell(positions[i]))
                                : row.cell(positions[i]));
        if (wanted.summed()
                && !wanted.wide()
                && ++repeats.computeIfAbsent(Arrays.asList(kept), key -> new int[1])[0] > 1) {
            return;
        }
        if (totals.size() == wanted.mostRows()) {
            throw tooManyRows(source, wanted.mostRows());
        }
        for (int i = 0; i < positions.length; i++) {
            cells.get(i).add(kept[i]);
        }
        totals.add(kept[positions.length]);
        numbers.add(row.number());
    }

    private void checkWidth(Row row, char separator) {
        int width = header.row().size();
        if (row.width() > width) {
            throw source.error(Notice.of(
                            "extra_cells",
                            "row " + Notice.markRow(row.number()) + " has " + row.width()
                                    + " cells, but the header has " + width
                                    + ". Put quotation marks around values that hold the separator, such as \"1,273\", or name every column.")
                    .inRow(row.number()));
        }
        if (row.size() < header.row().width()) {
            shortRows.add(row.number());
        }
        for (String cell : row.filled()) {
            if (cell.length() > width
                    && cell.indexOf(separator) >= 0
                    && cell.lines()
                            .anyMatch(line -> line.length() < cell.length()
                                    && CharMatcher.is(separator).countIn(line) == width - 1)) {
                swallowing.add(row.number());
            }
        }
    }

    static InvalidInputException tooManyRows(Bytes source, int most) {
        return source.error(
                most == WantedColumns.MOST_ROWS
                        ? Notice.of("too_large", "there are more than " + most + " rows. Split the file.")
                        : Notice.of(
                                        "too_large",
                                        "there are more than " + most
                                                + " rows, and a series may have at most that many periods.")
                                .remedy("Add them up into longer periods with {sum}, or split them with {by COLUMN}."));
    }

    private Table build() {
        if (totals.isEmpty()) {
            pending.forEach(this::keep); // Their cells then get the message that says what is wrong with them.
        } else {
            setAside(Ledger.Reason.NOTE, pending.size());
        }
        if (totals.isEmpty()) {
            throw source.error(
                    "no_data",
                    "there are no rows of data below the header, row "
                            + Notice.markRow(header.row().number()) + ".");
        }
        List<Notice> warnings = Stream.of(
                        Optional.of(
                                        Notice.of(
                                                "no_header",
                                                "The file has no header, so its first row was read as data, and its columns go by position."))
                                .filter(notice -> header.isAbsent()),
                        summaries.notice("totals_left_out", "Left out as totals: row %s."),
                        subtitles.notice(
                                "subtitle_left_out",
                                "Taken as part of the header, since there are no data in it: row %s."),
                        hidden.notice(
                                        "hidden_rows",
                                        "The workbook hides some rows, which were read like the others: row %s.")
                                .map(notice -> notice.remedy("To use only those that it shows, give {visibleRows}.")),
                        shortRows.notice(
                                "short_rows",
                                "Row %s has fewer cells than the header. The last ones were taken as empty: check that no cell in between was lost."),
                        swallowing.notice(
                                "swallowed_rows",
                                "In row %s a quotation mark opens a cell that holds whole rows, which are lost. If it is a ditto mark or an inch sign, remove it."),
                        Optional.of(Notice.of("encoding_assumed", "The file is not UTF-8 and was read as windows-1252.")
                                        .remedy("If names look wrong, give {encoding}."))
                                .filter(notice -> sheet.encodingAssumed()
                                        && cells.stream()
                                                .flatMap(List::stream)
                                                .anyMatch(cell ->
                                                        !CharMatcher.ascii().matchesAllOf(cell))))
                .flatMap(Optional::stream)
                .toList();
        int[] rowNumbers = numbers.build().toArray();
        Map<String, Column> columns = new HashMap<>();
        List<Column> members = new ArrayList<>();
        List<String> asked = wanted.columns();
        for (int i = 0; i < positions.length; i++) {
            String name = header.row().cell(positions[i]);
            Column column = new Column(
                    source.name(), name.isEmpty() ? "#" + (positions[i] + 1) : name, cells.get(i), rowNumbers);
            if (i < asked.size()) {
                columns.put(asked.get(i), column);
            } else {
                members.add(column);
            }
        }
        int[] counts = repeats.values().stream().mapToInt(count -> count[0]).toArray();
        return new Table(
                source,
                columns,
                new RowCount(read, setAside, row -> counts.length == 0 ? 1 : counts[row], 1, row -> -1),
                members,
                totals,
                sheet.separator().orElse(','),
                warnings);
    }
}
