package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.report.Examples.UNDATED;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.its.Impact;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.analysis.Request;

/** What the default says of series that the chain gets wrong. */
class AwkwardSeriesTest {
    /** The files hold a month, and a share or two counts. */
    private static Series read(String file) throws IOException {
        List<List<String>> rows = Files.readAllLines(Path.of("src/test/resources/faults", file)).stream()
                .skip(1)
                .map(line -> Splitter.on(',').splitToList(line.replace("\"", "").replace("%", "e-2")))
                .toList();
        IntFunction<double[]> column = index -> rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get(index)))
                .toArray();
        return (rows.get(0).size() == 2
                        ? Series.of(column.apply(1))
                        : Series.ofCounts(column.apply(1), column.apply(2)))
                .on(Timeline.monthly(YearMonth.parse(rows.get(0).get(0))));
    }

    private static JsonNode analyse(Series series, Request request) throws IOException {
        return new ObjectMapper()
                .readTree(Report.of(request.analyse(Data.of("y", series))).json());
    }

    private static List<String> codes(JsonNode result) {
        return result.get("notices").findValuesAsText("code");
    }

    @Test
    void aClosingRunOfZerosIsNamedAndQueried() throws IOException {
        Request request = UNDATED.intervention("2019-04");
        JsonNode result = analyse(read("trailing_zeros.csv"), request);
        assertThat(result.get("finding").asText())
                .contains(
                        "rose, though its last values do not show that: from April 2019 to October 2020",
                        "this finding rests on setting aside November 2020 to March 2021",
                        "In November 2020, long after the intervention, it dropped by about");
        assertThat(result.at("/averageEffect/fitted").asDouble()).isCloseTo(0.749, within(0.01));
        assertThat(result.at("/unusual/0/averageEffect/fitted").asDouble()).isCloseTo(0.593, within(0.01));
        assertThat(codes(result)).contains("closing_zeros");
        assertThat(codes(analyse(
                        read("trailing_zeros.csv"),
                        request.estimation(Estimation.defaults().margin("zoib")))))
                .contains("mean_disagrees");
    }

    @Test
    void aFittedAverageThatLeavesThePlainOneIsNamed() throws IOException {
        Estimation paper = Estimation.defaults().preset(Estimation.Preset.PAPER).variance("hac");
        assertThat(analyse(
                                read("trailing_zeros.csv"),
                                UNDATED.intervention("2019-04").estimation(paper))
                        .get("finding")
                        .asText())
                .contains("averaged 59.3% then, or 66.3% as fitted");
    }

    @Test
    void onesThatBeginWithTheChangeRaiseTheMean() throws IOException {
        JsonNode result = analyse(read("ones_after.csv"), UNDATED.intervention("2021-01"));
        assertThat(result.get("finding").asText()).contains("averaged 85.5%").doesNotContain("fell");
        assertThat(result.at("/before/mean").asDouble()).isCloseTo(0.701, within(0.01));
        assertThat(result.at("/after/mean").asDouble()).isCloseTo(0.855, within(0.01));
    }

    @Test
    void fourEarlierPeriodsEstablishNothing() throws IOException {
        JsonNode result = analyse(read("short_before.csv"), UNDATED.intervention("2019-05"));
        assertThat(result.at("/tests/any/pValue").asDouble()).isGreaterThan(0.05);
        assertThat(result.get("warnings").toString()).contains("4 periods is extrapolated over 44");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noFailuresAfterTheChangeIsAClearFall(boolean counted) throws IOException {
        Series counts = read("all_zero_after.csv");
        JsonNode result = analyse(
                counted ? counts : Series.of(counts.values()).on(counts.timeline()),
                UNDATED.intervention("2015-01").sensitivity(true));
        assertThat(result.at("/tests/any/pValue").asDouble()).isLessThan(0.01);
        assertThat(result.at("/averageEffect/difference/upper").asDouble()).isNegative();
        assertThat(result.at("/sensitivity/2/reason").asText()).contains("strictly between 0 and 1");
    }

    @Test
    void eachPhaseHasItsOwnEffectAndDirection() throws IOException {
        JsonNode result = analyse(
                read("withdrawn.csv"),
                UNDATED.intervention("2018-10").intervention("2019-07").impact(Impact.LEVEL));
        assertThat(result.get("finding").asText())
                .contains("of October 2018 the level rose", "of July 2019 the level fell");
        assertThat(result.at("/phases/0/difference/estimate").asDouble()).isCloseTo(0.15, within(0.02));
        assertThat(result.at("/phases/1/difference/lower").asDouble()).isNegative();
    }

    @Test
    void aCollapsingDenominatorIsQueried() throws IOException {
        double[] cases = IntStream.range(0, 30)
                .mapToDouble(t -> t == 15 || t == 16 ? 8 : 100)
                .toArray();
        double[] events =
                IntStream.range(0, 30).mapToDouble(t -> cases[t] / 2 + t % 3).toArray();
        assertThat(analyse(Series.ofCounts(events, cases), UNDATED.intervention("16"))
                        .get("warnings")
                        .toString())
                .contains("the denominator falls from about 100 to about 8 (16)");
    }

    /** With half a case added to each outcome, 40.5/101 is expected. */
    @Test
    void anExactFitHasEveryOutputAndNoCheckOfItsRounding() throws IOException {
        double[] events =
                IntStream.range(0, 40).mapToDouble(i -> i < 20 ? 40 : 60).toArray();
        double[] cases = DoubleStream.generate(() -> 100).limit(40).toArray();
        Report report = Report.of(UNDATED.intervention("21").analyse(Data.of("y", Series.ofCounts(events, cases))));
        assertThat(new ObjectMapper()
                        .readTree(report.json())
                        .at("/diagnostics/ljungBox/pValue")
                        .isNumber())
                .isFalse();
        assertThat(List.of(report.text(), report.html()))
                .allSatisfy(output ->
                        assertThat(output).containsPattern("on average\\s19.9").doesNotContain("Ljung", "NaN"));
    }
}
