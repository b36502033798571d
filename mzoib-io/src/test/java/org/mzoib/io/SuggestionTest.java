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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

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
    void theSuggestionReadsTheSeriesAndNamesItsMiddle(
            String file, Reading reading, String middle, List<Period> periods) {
        Source source = Faults.source(file);
        Read read = Read.of(reading, source);
        Map<String, Object> settings = new HashMap<>(read.data().provenance().given());
        settings.put("intervention", middle);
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
}
