package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Notice;
import org.mzoib.its.Cadence;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Missing;
import org.mzoib.its.analysis.Request;

/**
 * Files in which rows were lost, doubled or taken for what they are not. The expected values come from their own cells.
 */
class RowsTest {
    private static final Reading COUNTS = Sample.COUNTS;
    private static final Reading AUDITS = Reading.counts("passed", "audited").time("month");

    private static Read read(Reading reading, String file) {
        return Read.of(reading, Faults.source(file));
    }

    @Test
    void everyRowOfAWideTableIsRead() {
        Read read = read(Reading.shares("value").wide().pool("unit"), "wide300.csv");
        assertThat(read.unit().sites())
                .map(site -> site.name() + " " + site.series().value(12))
                .isEqualTo(Faults.rows("wide300.csv").stream()
                        .map(row -> row.get(0) + " " + Double.valueOf(row.get(12)))
                        .toList());
        assertThat(read.ledger()).isEqualTo("300 read, 300 used");
    }

    @Test
    void eachRowHasOneReason() {
        Read read =
                Read.of(COUNTS.where("ward", "A").exclude("2020-03..2020-04").to("2020-07"), """
                month,ward,k,n
                ,,events,cases
                2020-01,A,1,10
                2020-01,B,2,10
                2020-02,A,NA,10
                month,ward,k,n
                2020-03,A,3,10
                # a comment
                2020-04,A,4,10

                2020-05,A,5,10
                2020-07,A,6,10
                2020-08,A,7,10
                Total,,28,80
                Source: made up
                """);
        assertThat(read.ledger())
                .isEqualTo(
                        "13 read, 3 used; left out: 1 not selected, 1 totals, 4 notes, 3 in excluded periods, 1 with a missing value");
        assertThat(read.unit().missing())
                .containsExactly(new Missing("2020-02", "NA"), new Missing("2020-06", "no row"));
    }

    @Test
    void anExcludedPeriodIsNotMissing() {
        Read read =
                read(Reading.counts("Compliant", "Audited").time("Month").exclude("Mar-20..Aug-20"), "left_out.csv");
        assertThat(read.unit().missing()).isEmpty();
        assertThat(read.ledger()).isEqualTo("72 read, 66 used; left out: 6 in excluded periods");
    }

    @Test
    void aUnitThatJoinsASumIsNamed() {
        assertThat(read(AUDITS.sum(), "site_joins.csv").warning("sum_changes_units"))
                .contains("'Dale' joined in 2020-07", "pool = site");
        assertThat(read(AUDITS.sum().whereNot("site", "Dale"), "site_joins.csv").codes())
                .isEmpty();
    }

    @Test
    void soIsOneThatLeavesSingleCasesButNotALabelOfThePeriods() {
        String file = "month,ward,phase,passed\n"
                + IntStream.range(0, 24 * 20)
                        .filter(i -> i % 2 == 0 || i < 16 * 20)
                        .mapToObj(i -> Sample.month(i / 20) + "," + (i % 2 == 0 ? "A" : "B") + ","
                                + (i < 200 ? "pre" : "post") + "," + (i % 3 == 0) + "\n")
                        .collect(Collectors.joining());
        assertThat(Read.of(Reading.shares("passed").time("month").sum().to("2011-11"), file)
                        .notices())
                .map(Notice::message)
                .anyMatch(words -> words.contains("change: 'B' left in 2011-05."));
    }

    @Test
    void totalsAtEveryLevelStayOutOfASum() {
        Read read = read(COUNTS.sum(), "hier.csv");
        assertThat(read.periods())
                .isEqualTo(read(COUNTS.where("org", "Nation"), "hier.csv").periods());
        assertThat(read.ledger()).isEqualTo("288 read, 180 used; left out: 108 totals");
    }

    private static String hierarchy() throws IOException {
        return Files.readString(Path.of("src/test/resources/faults/hier.csv"));
    }

    @Test
    void totalsStayOutWhenAUnitIsRefusedOrSuppressed() throws IOException {
        assertThat(read(COUNTS.sum().whereNot("org", "Nation"), "hier.csv").periods())
                .allMatch(period -> period.cases() == 500);
        assertThat(read(COUNTS.sum().whereNot("org", "N1"), "hier.csv").periods())
                .allMatch(period -> period.cases() == 400);
        assertThat(Read.of(COUNTS.sum(), hierarchy().replace("2019-01,N1,50", "2019-01,N1,*"))
                        .periods())
                .map(Period::cases)
                .startsWith(400.0, 500.0, 500.0);
    }

    @Test
    void aRoundedTotalGetsAWarning() throws IOException {
        String rounded = Pattern.compile("(?<=,)\\d+(?=,)")
                .matcher(hierarchy())
                .replaceAll(count -> Long.toString(5 * Math.round(Integer.parseInt(count.group()) / 5.0)));
        assertThat(Read.of(COUNTS.sum(), rounded).warning("likely_total")).contains("'Nation'");
        assertThat(Read.of(COUNTS.pool("org"), rounded).codes()).contains("likely_total");
    }

    @Test
    void eachUnitsRunningCountsAreTakenApartBeforeTheSum() {
        String file = Sample.file(
                "month,ward,k,n",
                t -> Sample.month(t) + ",A," + 7 * (t % 12 + 1) + "," + 20 * (t % 12 + 1)
                        + (t == 4 ? "" : "\n" + Sample.month(t) + ",B," + (t % 12 + 1) + "," + 10 * (t % 12 + 1)));
        assertThat(Read.of(COUNTS.cumulative().sum(), file).periods())
                .isEqualTo(Period.list(
                        Sample.LENGTH,
                        t -> t == 4 || t == 5
                                ? Period.ofCounts(Sample.month(t), 7, 20)
                                : Period.ofCounts(Sample.month(t), 8, 30)));
    }

    @Test
    void eventsAloneMayRunOnAndBeRevised() {
        String file =
                Sample.file("month,k,n", t -> Sample.month(t) + "," + (t == 11 ? 76 : 7 * (t % 12 + 1)) + ",5000");
        assertThat(Read.of(COUNTS, file).warning("cumulative_counts")).contains("year-to-date");
        assertThat(Read.of(COUNTS.cumulative(), file).periods())
                .isEqualTo(Period.list(
                        Sample.LENGTH,
                        t -> t == 11 ? Period.missing(Sample.month(t)) : Period.ofCounts(Sample.month(t), 7, 5000)));
    }

    @Test
    void aNumeratorThatIsAbsentMayBeZero() {
        Reading reading = Reading.counts("Stillbirths", "Deliveries")
                .time("Period")
                .measure("Data")
                .value("Value");
        Read plain = read(reading, "dhis2_zero_absent.csv");
        assertThat(plain.warning("absent_zeros")).contains("overstates the share", "emptyIsZero");
        assertThat(plain.ledger()).isEqualTo("62 read, 52 used; left out: 10 with a missing value");
        Read zeros = read(reading.emptyIsZero(), "dhis2_zero_absent.csv");
        assertThat(zeros.meanFrom("202007")).isCloseTo(0.016, within(0.0005));
        assertThat(zeros.codes()).isEmpty();
    }

    @Test
    void yearToDateCountsAreRefusedUntilTheyAreNamed() {
        Reading reading = Reading.counts("passed_ytd", "audited_ytd").time("month");
        Refusal.of(reading, Faults.source("ytd.csv")).isAt(37, "passed_ytd", "cumulative_counts", "year-to-date");
        Read read = read(reading.cumulative(), "ytd.csv");
        assertThat(read.periods())
                .allMatch(period -> period.cases() == 200)
                .startsWith(Period.ofCounts("2019-01", 98, 200), Period.ofCounts("2019-02", 106, 200));
        assertThat(read.meanFrom("2020-07")).isCloseTo(0.65, within(0.01));
    }

    /** The year starts in April, the file in January, and June 2011 has no row. */
    @Test
    void aRunningCountWithoutItsPredecessorIsMissing() {
        String file = Sample.file(
                "month,k,n",
                t -> t == 17 ? "" : Sample.month(t) + "," + 7 * ((t + 9) % 12 + 1) + "," + 20 * ((t + 9) % 12 + 1));
        assertThat(Read.of(COUNTS.cumulative().fiscalYearStarts(Month.APRIL), file)
                        .periods())
                .isEqualTo(Period.list(
                        Sample.LENGTH,
                        t -> t == 0 || t == 17 || t == 18
                                ? Period.missing(Sample.month(t))
                                : Period.ofCounts(Sample.month(t), 7, 20)));
        Refusal.of(COUNTS.cumulative(), Sample.file("month,k,n", t -> Sample.month(t) + "," + (9 - t % 2) + ",20"))
                .isAt(3, "k", "not_cumulative", "do not run on from those of 2010-01");
    }

    @Test
    void blankAnswersBesideOnlyYesNeedAnOption() {
        Reading reading = Reading.shares("screened").time("date").sum().cadence(Cadence.MONTH);
        Refusal.of(reading, Faults.source("yes_blank.csv")).isAt(2, "screened", "empty_answers", "emptyIsZero");
        Read read = read(reading.emptyIsZero(), "yes_blank.csv");
        assertThat(read.meanFrom("2020-01")).isCloseTo(0.8, within(0.02));
        assertThat(read(Reading.shares("#3").time("#2").sum().cadence(Cadence.MONTH), "redcap_checked.csv")
                        .periods())
                .isEqualTo(read.periods());
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 1", "2, 1, 2", "x, '', X", "Given, Refused, given", "+, -, +", "\u2713, '', ''"})
    void answersMayBeCodedInAnyWay(String yes, String no, String named) {
        String file = "month,done\n"
                + IntStream.range(0, 24)
                        .mapToObj(i -> Sample.month(i / 4) + "," + (i % 4 == 0 ? no : yes) + "\n")
                        .collect(Collectors.joining());
        Reading plain = Reading.shares("done").time("month").sum();
        Reading reading = named.isEmpty() ? plain : plain.event(named);
        assertThat(Read.of(no.isEmpty() ? reading.emptyIsZero() : reading, file).periods())
                .isEqualTo(Period.list(6, t -> Period.ofCounts(Sample.month(t), 3, 4)));
        assertThat(Refusal.of(plain, file).notice().message())
                .contains(named.isEmpty() ? "emptyIsZero" : "event = VALUE");
        assertThat(Refusal.of(plain.event("7"), file).notice().message()).contains("hold no '7'");
    }

    @Test
    void noAdviceTurnsCountsOrRatesIntoAShare() {
        assertThat(Refusal.of(Reading.shares("falls").time("month"), Faults.source("counts_only.csv"))
                        .notice()
                        .message())
                .contains("for a number of events, use 'count'")
                .doesNotContain("percent");
        assertThat(Refusal.of(Reading.counts("errors", "charts").time("month"), Faults.source("rate_above_one.csv"))
                        .notice()
                        .message())
                .contains("More events than cases is no proportion", "'count' and 'exposure'")
                .doesNotContain("nonEvents", "swapped");
    }

    @Test
    void aCovariateThatIsMostlyEmptyHasACategoryForThat() {
        Read read = read(COUNTS.covariate("holiday"), "easter.csv");
        assertThat(read.ledger()).isEqualTo("72 read, 72 used");
        assertThat(read.warning("empty_category")).contains("'holiday'");
        Data sparse = Sample.SHARES
                .covariate("strike")
                .read(Read.text(Sample.file(
                        "month,share,strike",
                        t -> Sample.month(t) + "," + Sample.decimal(t) + "," + (t % 9 == 4 ? t : ""))));
        assertThatThrownBy(() -> Request.defaults().intervention("2011-04").analyse(sparse))
                .hasMessageContaining("The covariate 'strike' has no value in 27 of the periods that have an outcome");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[REDACTED]", "1-4", "1 to 7", "Fewer than 5"})
    void smallCountsMayBeSuppressedInWordsOrRanges(String mark) throws IOException {
        String file = Files.readString(Path.of("src/test/resources/faults/mark_redacted.csv"))
                .replace("[REDACTED]", mark);
        assertThat(Read.of(COUNTS, file).warning("suppressed_counts")).contains("2019-06, 2020-09, 2021-04");
    }

    @ParameterizedTest
    @CsvSource({"MONTH, 36, 2019-01", "QUARTER, 12, 2019-Q1", "YEAR, 3, 2019"})
    void aCadenceSelectsAmongStackedPeriods(Cadence cadence, int count, String first) {
        Read read = read(Reading.shares("#2").time("Title").scale(Scale.PERCENT).cadence(cadence), "ons_stacked.csv");
        assertThat(read.periods())
                .hasSize(count)
                .first()
                .extracting(Period::label)
                .isEqualTo(first);
        assertThat(read.ledger())
                .isEqualTo("54 read, " + count + " used; left out: " + (51 - count) + " not selected, 3 notes");
    }

    @Test
    void serialsOfWeeksAreDatesAndHoursAreRefusedByName() {
        assertThat(read(Reading.shares("share").time("week"), "serial_week.csv").periods())
                .startsWith(Period.ofShare("2022-01-03", 0.585), Period.ofShare("2022-01-10", 0.629));
        Refusal.of(Reading.counts("seen", "arrived").time("hour"), Faults.source("hourly.csv"))
                .isAt(3, "hour", "repeated_period", "hours cannot be analysed");
    }

    @ParameterizedTest
    @CsvSource({
        "2012-02-15, 3, 2013-Q1, 5",
        "2012-02-01, 3, 2013-Q1, 5",
        "2012-03-31, 3, 2013-Q1, 5",
        "2012-07-01, 12, 2014, 3"
    })
    void aQuarterOrAYearIsTheOneThatHoldsItsDate(LocalDate first, int months, String named, int period) {
        assertThat(Read.of(
                                Sample.SHARES,
                                Sample.file(
                                        "month,share",
                                        t -> first.plusMonths((long) months * t) + "," + Sample.decimal(t)))
                        .period(named))
                .isEqualTo(period);
    }
}
