package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.io.Sample.COUNTS;
import static org.mzoib.io.Sample.LENGTH;
import static org.mzoib.io.Sample.PERIODS;
import static org.mzoib.io.Sample.SHARES;
import static org.mzoib.io.Sample.clean;
import static org.mzoib.io.Sample.decimal;
import static org.mzoib.io.Sample.file;
import static org.mzoib.io.Sample.month;
import static org.mzoib.io.Sample.percent;
import static org.mzoib.io.Sample.thousandths;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.its.Covariate;
import org.mzoib.its.analysis.Missing;

/** Decimal marks, scales, and the marks of missing values. */
class NumbersTest {
    static Stream<String> spelledShares() {
        return Stream.of(
                file("month,share", t -> month(t) + "," + percent(t) + "%"),
                file("month,share", t -> month(t) + ",\"" + decimal(t).replace('.', ',') + "\""),
                file("month;share", t -> month(t) + ";" + percent(t).replace('.', ',') + "\u00A0%"),
                file("month,share", t -> month(t) + "," + thousandths(t) + "e-3"));
    }

    @ParameterizedTest
    @MethodSource("spelledShares")
    void sharesMayBeSpelledInManyWays(String file) {
        Read read = Read.of(SHARES, file);
        assertThat(read.periods()).isEqualTo(PERIODS);
        assertThat(read.notices()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '/',
            value = {",/,", ";/.", ";/,", ";/' '", ",/’", ",/\u202F"})
    void thousands(String separator, String group) {
        IntFunction<String> grouped =
                n -> "\"" + String.format(Locale.ROOT, "%,d", n).replace(",", group) + "\"";
        String file = file(
                "month,k,n".replace(",", separator),
                t -> String.join(
                        separator, month(t).toString(), grouped.apply(2 * thousandths(t)), grouped.apply(2001 + t)));
        assertThat(Read.of(COUNTS, file).periods())
                .isEqualTo(Period.list(LENGTH, t -> Period.ofCounts(month(t), 2 * thousandths(t), 2001 + t)));
    }

    @Test
    void aSingleColumnKeepsItsDecimalCommas() {
        Source file = Read.text(file("share", t -> decimal(t).replace('.', ',')));
        assertThat(Reading.shares("share")
                        .readRows(file, List.of())
                        .observations()
                        .values())
                .containsExactly(PERIODS.stream().mapToDouble(Period::share).toArray());
    }

    @Test
    void barePercentsNeedTheScale() {
        String percents = file("month,share", t -> month(t) + "," + percent(t));
        Refusal.of(SHARES, percents)
                .isAt(2, "share", "ambiguous_scale", "'40.0' is above 1, like 29 values", "give 'scale = percent'");
        assertThat(Read.of(SHARES.scale(Scale.PERCENT), percents).periods()).isEqualTo(PERIODS);
    }

    @Test
    void onePercentSignLeavesTheOtherCellsOpen() {
        Refusal.of(SHARES, clean().replace(decimal(4), "45%"))
                .isAt(
                        6,
                        "share",
                        "ambiguous_scale",
                        "'45%' has a percent sign, though most cells do not.",
                        "'scale = percent' or 'scale = proportion'");
    }

    @Test
    void aCovariateThatCouldBeInTheThousandsNeedsTheDecimalMark() {
        String file =
                file("month;share;x", t -> month(t) + ";" + thousandths(t) / 10 + "%;" + (1 + t % 7) + "," + (100 + t));
        Reading reading = SHARES.covariate("x");
        Refusal.of(reading, file)
                .isAt(
                        2,
                        "x",
                        "ambiguous_decimal",
                        "'1,100' could be a fraction or a number in the thousands.",
                        "'decimal = comma' for the first, or 'decimal = point' for the second");
        double[] digits = IntStream.range(0, LENGTH)
                .mapToDouble(t -> 1000 * (1 + t % 7) + 100 + t)
                .toArray();
        assertThat(covariate(Read.of(reading.decimal(DecimalMark.POINT), file))).containsExactly(digits);
        assertThat(covariate(Read.of(reading.decimal(DecimalMark.COMMA), file)))
                .containsExactly(Arrays.stream(digits).map(each -> each / 1000).toArray());
    }

    private static double[] covariate(Read read) {
        Covariate only = read.unit().treated().covariates().get(0);
        return IntStream.range(0, only.size()).mapToDouble(only::number).toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "N/A", ".", "-", "X", "#DIV/0!"})
    void marksAreMissingPeriods(String mark) {
        Read read = Read.of(SHARES, Sample.withRow9("2010-08," + mark));
        assertThat(read.periods()).isEqualTo(Sample.without(7));
        assertThat(read.unit().missing()).containsExactly(new Missing("2010-08", mark.isEmpty() ? "empty" : mark));
        assertThat(read.notices()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "<5"})
    void suppressedValuesAreMissingWithAWarning(String mark) {
        Read read = Read.of(SHARES, Sample.withRow9("2010-08," + mark));
        assertThat(read.periods()).isEqualTo(Sample.without(7));
        assertThat(read.unit().missing()).containsExactly(new Missing("2010-08", mark));
        assertThat(read.warning("suppressed_counts")).contains("(2010-08)", "not missing at random");
    }

    @Test
    void aPeriodWithoutARowIsMissing() {
        Read read = Read.of(SHARES, Sample.withRow9(""));
        assertThat(read.periods()).isEqualTo(Sample.without(7));
        assertThat(read.unit().missing()).containsExactly(new Missing("2010-08", "no row"));
    }

    @Test
    void notesMayFollowAPeriodOrAValue() {
        Read read = Read.of(
                SHARES,
                file(
                        "month,share",
                        t -> month(t) + (t > 27 ? " (provisional)," : ",") + decimal(t) + (t == 9 ? " b" : "")));
        assertThat(read.periods()).isEqualTo(PERIODS);
        assertThat(read.warning("flagged_values")).startsWith("The value in row 11 has a flag or a note");
    }
}
