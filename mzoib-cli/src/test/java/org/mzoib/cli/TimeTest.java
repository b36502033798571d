package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.cli.Sample.ANALYSIS;
import static org.mzoib.cli.Sample.MONTHLY;
import static org.mzoib.cli.Sample.assertSameAsClean;
import static org.mzoib.cli.Sample.clean;
import static org.mzoib.cli.Sample.decimal;
import static org.mzoib.cli.Sample.file;
import static org.mzoib.cli.Sample.month;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTest {
    private static Run run(String header, IntFunction<String> when, String intervention, Object... more) {
        return Run.piped(
                file(header.replace(',', ';') + ";share", t -> when.apply(t) + ";" + decimal(t)),
                ANALYSIS + "--outcome share --time " + header,
                Stream.concat(Stream.of("--intervention", intervention), Arrays.stream(more))
                        .toArray());
    }

    private static IntFunction<String> dates(String first, String step, String pattern) {
        return t -> DateTimeFormatter.ofPattern(pattern, Locale.US)
                .format(LocalDate.parse(first).plus(java.time.Period.parse(step).multipliedBy(t)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2010-01-01 | P1M  | yyyy-MM-dd                | month     | 2011-04
            2010-01-31 | P1M  | yyyy-MM-dd                | month     | 2011-04
            2010-01-01 | P1M  | yyyy-MM-dd'T00:00:00Z'    | month     | 2011-04
            2010-01-01 | P1M  | M/d/yyyy '12:00:00 AM'    | month     | 2011-04
            2010-01-01 | P1M  | dd/MM/yyyy                | month     | 2011-04
            2010-01-31 | P1M  | dd.MM.yy                  | month     | 2011-04
            2010-01-01 | P1M  | MMM yyyy                  | month     | 2011-04
            2010-01-01 | P1M  | MMMM yyyy                 | month     | 2011-04
            2010-01-01 | P1M  | MMM-yy                    | month     | 2011-04
            2010-01-01 | P1M  | ddMMMyyyy                 | month     | 2011-04
            2010-01-01 | P1M  | MMM d, yyyy               | month     | 2011-04
            2010-01-01 | P1M  | yyyy'm'M                  | month     | 2011-04
            2010-01-01 | P1M  | yyyyMM                    | month     | 2011-04
            2010-01-01 | P1M  | yyyyMMdd                  | month     | 2011-04
            2010-01-01 | P1M  | MM/yyyy                   | month     | 2011-04
            2010-01-01 | P6M  | yyyy-MM                   | month     | 2017-07
            2000-01-01 | P3M  | yyyy-'Q'Q                 | quarter   | 2003-Q4
            2000-01-01 | P3M  | 'Q'Q yyyy                 | quarter   | 2003-Q4
            2000-03-31 | P3M  | yyyy-MM-dd                | quarter   | 2003-Q4
            1990-01-01 | P1Y  | yyyy                      | year      | 2005
            1990-12-31 | P1Y  | yyyy-MM-dd                | year      | 2005
            2020-02-20 | P1D  | yyyy-MM-dd                | day       | 2020-03-06
            2017-03-19 | P7D  | dd/MM/yyyy                | week      | 2017-07-02
            2017-03-19 | P14D | yyyy-MM-dd                | fortnight | 2017-10-15
            2017-01-01 | P28D | yyyy-MM-dd                | week      | 2018-02-25
            2019-11-03 | P7D  | YYYY-'W'ww                | week      | 2020-W08
            """)
    void everySpellingWorksInTheColumnAndInTheOption(
            String first, String step, String pattern, String cadence, String label) {
        IntFunction<String> when = dates(first, step, pattern);
        Run run = run("when", when, when.apply(15));
        assertSameAsClean(run);
        assertThat(run.json().get("cadence").asText()).isEqualTo(cadence);
        assertThat(run.json().get("changePoint").asText()).isEqualTo(label);
        assertThat(run.err()).doesNotContain("falls inside");
    }

    @Test
    void wholeNumbersAndFinancialYears() {
        assertSameAsClean(run("t", t -> Integer.toString(t - 10), "5"));
        assertSameAsClean(run("t", t -> Integer.toString(5 * t), "75"));
        assertSameAsClean(run("year", t -> String.format(Locale.ROOT, "%d/%02d", 1990 + t, (91 + t) % 100), "2005/06"));
    }

    @Test
    void twoColumns() {
        assertSameAsClean(run("year,month", t -> month(t).getYear() + ";" + month(t).getMonthValue(), "2011-04"));
        assertSameAsClean(run("name,year", t -> month(t).getMonth() + ";" + month(t).getYear(), "2011,4"));
        assertSameAsClean(run("year,quarter", t -> (2000 + t / 4) + ";" + (1 + t % 4), "2003-Q4"));
    }

    /** 2014 has 53 weeks only by MMWR, 2015 only by ISO, and 2020 by both. */
    @ParameterizedTest
    @CsvSource({"2014, 53", "2014, 52", "2015, 53", "2015, 52", "2020, 53"})
    void weeksRunOnAcrossTheYearsEnd(int year, int weeks) {
        IntFunction<String> when = t -> t < 10 ? year + ";" + (weeks - 9 + t) : (year + 1) + ";" + (t - 9);
        assertSameAsClean(run("year,week", when, (year + 1) + "-W06"));
    }

    @Test
    void dayAndMonthAreAskedAboutOnlyWhenBothReadingsAreRegular() {
        String oneYear = IntStream.range(0, 12)
                .mapToObj(t -> "01/" + (t + 1) + "/2020," + decimal(t) + "\n")
                .collect(Collectors.joining("", "month,share\n", ""));
        String command = ANALYSIS + "--time month --outcome share --intervention 01/07/2020";
        Run.piped(oneYear, command).refused(2, "--date-order dmy");
        assertThat(Run.piped(oneYear, command + " --date-order dmy")
                        .json()
                        .get("changePoint")
                        .asText())
                .isEqualTo("2020-07");
        assertThat(Run.piped(oneYear, command + " --date-order mdy")
                        .json()
                        .get("changePoint")
                        .asText())
                .isEqualTo("2020-01-07");
    }

    @Test
    void aDateInsideAPeriodMeansThatPeriodAndSaysSo() {
        Run run = Run.piped(clean(), MONTHLY.replace("2011-04", "2011-04-20"));
        assertSameAsClean(run);
        assertThat(run.err()).contains("falls inside the period 2011-04");
    }

    @Test
    void aWindowTakesInBothEndsWhole() {
        JsonNode search = Run.piped(clean(), MONTHLY + " --change-window 2011-Q1..2011-Q2")
                .json()
                .get("search");
        assertThat(search.findValuesAsText("changePoint"))
                .containsExactly("2011-01", "2011-02", "2011-03", "2011-04", "2011-05", "2011-06");
    }

    @Test
    void quartersThatLookLikeMonthsGetAWarning() {
        assertThat(run("when", t -> (2000 + t / 4) + "-" + (1 + t % 4), "2003-4")
                        .err())
                .contains("periods have no row", "2003-Q2");
    }

    @Test
    void suspectCalendarsAreRefused() {
        run("t", t -> t == 29 ? "999999999999" : Integer.toString(t), "15").refused(2, "row 31", "longer than 1000000");
        run("t", t -> Integer.toString(40179 + t * 30 + t % 2), "40600").refused(2, "spreadsheet");
        IntFunction<String> shifted = t ->
                LocalDate.of(2020, 1, 6).plusDays(7L * t + (t == 9 ? 1 : 0)).toString();
        run("day", shifted, "2020-04-20").refused(2, "row 11", "--cadence");
        assertSameAsClean(run("day", shifted, "2020-04-20", "--cadence", "week"));
        Run.piped(clean(), MONTHLY.replace("2011-04", "16")).refused(2, "Write it like 2010-01");
    }
}
