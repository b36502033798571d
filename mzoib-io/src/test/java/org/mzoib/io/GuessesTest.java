package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Notice;
import org.mzoib.its.Cadence;
import org.mzoib.its.analysis.Inspection;

/** Ordinary files whose values, and not their headings alone, say how to read them. */
class GuessesTest {
    private static String guess(Source source) {
        return source.inspect().suggestion().toString().replace(", intervention=WHEN", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            admissions.csv | 1 | {time=[month], numerator=VTE assessed, denominator=admissions}
            one_unknown.csv | 1 | {time=[date], outcome=outcome, sum=true, cadence=month}
            numbered_sites.csv | 1 | {time=[month], numerator=passed, denominator=audited, pool=site, interventionColumn=start_month}
            longmeasure.csv | 1 | {time=[yearweek], measure=indicator, numerator=detections, denominator=tests, value=value, by=[country]}
            twocadence.csv | 1 | {time=[date], outcome=fit, by=[model, standardized]}
            """)
    void theGuessIsTheObviousReading(String file, int readings, String settings) {
        assertThat(guess(Faults.source(file))).isEqualTo(settings);
        assertThat(Faults.source(file).inspect().readings()).hasSize(readings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            more_than_total.csv | {time=[month], numerator=passed, denominator=audited} | passed | '60' is larger than its denominator, 47
            percent_120.csv | {time=[month], outcome=% compliance, scale=percent} | % compliance | '120' lies outside 0% to 100%
            bad_cell_beside_failed.csv | {time=[month], numerator=passed, denominator=audited} | passed | '60' is larger than its denominator, 47
            month_twice.csv | {time=[month], numerator=passed, denominator=audited} | month | repeats the period 2023-01 of row 14. Correct the date
            """)
    void oneBadCellIsNamedAndTheReadingStays(String file, String settings, String column, String words) {
        Inspection found = Faults.source(file).inspect();
        Notice fault = found.refused().orElseThrow().reason();
        assertThat(guess(Faults.source(file))).isEqualTo(settings);
        assertThat(found.readings()).isEmpty();
        new Refusal(fault).isAt(15, column, fault.code(), words);
    }

    @Test
    void anUnknownAnswerIsMissingAndNamed() {
        Read read = Read.of(
                Reading.shares("outcome").time("date").sum().cadence(Cadence.MONTH), Faults.source("one_unknown.csv"));
        List<String> answers =
                Faults.rows("one_unknown.csv").stream().map(row -> row.get(1)).toList();
        assertThat(read.periods().stream()
                        .mapToDouble(period -> period.share() * period.cases())
                        .sum())
                .isCloseTo(
                        (double) answers.stream()
                                .filter(answer -> answer.startsWith("Y"))
                                .count(),
                        within(1e-6));
        assertThat(read.periods().stream().mapToDouble(Period::cases).sum()).isEqualTo(answers.size() - 1);
        assertThat(read.notices().get(0).message())
                .contains("'Unknown', in row " + (answers.indexOf("Unknown") + 2) + ".");
    }

    @Test
    void aNamedYesTakesInItsInitial() {
        Reading answers = Reading.shares("outcome")
                .time("date")
                .sum()
                .cadence(Cadence.MONTH)
                .whereNot("outcome", "Unknown");
        Source file = Faults.source("one_unknown.csv");
        assertThat(Read.of(answers.event("yes"), file).periods())
                .isEqualTo(Read.of(answers, file).periods());
    }

    /** Nothing in these headings says which column is which. */
    @Test
    void numbersThatAreConstantInUnitsAreNoOutcome() {
        Random random = new Random(1);
        String file = Sample.file(
                "month,a,b,c,d",
                t -> IntStream.rangeClosed(1, 3)
                        .mapToObj(unit -> Sample.month(t) + "," + unit + "," + (4 + unit / 2) + ","
                                + (10 + random.nextInt(20)) + "," + (40 + random.nextInt(20)))
                        .collect(Collectors.joining("\n")));
        assertThat(guess(Read.text(file))).isEqualTo("{time=[month], numerator=c, denominator=d, by=[a]}");
    }

    @Test
    void rareEventsAreCountsAndNoAnswers() {
        assertThat(guess(Read.text(Sample.file(
                        "month,infections,operations",
                        t -> Sample.month(t) + "," + (t * t % 7 == 1 ? 1 : 0) + "," + (50 + t * t % 13)))))
                .isEqualTo("{time=[month], numerator=infections, denominator=operations}");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t"})
    void aFileWithoutAHeaderKeepsItsFirstRow(String separator) {
        String file = Sample.file(
                        "",
                        t -> String.join(
                                separator, Sample.month(t).toString(), Integer.toString(Sample.thousandths(t)), "1000"))
                .strip();
        assertThat(guess(Read.text(file))).isEqualTo("{time=[#1], numerator=#2, denominator=#3}");
        Read read = Read.of(Reading.counts("#2", "#3").time("#1"), file);
        assertThat(read.periods())
                .isEqualTo(
                        Period.list(Sample.LENGTH, t -> Period.ofCounts(Sample.month(t), Sample.thousandths(t), 1000)));
        assertThat(read.warning("no_header")).contains("its first row was read as data");
    }

    @Test
    void barePercentsAreReadIfTheirNameSaysSoAndElseAskedAbout() {
        Function<String, Source> named = heading ->
                Read.text(Sample.file("month," + heading, t -> Sample.month(t) + "," + Sample.thousandths(t) / 10));
        assertThat(guess(named.apply("Compliance"))).isEqualTo("{time=[month], outcome=Compliance, scale=percent}");
        assertThat(named.apply("Hand hygiene")
                        .inspect()
                        .refused()
                        .orElseThrow()
                        .reason()
                        .message())
                .contains("say what they are");
    }

    private static List<String> offered(String file) {
        return Read.text(file).inspect().readings().stream()
                .map(Inspection.Trial::outcome)
                .toList();
    }

    @Test
    void aShareOfSomethingElseDoesNotHideTheCounts() {
        assertThat(offered(Sample.file(
                        "month,staff turnover %,passed,audited",
                        t -> Sample.month(t) + "," + (8 + t * t % 5) + "," + (20 + t * t % 11) + ","
                                + (40 + t * t % 7))))
                .containsExactly("passed as a share of audited", "staff turnover %");
    }

    @Test
    void countsOfAFixedNumberMayBeEventsAndNonEvents() {
        assertThat(offered(Sample.file(
                        "month,a,b", t -> Sample.month(t) + "," + (5 + t * t % 11) + "," + (45 - t * t % 11))))
                .containsExactly("a as a share of b", "a as a share of a and b");
    }

    @Test
    void aSpoiledSecondReadingIsStillNamed() {
        Inspection found = Read.text(Sample.file(
                        "month,falls,ulcers,admissions",
                        t -> Sample.month(t) + "," + (5 + t * t % 11) + "," + (t == 8 ? "tbc" : 3 + t * t % 17)
                                + ",400"))
                .inspect();
        assertThat(found.suggestion()).containsEntry("numerator", "falls");
        new Refusal(found.refused().orElseThrow().reason()).isAt(10, "ulcers", "not_a_number", "'tbc'");
    }

    @Test
    void codesThatAreCalledTheOutcomeComeBeforeATraitOfThePatient() {
        assertThat(offered(IntStream.range(0, 600)
                        .mapToObj(i -> LocalDate.of(2020, 1, 1).plusDays(i * 2 / 3) + "," + i * i % 7 % 2 + ","
                                + (i * i % 11 < 2 ? "Died" : "Home"))
                        .collect(Collectors.joining("\n", "date,diabetic,outcome\n", "\n"))))
                .containsExactly("outcome", "outcome", "diabetic");
    }

    @Test
    void aMistypedFirstDateMakesNoHeader() {
        Inspection found = Read.text(
                        Sample.file("", t -> (t == 0 ? "Jna 2010" : Sample.month(t)) + "," + (20 + t * t % 11) + ",50")
                                .strip())
                .inspect();
        assertThat(found.suggestion()).containsEntry("numerator", "#2");
        assertThat(found.refused().orElseThrow().reason().message()).contains("row 1,", "Jna 2010");
    }

    @Test
    void aSlipInASitesFirstDateIsNamed() {
        String file = Faults.rows("numbered_sites.csv").stream()
                .map(row -> String.join(",", row))
                .collect(Collectors.joining("\n", "site,month,passed,audited,start_month\n", "\n"));
        Inspection found =
                Read.text(file.replaceFirst(",2021-03\n", ",2012-03\n")).inspect();
        assertThat(found.suggestion()).isEqualTo(Read.text(file).inspect().suggestion());
        new Refusal(found.refused().orElseThrow().reason())
                .isAt(2, "start_month", "conflicting_dates", "'2012-03' differs");
    }
}
