package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.mzoib.io.Faults.AUDITS;
import static org.mzoib.io.Faults.MONTHLY_SHARES;
import static org.mzoib.io.Faults.MONTHS;
import static org.mzoib.io.Faults.QUARTERS;
import static org.mzoib.io.Sample.COUNTS;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.its.analysis.Inspection;

/** The settings that an inspection suggests are those that read the file. */
class SuggestionTest {
    private static Reading counts(String... time) {
        return Reading.counts("k", "n").time(time);
    }

    static Stream<Arguments> files() {
        Reading passedAndFailed = Reading.eventsAndNonEvents("passed", "failed").time("month");
        Reading inRows = Reading.counts("numerator", "denominator")
                .time("month")
                .measure("measure")
                .value("value");
        return Stream.of(
                arguments("twin.csv", COUNTS, "2019-04", MONTHS),
                arguments("twin.csv.gz", COUNTS, "2019-04", MONTHS),
                arguments("excel_serial.csv", COUNTS, "43556", MONTHS),
                arguments("fiscal_label_month.csv", counts("year", "month"), "2019/20 April", MONTHS),
                arguments("french.csv", COUNTS, "avril 2019", MONTHS),
                arguments("long_measures.csv", inRows, "2019-04", MONTHS),
                arguments("passed_failed.csv", passedAndFailed, "2019-04", MONTHS),
                arguments("provisional.csv", COUNTS, "Apr. 2019", MONTHS),
                arguments("share_and_total.csv", Reading.shares("share", "n").time("month"), "2019-04", MONTHS),
                arguments(
                        "two_row_header.csv",
                        Reading.shares("% within target").time("Month"),
                        "2019-04",
                        MONTHLY_SHARES),
                arguments("two_tables.csv", Reading.shares("#2").time("#1"), "2019-04", MONTHLY_SHARES),
                arguments("unnamed_time.csv", counts("#1"), "25", Faults.NUMBERED),
                arguments("utc_london.csv", COUNTS, "2019-03-31T23:00:00Z", MONTHS),
                arguments("week_ending.csv", counts("week_ending"), "2023-06-25", Faults.WEEKS_ENDING),
                arguments("wonder.txt", counts("Month"), "Apr., 2019", MONTHS),
                arguments("yyyy_dot_mm.csv", COUNTS, "2019.04", MONTHS),
                arguments("decimal_year.csv", counts("quarter"), "2018", QUARTERS),
                arguments("fiscal_quarter_a.csv", counts("quarter"), "Q1 2018/19", QUARTERS),
                arguments("fiscal_quarter_c.csv", counts("year", "quarter"), "2018/19 Q1", QUARTERS),
                arguments("quarter_dot.csv", counts("quarter"), "2018.1", QUARTERS),
                arguments("merged_year.xlsx", Reading.shares("share").time("year", "month"), "2020 7", AUDITS));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void theSuggestionReadsTheSeriesAndMakesUpNoDate(
            String file, Reading reading, String middle, List<Period> periods) {
        Source source = Faults.source(file);
        Read read = Read.of(reading, source);
        Map<String, Object> settings = new HashMap<>(read.data().provenance().given());
        settings.put("intervention", "WHEN");
        assertThat(source.inspect().suggestion()).isEqualTo(settings);
        assertThat(read.periods()).isEqualTo(periods);
        assertThat(read.period(middle)).isEqualTo(periods.size() / 2 + 1);
    }

    @Test
    void aMarkOfBeforeAndAfterTakesThePlaceOfTheDate() {
        assertThat(Faults.source("post_flag.csv").inspect().suggestion())
                .isEqualTo(Map.of(
                        "time", List.of("month"), "numerator", "k", "denominator", "n", "interventionColumn", "post"));
    }

    private static List<String> offered(Source source) {
        return source.inspect().readings().stream()
                .map(read -> read.settings().toString().replace(", intervention=WHEN", ""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rate_with_ci.csv | {time=[Year], count=Deaths, exposure=Population}; {time=[Year], numerator=Deaths, denominator=Population}
            percentile.csv | {time=[Month], outcome=% within 18 weeks}
            target_col.csv | {time=[Period], outcome=Performance}
            did_layout.csv | {time=[month], numerator=k, denominator=n, pool=hospital, interventionColumn=did}
            sdmx.csv | {time=[TIME_PERIOD], outcome=OBS_VALUE, scale=percent, by=[geo]}
            ons_stacked.csv | {time=[Title], outcome=Made-up rate: %, scale=percent, cadence=month}
            ytd.csv | {time=[month], numerator=passed_ytd, denominator=audited_ytd, cumulative=true}
            side_by_side.xlsx | {time=[#1], numerator=#2, denominator=#3}; {time=[#5], numerator=#6, denominator=#7}
            merged_denominator.xlsx | {time=[month], numerator=k, denominator=n, sum=true}
            counts_only.csv | {time=[month], count=falls}
            rate_above_one.csv | {time=[month], count=errors, exposure=charts}
            placeholder_zero.xlsx | ''
            """)
    void onlyWhatIsRightIsOffered(String file, String readings) {
        assertThat(String.join("; ", offered(Faults.source(file)))).isEqualTo(readings);
    }

    @Test
    void eachAnswerIsOfferedByTheDateOfAdmission() {
        assertThat(Faults.source("patient_dates.xlsx").inspect().readings())
                .map(read -> read.settings().get("time") + " " + read.outcome())
                .containsExactly(
                        "[Date of admission] VTE assessed within 24h?", "[Date of admission] Consent obtained?");
    }

    @Test
    void aReadingSaysWhatItRead() {
        Inspection.Trial read = Read.text(Sample.clean()).inspect().readings().get(0);
        assertThat(List.of(read.from(), read.to(), read.periods(), read.units(), read.lowest(), read.highest()))
                .isEqualTo(List.of("2010-01", "2012-06", 30, 1, 0.0, 1.0));
    }

    @Test
    void aRepeatedHeadingStandsBesideItsPosition() {
        assertThat(Faults.source("side_by_side.xlsx").inspect().sheets().get(0).columns())
                .map(column -> column.name() + " " + column.heading())
                .contains("#2 Seen in time", "#6 Seen in time");
    }

    @Test
    void bothOrdersOfDayAndMonthAreOffered() {
        assertThat(offered(Read.text("date,share\n"
                        + IntStream.rangeClosed(1, 8)
                                .mapToObj(i -> "01/02/" + (2010 + i) + ",0." + i + "\n")
                                .collect(Collectors.joining()))))
                .containsExactly(
                        "{time=[date], outcome=share, dateOrder=dmy}", "{time=[date], outcome=share, dateOrder=mdy}");
    }

    @Test
    void aReadingThatOneCellSpoilsStaysAndIsExplained() {
        Inspection found = Read.text(Sample.withRow9("2010-08,0.4o")).inspect();
        assertThat(found.suggestion()).containsEntry("outcome", "share");
        assertThat(found.readings()).isEmpty();
        assertThat(found.refused().orElseThrow().reason().message())
                .contains("row 9, column 'share': '0.4o' is not a number");
    }
}
