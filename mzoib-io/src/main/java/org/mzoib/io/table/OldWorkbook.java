package org.mzoib.io.table;

import com.google.common.base.Strings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;

/** An .xls workbook, through Apache POI, which is loaded for nothing else. */
final class OldWorkbook {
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
        List<Row> rows = IntStream.rangeClosed(0, sheet.getLastRowNum())
                .mapToObj(sheet::getRow)
                .filter(Objects::nonNull)
                .map(row -> Row.of(
                        row.getRowNum() + 1L,
                        IntStream.range(0, row.getLastCellNum())
                                .mapToObj(column -> text(row.getCell(column), from1904))
                                .toList()))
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

    private static String text(@Nullable HSSFCell cell, boolean from1904) {
        if (cell == null) {
            return "";
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                new Worksheet.NumberFormat(
                                cell.getCellStyle().getDataFormat(),
                                Strings.nullToEmpty(cell.getCellStyle().getDataFormatString()))
                        .text(BigDecimal.valueOf(cell.getNumericCellValue()), from1904);
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }
}
