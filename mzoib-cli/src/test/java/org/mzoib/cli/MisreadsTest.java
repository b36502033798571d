package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that are easy to misread, each against a twin that holds the same numbers plainly. */
class MisreadsTest {
    private static final String FOLDER = "src/test/resources/faults/";
    private static final String COUNTS = "--numerator k --denominator n";
    private static final String CLEAN = "--time date --outcome share --intervention 2020-07";
    private static final Map<String, String> TWINS = Map.of(
            "twin", "twin.csv --time month COUNTS --intervention 2019-04",
            "quarters", "twin_quarter.csv --time quarter COUNTS --intervention 2018-Q1",
            "clean", "clean.csv CLEAN",
            "one", "almost_one_twin.csv CLEAN",
            "days", "month_day_twin.csv --time day --outcome share --intervention 2021-07-15");

    private static Run its(String arguments, Object... more) {
        String whole = arguments.replace("COUNTS", COUNTS).replace("CLEAN", CLEAN);
        return Run.of("its --variance hac --format json " + FOLDER + whole, more);
    }

    private static void assertTwin(Run run, String twin) {
        Sample.assertSameFit(run, its(TWINS.get(twin)));
    }

    private static String notices(Run run) {
        return run.json().get("notices").toString();
    }

    @Test
    void theTwinsHaveTheirKnownEffects() {
        JsonNode months = its(TWINS.get("twin")).json().get("averageEffect");
        assertThat(months.get("fitted").asDouble()).isCloseTo(0.749, within(5e-4));
        assertThat(months.get("counterfactual").asDouble()).isCloseTo(0.594, within(5e-4));
        assertThat(its(TWINS.get("quarters"))
                        .json()
                        .at("/averageEffect/difference/estimate")
                        .asDouble())
                .isCloseTo(0.210, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            twin | fiscal_year_month.csv --time fiscal_year,month COUNTS --intervention 2019-04 --fiscal-year-starts April
            twin | fiscal_year_period.csv --time fiscal_year,fiscal_month COUNTS --intervention 2019-04 --fiscal-year-starts 4
            twin | fiscal_label_month.csv --time year,month COUNTS --intervention 2019-04
            twin | week_ending.csv --time week_ending COUNTS --intervention 2023-06-19
            twin | rows_to_sum.csv --time month COUNTS --intervention 2019-04 --sum
            twin | passed_failed.csv --time month --numerator passed --non-events failed --intervention 2019-04
            twin | share_and_total.csv --time month --outcome share --denominator n --intervention 2019-04
            twin | long_measures.csv --time month --measure measure --value value --numerator numerator --denominator denominator --intervention 2019-04
            twin | wide.csv --wide --where ward=A --intervention 2019-04
            twin | post_flag.csv --time month COUNTS --intervention-column post
            twin | two_row_header.csv --time Month --outcome #3 --intervention 2019-04
            twin | two_tables.csv --time #1 --outcome #2 --intervention 2019-04
            twin | unnamed_time.csv --time #1 COUNTS --intervention 25
            twin | wonder.txt --time Month COUNTS --intervention 2019-04
            twin | excel_serial.csv --time month COUNTS --intervention 2019-04
            twin | utc_london.csv --time month COUNTS --intervention 2019-04
            twin | yyyy_dot_mm.csv --time month COUNTS --intervention 2019-04
            twin | provisional.csv --time month COUNTS --intervention 2019-04
            twin | french.csv --time month COUNTS --intervention 2019-04
            twin | twin.csv.gz --time month COUNTS --intervention 2019-04
            quarters | quarter_dot.csv --time quarter COUNTS --intervention 2018.1
            quarters | decimal_year.csv --time quarter COUNTS --intervention 2018-Q1
            clean | clean.xlsx CLEAN
            clean | seventeen_digits.xlsx CLEAN --where standard=1.1
            clean | padded_percent_format.xlsx CLEAN
            clean | strict.xlsx CLEAN
            clean | iso_dates.xlsx CLEAN
            clean | merged_year.xlsx --time year,month --outcome share --intervention 2020-07
            one | almost_one.xlsx CLEAN
            """)
    void givesItsTwinsResult(String twin, String arguments) {
        assertTwin(its(arguments), twin);
    }

    @Test
    void fiscalQuartersAreNamedAsInTheFile() {
        assertTwin(its("fiscal_quarter_a.csv --time quarter COUNTS --intervention", "Q1 2018/19"), "quarters");
        assertTwin(its("fiscal_quarter_c.csv --time year,quarter COUNTS --intervention", "2018/19 Q1"), "quarters");
        its("fiscal_quarter_a.csv --time quarter COUNTS --intervention 2018-04").refused(2, "2015-Q1");
    }

    /** The advice must stand in the message word for word, and then give the twin. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            twin | fiscal_year_month.csv --time fiscal_year,month COUNTS --intervention 2019-04 | --fiscal-year-starts April
            twin | fiscal_year_period.csv --time fiscal_year,fiscal_month COUNTS --intervention 2019-04 | --fiscal-year-starts April
            twin | rows_to_sum.csv --time month COUNTS --intervention 2019-04 | --sum
            twin | wide.csv --time month --outcome y --where ward=A --intervention 2019-04 | --wide
            days | month_day.csv --time day --outcome share --intervention Jul-15 | --cadence day
            """)
    void aRefusalsAdviceGivesTheTwin(String twin, String arguments, String advice) {
        its(arguments).refused(2, advice);
        assertTwin(its(arguments + " " + advice), twin);
    }

    @Test
    void patientsAreCountedAsAdvised() {
        String patients = "patient_rows.csv --time date --outcome passed --intervention 2018-04";
        its(patients).refused(2, "--sum and --cadence month");
        assertThat(its(patients + " --sum --cadence month").json().get("periods"))
                .hasSize(24)
                .allSatisfy(
                        period -> assertThat(period.get("observed").asDouble()).isIn(0.0, 0.25, 0.5, 0.75, 1.0));
    }

    @Test
    void aRateIsReadAndPrintedAsOne() {
        String rates = "its " + FOLDER + "per_1000.csv --time month --outcome falls_per_1000 --intervention 2019-04";
        Run.of(rates).refused(2, "--scale per-1000");
        assertThat(Run.of(rates + " --scale per-1000").ok().replace('\n', ' '))
                .contains("averaged 4.5 per 1,000")
                .doesNotContain("4.5%");
    }

    @Test
    void aWeekEndsOnItsDate() {
        assertThat(its("week_ending.csv --time week_ending COUNTS --intervention 2023-06-19")
                        .json()
                        .get("changePoint")
                        .asText())
                .isEqualTo("2023-06-25");
    }

    @Test
    void aTotalIsNoObservation() {
        Run run = Run.of("fit " + FOLDER
                + "fit_total.csv --numerator passed --denominator audited --mean beds --variance hac --format json");
        assertThat(run.coefficient("beds")).isCloseTo(0.0238, within(5e-5));
        assertThat(notices(run)).contains("totals_left_out");
    }

    @Test
    void caseSplitsNoValue() {
        Run run = its("where_case.csv CLEAN --where ward=North");
        assertTwin(run, "clean");
        assertThat(notices(run)).contains("NORTH");
        assertThat(its("where_case.csv CLEAN --by ward").jsonLines()).hasSize(1);
    }

    @Test
    void swallowedRowsGetAWarning() {
        assertThat(notices(its("ditto.csv CLEAN"))).contains("ditto mark", "row 21");
    }

    @Test
    void aFormulaThatGivesNothingIsMissing() {
        JsonNode result = its("formula_empty_string.xlsx CLEAN").json();
        assertThat(result.get("observations").asInt()).isEqualTo(35);
        assertThat(result.get("missing")).hasSize(1);
    }

    @Test
    void rowsWithoutNumbersAreCountedFromOne() {
        its("no_row_numbers.xlsx CLEAN").refused(2, "row 6,");
    }

    @Test
    void aRepeatedNameIsChosenByPosition() {
        its("two_tables.csv --time Period --outcome Share --intervention 2019-04")
                .refused(2, "'#1' or '#4'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --exclude 2020-03..2020-08 | 2020-0[3-8].*
            --where covid!=1 | 2020-0[3-8].*
            --exclude 2020-03 --exclude 2020-05 | 2020-0[35].*
            --from 2019-01 --to 2022-09 | '(2018|2022-1).*'
            """)
    void periodsLeftOutAreAsIfAbsent(String options, String rows) throws IOException {
        String analysis = " --time month " + COUNTS + " --intervention 2021-07";
        String rest = Files.readAllLines(Path.of(FOLDER, "leave_out_months.csv")).stream()
                .filter(Pattern.compile(rows).asMatchPredicate().negate())
                .collect(Collectors.joining("\n"));
        Sample.assertSameFit(
                its("leave_out_months.csv" + analysis + " " + options), Run.piped(rest, Sample.ANALYSIS + analysis));
    }

    /** These files change at their middle, which is the date that is suggested. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            twin, twin.csv
            twin, twin.csv.gz
            twin, excel_serial.csv
            twin, fiscal_label_month.csv
            twin, french.csv
            twin, long_measures.csv
            twin, passed_failed.csv
            twin, post_flag.csv
            twin, provisional.csv
            twin, share_and_total.csv
            twin, two_row_header.csv
            twin, two_tables.csv
            twin, unnamed_time.csv
            twin, utc_london.csv
            twin, week_ending.csv
            twin, wonder.txt
            twin, yyyy_dot_mm.csv
            quarters, decimal_year.csv
            quarters, fiscal_quarter_a.csv
            quarters, fiscal_quarter_c.csv
            quarters, quarter_dot.csv
            clean, merged_year.xlsx
            """)
    void theSuggestedCommandGivesTheTwin(String twin, String file) {
        String command = Run.of("inspect " + FOLDER + file)
                .ok()
                .replaceFirst("(?s).*  mzoib ", "")
                .strip();
        assertThat(command).doesNotContain("--by", "--sum");
        Run.of("its " + FOLDER + file).refused(2, command);
        Object[] words = Pattern.compile("'[^']*'|\\S+")
                .matcher(command)
                .results()
                .map(word -> word.group().replace("'", ""))
                .toArray();
        assertTwin(
                Run.of(
                        "",
                        Stream.concat(Stream.of(words), Stream.of("--variance=hac", "--format=json"))
                                .toArray()),
                twin);
    }
}
