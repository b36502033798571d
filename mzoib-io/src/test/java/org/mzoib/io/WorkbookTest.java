package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.io.Sample.LENGTH;
import static org.mzoib.io.Sample.PERIODS;
import static org.mzoib.io.Sample.SHARES;
import static org.mzoib.io.Sample.decimal;
import static org.mzoib.io.Sample.month;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.its.analysis.Missing;

/** The sample series in workbooks, below a title and behind a sheet of notes. */
class WorkbookTest {
    /** The last sheet holds the sample, and any before it hold a constant. */
    private static byte[] workbook(int dayOffset, String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "About these data");
            for (String name : sheets) {
                Worksheet sheet = workbook.newWorksheet(name);
                sheet.value(0, 0, "Audit results");
                sheet.value(2, 1, "Month");
                sheet.value(2, 2, "Share");
                for (int t = 0; t < LENGTH; t++) {
                    sheet.value(
                            3 + t,
                            1,
                            ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), month(t).atDay(1)) - dayOffset);
                    sheet.style(3 + t, 1).format("mmm\\-yy").set();
                    sheet.value(3 + t, 2, new BigDecimal(decimal(name.equals(sheets[sheets.length - 1]) ? t : 0)));
                    sheet.style(3 + t, 2).format("0%").set();
                }
            }
        }
        return bytes.toByteArray();
    }

    /** For what the writing library cannot express. */
    private static byte[] edited(byte[] workbook, String pattern, String replacement) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        boolean found = false;
        try (var in = ZipFile.builder().setByteArray(workbook).get();
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (var entry : Collections.list(in.getEntries())) {
                Matcher matcher = Pattern.compile(pattern)
                        .matcher(new String(in.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8));
                found |= matcher.find();
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(matcher.replaceAll(replacement).getBytes(StandardCharsets.UTF_8));
            }
        }
        assertThat(found).isTrue();
        return bytes.toByteArray();
    }

    private static Source source(byte[] workbook) {
        return Source.of("audit.xlsx", workbook);
    }

    private static void assertHoldsSample(Reading reading, byte[] workbook) {
        Read read = Read.of(reading, source(workbook));
        assertThat(read.periods()).isEqualTo(PERIODS);
        assertThat(read.notices()).isEmpty();
    }

    @Test
    void dateAndPercentCellsOnTheSheetThatHasTheColumns() throws IOException {
        assertHoldsSample(SHARES, workbook(0, "Data"));
    }

    @Test
    void percentCellsAreNotScaledTwice() throws IOException {
        assertHoldsSample(SHARES.scale(Scale.PERCENT), workbook(0, "Data"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "true"})
    void the1904DateSystem(String yes) throws IOException {
        assertHoldsSample(SHARES, edited(workbook(1462, "Data"), "date1904=\"false\"", "date1904=\"" + yes + "\""));
    }

    @Test
    void formulasGiveTheirSavedValues() throws IOException {
        assertHoldsSample(SHARES, edited(workbook(0, "Data"), "(<c r=\"[BC]\\d\\d\"[^>]*>)<v>", "$1<f>A1</f><v>"));
    }

    @Test
    void aFormulaWithoutASavedValueIsRefused() throws IOException {
        byte[] unsaved = edited(workbook(0, "Data"), "(<c r=\"C10\"[^>]*>)<v>[^<]*</v>", "$1<f>A1</f>");
        Refusal.of(SHARES, source(unsaved)).isAt(10, "Share", "not_a_number", "is a formula that was never calculated");
    }

    @Test
    void aFormulasErrorIsMissing() throws IOException {
        byte[] failed =
                edited(workbook(0, "Data"), "<c r=\"C10\"[^>]*><v>[^<]*", "<c r=\"C10\" t=\"e\"><f>1/0</f><v>#DIV/0!");
        Read read = Read.of(SHARES, source(failed));
        assertThat(read.periods()).isEqualTo(Sample.without(6));
        assertThat(read.unit().missing()).containsExactly(new Missing("2010-07", "#DIV/0!"));
    }

    @Test
    void severalFittingSheetsNeedAChoice() throws IOException {
        byte[] two = workbook(0, "North", "South");
        Refusal.of(SHARES, source(two)).is("ambiguous_sheet", "'North', 'South'. Choose one with 'sheet'.");
        Refusal.of(SHARES.sheet("Sooth"), source(two)).is("unknown_value", "no sheet 'Sooth'. Did you mean 'South'?");
        assertHoldsSample(SHARES.sheet("south"), two);
    }

    @Test
    void anOldWorkbookIsRead() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFSheet sheet = book.createSheet();
            HSSFCellStyle date = book.createCellStyle();
            date.setDataFormat((short) 14);
            sheet.createRow(0).createCell(0).setCellValue("month");
            sheet.getRow(0).createCell(1).setCellValue("share");
            for (int t = 0; t < LENGTH; t++) {
                HSSFRow row = sheet.createRow(t + 1);
                row.createCell(0).setCellValue(month(t).atDay(1));
                row.getCell(0).setCellStyle(date);
                row.createCell(1).setCellValue(PERIODS.get(t).share());
            }
            book.write(bytes);
        }
        assertHoldsSample(SHARES, bytes.toByteArray());
    }

    @Test
    void aWorkbookCutShortIsRefused() {
        Refusal.of(SHARES, source(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}))
                .is("unsupported_format", "is damaged", "save it as .xlsx");
        Refusal.of(SHARES, source(new byte[] {'P', 'K', 3, 4, 5}))
                .is("unsupported_format", "a zip archive, but not an .xlsx or .ods workbook");
    }

    /** North's label is merged over its rows. The row after them has none, and belongs to no ward. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMergedLabelCoversItsRowsAndNoOthers(boolean old) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (HSSFWorkbook xls = new HSSFWorkbook();
                Workbook xlsx = new Workbook(old ? new ByteArrayOutputStream() : bytes, "test", "1.0")) {
            HSSFSheet oldSheet = xls.createSheet();
            Worksheet sheet = xlsx.newWorksheet("Data");
            for (int row = 0; row <= LENGTH + 1; row++) {
                List<String> cells = row == 0
                        ? List.of("ward", "month", "share")
                        : List.of(row == 1 ? "North" : "", month(row - 1).toString(), decimal((row - 1) % LENGTH));
                HSSFRow oldRow = oldSheet.createRow(row);
                for (int column = 0; column < cells.size(); column++) {
                    oldRow.createCell(column).setCellValue(cells.get(column));
                    sheet.value(row, column, cells.get(column));
                }
            }
            oldSheet.addMergedRegion(new CellRangeAddress(1, LENGTH, 0, 0));
            sheet.range(1, 0, LENGTH, 0).merge();
            if (old) {
                xls.write(bytes);
            }
        }
        assertThat(Read.of(SHARES.where("ward", "North"), source(bytes.toByteArray()))
                        .periods())
                .isEqualTo(PERIODS);
    }
}
