package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.io.Sample.LENGTH;
import static org.mzoib.io.Sample.file;
import static org.mzoib.io.Sample.month;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Link;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.Series;

/** Measurements, and scores on a range. */
class MeasurementsTest {
    private static final Reading WAITS = Reading.measurements("value").time("month");

    private static double minutes(int t) {
        return 30.5 + t * t * 7 % 23;
    }

    private static String values(IntFunction<Object> cell) {
        return file("month,value", t -> month(t) + "," + cell.apply(t));
    }

    private static String withRow9(String cell) {
        return values(t -> t == 7 ? cell : minutes(t));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            12.25        | 12.25 | LOG      | ''
            0            | 0     | IDENTITY | ''
            -4.5         | -4.5  | IDENTITY | ''
            "$1,200"     | 1200  | LOG      | ''
            -1           | -1    | IDENTITY | possible_code
            -999         | NaN   | LOG      | missing_code
            9999         | NaN   | LOG      | missing_code
            <5           | NaN   | LOG      | suppressed_counts
            """)
    void aValueIsReadAsItStandsOrNamed(String cell, double value, Link link, String codes) {
        Read read = Read.of(WAITS, withRow9(cell));
        assertThat(read.unit().treated().values())
                .containsExactly(IntStream.range(0, LENGTH)
                        .mapToDouble(t -> t == 7 ? value : minutes(t))
                        .toArray());
        assertThat(read.unit().treated().scale()).isEqualTo(OutcomeScale.measurement(link));
        assertThat(String.join(" ", read.codes())).isEqualTo(codes);
    }

    @Test
    void aCodeAmongNegativeValuesIsToldOnlyBeyondThem() {
        assertThat(Read.of(WAITS, values(t -> t == 7 ? -999 : 200 * t - 3000)).notices())
                .isEmpty();
        assertThat(Read.of(WAITS, values(t -> t == 7 ? -999 : 40 * t - 600)).warning("possible_code"))
                .contains("row 9", "'-999'");
        assertThat(Read.of(WAITS, values(t -> t % 10 == 7 ? -999 : 40 * t - 600))
                        .unit()
                        .missing())
                .hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1:30   | not_a_number | Write each time as a number of one unit
            12 min | not_a_number | Write the number alone
            >240   | not_a_number | Write the number alone
            (12.5) | not_a_number | minus sign in front
            1e60   | out_of_range | larger units
            """)
    void whatIsNoBareNumberIsRefused(String cell, String code, String words) {
        Refusal.of(WAITS, withRow9(cell)).isAt(9, "value", code, words);
    }

    @Test
    void aSignIsAUnitOnlyWhereAllValuesShareIt() {
        Read percents = Read.of(WAITS, values(t -> 100 + minutes(t) + "%"));
        assertThat(percents.unit().treated().value(1)).isEqualTo(130.5);
        assertThat(percents.warning("scale_assumed")).contains("47% is 47");
        Refusal.of(WAITS, withRow9("47%")).isAt(2, "value", "ambiguous_scale", "though '47%' has");
        Refusal.of(WAITS, values(t -> (t == 7 ? "\u20AC" : "\u00A3") + minutes(t)))
                .isAt(9, "value", "mixed_units", "another currency");
    }

    @Test
    void aMeanNamesTheUnitThatLeavesItWhateverItsColumnIsCalled() {
        String rows = file(
                "month,u,value",
                t -> month(t) + ",A," + minutes(t) + (t < 12 ? "\n" + month(t) + ",B," + 9 * minutes(t) : ""));
        assertThat(Read.of(WAITS.sum(), rows).unit().notices())
                .extracting(Notice::message)
                .anyMatch(message -> message.contains("'B' left in " + month(12)));
    }

    @Test
    void theLogLinkNeedsEachPeriodToBePositive() {
        Refusal.of(WAITS.link(Link.LOG), withRow9("0")).isAt(9, "value", "out_of_range", "'link = identity'");
        String patients = values(t -> "0\n" + month(t) + ",0\n" + month(t) + "," + 3 * minutes(t));
        Series means = Read.of(WAITS.link(Link.LOG).sum(), patients).unit().treated();
        assertThat(means.values())
                .containsExactly(IntStream.range(0, LENGTH)
                        .mapToDouble(MeasurementsTest::minutes)
                        .toArray());
        assertThat(means.hasCounts()).isFalse();
    }

    @Test
    void aScoreStaysOnItsRange() {
        Reading reading = Reading.scores("value", -100, 100).time("month");
        Read read = Read.of(reading, withRow9("-99"));
        assertThat(read.unit().treated().scale()).isEqualTo(OutcomeScale.score(-100, 100));
        assertThat(read.unit().treated().value(8)).isEqualTo(-99);
        assertThat(read.notices()).isEmpty();
        assertThat(reading.readRows(Read.text(withRow9("-999")), List.of())
                        .observations()
                        .size())
                .isEqualTo(LENGTH - 1);
        Refusal.of(reading, withRow9("101")).isAt(9, "value", "out_of_range", "a score lies between -100 and 100");
    }

    @Test
    void onlyItsRangeSaysThatAValueIsNotInTheThousands() {
        String file = values(t -> "3." + (101 + t)).replace(',', ';');
        Refusal.of(WAITS, file).isAt(2, "value", "ambiguous_decimal", "in the thousands");
        assertThat(Read.of(Reading.scores("value", 1, 5).time("month"), file)
                        .unit()
                        .treated()
                        .value(1))
                .isEqualTo(3.101);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[h]:mm", "mm:ss"})
    void aWorkbooksTimesAreSaidToBeInDays(String format) {
        Read read = Read.of(
                WAITS, Source.of("waits.xlsx", Sheets.xlsx(Sheets.rows(values(t -> (t + 1) / 16.0), false), format)));
        assertThat(read.unit().treated().value(1)).isEqualTo(0.0625);
        assertThat(read.warning("times_in_days")).contains("'value'", "read in days");
    }

    @Test
    void theMeanOfTopScoresIsTheTopScore() {
        String file = values(t -> "0.1\n" + month(t) + ",0.1\n" + month(t) + ",0.1");
        assertThat(Read.of(Reading.scores("value", 0, 0.1).time("month").sum(), file)
                        .unit()
                        .treated()
                        .values())
                .containsOnly(0.1);
    }

    @Test
    void aClinicThatJoinsAMeanIsNamed() {
        String file = file(
                "month,clinic,value", t -> month(t) + ",A," + minutes(t) + (t < 15 ? "" : "\n" + month(t) + ",B,70"));
        assertThat(Read.of(WAITS.sum(), file).notices())
                .anySatisfy(notice -> assertThat(notice.message()).contains("'B' joined in 2011-04"));
    }

    @Test
    void settingsForCountsAreRefused() {
        Refusal.of(WAITS.cumulative(), withRow9("1")).is("conflicting_settings", "'cumulative' is for counts");
        Refusal.of(WAITS.scale(Scale.PERCENT), withRow9("1")).is("conflicting_settings", "is for proportions");
    }
}
