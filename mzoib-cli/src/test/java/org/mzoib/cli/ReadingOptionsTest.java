package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.cli.Sample.MONTHLY;
import static org.mzoib.cli.Sample.clean;
import static org.mzoib.cli.Sample.decimal;
import static org.mzoib.cli.Sample.month;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.CaseFormat;
import com.google.common.base.Splitter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.io.Reading;
import org.mzoib.io.Source;

/** The command line's part in reading a file: options in, and flags and exit statuses out. */
class ReadingOptionsTest {
    private static final String FOLDER = "../mzoib-io/src/test/resources/faults/";
    private static final String COUNTS = " --numerator k --denominator n";

    /** For standard input: two wards, with time in parts of years too. */
    private static final String WARDS = Sample.file(
            "month,part,ward,share,shift",
            t -> Stream.of("A," + decimal(t), "B," + decimal((t + 7) % Sample.LENGTH))
                    .map(ward -> month(t) + "," + (2010 + t / 13) + "-P" + (t % 13 + 1) + "," + ward + "," + t % 3)
                    .collect(Collectors.joining("\n")));

    /** A file and its options, and then the settings that they must give. */
    static final List<String> SETTINGS = """
            twin.csv --time month COUNTS --intervention 2019-04 --from 2017-06 --to 2020-12 --exclude 2018-01..2018-02 --exclude 2018-05 \
            | {time: ['month'], numerator: 'k', denominator: 'n', from: '2017-06', to: '2020-12', exclude: ['2018-01..2018-02', '2018-05']}
            share_and_total.csv --time month --outcome share --denominator n --intervention 2019-04 --scale proportion --decimal point \
            | {outcome: 'share', denominator: 'n', scale: 'proportion', decimal: 'point'}
            passed_failed.csv --time month --numerator passed --non-events failed --intervention 2019-04 --encoding windows-1251 \
            | {numerator: 'passed', nonEvents: 'failed', encoding: 'windows-1251'}
            long_measures.csv --time month --measure measure --value value --numerator numerator --denominator denominator --intervention 2019-04 \
            | {measure: 'measure', value: 'value'}
            rows_to_sum.csv --time month COUNTS --intervention 2019-04 --sum --cadence quarter \
            | {sum: true, cadence: 'quarter'}
            wide.csv --wide --where ward=A --where ward!=B --intervention 2019-04 \
            | {wide: true, where: ['ward=A', 'ward!=B']}
            post_flag.csv --time month COUNTS --intervention-column post \
            | {interventionColumn: 'post'}
            fiscal_year_month.csv --time fiscal_year,month COUNTS --intervention 2019-04 --fiscal-year-starts April --fiscal-year-name closing \
            | {time: ['fiscal_year', 'month'], fiscalYearStarts: 'april', fiscalYearName: 'closing'}
            fiscal_year_period.csv --time fiscal_year,fiscal_month COUNTS --intervention 2019-04 --fiscal-year-starts 4 --fiscal-year-name opening \
            | {fiscalYearStarts: 'april', fiscalYearName: 'opening'}
            week_ending.csv --time week_ending COUNTS --intervention 2023-06-25 --dates-mark start --weeks mmwr --date-order mdy \
            | {datesMark: 'start', weeks: 'mmwr', dateOrder: 'mdy'}
            utc_london.csv --time month COUNTS --intervention 2019-04 --time-zone Europe/London \
            | {timeZone: 'Europe/London'}
            clean.xlsx --time date --outcome share --intervention 2020-07 --sheet Sheet1 \
            | {sheet: 'Sheet1'}
            - --time part --outcome share --intervention 2011-P3 --periods-per-year 13 --by ward \
            | {periodsPerYear: 13, by: ['ward']}
            - --time month --outcome share --intervention 2011-04 --group ward --treated A --covariate shift --categorical shift --reference shift=2 \
            | {group: 'ward', treated: 'A', covariates: ['shift'], categorical: ['shift'], reference: ['shift=2']}
            - --time month --outcome share --intervention 2011-04 --pool ward --weight shift \
            | {pool: 'ward', weight: 'shift'}
            - --time month --outcome share --intervention 2011-04 --subgroup ward \
            | {subgroup: 'ward', sum: false}
            yes_blank.csv --time date --outcome screened --sum --cadence month --event Yes --empty-is-zero --intervention 2020-01 \
            | {event: ['Yes'], emptyIsZero: true}
            ytd.csv --time month --numerator passed_ytd --denominator audited_ytd --cumulative --visible-rows --intervention 2020-07 \
            | {cumulative: true, visibleRows: true}
            - --time month --outcome share --intervention 2011-04 --pool ward \
            | {pool: 'ward'}
            rows_to_sum.csv --time month --count k --exposure n --intervention 2019-04 --sum --exposure-is own \
            | {count: 'k', exposure: 'n', exposureIs: 'own'}
            twin.csv --time month --measurement k --intervention 2019-04 \
            | {measurement: 'k'}
            twin.csv --time month --outcome k --range -1000.50..1e3 --intervention 2019-04 \
            | {range: '-1000.5..1000'}
            """.lines().toList();

    private static Run its(String arguments) {
        String file = arguments.startsWith("- ") ? "" : FOLDER;
        return Run.piped(WARDS, "its --format json " + file + arguments.replace(" COUNTS", COUNTS));
    }

    private static Run chain(String arguments) {
        return its(arguments + " --variance hac");
    }

    @ParameterizedTest
    @FieldSource("SETTINGS")
    void optionsReachTheirSettings(String line) {
        List<String> sides = Splitter.on(" | ").splitToList(line);
        JsonNode settings = its(sides.get(0)).json().get("settings");
        JsonNode expected =
                Run.parse(sides.get(1).replaceAll("(\\w+): ", "'$1': ").replace('\'', '"'));
        assertThat(settings.properties()).containsAll(expected.properties());
    }

    @Test
    void noSettingOfAReadingIsLeftUntried() {
        Source file = Source.of("clean", clean().getBytes(StandardCharsets.UTF_8));
        assertThat(Reading.shares("share")
                        .time("month")
                        .read(file)
                        .provenance()
                        .settings()
                        .keySet())
                .isNotEmpty()
                .allSatisfy(setting -> assertThat(String.join(" ", SETTINGS))
                        .contains(" --" + CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, setting) + " "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --where ward                | --where 'ward' needs the form COLUMN=VALUE.
            --reference =2              | --reference '=2' needs the form COLUMN=VALUE.
            --fiscal-year-starts 13     | --fiscal-year-starts takes a month such as April or 4, not '13'.
            --time-zone London          | --time-zone takes a zone such as Europe/London or +01:00, not 'London'.
            --date-order ymd            | Invalid value for --date-order: expected one of
            --numerator k               | Give either --outcome COL, or --numerator COL with one of
            --group ward                | needs both --group COL and --treated VALUE.
            """)
    void aMalformedOptionIsNamed(String option, String words) {
        Run.piped(clean(), MONTHLY + " " + option).refused(2, words);
    }

    /** The advice must stand in the message word for word, and then give the result of the plain file. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fiscal_year_month.csv --time fiscal_year,month COUNTS | --fiscal-year-starts April
            rows_to_sum.csv --time month COUNTS                   | --sum
            wide.csv --time month --outcome y --where ward=A      | --wide
            """)
    void aRefusalsAdviceIsAnOption(String arguments, String advice) {
        chain(arguments + " --intervention 2019-04").refused(2, advice);
        Sample.assertSameFit(chain(arguments + " --intervention 2019-04 " + advice), twin());
    }

    private static Run twin() {
        return chain("twin.csv --time month COUNTS --intervention 2019-04");
    }

    /** These need quotes, several time columns, or no date. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "two_row_header.csv",
                "two_tables.csv",
                "fiscal_label_month.csv",
                "passed_failed.csv",
                "post_flag.csv"
            })
    void theSuggestedCommandRunsOnceItHasADate(String file) {
        String command = Run.of("inspect " + FOLDER + file).ok().replaceFirst("(?s).*?  mzoib ([^\\n]*).*", "$1");
        Run.of("its " + FOLDER + file).refused(2, command);
        Object[] words = Pattern.compile("'[^']*'|\\S+")
                .matcher(command.replace("WHEN", "2019-04") + " --variance=hac --format=json")
                .results()
                .map(word -> word.group().replace("'", ""))
                .toArray();
        Sample.assertSameFit(Run.of("", words), twin());
    }

    @Test
    void whatIsReadHasItsKnownEffects() {
        JsonNode months = twin().json().get("averageEffect");
        assertThat(months.get("fitted").asDouble()).isCloseTo(0.749, within(5e-4));
        assertThat(months.get("counterfactual").asDouble()).isCloseTo(0.594, within(5e-4));
        JsonNode quarters = chain("twin_quarter.csv --time quarter COUNTS --intervention 2018-Q1")
                .json();
        assertThat(quarters.at("/averageEffect/difference/estimate").asDouble()).isCloseTo(0.210, within(5e-4));
        Run sites = Run.of("fit " + FOLDER
                + "fit_total.csv --numerator passed --denominator audited --mean beds --variance hac --format json");
        assertThat(sites.coefficient("beds")).isCloseTo(0.0238, within(5e-5));
        assertThat(sites.json().get("notices").findValuesAsText("code")).contains("totals_left_out");
    }

    @Test
    void aRateIsPrintedAsOne() {
        String rates = "its " + FOLDER + "per_1000.csv --time month --outcome falls_per_1000 --intervention 2019-04";
        Run.of(rates).refused(2, "--scale per-1000");
        assertThat(Run.of(rates + " --scale per-1000").ok().replace('\n', ' '))
                .contains("averaged 4.5 per 1,000")
                .doesNotContain("4.5%");
    }

    @Test
    void datesGapsAndWarningsReachTheOutput() {
        Run run = Run.piped(
                clean().replace("2010-08," + decimal(7), "2010-08,<5"), MONTHLY.replace("2011-04", "2011-04-20"));
        assertThat(run.json().get("cadence").asText()).isEqualTo("month");
        assertThat(run.json().get("changePoint").asText()).isEqualTo("2011-04");
        assertThat(run.json().get("observations").asInt()).isEqualTo(29);
        assertThat(run.json().get("missing")).isEqualTo(Run.parse("[{\"at\": \"2010-08\", \"mark\": \"<5\"}]"));
        assertThat(run.json().get("warnings").toString()).contains("not missing at random");
        assertThat(run.err()).contains("not missing at random", "falls inside the period 2011-04");
    }

    @Test
    void aWindowIsSearchedFromEndToEnd() {
        JsonNode result = Run.piped(clean(), MONTHLY + " --change-window 2011-Q1..2011-Q2")
                .json();
        assertThat(result.get("search").findValuesAsText("changePoint"))
                .containsExactly("2011-01", "2011-02", "2011-03", "2011-04", "2011-05", "2011-06");
    }

    @Test
    void standardInputIsTakenAsBytes() {
        byte[] bytes = clean().replace("share", "доля").getBytes(Charset.forName("windows-1251"));
        Sample.assertSameAsClean(Run.piped(bytes, MONTHLY.replace("share", "доля") + " --encoding windows-1251"));
    }

    @Test
    void aRefusalNamesItsSource() {
        Run.piped(clean().replace("2010-08", "2010-07"), MONTHLY)
                .refused(2, "standard input, row 9,", "Correct the date");
        Run.of(MONTHLY.replace(" - ", " absent.csv ")).refused(2, "no file absent.csv");
    }

    @Property(seed = "1", tries = 300)
    void aDamagedFileEndsInAStatusAndNeverInACrash(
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

    @Test
    void bedDaysAreAnExposureAndNotDates() {
        assertThat(Run.piped(
                                Sample.file(
                                        "month,infections,days",
                                        t -> Sample.month(t) + "," + (9 + t * t % 7) + ","
                                                + (23000 + t * t * 37 % 1500)),
                                "inspect -")
                        .ok())
                .contains("--time month --count infections --exposure days");
    }

    @Test
    void aColumnWhoseNameCannotBeTypedIsSuggestedByItsPosition() {
        String file = Sample.file(
                "month,pas\u0001sed,audited", t -> Sample.month(t) + "," + (60 + t * t % 7) + "," + (100 + t % 3));
        assertThat(Run.piped(file, "inspect -").ok()).contains("--time month --numerator '#2' --denominator audited");
    }
}
