package org.mzoib.io.table;

import com.google.common.base.Strings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;

/** An .xls workbook, through Apache POI, which is loaded for nothing else. */
final class OldWorkbook {
    // POI logs through Log4j, which complains on standard output unless the application has given it somewhere to
    // write.
    static {
        String provider = "log4j.provider";
        if (System.getProperty(provider) == null
                && OldWorkbook.class
                                .getClassLoader()
                                .getResource("META-INF/services/org.apache.logging.log4j.spi.Provider")
                        == null) {
            System.setProperty(provider, "org.apache.logging.log4j.simple.internal.SimpleProvider");
            System.getProperties().putIfAbsent("org.apache.logging.log4j.simplelog.level", "OFF");
        }
    }

    private OldWorkbook() {}

    /** The format holds at most 65,536 rows a sheet, so they are read at once. */
    static List<Worksheet> sheets(Bytes source) {
        byte[] content = source.all();
        try (HSSFWorkbook workbook = new HSSFWorkbook(new ByteArrayInputStream(content))) {
            return IntStream.range(0, workbook.getNumberOfSheets())
                    .mapToObj(index -> sheet(workbook, index))
                    .toList();
        } catch (IOException | RuntimeException unreadable) {
            throw source.error(
                    "unsupported_format",
                    "this workbook has a password, is damaged, or is from before 1997. Open it in a spreadsheet program, and save it as .xlsx or CSV without a password.");
        }
    }

    private static Worksheet sheet(HSSFWorkbook workbook, int index) {
        HSSFSheet sheet = workbook.getSheetAt(index);
        boolean from1904 = workbook.getInternalWorkbook().isUsing1904DateWindowing();
        Map<Short, NumberFormat> formats = new HashMap<>();
        List<Row> rows = IntStream.rangeClosed(0, sheet.getLastRowNum())
                .mapToObj(sheet::getRow)
                .filter(Objects::nonNull)
                .map(row -> {
                    SortedMap<Integer, String> cells = new TreeMap<>();
                    row.forEach(cell -> cells.put(cell.getColumnIndex(), text(cell, formats, from1904)));
                    return Row.of(row.getRowNum() + 1, cells, row.getZeroHeight());
                })
                .toList();
        List<Worksheet.Merged> merged = sheet.getMergedRegions().stream()
                .map(range ->
                        new Worksheet.Merged(range.getFirstColumn(), range.getFirstRow() + 1, range.getLastRow() + 1))
                .toList();
        return new Worksheet(
                sheet.getSheetName(),
                !workbook.isSheetHidden(index) && !workbook.isSheetVeryHidden(index),
                receiver -> {
                    for (Row row : rows) {
                        if (!receiver.test(row)) {
                            return;
                        }
                    }
                },
                () -> merged);
    }

    private static String text(Cell cell, Map<Short, NumberFormat> formats, boolean from1904) {
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                formats.computeIfAbsent(
                                cell.getCellStyle().getDataFormat(),
                                id -> new NumberFormat(
                                        id,
                                        Strings.nullToEmpty(cell.getCellStyle().getDataFormatString())
                                                .replaceFirst("^reserved-.*", "")))
                        .text(Double.toString(cell.getNumericCellValue()), from1904);
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
            case ERROR ->
                FormulaError.isValidCode(cell.getErrorCellValue())
                        ? FormulaError.forInt(cell.getErrorCellValue()).getString()
                        : "(damaged)";
            default -> "";
        };
    }
}
