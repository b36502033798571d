package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sample series in other shapes and calendars. */
class ShapesTest {
    private static final String COUNTS =
            Sample.ANALYSIS + "--time month --numerator k --denominator n --intervention 2011-04";

    private static void assertReadAsSample(IntFunction<String> period, Object... options) {
        String file = Sample.file("when\tshare", t -> period.apply(t) + "\t" + Sample.decimal(t));
        Object[] more = Stream.concat(Stream.of("--intervention", period.apply(15)), Stream.of(options))
                .toArray();
        Sample.assertSameAsClean(Run.piped(file, Sample.ANALYSIS + "--time when --outcome share", more));
    }

    @Property(tries = 20, seed = "1")
    void summingPatientsEqualsAnalysingTheirCounts(@ForAll long seed, @ForAll @IntRange(max = 3) int spelling) {
        Random random = new Random(seed);
        List<String> answers = List.of(
                        List.of("yes", "No"), List.of("1", "0"), List.of("TRUE", "false"), List.of("Pass", "Fail"))
                .get(spelling);
        List<String> patients = new ArrayList<>();
        String counts = Sample.file("month,k,n", t -> {
            int cases = 10 + random.nextInt(20);
            int events = 1 + random.nextInt(cases);
            for (int i = 0; i < cases; i++) {
                YearMonth month = Sample.month(t);
                patients.add(
                        month.atDay(1 + random.nextInt(month.lengthOfMonth())) + "," + answers.get(i < events ? 0 : 1));
            }
            return Sample.month(t) + "," + events + "," + cases;
        });
        Collections.shuffle(patients, random);
        String options = " --format json --intervention 2011-04";
        Sample.assertSameFit(
                Run.piped(
                        "date,ok\n" + String.join("\n", patients),
                        "its - --time date --outcome ok --sum --cadence month" + options),
                Run.piped(counts, "its - --time month --numerator k --denominator n" + options));
    }

    @Property(tries = 30, seed = "1")
    void fiscalMonthsKeepTheirCalendarDates(@ForAll @IntRange(min = 2, max = 12) int first, @ForAll boolean closing) {
        String file = Sample.file("fy,month,share", t -> {
            int year = Sample.month(t).minusMonths(first - 1).getYear() + (closing ? 1 : 0);
            return year + "," + Sample.month(t).getMonth() + "," + Sample.decimal(t);
        });
        Run.piped(file, Sample.MONTHLY.replace("month", "fy,month"))
                .refused(2, "--fiscal-year-starts " + Month.of(first).getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        Sample.assertSameAsClean(Run.piped(
                file,
                Sample.MONTHLY.replace("month", "fy,month"),
                "--fiscal-year-starts",
                first,
                "--fiscal-year-name",
                closing ? "closing" : "opening"));
    }

    @Property(tries = 30, seed = "1")
    void partsOfYearsFollowEachOther(
            @ForAll @IntRange(min = 1990, max = 2030) int year, @ForAll @IntRange(max = 3) int skipped) {
        assertReadAsSample(t -> String.valueOf(year + (t + skipped) / 4.0));
        assertReadAsSample(t -> (year + (t + skipped) / 4) + "." + ((t + skipped) % 4 + 1));
        assertReadAsSample(t -> ((t + skipped) % 4 + 1) + "Q" + (year + (t + skipped) / 4));
        assertReadAsSample(t -> List.of("Jan-Mar ", "Apr - Jun ", "July to September ", "Oct-Dec ")
                        .get((t + skipped) % 4)
                + (year + (t + skipped) / 4));
        assertReadAsSample(t -> (year + (t + skipped) / 2) + "-H" + ((t + skipped) % 2 + 1));
        assertReadAsSample(t -> "FY" + (year + (t + skipped) / 4) + " Q" + ((t + skipped) % 4 + 1));
        assertReadAsSample(
                t -> (year + (t + skipped) / 13) + "-P" + ((t + skipped) % 13 + 1), "--periods-per-year", 13);
    }

    @Property(tries = 20, seed = "1")
    void serialsFixedDaysAndLocalMidnightsAreMonths(@ForAll @IntRange(max = 300) int later, @ForAll DayOfWeek day) {
        IntFunction<LocalDate> start = t -> Sample.month(t + later).atDay(1);
        assertReadAsSample(
                t -> String.valueOf(ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), start.apply(t))),
                "--cadence",
                "month");
        assertReadAsSample(
                t -> start.apply(t).with(TemporalAdjusters.firstInMonth(day)).toString());
        for (String zone : List.of("Europe/Berlin", "America/New_York", "Australia/Sydney")) {
            assertReadAsSample(t ->
                    start.apply(t).atStartOfDay(ZoneId.of(zone)).toInstant().toString());
        }
    }

    @Property(tries = 7, seed = "1")
    void weekendsAreNoGapsAmongWorkingDays(@ForAll @IntRange(min = 1, max = 7) int first) {
        List<LocalDate> days = LocalDate.of(2024, 3, first)
                .datesUntil(LocalDate.of(2024, 6, 1))
                .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
                .toList();
        assertReadAsSample(t -> days.get(t).toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"fr", "de", "es", "it", "nl", "pt", "sv", "da", "pl"})
    void monthsMayBeInOtherLanguages(String language) {
        for (String pattern : List.of("MMMM uuuu", "MMM uuuu")) {
            assertReadAsSample(
                    t -> Sample.month(t).format(DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language))));
        }
    }

    @Test
    void notesMayFollowAPeriodOrAValue() {
        Sample.assertSameAsClean(Run.piped(
                Sample.file(
                        "month,share",
                        t -> Sample.month(t)
                                + (t > 27 ? " (provisional)," : ",")
                                + Sample.decimal(t)
                                + (t == 9 ? " b" : "")),
                Sample.MONTHLY));
    }

    @Test
    void weeksOfASeasonRunIntoItsSecondYear() {
        String file = Sample.file("season,week,share", t -> "2017/18," + ((39 + t) % 52 + 1) + "," + Sample.decimal(t));
        Sample.assertSameAsClean(
                Run.piped(file, Sample.ANALYSIS + "--time season,week --outcome share --intervention 2018-W03"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total", "All wards", "England"})
    void aTotalAmongUnitsIsNotSummedWithThem(String total) {
        String file = Sample.file(
                "month,ward,k,n",
                t -> "%1$s,A,%2$d,1000\n%1$s,B,%3$d,900\n%1$s,%4$s,%5$d,1900"
                        .formatted(Sample.month(t), Sample.share(t), 300 + t, total, Sample.share(t) + 300 + t));
        String sums = Sample.file("month,k,n", t -> Sample.month(t) + "," + (Sample.share(t) + 300 + t) + ",1900");
        assertThat(Run.piped(file, COUNTS + " --sum").json().get("eventsGained"))
                .isNotEmpty()
                .isEqualTo(Run.piped(sums, COUNTS).json().get("eventsGained"));
    }

    @Test
    void aTotalOfSharesDoesNotMakeThemPercents() {
        String file = Sample.file(
                "month,ward,share",
                t -> Sample.month(t) + ",A," + Sample.decimal(t) + "\n" + Sample.month(t) + ",Total,1.3");
        Sample.assertSameAsClean(Run.piped(file, Sample.MONTHLY + " --where ward=A"));
    }

    @Test
    void aPartFilledPeriodGetsAWarning() {
        String days = IntStream.range(0, 740)
                .mapToObj(t -> LocalDate.of(2010, 1, 1).plusDays(t) + "," + (3 + t * t % 5) + ",10")
                .collect(Collectors.joining("\n", "month,k,n\n", ""));
        String months = COUNTS + " --sum --cadence month";
        assertThat(Run.piped(days, months).json().get("warnings").toString()).contains("part filled", "--to 2011-12");
        assertThat(Run.piped(days, months + " --to 2011-12")
                        .json()
                        .get("warnings")
                        .toString())
                .doesNotContain("part filled");
    }

    @Test
    void anOldWorkbookIsRead() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            HSSFSheet sheet = book.createSheet();
            HSSFCellStyle date = book.createCellStyle();
            date.setDataFormat((short) 14);
            sheet.createRow(0).createCell(0).setCellValue("month");
            sheet.getRow(0).createCell(1).setCellValue("share");
            for (int t = 0; t < Sample.LENGTH; t++) {
                HSSFRow row = sheet.createRow(t + 1);
                row.createCell(0).setCellValue(Sample.month(t).atDay(1));
                row.getCell(0).setCellStyle(date);
                row.createCell(1).setCellValue(Sample.share(t) / 1000.0);
            }
            book.write(bytes);
        }
        Sample.assertSameAsClean(Run.piped(bytes.toByteArray(), Sample.MONTHLY));
    }

    @ParameterizedTest
    @CsvSource({"a.dta, Stata", "a.sav, SPSS", "a.sas7bdat, SAS", "a.rds, write.csv"})
    void otherProgramsFilesAreNamed(String name, String advice, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve(name), new byte[] {0, 1, 2, 0});
        Run.of("its --time month --outcome share --intervention 3", file).refused(2, advice);
    }
}
