package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.io.Sample.LENGTH;
import static org.mzoib.io.Sample.file;
import static org.mzoib.io.Sample.month;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.Cadence;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Missing;

/** Counts of events, with and without an exposure. */
class EventCountsTest {
    private static final Reading EVENTS = Reading.events("falls").time("month");
    private static final Reading RATES = Reading.rates("falls", "days").time("month");

    private static int falls(int t) {
        return 20 + t * t * 7 % 23;
    }

    private static int others(int t) {
        return 11 + t * t * t % 17;
    }

    private static double days(int t) {
        return 900.25 + t * t * 13 % 97;
    }

    private static double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, LENGTH).mapToDouble(value).toArray();
    }

    private static String withRow9(String cells) {
        return file("month,falls,days", t -> month(t) + "," + (t == 7 ? cells : falls(t) + "," + days(t)));
    }

    private static double[] values(Read read) {
        return read.unit().treated().values();
    }

    @Test
    void aRateIsEventsOverAnExposureThatNeedNotBeWhole() {
        Read read = Read.of(RATES, withRow9(falls(7) + ".0," + days(7)));
        Series series = read.unit().treated();
        assertThat(series.scale()).isEqualTo(OutcomeScale.rate());
        assertThat(series.values()).containsExactly(each(t -> falls(t) / days(t)));
        assertThat(series.denominator(2)).isEqualTo(913.25);
        assertThat(read.notices()).isEmpty();
    }

    @Test
    void aRegressionGetsTheExposuresOrOnes() {
        Source source = Read.text(withRow9("2000,0.5"));
        Observations rates = RATES.readRows(source, List.of()).observations();
        assertThat(List.of(rates.scale(), rates.value(7), rates.denominator(7)))
                .containsExactly(OutcomeScale.rate(), 4000.0, 0.5);
        Observations counts = EVENTS.readRows(source, List.of()).observations();
        assertThat(List.of(counts.scale(), counts.value(7), counts.denominator(7)))
                .containsExactly(OutcomeScale.count(), 2000.0, 1.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            -3,900       | falls | not_a_count     | is negative
            2.5,900      | falls | not_a_count     | name it with 'measurement'
            47%,900      | falls | not_a_count     | is a percent
            1e300,900    | falls | not_a_count     | too large
            "$1,200",900 | falls | not_a_number    | with 'measurement'
            1:30,900     | falls | not_a_number    | Write each time as a number
            3,0          | days  | no_exposure     | gives no exposure to the 3 in 'falls'
            3,           | days  | no_exposure     | write NA there
            3,-5         | days  | not_an_exposure | is negative
            3,80%        | days  | not_an_exposure | is no exposure
            """)
    void aCellThatCannotBeRightIsRefused(String cells, String column, String code, String words) {
        Refusal refusal = Refusal.of(RATES, withRow9(cells));
        refusal.isAt(9, column, code, words);
        assertThat(refusal.notice().message()).doesNotContain("cases");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,0      | exposure 0 | ''
            0,       | empty      | ''
            3,NA     | NA         | ''
            -999,900 | -999       | missing_code
            <5,900   | <5         | suppressed_counts
            """)
    void aPeriodWithoutARateIsMissing(String cells, String mark, String codes) {
        Read read = Read.of(RATES, withRow9(cells));
        assertThat(read.unit().missing()).containsExactly(new Missing("2010-08", mark));
        assertThat(String.join(" ", read.codes())).isEqualTo(codes);
    }

    @Test
    void periodsWithoutARowHadNoEventsOnlyIfTheAnalystSaysSo() {
        String file = file("month,falls", t -> t % 5 == 2 ? "" : month(t) + "," + (1 + t % 3));
        assertThat(Read.of(EVENTS, file).warning("absent_zeros")).startsWith("6 period(s) have no count");
        assertThat(values(Read.of(EVENTS.emptyIsZero().exclude("2010-03"), file)))
                .containsExactly(each(t -> t == 2 ? Double.NaN : t % 5 == 2 ? 0 : 1 + t % 3));
    }

    @Test
    void aControlWhoseLastRowsAreAbsentHadNoEventsThen() {
        String file =
                file("month,ward,falls", t -> month(t) + ",A," + falls(t) + (t < 25 ? "\n" + month(t) + ",B,2" : ""));
        assertThat(Read.of(EVENTS.group("ward", "A").emptyIsZero(), file)
                        .unit()
                        .controls()
                        .values())
                .singleElement()
                .extracting(Series::values)
                .isEqualTo(each(t -> t < 25 ? 2 : 0));
    }

    @Test
    void aListOfIncidentsIsCountedByItsKind() {
        String file = file(
                "month,falls",
                t -> (month(t).atDay(1) + ",fall\n").repeat(1 + t % 4) + month(t).atEndOfMonth() + ",burn");
        assertThat(values(Read.of(EVENTS.event("fall").sum().cadence(Cadence.MONTH), file)))
                .containsExactly(each(t -> 1 + t % 4));
    }

    @Property(tries = 20, seed = "1")
    void theEventsAndPersonTimeOfPatientsAddUp(@ForAll long seed) {
        Random random = new Random(seed);
        double[] events = new double[LENGTH];
        double[] days = new double[LENGTH];
        String file = file(
                "month,falls,days",
                t -> IntStream.range(0, 40)
                        .mapToObj(patient -> {
                            int fell = random.nextInt(3);
                            double stay = 0.5 * (1 + random.nextInt(8));
                            events[t] += fell;
                            days[t] += stay;
                            return month(t) + "," + fell + "," + stay;
                        })
                        .collect(Collectors.joining("\n")));
        assertThat(values(Read.of(RATES.sum(), file))).containsExactly(each(t -> events[t] / days[t]));
    }

    private static String clinics(String exposure) {
        return file(
                "month,clinic,falls," + exposure,
                t -> "%1$s,A,%2$d,%4$d\n%1$s,B,%3$d,%4$d".formatted(month(t), falls(t), others(t), 5000 + 10 * t));
    }

    @Test
    void aPopulationOnEachRowCountsOnce() {
        Reading reading = Reading.rates("falls", "pop").time("month").sum();
        Read read = Read.of(reading, clinics("pop"));
        assertThat(values(read)).containsExactly(each(t -> (falls(t) + others(t)) / (5000.0 + 10 * t)));
        assertThat(read.warning("exposure_not_added")).contains("count it once", "'exposureIs = own'");
        Series quarters =
                Read.of(reading.cadence(Cadence.QUARTER), clinics("pop")).unit().treated();
        assertThat(quarters.denominator(1)).isEqualTo(5010);
        assertThat(quarters.value(1)).isEqualTo((20 + 27 + 25 + 11 + 12 + 19) / 5010.0);
    }

    @ParameterizedTest
    @CsvSource({"OWN, 30060", "SHARED, 15030", "POPULATION, 5010"})
    void anyOtherExposureThatRowsRepeatIsAskedAbout(ExposureKind kind, double firstQuarter) {
        Reading reading = RATES.sum().cadence(Cadence.QUARTER);
        Refusal.of(reading, clinics("days")).isAt(2, "days", "repeated_exposure", "'exposureIs = shared'");
        assertThat(Read.of(reading.exposureIs(kind), clinics("days"))
                        .unit()
                        .treated()
                        .denominator(1))
                .isEqualTo(firstQuarter);
    }

    @Test
    void aMonthsExposureOnEachOfItsDaysIsAskedAbout() {
        String file = file(
                "month,falls,days",
                t -> IntStream.of(1, 9, 28)
                        .mapToObj(day -> month(t).atDay(day) + ",1," + days(t))
                        .collect(Collectors.joining("\n")));
        Reading reading = RATES.sum().cadence(Cadence.MONTH);
        Refusal.of(reading, file).isAt(2, "days", "repeated_exposure", "several rows of its period");
        assertThat(values(Read.of(reading.exposureIs(ExposureKind.POPULATION), file)))
                .containsExactly(each(t -> 3 / days(t)));
    }

    @Test
    void townsOfEqualSizeKeepTheirOwnPopulations() {
        String file = file(
                "month,town,cause,falls,pop",
                t -> IntStream.range(0, 24)
                        .mapToObj(row -> "%s,Town %c,%s,%d,%d"
                                .formatted(
                                        month(t),
                                        'A' + row / 2,
                                        row % 2 == 0 ? "ice" : "stairs",
                                        new Random(100L * t + row * 7919L).nextInt(51),
                                        1000 * Math.max(1, row / 2)))
                        .collect(Collectors.joining("\n")));
        assertThat(Read.of(Reading.rates("falls", "pop").time("month").sum(), file)
                        .unit()
                        .treated()
                        .denominator(1))
                .isEqualTo(67_000);
    }

    @Test
    void aSumThatLacksAWardIsMissingUnlessItsExposureGoesWithIt() {
        String file = file(
                "month,ward,falls,days",
                t -> "%1$s,A,%2$s,700\n%1$s,B,%3$d,400".formatted(month(t), t == 7 ? "NA" : falls(t), others(t)));
        Read counts = Read.of(EVENTS.sum(), file);
        assertThat(values(counts)).containsExactly(each(t -> t == 7 ? Double.NaN : falls(t) + others(t)));
        assertThat(counts.codes()).containsExactly("incomplete_sums", "rows_not_summed");
        assertThat(values(Read.of(RATES.sum(), file))[7]).isEqualTo(others(7) / 400.0);
    }

    @Test
    void monthsOfFiveWeeksAreNamed() {
        String weeks = IntStream.range(0, 104)
                .mapToObj(week -> LocalDate.of(2010, 1, 4).plusWeeks(week) + "," + falls(week))
                .collect(Collectors.joining("\n", "month,falls\n", ""));
        assertThat(Read.of(EVENTS.sum().cadence(Cadence.MONTH), weeks).warning("uneven_periods"))
                .startsWith("Most periods add up 4 of the file's dates, but 2010-03 has 5, 2010-05 has 5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total", "England"})
    void aTotalIsToldByItsEventsAlone(String total) {
        String file = file(
                "month,ward,falls,days",
                t -> "%1$s,A,%2$d,0.1\n%1$s,B,%3$d,0.2\n%1$s,%4$s,%5$d,0.3"
                        .formatted(month(t), falls(t), others(t), total, falls(t) + others(t)));
        Read read = Read.of(EVENTS.sum(), file);
        assertThat(values(read)).containsExactly(each(t -> falls(t) + others(t)));
        assertThat(read.codes()).containsExactly("totals_left_out");
        assertThat(Read.of(RATES.pool("ward"), file).unit().sites()).hasSize(2);
    }

    @Test
    void aRegionIsNotSummedWithItsWards() {
        String file = file(
                "month,ward,falls",
                t -> "%1$s,A,%2$d\n%1$s,B,%3$d\n%1$s,North,%4$d\n%1$s,C,%5$d"
                        .formatted(month(t), falls(t), others(t), falls(t) + others(t), others(t + 5)));
        Read read = Read.of(EVENTS.sum(), file);
        assertThat(values(read)).containsExactly(each(t -> falls(t) + others(t) + others(t + 5)));
        assertThat(read.warning("totals_left_out")).endsWith("North.");
    }

    @Test
    void aWardThatJoinsASumIsNamed() {
        String file = file(
                "month,ward,falls",
                t -> month(t) + ",A," + falls(t) + (t < 15 ? "" : "\n" + month(t) + ",B," + others(t)));
        assertThat(Read.of(EVENTS.sum(), file).notices())
                .anySatisfy(
                        notice -> assertThat(notice.message()).contains("'B' joined in 2011-04", "moves the count"));
    }

    @Test
    void yearToDateCountsAreNoticedAndTakenApart() {
        String file = file(
                "month,falls,days",
                t -> month(t) + ","
                        + IntStream.rangeClosed(t - t % 12, t)
                                .map(EventCountsTest::falls)
                                .sum() + "," + 2 * (1 + t % 12));
        assertThat(Read.of(EVENTS, file).warning("cumulative_counts")).contains("'cumulative'");
        assertThat(values(Read.of(EVENTS.cumulative(), file))).containsExactly(each(EventCountsTest::falls));
        assertThat(values(Read.of(RATES.cumulative(), file))).containsExactly(each(t -> falls(t) / 2.0));
    }

    @Test
    void rollingSumsAreNoticed() {
        int[] own = new Random(1).ints(84, 80, 115).toArray();
        String file = IntStream.range(0, 72)
                .mapToObj(t -> month(t) + ","
                        + IntStream.range(t, t + 12).map(i -> own[i]).sum())
                .collect(Collectors.joining("\n", "month,falls\n", ""));
        assertThat(Read.of(EVENTS, file).warning("rolling_totals"))
                .contains("12-month sums")
                .doesNotContain("case");
    }

    @Test
    void eventsAndExposureMayBeRowsOfAWideTable() {
        String file = IntStream.range(0, LENGTH)
                        .mapToObj(t -> "," + month(t))
                        .collect(Collectors.joining("", "what", "\n"))
                + IntStream.range(0, LENGTH)
                        .mapToObj(t -> "," + falls(t))
                        .collect(Collectors.joining("", "falls", "\n"))
                + IntStream.range(0, LENGTH).mapToObj(t -> "," + days(t)).collect(Collectors.joining("", "days", "\n"));
        assertThat(values(Read.of(RATES.wide().measure("what"), file))).containsExactly(each(t -> falls(t) / days(t)));
    }
}
