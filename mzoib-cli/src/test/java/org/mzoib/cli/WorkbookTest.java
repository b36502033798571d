package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.cli.Sample.LENGTH;
import static org.mzoib.cli.Sample.MONTHLY;
import static org.mzoib.cli.Sample.assertSameAsClean;
import static org.mzoib.cli.Sample.decimal;
import static org.mzoib.cli.Sample.month;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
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
                    sheet.value(3 + t, 2, new BigDecimal(decimal(t)));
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
        try (var in = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                        .setByteArray(workbook)
                        .get();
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

    @Test
    void dateAndPercentCellsOnTheSheetThatHasTheColumns() throws IOException {
        assertSameAsClean(Run.piped(workbook(0, "Data"), MONTHLY));
    }

    @Test
    void percentCellsAreNotScaledTwice() throws IOException {
        assertSameAsClean(Run.piped(workbook(0, "Data"), MONTHLY + " --scale percent"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "true"})
    void the1904DateSystem(String yes) throws IOException {
        assertSameAsClean(
                Run.piped(edited(workbook(1462, "Data"), "date1904=\"false\"", "date1904=\"" + yes + "\""), MONTHLY));
    }

    @Test
    void formulasGiveTheirSavedValues() throws IOException {
        assertSameAsClean(
                Run.piped(edited(workbook(0, "Data"), "(<c r=\"[BC]\\d\\d\"[^>]*>)<v>", "$1<f>A1</f><v>"), MONTHLY));
        Run.piped(edited(workbook(0, "Data"), "(<c r=\"C10\"[^>]*>)<v>[^<]*</v>", "$1<f>A1</f>"), MONTHLY)
                .refused(2, "row 10", "no saved value");
        Run error = Run.piped(
                edited(workbook(0, "Data"), "<c r=\"C10\"[^>]*><v>[^<]*", "<c r=\"C10\" t=\"e\"><f>1/0</f><v>#DIV/0!"),
                MONTHLY);
        assertThat(error.json().at("/missing/0/mark").asText()).isEqualTo("#DIV/0!");
    }

    @Test
    void severalFittingSheetsNeedAChoice() throws IOException {
        byte[] two = workbook(0, "North", "South");
        Run.piped(two, MONTHLY).refused(2, "--sheet", "'North', 'South'");
        Run.piped(two, MONTHLY + " --sheet Sooth").refused(2, "Did you mean 'South'?");
        assertSameAsClean(Run.piped(two, MONTHLY + " --sheet south"));
    }
}
