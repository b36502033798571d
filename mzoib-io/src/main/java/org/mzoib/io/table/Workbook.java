package org.mzoib.io.table;

import static java.util.Objects.requireNonNull;

import com.google.common.io.ByteStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

/** An .xlsx workbook. Cells become the text that a clean CSV file would hold. */
public final class Workbook {
    static final long MOST_UNPACKED_BYTES = 1L << 30;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|[_*].");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)[yd]|mmm");

    private Workbook() {}

    static Table read(Bytes source, WantedColumns layout) {
        return open(source, workbook -> {
            Map<Sheet, Header> headers = headers(source, workbook, layout.sheet(), layout.columns());
            Sheet sheet = choose(source, headers, layout.columns().size());
            TableBuilder table = new TableBuilder(source, layout, requireNonNull(headers.get(sheet)), false);
            try (Stream<Row> rows = rows(sheet, workbook)) {
                rows.forEach(table::add);
            }
            return table.build(',', false);
        });
    }

    static Map<String, List<String>> headers(Bytes source) {
        Map<String, List<String>> names = new LinkedHashMap<>();
        open(source, workbook -> headers(source, workbook, null, List.of()))
                .forEach((sheet, header) -> names.put(sheet.getName(), header.names()));
        return names;
    }

    private static Map<Sheet, Header> headers(
            Bytes source, ReadableWorkbook workbook, @Nullable String named, List<String> wanted) throws IOException {
        Map<Sheet, Header> headers = new LinkedHashMap<>();
        for (Sheet sheet : candidates(source, workbook, named)) {
            try (Stream<Row> rows = rows(sheet, workbook)) {
                Header.find(rows.limit(Header.ROWS_SEARCHED), wanted).ifPresent(header -> headers.put(sheet, header));
            }
        }
        return headers;
    }

    private interface Use<T> {
        T of(ReadableWorkbook workbook) throws IOException;
    }

    private static <T> T open(Bytes source, Use<T> use) {
        try {
            requireSmall(source, MOST_UNPACKED_BYTES);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(source.bytes), new ReadingOptions(true, true))) {
                return use.of(workbook);
            }
        } catch (InvalidInputException refused) {
            throw refused;
        } catch (IOException | RuntimeException damaged) {
            throw source.error(
                    "unsupported_format",
                    "this is a zip archive, but not an .xlsx workbook that can be read."
                            + " Open it in a spreadsheet program and save it as .xlsx or CSV.");
        }
    }

    /** Counts what really comes out, since the sizes that an archive declares may be false. */
    public static void requireSmall(Bytes source, long limit) throws IOException {
        try (ZipFile zip = ZipFile.builder().setByteArray(source.bytes).get()) {
            long room = limit;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream content = zip.getInputStream(entry)) {
                    room -= entry.getSize() > room
                            ? entry.getSize()
                            : ByteStreams.exhaust(ByteStreams.limit(content, room + 1));
                }
                if (room < 0) {
                    throw source.error(
                            "too_large",
                            "the workbook unpacks to more than " + (limit >> 20) + " MiB. Save the sheet as CSV.");
                }
            }
        }
    }

    private static List<Sheet> candidates(Bytes source, ReadableWorkbook workbook, @Nullable String wanted) {
        List<Sheet> sheets = workbook.getSheets().toList();
        if (wanted == null) {
            return sheets.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
        }
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        int[] found = Names.find(names, wanted);
        if (found.length == 0) {
            throw source.error(Notice.of(
                            "unknown_value",
                            "there is no sheet " + Names.quote(wanted) + ". " + Names.suggest(names, wanted))
                    .about("sheet"));
        }
        return List.of(sheets.get(found[0]));
    }

    private static Sheet choose(Bytes source, Map<Sheet, Header> headers, int wanted) {
        List<String> complete = headers.entrySet().stream()
                .filter(entry -> entry.getValue().matches() == wanted)
                .map(entry -> Names.quote(entry.getKey().getName()))
                .toList();
        if (complete.size() > 1) {
            throw source.error(
                    Notice.of("ambiguous_sheet", "several sheets have these columns: " + Names.list(complete, 10) + ".")
                            .remedy("Choose one with {sheet}."));
        }
        return headers.entrySet().stream()
                .max(Map.Entry.comparingByValue(Header.BETTER))
                .orElseThrow(() -> source.error(
                        Notice.of("no_data", "the sheet is empty.").remedy("Choose another with {sheet}.")))
                .getKey();
    }

    private static Stream<Row> rows(Sheet sheet, ReadableWorkbook workbook) throws IOException {
        return sheet.openStream()
                .map(row -> Row.of(
                        row.getRowNum(),
                        row.stream()
                                .map(cell -> text(cell, workbook.isDate1904()))
                                .toList()));
    }

    private static String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return number(
                    number,
                    Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                    Objects.requireNonNullElse(cell.getDataFormatString(), ""),
                    from1904);
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
            return "=" + cell.getFormula(); // Never calculated: refused later, rather than taken for a missing period.
        }
        return cell.getType() == CellType.ERROR
                ? Objects.requireNonNullElse(cell.getRawValue(), "#N/A")
                : cell.getText();
    }

    /** With those of East Asian editions. */
    private static boolean isBuiltInDate(int id) {
        return (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
    }

    private static String number(BigDecimal value, int formatId, String format, boolean from1904) {
        if (Math.abs(value.scale()) > 400) {
            return value.toString();
        }
        String codes = LITERALS.matcher(format).replaceAll("");
        if ((isBuiltInDate(formatId) || DATE_CODES.matcher(codes).find())
                && value.signum() >= 0
                && value.doubleValue() < 3e6) {
            // The 1900 system counts a 29 February that never was. Half a second absorbs rounding just before midnight.
            long day = (long) (value.doubleValue() + 0.5 / 86_400);
            return (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day < 60 ? 31 : 30))
                    .plusDays(day)
                    .toString();
        }
        if (formatId == 9 || formatId == 10 || codes.contains("%")) {
            return value.movePointRight(2).toPlainString() + "%";
        }
        return value.stripTrailingZeros().toPlainString() + (format.contains("%") ? "%" : "");
    }
}
