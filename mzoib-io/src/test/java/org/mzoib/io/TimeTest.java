package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.io.Sample.SHARES;
import static org.mzoib.io.Sample.clean;
import static org.mzoib.io.Sample.decimal;
import static org.mzoib.io.Sample.month;

import com.google.common.base.Splitter;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Notice;
import org.mzoib.its.Cadence;

/** The sample's shares on other calendars, and the dates that settings name. */
class TimeTest {
    private static final Reading WHEN = by("when");

    private static Reading by(String... time) {
        return Reading.shares("share").time(time);
    }

    private static String file(String header, IntFunction<String> when) {
        return Sample.file(header + ";share", t -> when.apply(t) + ";" + decimal(t));
    }

    /** The periods get these labels, and a cell's own spelling names its period in a setting. */
    private static Read assertLabelled(Reading reading, IntFunction<String> when, IntFunction<?> label) {
        Read read = Read.of(reading, file("when", when));
        assertThat(read.periods()).isEqualTo(Sample.labelled(label));
        assertThat(read.period(when.apply(15))).isEqualTo(16);
        return read;
    }

    /** The same for time in two columns, given a date that names the sixteenth period. */
    private static void assertSplit(String header, IntFunction<String> when, IntFunction<?> label, String date) {
        Read read = Read.of(by(Splitter.on(';').splitToList(header).toArray(String[]::new)), file(header, when));
        assertThat(read.periods()).isEqualTo(Sample.labelled(label));
        assertThat(read.period(date)).isEqualTo(16);
    }

    private static IntFunction<String> dates(String first, String step, String pattern) {
        return t -> DateTimeFormatter.ofPattern(pattern, Locale.US)
                .format(LocalDate.parse(first).plus(java.time.Period.parse(step).multipliedBy(t)));
    }

    private static String week(int year, int week) {
        return String.format(Locale.ROOT, "%d-W%02d", year, week);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2010-01-01 | P1M  | yyyy-MM-dd             | MONTH     | yyyy-MM    | 2011-04
            2010-01-31 | P1M  | yyyy-MM-dd             | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | yyyy-MM-dd'T00:00:00Z' | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | M/d/yyyy '12:00:00 AM' | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | dd/MM/yyyy             | MONTH     | yyyy-MM    | 2011-04
            2010-01-31 | P1M  | dd.MM.yy               | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | MMM yyyy               | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | MMMM yyyy              | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | MMM-yy                 | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | ddMMMyyyy              | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | MMM d, yyyy            | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | yyyy'm'M               | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | yyyyMM                 | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | yyyyMMdd               | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P1M  | MM/yyyy                | MONTH     | yyyy-MM    | 2011-04
            2010-01-01 | P6M  | yyyy-MM                | MONTH     | yyyy-MM    | 2017-07
            2000-01-01 | P3M  | yyyy-'Q'Q              | QUARTER   | yyyy-'Q'Q  | 2003-Q4
            2000-01-01 | P3M  | 'Q'Q yyyy              | QUARTER   | yyyy-'Q'Q  | 2003-Q4
            2000-03-31 | P3M  | yyyy-MM-dd             | QUARTER   | yyyy-'Q'Q  | 2003-Q4
            1990-01-01 | P1Y  | yyyy                   | YEAR      | yyyy       | 2005
            1990-12-31 | P1Y  | yyyy-MM-dd             | YEAR      | yyyy       | 2005
            2020-02-20 | P1D  | yyyy-MM-dd             | DAY       | yyyy-MM-dd | 2020-03-06
            2017-03-19 | P7D  | dd/MM/yyyy             | WEEK      | yyyy-MM-dd | 2017-07-02
            2017-03-19 | P14D | yyyy-MM-dd             | FORTNIGHT | yyyy-MM-dd | 2017-10-15
            2017-01-01 | P28D | yyyy-MM-dd             | WEEK      | yyyy-MM-dd | 2018-02-25
            2019-11-03 | P7D  | YYYY-'W'ww             | WEEK      | YYYY-'W'ww | 2020-W08
            """)
    void everySpellingWorksInTheColumnAndInASetting(
            String first, String step, String pattern, Cadence cadence, String labels, String sixteenth) {
        Read read = assertLabelled(WHEN, dates(first, step, pattern), dates(first, step, labels));
        assertThat(read.unit().treated().timeline().cadence()).isEqualTo(cadence);
        assertThat(read.periods().get(15).label()).isEqualTo(sixteenth);
        assertThat(read.notices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fr", "de", "es", "it", "nl", "pt", "sv", "da", "pl"})
    void monthsMayBeInOtherLanguages(String language) {
        for (String pattern : List.of("MMMM uuuu", "MMM uuuu")) {
            DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language));
            assertLabelled(WHEN, t -> month(t).format(format), Sample::month);
        }
    }

    @Test
    void wholeNumbersAndFinancialYears() {
        assertLabelled(WHEN, t -> Integer.toString(t - 10), t -> t - 10);
        assertLabelled(WHEN, t -> Integer.toString(5 * t), t -> 5 * t);
        assertLabelled(WHEN, t -> String.format(Locale.ROOT, "%d/%02d", 1990 + t, (91 + t) % 100), t -> 1990 + t);
    }

    @Property(tries = 30, seed = "1")
    void partsOfYearsFollowEachOther(
            @ForAll @IntRange(min = 1990, max = 2030) int first, @ForAll @IntRange(max = 3) int skipped) {
        IntUnaryOperator year = t -> first + (t + skipped) / 4;
        IntUnaryOperator quarter = t -> (t + skipped) % 4 + 1;
        IntFunction<String> quarters = t -> year.applyAsInt(t) + "-Q" + quarter.applyAsInt(t);
        List<String> months = List.of("Jan-Mar ", "Apr - Jun ", "July to September ", "Oct-Dec ");
        assertLabelled(WHEN, t -> String.valueOf(first + (t + skipped) / 4.0), quarters);
        assertLabelled(WHEN, t -> year.applyAsInt(t) + "." + quarter.applyAsInt(t), quarters);
        assertLabelled(WHEN, t -> quarter.applyAsInt(t) + "Q" + year.applyAsInt(t), quarters);
        assertLabelled(WHEN, t -> months.get(quarter.applyAsInt(t) - 1) + year.applyAsInt(t), quarters);
        assertLabelled(WHEN, t -> "FY" + year.applyAsInt(t) + " Q" + quarter.applyAsInt(t), quarters);
        assertLabelled(
                WHEN,
                t -> (first + (t + skipped) / 2) + "-H" + ((t + skipped) % 2 + 1),
                t -> YearMonth.of(first, 1).plusMonths(6L * (t + skipped)));
        assertLabelled(
                WHEN.periodsPerYear(13),
                t -> (first + (t + skipped) / 13) + "-P" + ((t + skipped) % 13 + 1),
                t -> String.format(Locale.ROOT, "%d-P%02d", first + (t + skipped) / 13, (t + skipped) % 13 + 1));
    }

    @Property(tries = 20, seed = "1")
    void serialsFixedDaysAndLocalMidnightsAreMonths(@ForAll @IntRange(max = 300) int later, @ForAll DayOfWeek day) {
        IntFunction<YearMonth> months = t -> month(t + later);
        IntFunction<LocalDate> start = t -> months.apply(t).atDay(1);
        assertLabelled(
                WHEN.cadence(Cadence.MONTH),
                t -> String.valueOf(ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), start.apply(t))),
                months);
        assertLabelled(
                WHEN,
                t -> start.apply(t).with(TemporalAdjusters.firstInMonth(day)).toString(),
                months);
        for (String zone : List.of("Europe/Berlin", "America/New_York", "Australia/Sydney")) {
            assertLabelled(
                    WHEN,
                    t -> start.apply(t)
                            .atStartOfDay(ZoneId.of(zone))
                            .toInstant()
                            .toString(),
                    months);
        }
    }

    @Property(tries = 7, seed = "1")
    void weekendsAreNoGapsAmongWorkingDays(@ForAll @IntRange(min = 1, max = 7) int first) {
        List<LocalDate> days = LocalDate.of(2024, 3, first)
                .datesUntil(LocalDate.of(2024, 6, 1))
                .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
                .toList();
        assertLabelled(WHEN, t -> days.get(t).toString(), days::get);
    }

    @Test
    void twoColumns() {
        assertSplit("year;month", t -> month(t).getYear() + ";" + month(t).getMonthValue(), Sample::month, "2011-04");
        assertSplit("name;year", t -> month(t).getMonth() + ";" + month(t).getYear(), Sample::month, "2011,4");
        assertSplit(
                "year;quarter",
                t -> (2000 + t / 4) + ";" + (1 + t % 4),
                t -> (2000 + t / 4) + "-Q" + (1 + t % 4),
                "2003-Q4");
    }

    /** 2014 has 53 weeks only by MMWR, 2015 only by ISO, and 2020 by both. */
    @ParameterizedTest
    @CsvSource({"2014, 53", "2014, 52", "2015, 53", "2015, 52", "2020, 53"})
    void weeksRunOnAcrossTheYearsEnd(int year, int weeks) {
        assertSplit(
                "year;week",
                t -> t < 10 ? year + ";" + (weeks - 9 + t) : (year + 1) + ";" + (t - 9),
                t -> t < 10 ? week(year, weeks - 9 + t) : week(year + 1, t - 9),
                week(year + 1, 6));
    }

    @Test
    void weeksOfASeasonRunIntoItsSecondYear() {
        assertSplit(
                "season;week",
                t -> "2017/18;" + ((39 + t) % 52 + 1),
                t -> t < 13 ? week(2017, 40 + t) : week(2018, t - 12),
                "2018-W03");
    }

    @Property(tries = 30, seed = "1")
    void fiscalMonthsKeepTheirCalendarDates(@ForAll @IntRange(min = 2, max = 12) int first, @ForAll YearName name) {
        String file = file("fy;month", t -> {
            int opening = month(t).minusMonths(first - 1).getYear();
            return (name == YearName.CLOSING ? opening + 1 : opening) + ";" + month(t).getMonth();
        });
        Reading reading = by("fy", "month");
        Month start = Month.of(first);
        Refusal.of(reading, file)
                .isAt(
                        2,
                        "fy,month",
                        "fiscal_year",
                        "'fiscalYearStarts = " + start.getDisplayName(TextStyle.FULL, Locale.ENGLISH) + "'");
        Read read = Read.of(reading.fiscalYearStarts(start).fiscalYearName(name), file);
        assertThat(read.periods()).isEqualTo(Sample.PERIODS);
        assertThat(read.period("2011-04")).isEqualTo(16);
        assertThat(read.notices()).isEmpty();
    }

    @Test
    void dayAndMonthAreAskedAboutOnlyWhenBothReadingsAreRegular() {
        String oneYear = IntStream.range(0, 12)
                .mapToObj(t -> "01/" + (t + 1) + "/2020," + decimal(t) + "\n")
                .collect(Collectors.joining("", "month,share\n", ""));
        Refusal.of(SHARES, oneYear)
                .isAt(
                        3,
                        "month",
                        "ambiguous_date_order",
                        "'01/2/2020'",
                        "Give 'dateOrder = dmy' or 'dateOrder = mdy'.");
        Read months = Read.of(SHARES.dateOrder(DateOrder.DMY), oneYear);
        assertThat(months.periods())
                .isEqualTo(Sample.labelled(t -> YearMonth.of(2020, 1).plusMonths(t))
                        .subList(0, 12));
        assertThat(months.period("01/07/2020")).isEqualTo(7);
        Read days = Read.of(SHARES.dateOrder(DateOrder.MDY), oneYear);
        assertThat(days.periods())
                .isEqualTo(Sample.labelled(LocalDate.of(2020, 1, 1)::plusDays).subList(0, 12));
        assertThat(days.period("01/07/2020")).isEqualTo(7);
    }

    @Test
    void quartersThatLookLikeMonthsGetAWarning() {
        assertThat(Read.of(WHEN, file("when", t -> (2000 + t / 4) + "-" + (1 + t % 4)))
                        .warning("sparse_calendar"))
                .contains("56 of the 86 periods have no row", "written like 2003-Q2");
    }

    @Test
    void suspectNumbersAreRefused() {
        Refusal.of(WHEN, file("when", t -> t == 29 ? "999999999999" : Integer.toString(t)))
                .isAt(31, "when", "too_large", "makes the series longer than 1000000 periods");
        Refusal.of(WHEN, file("when", t -> Integer.toString(40179 + t * 30 + t % 2)))
                .isAt(2, "when", "date_serial", "'40179' looks like a spreadsheet's number", "'cadence = month'");
    }

    @Test
    void aDateOutOfStepNeedsTheCadence() {
        IntFunction<LocalDate> mondays = LocalDate.of(2020, 1, 6)::plusWeeks;
        IntFunction<String> shifted =
                t -> mondays.apply(t).plusDays(t == 9 ? 1 : 0).toString();
        Refusal.of(WHEN, file("when", shifted))
                .isAt(11, "when", "stray_date", "'2020-03-10' is out of step", "7 days apart", "give 'cadence'");
        assertLabelled(WHEN.cadence(Cadence.WEEK), shifted, mondays);
    }

    @Test
    void aDateInsideAPeriodMeansThatPeriodAndSaysSo() {
        List<Notice> notices = new ArrayList<>();
        assertThat(Read.of(SHARES, clean()).unit().dates().first("intervention", "2011-04-20", notices::add))
                .isEqualTo(16);
        assertThat(notices).singleElement().satisfies(notice -> {
            assertThat(notice.code()).isEqualTo("date_inside_period");
            assertThat(notice.setting()).hasValue("intervention");
            assertThat(notice.message()).contains("2011-04-20 falls inside the period 2011-04", "Give 2011-05");
        });
    }

    @Test
    void aWindowTakesInBothEndsWhole() {
        Read read = Read.of(SHARES, clean());
        assertThat(read.period("2011-Q1")).isEqualTo(13);
        assertThat(read.unit().dates().last("changeWindow", "2011-Q2")).isEqualTo(18);
    }

    @Test
    void aNumberNamesNoMonth() {
        Read read = Read.of(SHARES, clean());
        Refusal.of(() -> read.period("16"))
                .is("unknown_period", "'intervention' '16' is not a period of this series", "Write it like 2010-01.");
    }
}
