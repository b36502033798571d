package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.report.Examples.JANUARY;
import static org.mzoib.report.Examples.UNDATED;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Link;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Backtest;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.analysis.Request;

/** The words and figures of counts, rates, measurements and scores. */
class OutcomeKindsTest {
    private static final Pattern OF_PROPORTIONS = Pattern.compile(
            "(?i)percentage points?|\\bodds\\b|\\bcases?\\b(?!-referent)|\\bproportions?\\b|denominator|are ones|or ones|\\blogistic\\b");

    static void assertSpeaksOfNoProportion(String output) {
        assertThat(OF_PROPORTIONS
                        .matcher(output)
                        .results()
                        .map(found -> output.substring(Math.max(0, found.start() - 60), found.end())))
                .isEmpty();
        assertThat(output).doesNotContain("NaN", "Infinity");
    }

    /** Two years that swing by the same amount around one level, and then around another. */
    private static double[] step(double before, double after, double swing) {
        double[] pattern = {1, -1, 0, -1, 1, 1, -1, 0, 0, 1, -1, 0};
        return IntStream.range(0, 24)
                .mapToDouble(t -> (t < 12 ? before : after) + swing * pattern[t < 12 ? t : t * 5 % 12])
                .toArray();
    }

    private static Analysis analysis(Request request, Series series) {
        return request.analyse(Data.of("y", series.on(Examples.MONTHS)));
    }

    private static String finding(Request request, Series series) {
        return String.join(" ", Report.of(analysis(request, series)).finding());
    }

    private static JsonNode json(Report report) throws IOException {
        return new ObjectMapper().readTree(report.json());
    }

    private static JsonNode json(Request request, Series series) throws IOException {
        return json(Report.of(analysis(request, series)));
    }

    private static Series falls() {
        return Series.ofRates(step(400, 200, 10), step(50_000.25, 50_000.25, 0));
    }

    /** From 400 a month to 200 is half, and 2,400 fewer in a year. */
    @Test
    void aCountGetsARateRatioAndItsEvents() throws IOException {
        Series counts = Series.ofEvents(step(400, 200, 10));
        assertThat(finding(JANUARY.units("calls"), counts))
                .containsPattern("on average (19|20)\\d calls a month lower than expected")
                .containsPattern("rate ratio 0\\.(49|50), 95% interval 0\\.4\\d to 0\\.5\\d")
                .containsPattern("That comes to 2,[34]\\d0 fewer calls than expected \\([\\d,]+ fewer to")
                .contains("It averaged 200 calls a month then", "and on 7,200 calls");
        JsonNode json = json(JANUARY, counts);
        assertThat(json.get("outcomeKind").asText()).isEqualTo("count");
        assertThat(json.get("outcomeScale"))
                .hasToString(
                        "{\"link\":\"log\",\"lower\":0.0,\"upper\":null,\"hasExposure\":false,\"per\":1.0,\"units\":null}");
        assertThat(json.get("events")).hasToString("{\"before\":4800.0,\"after\":2400.0}");
        assertThat(Stream.of("cases", "exposure", "averageOverCases").map(json::get))
                .allMatch(JsonNode::isNull);
        assertThat(json.get("oddsRatios")).isEmpty();
        assertThat(json.at("/meanRatios/0/estimate").asDouble()).isCloseTo(0.5, within(0.02));
    }

    @Test
    void aRateIsPrintedForARoundExposure() throws IOException {
        assertThat(finding(JANUARY.units("bed days"), falls())).contains("It averaged 4.00 per 1,000 bed days then");
        assertThat(finding(JANUARY.per(1e5), falls())).contains("It averaged 400 per 100,000 then");
        assertThat(json(JANUARY, falls()).get("exposure")).hasToString("{\"before\":600003.0,\"after\":600003.0}");
    }

    @Test
    void perAndUnitsChangeNoFigure() throws IOException {
        Report plain = Report.of(analysis(JANUARY, falls()));
        Report printed = Report.of(analysis(JANUARY.per(1e5).units("bed days"), falls()));
        assertThat(printed.csv()).isEqualTo(plain.csv());
        assertThat(json(printed).get("effects")).isEqualTo(json(plain).get("effects"));
        assertThat(json(printed).at("/headlineEffect/observed").asDouble()).isCloseTo(200 / 50_000.25, within(1e-12));
        assertThat(json(printed).at("/outcomeScale/per").asDouble()).isEqualTo(1e5);
    }

    @Test
    void aProportionCanBePrintedForAnyNumberOfCases() {
        Series shares = Series.ofCounts(step(400, 200, 10), step(1000, 1000, 0));
        assertThat(finding(JANUARY.per(1e4).units("births"), shares))
                .contains("It averaged 2,000 per 10,000 births then")
                .doesNotContain("points");
    }

    @Test
    void aSideOfZerosHasARatioOfZeroWithNoInterval() {
        double[] counts = step(5, 0, 2);
        Arrays.fill(counts, 12, 24, 0);
        assertThat(finding(JANUARY, Series.ofEvents(counts)))
                .contains("100% lower in relative terms (rate ratio 0.00)");
    }

    @Test
    void aSmallLevelBesideLargeOnesIsNotRoundedToNothing() {
        double[] counts = step(100_000, 0, 10_000);
        Arrays.fill(counts, 12, 24, 3);
        assertThat(finding(JANUARY, Series.ofEvents(counts))).contains("It averaged 3.0 a month then");
    }

    @Test
    void aMeasurementSaysWhichScaleItIsOnAndWhy() throws IOException {
        Series waits = Series.ofMeasurements(step(40, 30, 1));
        assertThat(finding(JANUARY.units("minutes"), waits))
                .contains("It averaged 30.0 minutes then", "25% lower in relative terms (ratio of means 0.75")
                .contains("on the log scale, since every value is positive");
        assertThat(finding(JANUARY.link(Link.IDENTITY), waits))
                .contains("It averaged 30.0 then", "on the plain scale, on request")
                .doesNotContain("relative", "ratio");
        assertThat(finding(JANUARY.estimation(Estimation.defaults().method("least-squares")), waits))
                .doesNotContain("log scale");
        JsonNode plain = json(JANUARY.link(Link.IDENTITY), waits);
        assertThat(List.of(plain.get("oddsRatios"), plain.get("meanRatios"))).allMatch(JsonNode::isEmpty);
        assertThat(plain.at("/outcomeScale/lower").isNull()).isTrue();
    }

    @Test
    void aMeasurementMayBeNegativeAndOfAnySize() {
        Function<Double, String> times =
                size -> finding(JANUARY.units("$"), Series.ofMeasurements(step(10 * size, -20 * size, size)));
        assertThat(times.apply(1e11))
                .contains(
                        "It averaged -$2,000,000,000,000 then", "on the plain scale, since not every value is positive")
                .containsPattern("interval \\$2,\\d\\d0,000,000,000 to \\$3,\\d\\d0,000,000,000 lower");
        assertThat(times.apply(1e-7)).contains("It averaged -$0.00000200 then");
    }

    @Test
    void aScoreStaysOnItsScale() {
        Series scores = Series.of(OutcomeScale.score(1, 10), step(3, 8.5, 1.5));
        Report report = Report.of(analysis(JANUARY, scores));
        assertThat(String.join(" ", report.finding()).replace("95% interval", ""))
                .contains("points higher), on a scale of 1 to 10.", "It averaged 8.5 then")
                .doesNotContain("%", "ratio", "times");
        assertThat(report.svg())
                .contains(">10</text>", "y (on a scale of 1 to 10)")
                .doesNotContain(">0</text>", ">11</text>", ">12</text>");
        assertThat(finding(JANUARY, Examples.scores("flat"))).contains("The scores are on a scale of 1 to 5.");
    }

    @Test
    void aSettingWithNoMeaningGetsANotice() {
        Function<List<Notice>, Stream<String>> unused = notices -> notices.stream()
                .filter(notice -> notice.code().equals("setting_unused"))
                .map(notice -> notice.setting().orElseThrow());
        Request both = JANUARY.per(1000).units("x");
        assertThat(unused.apply(analysis(both, falls()).notices())).isEmpty();
        assertThat(unused.apply(analysis(both, Examples.scores("flat")).notices()))
                .containsExactly("per");
        assertThat(unused.apply(
                        analysis(JANUARY.units("x"), Examples.series("flat")).notices()))
                .containsExactly("units");
        assertThat(unused.apply(both.analyseUnits(Data.of("y", Map.of("a", Examples.events("flat"))))
                        .notices()))
                .containsExactly("per");
    }

    @Test
    void unitsAreEscaped() {
        Report report = Report.of(analysis(JANUARY.units("<b>&"), falls()));
        assertThat(List.of(report.html(), report.svg()))
                .allSatisfy(
                        output -> assertThat(output).contains("&lt;b&gt;&amp;").doesNotContain("<b>"));
    }

    @Test
    void eachUnitOfAnOverviewKeepsItsOwnDigitsAndLink() throws IOException {
        Function<double[], Series> series =
                values -> Series.ofMeasurements(values).on(Examples.MONTHS);
        Report report = Report.of(JANUARY.analyseUnits(Data.of(
                "y",
                ImmutableMap.of(
                        "large", series.apply(step(4e6, 2e6, 1e5)),
                        "larger", series.apply(step(8e6, 4e6, 1e5)),
                        "small", series.apply(step(0.02, -0.01, 0.001))))));
        assertThat(report.text())
                .containsPattern("small .* -0\\.0(29|30)\\d ")
                .containsPattern("large .* -(1,9|2,0)\\d0,000 ");
        assertThat(String.join(" ", report.finding()))
                .contains("in 2 of the units on the log scale", "in 1 of the units on the plain scale");
        assertThat(report.csv().lines().map(line -> line.substring(line.lastIndexOf(',') + 1)))
                .containsExactly("link", "log", "log", "identity");
        assertThat(json(report).at("/outcomeScale/link").asText()).isEqualTo("identity");
    }

    @ParameterizedTest
    @ValueSource(strings = {"count", "rate", "log", "plain", "score"})
    void noReportUsesTheWordsOfProportions(String kind) throws IOException {
        Function<String, Series> series = name -> switch (kind) {
            case "count" -> Examples.events(name);
            case "rate" -> Examples.rates(name);
            case "log" -> Examples.measurements(name, share -> 60 * share);
            case "plain" -> Examples.measurements(name, share -> share - 1);
            default -> Examples.scores(name);
        };
        Data units = Data.of("y", ImmutableMap.of("a", series.apply("north"), "b", series.apply("south")));
        for (Report report : List.of(
                Report.of(analysis(JANUARY.placebo("2020-07"), series.apply("rise"))
                        .result()),
                Report.of(JANUARY.analyse(Examples.pooled(Stream.of("a", "b", "c")
                        .map(name -> Site.of(name, series.apply("common-" + name)))
                        .toList()))),
                Report.of(JANUARY.analyseUnits(units)),
                Report.of(
                        Backtest.of(UNDATED).method("least-squares").windows(10).run(units)))) {
            assertSpeaksOfNoProportion(report.text() + report.html());
            assertThat(json(report).get("outcomeKind").asText()).isIn("count", "measurement", "score");
        }
    }
}
