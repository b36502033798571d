package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.mzoib.io.Faults.AUDITS;
import static org.mzoib.io.Faults.MONTHLY_SHARES;
import static org.mzoib.io.Faults.MONTHS;
import static org.mzoib.io.Faults.QUARTERS;
import static org.mzoib.io.Faults.source;
import static org.mzoib.io.Sample.COUNTS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.api.Notice;
import org.mzoib.its.Cadence;
import org.mzoib.its.analysis.Missing;
import org.mzoib.its.analysis.Rows;

/** Files that are easy to misread, each against a twin that holds the same numbers plainly. */
class MisreadsTest {
    private static final Reading DATED = Reading.shares("share").time("date");

    private static Reading counts(String... time) {
        return Reading.counts("k", "n").time(time);
    }

    private static Arguments twin(String file, Reading reading, List<Period> periods, String middle, String... codes) {
        return arguments(file, reading, periods, middle, List.of(codes));
    }

    static Stream<Arguments> twins() {
        Reading passedAndFailed = Reading.eventsAndNonEvents("passed", "failed").time("month");
        Reading inRows = Reading.counts("numerator", "denominator")
                .time("month")
                .measure("measure")
                .value("value");
        List<Period> withOnes = Faults.monthlyShares("almost_one_twin.csv", 1);
        return Stream.of(
                twin("twin.csv", COUNTS, MONTHS, "2019-04"),
                twin("twin.csv.gz", COUNTS, MONTHS, "2019-04"),
                twin("fiscal_label_month.csv", counts("year", "month"), MONTHS, "2019-04"),
                twin("week_ending.csv", counts("week_ending"), Faults.WEEKS_ENDING, "2023-06-19"),
                twin("passed_failed.csv", passedAndFailed, MONTHS, "2019-04"),
                twin("share_and_total.csv", Reading.shares("share", "n").time("month"), MONTHS, "2019-04"),
                twin("long_measures.csv", inRows, MONTHS, "2019-04"),
                twin(
                        "two_row_header.csv",
                        Reading.shares("#3").time("Month"),
                        MONTHLY_SHARES,
                        "2019-04",
                        "subtitle_left_out"),
                twin("two_tables.csv", Reading.shares("#2").time("#1"), MONTHLY_SHARES, "2019-04"),
                twin("unnamed_time.csv", counts("#1"), Faults.NUMBERED, "25"),
                twin("wonder.txt", counts("Month"), MONTHS, "2019-04", "totals_left_out"),
                twin("excel_serial.csv", COUNTS, MONTHS, "2019-04", "date_serial"),
                twin("utc_london.csv", COUNTS, MONTHS, "2019-04", "utc_timestamps"),
                twin("yyyy_dot_mm.csv", COUNTS, MONTHS, "2019-04"),
                twin("provisional.csv", COUNTS, MONTHS, "2019-04"),
                twin("french.csv", COUNTS, MONTHS, "2019-04"),
                twin("twin_quarter.csv", counts("quarter"), QUARTERS, "2018-Q1"),
                twin("quarter_dot.csv", counts("quarter"), QUARTERS, "2018.1"),
                twin("decimal_year.csv", counts("quarter"), QUARTERS, "2018-Q1"),
                twin("fiscal_quarter_a.csv", counts("quarter"), QUARTERS, "Q1 2018/19", "fiscal_labels"),
                twin("fiscal_quarter_c.csv", counts("year", "quarter"), QUARTERS, "2018/19 Q1", "fiscal_labels"),
                twin("clean.csv", DATED, AUDITS, "2020-07"),
                twin("clean.xlsx", DATED, AUDITS, "2020-07"),
                twin("seventeen_digits.xlsx", DATED.where("standard", "1.1"), AUDITS, "2020-07"),
                twin("padded_percent_format.xlsx", DATED, AUDITS, "2020-07"),
                twin("strict.xlsx", DATED, AUDITS, "2020-07"),
                twin("iso_dates.xlsx", DATED, AUDITS, "2020-07"),
                twin("merged_year.xlsx", Reading.shares("share").time("year", "month"), AUDITS, "2020-07"),
                twin("almost_one.xlsx", DATED, withOnes, "2020-07"));
    }

    /** @param middle a date that names the first period of the second half */
    @ParameterizedTest(name = "{0}")
    @MethodSource("twins")
    void holdsItsTwinsSeries(String file, Reading reading, List<Period> periods, String middle, List<String> codes) {
        Read read = Read.of(reading, source(file));
        assertThat(read.periods()).isEqualTo(periods);
        assertThat(read.period(middle)).isEqualTo(periods.size() / 2 + 1);
        assertThat(read.codes()).isEqualTo(codes);
    }

    @Test
    void aMarkOfBeforeAndAfterGivesTheDate() {
        Read read = Read.of(COUNTS.interventionColumn("post"), source("post_flag.csv"));
        assertThat(read.periods()).isEqualTo(MONTHS);
        assertThat(read.unit().intervention()).hasValue(25);
    }

    @Test
    void aCalendarMonthHasNoPlaceAmongFiscalQuarters() {
        Read read = Read.of(counts("quarter"), source("fiscal_quarter_a.csv"));
        Refusal.of(() -> read.period("2018-04")).is("unknown_period", "'2018-04' is not a period", "like 2015-Q1.");
    }

    @ParameterizedTest
    @CsvSource({"fiscal_year_month.csv, month, 2018", "fiscal_year_period.csv, fiscal_month, 2017"})
    void fiscalMonthsAreReadAsAdvised(String file, String month, int firstYear) {
        Reading reading = counts("fiscal_year", month);
        Refusal.of(reading, source(file)).isAt(2, "fiscal_year," + month, "fiscal_year", "'fiscalYearStarts = April'");
        Read read = Read.of(reading.fiscalYearStarts(Month.APRIL), source(file));
        assertThat(read.periods()).isEqualTo(MONTHS);
        assertThat(read.period("2019-04")).isEqualTo(25);
        assertThat(read.warning("fiscal_year_name"))
                .startsWith("The fiscal year " + firstYear + " was taken to start in 2017-04.");
    }

    @Test
    void repeatedPeriodsAreSummedAsAdvised() {
        Source file = source("rows_to_sum.csv");
        Refusal.of(COUNTS, file).isAt(3, "month", "repeated_period", "2017-04 of row 2.", "add them up with 'sum'");
        assertThat(Read.of(COUNTS.sum(), file).periods()).isEqualTo(MONTHS);
    }

    @Test
    void aWideTableIsReadAsAdvised() {
        Source file = source("wide.csv");
        Reading timeless = Reading.shares("y").where("ward", "A");
        Refusal.of(timeless.time("month"), file).isAt(1, "month", "unknown_column", "across the columns, give 'wide'");
        assertThat(Read.of(timeless.time("month").wide(), file).periods()).isEqualTo(MONTHLY_SHARES);
        assertThat(Read.of(timeless.wide(), file).periods()).isEqualTo(MONTHLY_SHARES);
    }

    @Test
    void daysWithoutAYearAreReadAsAdvised() {
        List<List<String>> rows = Faults.rows("month_day_twin.csv");
        DateTimeFormatter yearless = DateTimeFormatter.ofPattern("MMM dd", Locale.US);
        String file = rows.stream()
                .map(row -> LocalDate.parse(row.get(0)).format(yearless) + "," + row.get(1))
                .collect(Collectors.joining("\n", "date,share\n", "\n"));
        Refusal.of(DATED, file)
                .isAt(2, "date", "ambiguous_period", "'Jan 01' could be a day without its year", "'cadence = day'");
        Read read = Read.of(DATED.cadence(Cadence.DAY), file);
        LocalDate first = LocalDate.of(2001, 1, 1);
        assertThat(read.periods())
                .isEqualTo(Period.list(
                        365,
                        t -> Period.ofShare(
                                first.plusDays(t),
                                Double.parseDouble(rows.get(t).get(1)))));
        assertThat(read.period("Jul-15")).isEqualTo(LocalDate.of(2001, 7, 15).getDayOfYear());
        assertThat(read.warning("year_assumed")).contains("shown as from 2001 on");
    }

    @Test
    void patientsAreCountedAsAdvised() {
        Source file = source("patient_rows.csv");
        Reading reading = Reading.shares("passed").time("date");
        Refusal.of(reading, file).isAt(3, "date", "stray_date", "count them with 'sum' and 'cadence = month'");
        List<List<String>> rows = Faults.rows("patient_rows.csv");
        assertThat(Read.of(reading.sum().cadence(Cadence.MONTH), file).periods())
                .isEqualTo(Period.list(24, t -> {
                    long passed = rows.subList(4 * t, 4 * t + 4).stream()
                            .filter(row -> row.contains("yes"))
                            .count();
                    return Period.ofCounts(YearMonth.of(2017, 4).plusMonths(t), (int) passed, 4);
                }));
    }

    @Test
    void aRateIsReadAsAdvised() {
        Source file = source("per_1000.csv");
        Reading reading = Reading.shares("falls_per_1000").time("month");
        Refusal.of(reading, file)
                .isAt(2, "falls_per_1000", "ambiguous_scale", "'5.4' is above 1", "'scale = per-1000'");
        assertThat(Read.of(reading.scale(Scale.PER_1000), file).periods())
                .isEqualTo(Faults.rows("per_1000.csv").stream()
                        .map(row -> Period.ofShare(row.get(0), Double.parseDouble(row.get(1) + "e-3")))
                        .toList());
    }

    @Test
    void aTotalIsNoObservation() {
        Rows rows = Reading.counts("passed", "audited").readRows(source("fit_total.csv"), List.of("beds"));
        assertThat(Period.list(
                        rows.observations().size(),
                        i -> new Period(
                                "S" + i,
                                rows.observations().value(i),
                                rows.observations().denominator(i))))
                .isEqualTo(Faults.counts("fit_total.csv").subList(0, 36));
        assertThat(IntStream.range(0, 36).mapToObj(rows.covariates().get(0)::number))
                .isEqualTo(Faults.rows("fit_total.csv").stream()
                        .limit(36)
                        .map(row -> Double.valueOf(row.get(3)))
                        .toList());
        assertThat(rows.notices())
                .containsExactly(Notice.of("totals_left_out", "Left out as totals: row " + Notice.markRow(38) + ".")
                        .inRow(38));
    }

    @Test
    void caseSplitsNoValue() {
        assertThat(List.of(DATED.where("ward", "North"), DATED.by("ward"))).allSatisfy(reading -> {
            Read read = Read.of(reading, source("where_case.csv"));
            assertThat(read.periods()).isEqualTo(AUDITS);
            assertThat(read.warning("spellings_differ")).contains("'North'", "'NORTH'", "taken as the same");
        });
    }

    @Test
    void swallowedRowsGetAWarning() {
        Read read = Read.of(DATED, source("ditto.csv"));
        assertThat(read.warning("swallowed_rows")).contains("In row 21 ", "ditto mark");
        assertThat(read.periods())
                .isEqualTo(Period.list(
                        36,
                        t -> t >= 20 && t <= 25 ? Period.missing(AUDITS.get(t).label()) : AUDITS.get(t)));
    }

    /** The other formulas divide the counts of clean.csv, and show 15 digits. */
    @Test
    void aFormulaThatGivesNothingIsMissing() {
        List<List<String>> rows = Faults.rows("clean.csv");
        Read read = Read.of(DATED, source("formula_empty_string.xlsx"));
        assertThat(read.unit().missing()).containsExactly(new Missing("2019-07", "empty"));
        assertThat(read.periods()).isEqualTo(Period.list(36, t -> {
            double share = Double.parseDouble(rows.get(t).get(2))
                    / Double.parseDouble(rows.get(t).get(3));
            double shown = BigDecimal.valueOf(share).round(new MathContext(15)).doubleValue();
            return Period.ofShare(AUDITS.get(t).label(), t == 6 ? Double.NaN : shown);
        }));
    }

    @Test
    void rowsWithoutNumbersAreCountedFromOne() {
        Refusal.of(DATED, source("no_row_numbers.xlsx")).isAt(6, "share", "out_of_range", "'7' lies outside [0, 1]");
    }

    @Test
    void aRepeatedNameIsChosenByPosition() {
        Refusal.of(Reading.shares("Share").time("Period"), source("two_tables.csv"))
                .isAt(1, "Period", "repeated_column", "columns 1 and 4", "'#1' or '#4'");
    }

    static Stream<Arguments> periodsLeftOut() {
        return Stream.of(
                arguments(COUNTS.exclude("2020-03..2020-08"), "2020-0[3-8]"),
                arguments(COUNTS.whereNot("covid", "1"), "2020-0[3-8]"),
                arguments(COUNTS.exclude("2020-03").exclude("2020-05"), "2020-0[35]"));
    }

    @ParameterizedTest
    @MethodSource("periodsLeftOut")
    void periodsLeftOutStayAsGaps(Reading reading, String gaps) {
        List<Period> all = Faults.counts("leave_out_months.csv");
        Read read = Read.of(reading, source("leave_out_months.csv"));
        assertThat(read.periods())
                .isEqualTo(all.stream()
                        .map(period -> period.label().matches(gaps) ? Period.missing(period.label()) : period)
                        .toList());
        assertThat(read.unit().missing())
                .isEqualTo(all.stream()
                        .filter(period -> period.label().matches(gaps)
                                && !read.data().provenance().given().containsKey("exclude"))
                        .map(period -> new Missing(period.label(), "no row"))
                        .toList());
    }

    @Test
    void periodsCutFromTheEndsLeaveNoGaps() {
        Read read = Read.of(COUNTS.from("2019-01").to("2022-09"), source("leave_out_months.csv"));
        assertThat(read.periods())
                .isEqualTo(Faults.counts("leave_out_months.csv").subList(12, 57));
        assertThat(read.period("2021-07")).isEqualTo(31);
    }
}
