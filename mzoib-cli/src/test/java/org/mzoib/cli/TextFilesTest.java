package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.cli.Sample.ANALYSIS;
import static org.mzoib.cli.Sample.LENGTH;
import static org.mzoib.cli.Sample.MONTHLY;
import static org.mzoib.cli.Sample.assertSameAsClean;
import static org.mzoib.cli.Sample.assertSameFit;
import static org.mzoib.cli.Sample.clean;
import static org.mzoib.cli.Sample.decimal;
import static org.mzoib.cli.Sample.file;
import static org.mzoib.cli.Sample.month;
import static org.mzoib.cli.Sample.share;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    static Stream<String> ordinaryFiles() {
        String semicolons = clean().replace(',', ';').replace('.', ',');
        return Stream.of(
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
                clean() + "Total,0.5\n",
                clean().replace("month,share", " Month ,SHARE\u00A0"),
                clean().replace("2011-01", "month,share\n2011-01"),
                file("share,note,note,month", t -> decimal(LENGTH - 1 - t) + ",\"a,b\",," + month(LENGTH - 1 - t)),
                file("month,share", t -> month(t) + "," + BigDecimal.valueOf(share(t), 1) + "%"),
                file("month,share", t -> month(t) + ",\"" + decimal(t).replace('.', ',') + "\""),
                file(
                        "month;share",
                        t -> month(t) + ";"
                                + BigDecimal.valueOf(share(t), 1).toString().replace('.', ',') + "\u00A0%"),
                file("month,share", t -> month(t) + "," + share(t) + "e-3"));
    }

    @ParameterizedTest
    @MethodSource("ordinaryFiles")
    void anOrdinaryFileGivesItsCleanTwinsResult(String file) {
        assertSameAsClean(Run.piped(file, MONTHLY));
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
        assertSameAsClean(Run.piped(bytes, MONTHLY.replace("share", "qualité")));
    }

    @Test
    void anotherCodePageIsNamed() {
        assertSameAsClean(Run.piped(
                clean().replace("share", "доля").getBytes(Charset.forName("windows-1251")),
                MONTHLY.replace("share", "доля"),
                "--encoding",
                "windows-1251"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '/',
            value = {",/,", ";/.", ";/,", ";/' '", ",/’", ",/\u202F"})
    void thousands(String separator, String group) {
        String counts = ANALYSIS + "--time month --numerator k --denominator m --intervention 2011-04";
        IntFunction<String> grouped =
                n -> "\"" + String.format(Locale.ROOT, "%,d", n).replace(",", group) + "\"";
        assertSameFit(
                Run.piped(
                        file(
                                "month,k,m".replace(",", separator),
                                t -> String.join(
                                        separator,
                                        month(t).toString(),
                                        grouped.apply(2 * share(t)),
                                        grouped.apply(2001 + t))),
                        counts),
                Run.piped(file("month,k,m", t -> month(t) + "," + 2 * share(t) + "," + (2001 + t)), counts));
    }

    @Test
    void aSingleColumnKeepsItsDecimalCommas() {
        String command = "fit - --outcome share --variance hac --format json";
        assertSameFit(
                Run.piped(file("share", t -> decimal(t).replace('.', ',')), command), Run.piped(clean(), command));
    }

    @Test
    void barePercentsNeedTheScale() {
        String percents = file("month,share", t -> month(t) + "," + BigDecimal.valueOf(share(t), 1));
        Run.piped(percents, MONTHLY).refused(2, "row 2", "'share'", "--scale percent");
        assertSameAsClean(Run.piped(percents, MONTHLY + " --scale percent"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "N/A", ".", "-", "*", "X", "<5", "#DIV/0!"})
    void marksAreMissingPeriods(String mark) {
        Run run = Run.piped(file("month,share", t -> month(t) + "," + (t == 7 ? mark : decimal(t))), MONTHLY);
        assertSameFit(run, Run.piped(file("month,share", t -> t == 7 ? "" : month(t) + "," + decimal(t)), MONTHLY));
        assertThat(run.json().at("/missing/0/at").asText()).isEqualTo("2010-08");
        assertThat(run.err().contains("not missing at random")).isEqualTo(mark.equals("*") || mark.equals("<5"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2010-08,1.2|outside [0, 1]",
                "2010-08,-0.1|outside [0, 1]",
                "2010-08,0.4O|not a number",
                "2010-08,Infinity|not a number",
                "2010-08,0,45|3 cells",
                "2010-08,\"0,45\"|decimal point",
                "2010-13,0.4|not a date",
                "2010-07,0.4|--by",
                "2910-08,0.4|mistyped",
                "2010-Q3,0.4|another kind",
                "see note,|not a date"
            })
    void aBadRowIsNamed(String row, String reason) {
        Run.piped(file("month,share", t -> t == 7 ? row : month(t) + "," + decimal(t)), MONTHLY)
                .refused(2, "standard input", "row 9", reason);
    }

    @Test
    void ambiguityNamesTheOptionThatSettlesIt() {
        Run.piped(clean().replace(decimal(4), "45%"), MONTHLY).refused(2, "--scale");
        String file = file("month;share;x", t -> month(t) + ";" + share(t) / 10 + "%;" + (1 + t % 7) + "," + (100 + t));
        Run.piped(file, MONTHLY + " --covariate x").refused(2, "--decimal comma", "--decimal point");
        assertThat(Run.piped(file, MONTHLY + " --covariate x --decimal comma").coefficient("x"))
                .isCloseTo(
                        1000
                                * Run.piped(file, MONTHLY + " --covariate x --decimal point")
                                        .coefficient("x"),
                        withinPercentage(1e-4));
    }

    @Test
    void columnsAreSuggestedAndRepeatsRefused() {
        Run.piped(clean(), MONTHLY.replace("share", "shaer")).refused(2, "Did you mean 'share'?");
        Run.piped(clean().replace("share", "share,share"), MONTHLY).refused(2, "columns 2 and 3");
    }

    @Test
    void whatIsNoTableIsRefused() {
        Run.piped("", MONTHLY).refused(2, "empty");
        Run.piped("1\n".repeat(10_001_000), MONTHLY).refused(2, "more than 10000000 rows");
        Run.piped(file("month,share,note", t -> month(t) + "," + decimal(t) + (t == 20 ? ",\"open" : ",")), MONTHLY)
                .refused(2, "quotation mark");
        Run.piped(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}, MONTHLY)
                .refused(2, "damaged", "save it as .xlsx");
        Run.piped(new byte[] {'P', 'K', 3, 4, 5}, MONTHLY).refused(2, "not an .xlsx");
        Run.of(MONTHLY.replace(" - ", " absent.csv ")).refused(2, "no file absent.csv");
    }

    @Property(seed = "1", tries = 300)
    void aDamagedFileIsReadOrRefusedButNeverCrashes(
            @ForAll @IntRange(max = 430) int at,
            @ForAll @IntRange(max = 12) int cut,
            @ForAll
                    @StringLength(max = 6)
                    @Chars({'0', '1', '9', ',', ';', '.', '-', '"', '\n', '%', 'e', 'W', 'Q', '/', ' ', '\0', '\u001B'})
                    String inserted) {
        String clean = clean();
        Run run = Run.piped(
                clean.substring(0, at) + inserted + clean.substring(Math.min(clean.length(), at + cut)), MONTHLY);
        assertThat(run.status()).as(run.err()).isIn(0, 1, 2);
        assertThat(Run.parse(run.out()).get("status").asText())
                .isEqualTo(List.of("ok", "not_estimable", "invalid_input").get(run.status()));
        assertThat(run.err()).doesNotContain("\u001B");
    }
}
