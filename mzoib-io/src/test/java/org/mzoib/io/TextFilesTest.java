package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.io.Sample.LENGTH;
import static org.mzoib.io.Sample.PERIODS;
import static org.mzoib.io.Sample.SHARES;
import static org.mzoib.io.Sample.clean;
import static org.mzoib.io.Sample.decimal;
import static org.mzoib.io.Sample.file;
import static org.mzoib.io.Sample.month;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.api.InvalidInputException;

/** Separators, encodings, headers, and the rows around the data. */
class TextFilesTest {
    static Stream<String> ordinaryFiles() {
        String semicolons = clean().replace(',', ';').replace('.', ',');
        return Stream.of(
                clean(),
                clean().replace(',', '\t'),
                clean().replace(',', '|'),
                clean().replace(",", "   "),
                clean().replace(',', ';'),
                semicolons,
                "sep=;\n" + semicolons,
                clean().replace("\n", "\r\n"),
                clean().replace('\n', '\r'),
                clean().strip(),
                clean().replace("\n", ",,\n"),
                clean().replace("\n", "\n\n,\n"),
                "Audit, by month; all wards\n\"A note, \"\"quoted\"\"\nover two lines\"\n\n" + clean()
                        + "\nSource: ward returns, 2012, revised\n* provisional\n",
                clean().replace("month,share", " Month ,SHARE\u00A0"),
                clean().replace("2011-01", "month,share\n2011-01"),
                file("share,note,note,month", t -> decimal(LENGTH - 1 - t) + ",\"a,b\",," + month(LENGTH - 1 - t)));
    }

    @ParameterizedTest
    @MethodSource("ordinaryFiles")
    void anOrdinaryFileIsReadWithoutAWarning(String file) {
        Read read = Read.of(SHARES, file);
        assertThat(read.periods()).isEqualTo(PERIODS);
        assertThat(read.notices()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-32LE,true",
        "UTF-8,false",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false"
    })
    void encodings(String charset, boolean marked) {
        byte[] bytes =
                ((marked ? "\uFEFF" : "") + clean().replace("share", "qualité")).getBytes(Charset.forName(charset));
        assertThat(Read.of(Reading.shares("qualité").time("month"), Source.of("audit.csv", bytes))
                        .periods())
                .isEqualTo(PERIODS);
    }

    @Test
    void anotherCodePageIsNamed() {
        Source file =
                Source.of("audit.csv", clean().replace("share", "доля").getBytes(Charset.forName("windows-1251")));
        Reading reading = Reading.shares("доля").time("month");
        Refusal.of(reading, file).isAt(1, "доля", "unknown_column", "has no column");
        assertThat(Read.of(reading.encoding("windows-1251"), file).periods()).isEqualTo(PERIODS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2010-08,1.2      | share | out_of_range    | '1.2' lies outside [0, 1]. Correct it, or give 'scale = percent'
            2010-08,-0.1     | share | out_of_range    | '-0.1' lies outside [0, 1]. Correct it, or leave the cell empty
            2010-08,0.4O     | share | not_a_number    | '0.4O' is not a number.
            2010-08,Infinity | share | not_a_number    | 'Infinity' is not a number.
            2010-08,"0,45"   | share | not_a_number    | '0,45' does not have the decimal point
            2010-13,0.4      | month | not_a_period    | '2010-13' is not a date or a period.
            2010-07,0.4      | month | repeated_period | '2010-07' repeats the period 2010-07 of row 8. Correct the date, or remove the row if it is a copy.
            2910-08,0.4      | month | stray_date      | '2910-08' lies 10778 periods away from the rest of the series. Correct it if it is mistyped
            2010-Q3,0.4      | month | mixed_periods   | '2010-Q3' is another kind of period than '2010-01' in row 2.
            see note,        | month | not_a_period    | 'see note' is not a date or a period.
            """)
    void aBadCellIsNamed(String row, String column, String code, String words) {
        Refusal.of(SHARES, Sample.withRow9(row))
                .isAt(9, column, code, "audit.csv, row 9, column '" + column + "': " + words);
    }

    @Test
    void aRowWiderThanTheHeaderIsNamed() {
        Refusal.of(SHARES, Sample.withRow9("2010-08,0,45"))
                .isInRow(9, "extra_cells", "audit.csv: row 9 has 3 cells, but the header has 2.");
    }

    @Test
    void columnsAreSuggestedAndRepeatsRefused() {
        Refusal.of(Reading.shares("shaer").time("month"), clean())
                .isAt(1, "shaer", "unknown_column", "Did you mean 'share'? There are: 'month', 'share'.");
        Refusal.of(SHARES, clean().replace("share", "share,share"))
                .isAt(1, "share", "repeated_column", "columns 2 and 3 are both named", "'#2' or '#3'");
    }

    @Test
    void whatIsNoTableIsRefused() {
        Refusal.of(SHARES, "").is("no_data", "audit.csv: the file is empty");
        Refusal.of(SHARES, file("month,share,note", t -> month(t) + "," + decimal(t) + (t == 20 ? ",\"open" : ",")))
                .isInRow(22, "stray_quote", "after row 21 does not end with its quotation mark");
        Refusal.of(() -> Source.of(Path.of("absent.csv"))).is("no_such_file", "There is no file absent.csv.");
    }

    @Test
    void aStreamOfTooManyRowsIsRefused() {
        byte[] rows = "1\n".repeat(10_001_000).getBytes(StandardCharsets.UTF_8);
        Refusal.of(SHARES, Source.of("pipe", new ByteArrayInputStream(rows)))
                .is("too_large", "pipe: there are more than 10000000 rows.");
    }

    @ParameterizedTest
    @CsvSource({
        "a.dta, a Stata file, export delimited",
        "a.sav, an SPSS file, SAVE TRANSLATE",
        "a.sas7bdat, a SAS file, proc export",
        "a.rds, a saved R object, write.csv"
    })
    void otherProgramsFilesAreNamed(String name, String kind, String export, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve(name), new byte[] {0, 1, 2, 0});
        Refusal.of(SHARES, Source.of(file)).is("unsupported_format", name + ": this is " + kind, export);
    }

    @Property(seed = "1", tries = 300)
    void aDamagedFileIsRefusedByNameOrKeepsItsEarlierRows(
            @ForAll @IntRange(max = 430) int at,
            @ForAll @IntRange(max = 12) int cut,
            @ForAll
                    @StringLength(max = 6)
                    @Chars({'0', '1', '9', ',', ';', '.', '-', '"', '\n', '%', 'e', 'W', 'Q', '/', ' ', '\0', '\u001B'})
                    String inserted) {
        String clean = clean();
        String before = clean.substring(0, at);
        int wholeRows = Math.max(0, (int) before.lines().count() - 2);
        try {
            Read read = Read.of(SHARES, before + inserted + clean.substring(Math.min(clean.length(), at + cut)));
            assertThat(read.periods()).containsAll(PERIODS.subList(0, wholeRows));
        } catch (InvalidInputException refusal) {
            assertThat(refusal).hasMessageStartingWith("audit.csv");
        }
    }
}
