package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.its.Cadence;
import org.mzoib.its.analysis.Inspection;

/** Files whose cells look right and mean something else. */
class DisguisesTest {
    private static final Reading COUNTS = Reading.counts("k", "n").time("t");

    /** The mean share in some periods, from 0, over all their cases. */
    private static double share(Read read, int from, int until) {
        List<Period> periods = read.periods().subList(from, until).stream()
                .filter(period -> period.cases() > 0)
                .toList();
        return periods.stream()
                        .mapToDouble(period -> period.share() * period.cases())
                        .sum()
                / periods.stream().mapToDouble(Period::cases).sum();
    }

    private static String daily(IntFunction<String> date) {
        return IntStream.range(0, 365)
                .mapToObj(day -> date.apply(day) + "," + (day > 180 || day % 3 == 0 ? 1 : 0))
                .collect(Collectors.joining("\n", "date,passed\n", "\n"));
    }

    private static final Reading BY_MONTH =
            Reading.shares("passed").time("date").sum().cadence(Cadence.MONTH);

    @Test
    void halfSwappedDatesArePutBack() {
        Read read = Read.of(BY_MONTH, Faults.source("swapped.xlsx"));
        assertThat(share(read, 0, 18)).isCloseTo(0.344, within(0.002));
        assertThat(share(read, 18, 24)).isCloseTo(0.891, within(0.002));
        assertThat(read.warning("swapped_dates")).contains("row 3", "'2021-03-01' was read as 2021-01-03");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dd/MM/yyyy", "M/d/yy"})
    void inEitherOrder(String pattern) {
        IntFunction<LocalDate> date = LocalDate.of(2021, 1, 1)::plusDays;
        IntFunction<String> spoiled = day -> date.apply(day)
                .format(DateTimeFormatter.ofPattern(date.apply(day).getDayOfMonth() > 12 ? pattern : "yyyy-dd-MM"));
        assertThat(Read.of(BY_MONTH, daily(spoiled)).periods())
                .isEqualTo(Read.of(BY_MONTH, daily(day -> date.apply(day).toString()))
                        .periods());
        assertThat(Refusal.of(BY_MONTH, daily(day -> spoiled.apply(day * 151 % 365)))
                        .notice()
                        .message())
                .contains("may have its day and month swapped");
    }

    @Test
    void datesInTwoFormsThatAreInOrderStay() {
        IntFunction<LocalDate> date = LocalDate.of(2021, 1, 1)::plusDays;
        Read read = Read.of(
                Reading.shares("share").time("month"),
                Sample.file("month,share", t -> Sample.month(t).atDay(1 + t % 5) + "," + Sample.decimal(t)));
        assertThat(read.codes()).isEmpty();
        assertThat(read.periods()).isEqualTo(Sample.PERIODS);
        assertThat(Read.of(BY_MONTH, daily(day -> date.apply(day).toString())).codes())
                .isEmpty();
    }

    @Test
    void firstsOfMonthsThatBecameDaysOfJanuaryArePutBack() {
        Read read = Read.of(
                Sample.SHARES,
                Sample.file(
                        "month,share",
                        t -> Sample.month(t).format(DateTimeFormatter.ofPattern("yyyy-01-MM")) + ","
                                + Sample.decimal(t)));
        assertThat(read.periods()).isEqualTo(Sample.PERIODS);
        assertThat(read.codes()).containsExactly("swapped_dates");
    }

    @Test
    void totalsThatBeganBeforeTheFileAreWarnedOfAndTakenApart() {
        Source file = Faults.source("running.csv");
        assertThat(Read.of(COUNTS, file).warning("cumulative_counts")).contains("running");
        Read read = Read.of(COUNTS.cumulative(), file);
        assertThat(read.periods().get(1)).isEqualTo(Period.ofCounts("2021-01-11", 4173 - 4137, 40803 - 40413));
        assertThat(share(read, 0, 36)).isCloseTo(0.104, within(0.001));
        assertThat(share(read, 36, 60)).isCloseTo(0.196, within(0.001));
    }

    @Test
    void rollingSumsAreWarnedOf() {
        assertThat(Read.of(COUNTS, Faults.source("rolling.csv")).warning("rolling_totals"))
                .startsWith("These look like 12-month sums");
    }

    /** Of 100 series of 60 months with 200 cases or so, the number in which sums of so many months are found. */
    private static long found(int window, int named) {
        Random random = new Random(window);
        return IntStream.range(0, 100)
                .filter(series -> {
                    int[] cases = random.ints(60 + window, 170, 230).toArray();
                    long[] events = Arrays.stream(cases)
                            .mapToLong(count -> random.doubles(count)
                                    .filter(draw -> draw < 0.4)
                                    .count())
                            .toArray();
                    return Read.of(
                                    COUNTS,
                                    IntStream.range(0, 60)
                                            .mapToObj(t -> Sample.month(t) + ","
                                                    + Arrays.stream(events, t, t + window)
                                                            .sum() + ","
                                                    + Arrays.stream(cases, t, t + window)
                                                            .sum())
                                            .collect(Collectors.joining("\n", "t,k,n\n", "\n")))
                            .notices()
                            .stream()
                            .anyMatch(notice -> notice.message().contains(named > 0 ? named + "-month sums" : ""));
                })
                .count();
    }

    @Test
    void rollingSumsAreToldFromPlainMonths() {
        assertThat(found(1, 0)).isZero();
        assertThat(found(12, 12)).isGreaterThanOrEqualTo(95);
        assertThat(found(3, 3)).isGreaterThanOrEqualTo(80);
    }

    @Test
    void weekOneInDecemberBelongsToTheNextYear() {
        Read read = Read.of(Reading.counts("k", "n").time("year", "week"), Faults.source("isoweek.csv"));
        assertThat(read.periods())
                .map(Period::share)
                .isEqualTo(Faults.rows("isoweek.csv").stream()
                        .map(row -> Integer.parseInt(row.get(2)) / 200.0)
                        .toList())
                .hasSize(110);
        assertThat(read.warning("week_year")).contains("row 32, 84 ");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 6})
    void anyDayOfTheWeekMayGiveTheYear(int day) {
        IntFunction<LocalDate> monday = week -> LocalDate.of(2019, 11, 4).plusWeeks(week);
        Read read = Read.of(
                COUNTS,
                IntStream.range(0, 130)
                        .mapToObj(week -> monday.apply(week).plusDays(day).getYear() + "-W"
                                + monday.apply(week).get(IsoFields.WEEK_OF_WEEK_BASED_YEAR) + "," + week * week % 97
                                + ",100")
                        .collect(Collectors.joining("\n", "t,k,n\n", "\n")));
        assertThat(read.periods())
                .map(Period::share)
                .isEqualTo(IntStream.range(0, 130)
                        .mapToObj(week -> week * week % 97 / 100.0)
                        .toList());
    }

    @Test
    void aCodeForMissingIsNoTemperature() {
        Read read = Read.of(COUNTS.covariate("temp"), Faults.source("sentinel.csv"));
        assertThat(IntStream.range(0, 48)
                        .filter(read.unit().treated().covariates().get(0)::isMissing))
                .containsExactly(5, 30, 41);
        assertThat(read.warning("missing_code"))
                .startsWith("In the column 'temp', -999.0 in row 7, 32, 43 was taken as a code for a missing value");
    }

    @ParameterizedTest
    @CsvSource({
        "999,40,true",
        "9999,900,true",
        "-99,40,true",
        "998,40,true",
        "999,990,false",
        "99,10,false",
        "888,350,false"
    })
    void aCodeLiesFarFromTheOtherCounts(int cell, int usual, boolean code) {
        Read read = Read.of(
                Sample.COUNTS,
                Sample.file(
                        "month,k,n",
                        t -> Sample.month(t) + "," + t * t % 7 + "," + (t == 7 ? cell : usual + t * t % 11)));
        assertThat(read.periods().get(7).cases()).isEqualTo(Double.valueOf(code ? Double.NaN : cell));
        assertThat(read.codes().contains("missing_code")).isEqualTo(code);
    }

    @Test
    void subtotalsThatOneColumnMarksAreLeftOut() {
        Read read = Read.of(COUNTS.sum(), Faults.source("subtotal.csv"));
        assertThat(read.periods().stream().mapToDouble(Period::cases).sum()).isEqualTo(5511);
        assertThat(read.warning("totals_left_out")).endsWith("sums of other rows: Z9.");
    }

    @Test
    void aDashAmongSmallCountsMayBeZero() {
        String file = Sample.file("month,k,n", t -> Sample.month(t) + "," + (t % 4 == 0 ? "-" : t % 4) + ",50");
        assertThat(Read.of(Sample.COUNTS, file).warning("absent_zeros")).contains("row 2, 6");
        assertThat(Read.of(Sample.COUNTS.emptyIsZero(), file).periods())
                .isEqualTo(Period.list(Sample.LENGTH, t -> Period.ofCounts(Sample.month(t), t % 4, 50)));
    }

    @ParameterizedTest
    @CsvSource({"365,12", "340,11"})
    void theLastCompletePeriodEndsTheSeries(int days, int months) {
        String file = daily(day -> LocalDate.of(2021, 1, 1).plusDays(day).toString())
                .lines()
                .limit(days + 1L)
                .collect(Collectors.joining("\n"));
        assertThat(Read.of(BY_MONTH.to("complete"), file).periods()).hasSize(months);
    }

    @ParameterizedTest
    @ValueSource(strings = {"not started", "Not yet live", "never", "no change", "TBC", "control", ""})
    void aUnitThatHasNotStartedNeverChanged(String cell) {
        String file = Sample.file(
                "month,ward,share,start",
                t -> Sample.month(t) + ",A," + Sample.decimal(t) + ",2011-04\n" + Sample.month(t) + ",B,"
                        + Sample.decimal(29 - t) + "," + cell);
        Reading dated = Sample.SHARES.interventionColumn("start");
        assertThat(Read.of(dated.pool("ward"), file).unit().sites())
                .map(site -> site.intervention().orElse(0))
                .containsExactly(16, 0);
        Refusal.of(() -> dated.by("ward")
                        .read(Read.text(file))
                        .units()
                        .get(1)
                        .series()
                        .get())
                .isAt(3, "start", "empty_cell", "never changed");
    }

    private static String toDate(int cycle, int spoiled, int cases) {
        return IntStream.range(0, 36)
                .mapToObj(t -> Sample.month(t) + "," + (t % cycle + 1) * 30 + ","
                        + (t == spoiled ? cases : (t % cycle + 1) * 100 + t % cycle * (t % cycle)))
                .collect(Collectors.joining("\n", "t,k,n\n", "\n"));
    }

    @Test
    void countsMayStartAgainEachQuarter() {
        assertThat(Refusal.of(COUNTS, toDate(3, -1, 0)).notice().code()).isEqualTo("cumulative_counts");
        assertThat(Read.of(COUNTS.cumulative(), toDate(3, -1, 0)).periods())
                .isEqualTo(Period.list(
                        36, t -> Period.ofCounts(Sample.month(t), 30, 100 + Math.max(0, 2 * (t % 3) - 1))));
    }

    @ParameterizedTest
    @ValueSource(ints = {6250, 200})
    void aSlipInYearToDateCountsIsNamedAndTheyStaySo(int cases) {
        Inspection found = Read.text(toDate(12, 17, cases)).inspect();
        assertThat(found.suggestion()).containsEntry("cumulative", true);
        assertThat(found.refused().orElseThrow().reason().row()).hasValue(19);
    }

    @Test
    void swappedDatesThatWereSavedAsTextShowInTheirOrder() {
        IntFunction<LocalDate> date = LocalDate.of(2021, 1, 1)::plusDays;
        Read read = Read.of(
                BY_MONTH,
                daily(day -> date.apply(day)
                        .format(DateTimeFormatter.ofPattern(
                                date.apply(day).getDayOfMonth() > 12 ? "dd/MM/yyyy" : "MM/dd/yyyy"))));
        assertThat(read.periods())
                .isEqualTo(Read.of(BY_MONTH, daily(day -> date.apply(day).toString()))
                        .periods());
        assertThat(read.warning("swapped_dates")).contains("'01/02/2021' was read as 2021-01-02");
    }

    @ParameterizedTest
    @CsvSource({"-99,true", "-99.9,true", "99,true", "9999,true", "-9,false", "45,false"})
    void soItDoesAmongTemperaturesBelowZero(String cell, boolean code) {
        Read read = Read.of(
                Sample.SHARES.covariate("temp"),
                Sample.file(
                        "month,share,temp",
                        t -> Sample.month(t) + "," + Sample.decimal(t) + "," + (t % 10 == 7 ? cell : t * 7 % 40 - 10)));
        assertThat(read.unit().treated().covariates().get(0).isMissing(7)).isEqualTo(code);
    }
}
