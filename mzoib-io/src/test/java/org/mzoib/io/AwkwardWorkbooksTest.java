package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AwkwardWorkbooksTest {
    private static final Reading SHARES = Reading.shares("y").time("month");
    private static final String ROWS = Sheets.rows(Sample.clean(), false);

    private static Source source(byte[] content) {
        return Source.of("audit", content);
    }

    @ParameterizedTest
    @ValueSource(strings = {"section_percent", "redefined_id", "thai_date", "nan_elsewhere"})
    void formatsAndUnusedCellsChangeNoValue(String file) {
        assertThat(Read.of(SHARES, Faults.source(file + ".xlsx")).periods())
                .hasSize(36)
                .startsWith(Period.ofShare("2020-01", 0.61), Period.ofShare("2020-02", 0.565));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[<0.01]\"<1%\";0%", "0.00;-0.00\"%\";\"nil\"", "[>5]0\"%\";0.0", "[Red]0.0_%"})
    void onlyTheSectionThatShowsANumberCounts(String format) {
        assertThat(Read.of(Sample.SHARES, source(Sheets.xlsx(ROWS, format))).periods())
                .isEqualTo(Sample.PERIODS);
    }

    @Test
    void aMergedCountCountsOnce() {
        Source source = Faults.source("merged_denominator.xlsx");
        Read read = Read.of(Sample.COUNTS.sum(), source);
        assertThat(read.periods())
                .startsWith(Period.ofCounts("2020-01", 61 + 61, 200), Period.ofCounts("2020-02", 56 + 57, 200));
        assertThat(read.ledger()).isEqualTo("72 read, 72 used");
        Refusal.of(Sample.COUNTS.where("kind", "b"), source).isAt(3, "n", "merged_number", "must not count twice");
        Refusal.of(Sample.COUNTS.where("kind", "a").sum(), source)
                .isAt(2, "n", "merged_number", "not this row's alone");
    }

    @Test
    void aFormulaThatWasNeverCalculatedIsNoZero() {
        Refusal.of(Sample.COUNTS, Faults.source("placeholder_zero.xlsx"))
                .isAt(26, "k", "not_a_number", "'=114+5' is a formula that was never calculated");
    }

    @Test
    void hiddenRowsAreNamedAndCanBeLeftOut() {
        Reading reading = Reading.counts("passed", "audited").time("month").sum();
        Source source = Faults.source("filtered.xlsx");
        assertThat(Read.of(reading, source).warning("hidden_rows")).contains("row 3, 5, 7", "visibleRows");
        Read shown = Read.of(reading.visibleRows(), source);
        assertThat(shown.periods())
                .isEqualTo(Read.of(reading.where("ward", "A"), source).periods());
        assertThat(shown.ledger()).isEqualTo("48 read, 24 used; left out: 24 not selected");
    }

    /** LibreOffice saved it, with a hidden sheet, merged dates, a comment, and the third ward's rows hidden. */
    @Test
    void anOpenDocumentIsRead() {
        Source source = Faults.source("audit.ods");
        IntUnaryOperator north = t -> t == 3 ? 100 : 40 + t;
        Read read = Read.of(Sample.COUNTS.sum().visibleRows(), source);
        assertThat(read.periods())
                .isEqualTo(Period.list(8, t -> Period.ofCounts("2020-0" + (t + 1), north.applyAsInt(t) + 50 + t, 200)));
        assertThat(read.ledger()).isEqualTo("25 read, 16 used; left out: 8 not selected, 1 notes");
        assertThat(Read.of(Sample.SHARES.where("ward", "North A"), source)
                        .periods()
                        .get(1))
                .isEqualTo(Period.ofShare("2020-02", 0.411));
    }

    @Test
    void cellsFarToTheRightHarmNothing() {
        String rows = ROWS.replace("</row>", "<c r='XFC1' t='s'><v>99</v></c><c r='XFD1'/></row>");
        assertThat(Read.of(Sample.SHARES, source(Sheets.xlsx(rows, "0.0"))).periods())
                .isEqualTo(Sample.PERIODS);
    }

    @Test
    void theLimitsAreEnforced() {
        Refusal.of(Sample.SHARES, source(Sheets.xlsx("<a>".repeat(101) + "</a>".repeat(101), "")))
                .is("too_large", "nested more than 100 deep");
        Refusal.of(Sample.SHARES, source(Sheets.xlsx("<row>" + "<c/>".repeat(16_385) + "</row>", "")))
                .is("too_large", "row 1 has a cell beyond column 16384");
        Refusal.of(
                        Sample.SHARES,
                        source(
                                Sheets.ods(
                                        "<table-row number-rows-repeated='999999'><table-cell number-columns-repeated='999'><p>1</p></table-cell></table-row>")))
                .is("too_large", "repeats more than");
        Refusal.of(Sample.SHARES, Sample.withRow9(",".repeat(17_000))).isInRow(9, "too_large", "more than 16384 cells");
    }

    /** Log4j complains once in a process, so this needs one of its own. */
    @Test
    void theLibrariesPrintNothing() throws Exception {
        Process reader = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Quiet.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(reader.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("[month, y] unsupported_format");
    }

    static final class Quiet {
        private Quiet() {}

        public static void main(String[] args) {
            System.out.print(Faults.source("logs_to_stdout.xls").sheets().get(0).columns() + " ");
            System.out.print(Refusal.of(SHARES, source(Sheets.zipped(Map.of("content.xml", new byte[] {
                        '<', 'a', '>', (byte) 0xC3, '<'
                    }))))
                    .notice()
                    .code());
        }
    }
}
