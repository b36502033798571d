package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.report.Examples.JANUARY;
import static org.mzoib.report.Examples.UNDATED;
import static org.mzoib.report.Examples.one;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Dependence;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Headline;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.analysis.Request;
import org.mzoib.its.study.Scenario;

/** The opening's words, against what was put into the series. */
class FindingTest {
    private static String opening(Analysis analysis) {
        return String.join(" ", Report.of(analysis).finding());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rise | After the intervention in January 2021, uptake rose and stayed higher: from January 2021 on it was on average 15. | points higher), or 51% higher in relative terms. It averaged 45.6% then
            fall | After the intervention in January 2021, uptake fell and stayed lower: from January 2021 on it was on average 1 | percentage points lower than expected
            rise-and-bend | After the intervention in January 2021, uptake rose, and the gap was still growing at the end: | it went from 20.
            bend-up | After the intervention in January 2021, uptake rose gradually, and the gap was still growing at the end: | higher than expected to 3
            bend-down | After the intervention in January 2021, uptake fell gradually, and the gap was still growing at the end: | points lower than expected.
            levelling | After the intervention in January 2021, uptake rose gradually and stayed higher: | , or 2.0 times as high
            flat | The data cannot tell whether uptake changed after the intervention in January 2021. | These data would probably have shown a sudden change of
            """)
    void saysWhichWayTheSeriesWentAndHow(String series, String start, String further) {
        assertThat(opening(Examples.inJanuary(series))).startsWith(start).contains(further);
    }

    /** Four years at 30%, with this many points added by the number of months since January 2022. */
    private static Analysis with(IntToDoubleFunction points) {
        return with(UNDATED, points);
    }

    private static Analysis with(Request request, IntToDoubleFunction points) {
        double[] events = IntStream.range(0, 48)
                .mapToDouble(t -> Math.rint(300 + 18 * Math.sin(t * t) + 10 * points.applyAsDouble(t - 24)))
                .toArray();
        return request.intervention("2022-01")
                .analyse(Data.of(
                        "uptake",
                        Series.ofCounts(
                                        events,
                                        DoubleStream.generate(() -> 1000)
                                                .limit(48)
                                                .toArray())
                                .on(Examples.MONTHS)));
    }

    static Stream<Arguments> stories() {
        return Stream.of(
                story(
                        t -> t >= 2 ? 20 : 0,
                        "rose, starting 2 months later, and stayed higher: from March 2022 on",
                        20,
                        "From January to February 2022, any difference from what was expected could be chance."),
                story(
                        t -> t >= 0 && t < 8 ? -15 : 0,
                        "fell, but that did not last: from January to August 2022",
                        -15,
                        "From September 2022 on, any difference"),
                story(
                        t -> t >= 0 && t < 2 ? 30 : 0,
                        "rose, but that did not last: from January to February 2022",
                        30,
                        "% higher in relative terms"),
                story(
                        t -> t >= 4 && t < 10 ? -20 : 0,
                        "fell, starting 4 months later, but that did not last: from May to October 2022",
                        -20,
                        "From January to April 2022, and from November 2022 on,"),
                story(
                        t -> t < 0 ? 0 : t < 7 ? 37 : 14,
                        "rose, and part of that lasted: from January to July 2022",
                        37,
                        "From August 2022 on it was 1"),
                story(
                        t -> t < 0 ? 0 : t < 5 ? 25 : -25,
                        "rose, and then fell below what was expected: from June 2022 on",
                        -25,
                        "From January to May 2022 it was 2"),
                story(
                        t -> t < 0 ? 0 : t < 6 ? 15 : 30,
                        "rose and then rose further, and stayed higher: from July 2022 on",
                        30,
                        "From January to June 2022 it was 1"),
                story(
                        t -> t < 0 || (t >= 6 && t < 12) ? 0 : 15,
                        "rose, fell back for a time, and rose again: from January 2023 on",
                        15,
                        "From July to December 2022, any difference"),
                story(
                        t -> t < 0 ? 0 : t < 22 ? 20 : -20,
                        "rose, though its last values do not show that: from January 2022 to October 2023",
                        20,
                        "November to December 2023 are unusual"),
                story(
                        t -> t < 0 ? 0 : t < 16 ? 15 : 45,
                        "rose and stayed higher: from January 2022 to April 2023",
                        15,
                        "In May 2023, long after"),
                story(
                        t -> t < -9 ? -20 : t < 0 ? 0 : 20,
                        "rose and stayed higher: from January 2022 on",
                        20,
                        "In April 2021, before the intervention, it jumped by about "));
    }

    static Stream<Arguments> gradualStories() {
        return Stream.of(
                gradual(t -> t > 15 ? 0 : 1.25 * Math.min(12, t + 1), "rose gradually, but that did not last:"),
                gradual(t -> Math.max(0, 18 - 2 * Math.abs(t - 8)), "rose gradually, but that faded:"),
                gradual(t -> -1.4 * Math.max(0, t - 8), "fell gradually, starting"),
                gradual(t -> 1.2 * Math.min(13, t + 1), "rose gradually and stayed higher:"));
    }

    private static Arguments gradual(IntToDoubleFunction points, String told) {
        return Arguments.of(told, points);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("gradualStories")
    void aGradualChangeIsNotTakenForADrift(String told, IntToDoubleFunction points) {
        Analysis analysis = with(t -> t < 0 ? 0 : points.applyAsDouble(t));
        HeadlineEffect headline = analysis.result().headlineEffect();
        assertThat(opening(analysis)).startsWith("After the intervention in January 2022, uptake " + told);
        assertThat(100 * headline.effect().difference().value())
                .isCloseTo(
                        IntStream.rangeClosed(headline.from(), headline.to())
                                .mapToDouble(period -> points.applyAsDouble(period - 25))
                                .average()
                                .orElseThrow(),
                        within(1.5));
    }

    @Test
    void anEarlierShiftComesWithItsOtherReading() {
        String back = "took it back to about where it had been";
        String early = "move the date or search for it";
        assertThat(opening(with(t -> t >= -9 && t < 0 ? -20 : 0)))
                .contains(back)
                .doesNotContain(early);
        assertThat(opening(with(t -> t < -9 ? 0 : t < 0 ? -10 : 20)))
                .contains("it dropped")
                .doesNotContain(back);
        assertThat(opening(with(t -> t >= -3 ? 20 : 0))).contains(early).doesNotContain(back);
    }

    @Test
    void theEarlierLevelIsGivenWhereTheForecastLeavesIt() {
        assertThat(opening(with(t -> 0.5 * t)))
                .containsPattern("It stood at 2[67]\\.\\d% from January to December 2021");
        assertThat(opening(with(t -> 0))).doesNotContain("It stood at");
    }

    /** May 2022 to February 2023 have no value, and the change shows from March 2023. */
    @Test
    void periodsWithoutAValueAreNotToldAsPeriodsWithoutAnEffect() {
        IntToDoubleFunction points = t -> t < 4 ? 0 : t < 14 ? Double.NaN : 15;
        assertThat(opening(with(points)))
                .contains("rose, starting 4 to 14 months later, and stayed higher: from March 2023 on")
                .contains("From January to April 2022, any difference");
        assertThat(opening(with(UNDATED.effectOver("+1", "+12"), points)))
                .contains("from January to December 2022, as fixed in advance (only 4 of those 12 months count), it");
    }

    /**
     * The series goes from 30% to 98% in April 2023, so near the bound that no odds ratio would carry a forecast there.
     */
    @Test
    void thePeriodsOfALateShiftCountInNoFigure() {
        Analysis late = with(t -> t >= 15 ? 68 : 0);
        assertThat(opening(late))
                .startsWith("The data cannot tell")
                .contains("From January 2022 to March 2023 it averaged", "so the months from then on were set aside.")
                .containsPattern("jumped by about 6[78]\\.\\d percentage points")
                .containsPattern(
                        "With them kept, the answer is the same, and from January 2022 on it is 2[45]\\.\\d points higher")
                .doesNotContain("It is early", "are unusual");
        assertThat(late.result().averageEffect().difference().value()).isBetween(-0.02, 0.02);
        assertThat(late.result().unusual()).containsExactly(new UnusualRun(40, 48));
        assertThat(late.result().fitted(40).value()).isNaN();
    }

    /** The odds ratio of a step is all but unknown here, yet a lasting fall of 20 points would be plain. */
    @Test
    void aSeriesAtABoundWouldHaveShownASmallChange() {
        double[] shares =
                IntStream.range(0, 42).mapToDouble(t -> t == 41 ? 0.87 : 1).toArray();
        assertThat(Its.of(shares).intervention(29).run().detectableChange()).isBetween(0.005, 0.2);
    }

    @Test
    void aFindingThatTheUnusualPeriodsWouldReverseRestsOnThem() {
        assertThat(opening(with(t -> t < -4 ? 0 : t < 0 ? 30 : 8)))
                .contains("rose and stayed higher", "this finding rests on setting aside September to December 2021")
                .contains("With them kept, the data would seem to show a fall");
    }

    @Test
    void noRatioIsGivenToABaselineWithoutEvents() {
        double[] events =
                IntStream.range(0, 48).mapToDouble(t -> t < 24 ? 0 : 6 + t % 3).toArray();
        Series series =
                Series.ofCounts(events, Arrays.stream(events).map(each -> 100).toArray());
        assertThat(opening(UNDATED.intervention("2022-01").analyse(Data.of("falls", series.on(Examples.MONTHS)))))
                .contains("rose and stayed higher")
                .doesNotContain("times as high");
    }

    /** Three months into a study, a wait is at least three more. */
    @ParameterizedTest
    @CsvSource({"2022-05, true", "2030-12, false"})
    void aWaitBeyondTheStudysEndIsSaidToBeSo(String end, boolean beyond) {
        double[] events = IntStream.range(0, 27).mapToDouble(t -> 8 + t * t % 5).toArray();
        Series series =
                Series.ofCounts(events, Arrays.stream(events).map(each -> 20).toArray());
        assertThat(opening(UNDATED.intervention("2022-01")
                        .finalPeriod(end)
                        .analyse(Data.of("uptake", series.on(Examples.MONTHS)))))
                .contains("if there is one" + (beyond ? ", but the study ends before then." : "."));
    }

    /** The levels are worked out from the series' own formula. */
    @Test
    void whereTheHeadlineIsNotTheEndTheValuesOwnLevelsAreGiven() {
        IntFunction<Double> year = first -> IntStream.range(first, first + 12)
                        .mapToDouble(t -> Math.rint(300 + 18 * Math.sin(t * t)))
                        .sum()
                / 120;
        Matcher levels = Pattern.compile(
                        "It stood at (\\S+)% from January to December 2021, and at (\\S+)% from January 2023 on\\.")
                .matcher(opening(with(t -> t < 0 ? 0 : t < 7 ? 37 : 14)));
        assertThat(levels.find()).isTrue();
        assertThat(Double.parseDouble(levels.group(1))).isCloseTo(year.apply(12), within(0.051));
        assertThat(Double.parseDouble(levels.group(2))).isCloseTo(year.apply(36) + 14, within(0.051));
        assertThat(opening(with(t -> t < 0 ? 0 : 14))).doesNotContain("It stood at");
    }

    private static Arguments story(IntToDoubleFunction points, String told, double size, String further) {
        return Arguments.of(told, points, size, further);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("stories")
    void theFirstSentenceTellsTheCourseAndQuotesOneFigure(
            String told, IntToDoubleFunction points, double size, String further) {
        Analysis analysis = with(points);
        double quoted =
                100 * analysis.result().headlineEffect().effect().difference().value();
        String figure = String.format(Locale.ROOT, "%.1f", Math.abs(quoted));
        assertThat(quoted).isCloseTo(size, within(2.0));
        assertThat(opening(analysis))
                .startsWith("After the intervention in January 2022, uptake " + told + " it was on average " + figure
                        + " percentage points " + (size > 0 ? "higher" : "lower") + " than expected (95% interval")
                .contains(further);
        assertThat(Report.of(analysis).text()).containsPattern("\\(headline\\) +-?" + figure);
        assertThat(Report.of(analysis).csv())
                .contains("," + analysis.result().verdict().size() + ",");
    }

    @Test
    void shiftsAwayFromTheDateAreNamedAndDrawn() {
        assertThat(opening(with(t -> t >= 15 ? 25 : 0)))
                .startsWith("The data cannot tell")
                .containsPattern(
                        "In April 2023, long after the intervention, it jumped by about 2[45].\\d percentage points; that is too far from the date");
        Analysis dip = with(t -> t >= -15 && t < -6 ? -20 : 0);
        assertThat(opening(dip))
                .startsWith("The data cannot tell")
                .containsPattern(
                        "From October 2020 to June 2021, before the intervention, it was about (19|20).\\d percentage points lower for a time");
        assertThat(Report.of(dip).svg()).contains("A shift, not counted as the effect");
    }

    @Test
    void cannotTellSaysWhatToDoNextAndKeepsSizesOutOfItsFirstSentence() {
        List<String> calm = Report.of(with(t -> 0)).finding();
        assertThat(calm.get(0))
                .isEqualTo("The data cannot tell whether uptake changed after the intervention in January 2022.");
        assertThat(String.join(" ", calm))
                .contains("They rule out any large change in the average, such as one of 6.1 percentage points.");
        assertThat(opening(counted(15, t -> 25, t -> t < 12 ? 0.4 + 0.1 * Math.sin(t * t) : 0.52)))
                .containsPattern("It is early: about \\d+ more months could show a lasting change of");
        assertThat(opening(with(t -> 14 * Math.sin(t / 5.0)))).contains("A control would help");
    }

    @Test
    void fixedPeriodsAreQuotedWithTheirEvents() {
        Data data =
                Data.of("uptake", with(t -> t >= 0 && t < 6 ? -10 : 0).result().series());
        assertThat(opening(UNDATED.intervention("2022-01")
                        .effectOver("2022-01", "2022-12")
                        .analyse(data)))
                .containsPattern(
                        "from January to December 2022, as fixed in advance, it was on average [45].\\d percentage points lower")
                .containsPattern("That comes to [56]\\d\\d fewer events than expected");
        assertThat(opening(UNDATED.intervention("2022-01").effectAt("+12").analyse(data)))
                .contains(
                        "fell, but that did not last: in December 2022, as fixed in advance, it was",
                        "but not that it held in those periods");
    }

    @Test
    void unusualPeriodsAreNamedWithTheAnswerThatKeepsThem() {
        assertThat(opening(with(t -> t == -9 ? 25 : 0)))
                .startsWith("The data cannot tell")
                .contains(
                        "The value of April 2021 is unusual, and was set aside. With it kept, the answer is the same,");
        assertThat(opening(with(t -> t >= -3 && t < 0 ? -20 : 0)))
                .startsWith("The data cannot tell")
                .contains(
                        "The values of October to December 2021 are unusual, and were set aside. With them kept, the data would seem to show a rise,");
        assertThat(Report.of(with(t -> t == -1 ? 40 : t >= 0 ? 8 : 0)).finding().get(0))
                .contains("uptake rose and stayed higher")
                .endsWith("; this finding rests on setting aside December 2021.");
        assertThat(opening(with(t -> t == -9 ? 25 : t >= 0 ? 30 : 0))).doesNotContain("rests on setting aside");
        assertThat(opening(with(t -> t == 0 ? 25 : 0)))
                .startsWith("The data cannot tell whether there was a lasting change")
                .containsPattern(
                        "In January 2022 it was 2\\d.\\d percentage points higher than expected, but that did not last");
        Analysis hidden = with(t -> t >= 14 && t < 17 ? -22 : t >= 0 ? 7 : 0);
        assertThat(opening(hidden))
                .startsWith("After the intervention in January 2022, uptake rose")
                .contains("With them kept, the data could not tell, and from January 2022 on it would be ");
        assertThat(Report.of(hidden).svg()).contains("Unusual, set aside");
        assertThat(Report.of(hidden).csv()).contains("Set aside as unusual: 2023-03 to 2023-05.");
        assertThat(Report.of(hidden).text()).contains("set aside: 2023-03 to 2023-05");
    }

    @Test
    void unusualPeriodsAreNamedOnceAndTheirCasesAreNotCounted() {
        Analysis two = with(t -> t == -9 || t == 12 ? 25 : 0);
        assertThat(opening(two))
                .contains(
                        "The values of April 2021 and January 2023 are unusual",
                        "rests on 23 months before the change and 23 from it on, and on 46,000 cases");
        Analysis bridged = with(t -> t == -11 ? 60 : t >= -12 && t <= -9 ? -15 : 0);
        assertThat(bridged.result().unusual()).containsExactly(new UnusualRun(13, 16));
        assertThat(Report.of(with(t -> t == -9 ? 25 : t >= 0 ? 30 : 0)).csv())
                .contains("the p-value of any change is under 0.001.");
    }

    @Test
    void aDipBeforeAGapIsNoLastingFall() {
        double[] events = {
            319,
            329,
            325,
            311,
            333,
            302,
            291,
            275,
            270,
            298,
            299,
            304,
            279,
            312,
            260,
            276,
            296,
            308,
            282,
            316,
            296,
            304,
            319,
            312,
            296,
            308,
            165,
            Double.NaN,
            Double.NaN,
            Double.NaN,
            Double.NaN,
            289,
            305,
            295,
            319,
            290,
            274,
            284,
            278,
            306,
            271,
            282,
            293,
            302,
            305,
            288,
            303,
            284
        };
        Series dip = Series.ofCounts(
                        events,
                        DoubleStream.generate(() -> 400).limit(events.length).toArray())
                .on(Examples.MONTHS);
        assertThat(opening(UNDATED.intervention("2022-03").analyse(Data.of("uptake", dip))))
                .startsWith(
                        "After the intervention in March 2022, uptake fell, but that did not last: in March 2022 it was");
        assertThat(opening(with(t -> t >= 0 ? 20 : 0))).doesNotContain("did not last");
    }

    @Test
    void eachOfSeveralInterventionsHasItsOwnWords() {
        Request twice = UNDATED.intervention("2020-06").intervention("2021-01");
        assertThat(opening(twice.phaseIn(1).analyse(one("rise-and-bend"))))
                .startsWith("After the interventions in June 2020 and in January 2021, uptake changed:")
                .contains(
                        "after that of June 2020 the data cannot tell",
                        "Over July to December 2020",
                        "Over February to December 2021")
                .containsPattern("of January 2021 the level rose and the trend turned upward");
        assertThat(opening(twice.analyse(one("rise"))))
                .contains(
                        "after that of June 2020 the data cannot tell",
                        "after that of January 2021 it rose; from January 2021 on it was on average 1");
        assertThat(opening(
                        UNDATED.intervention("2020-09").intervention("2021-05").analyse(one("flat"))))
                .startsWith("The data cannot tell whether uptake changed after the interventions")
                .doesNotContain("it rose", "it fell");
    }

    @Test
    void withoutALevelChangeNoImmediateOneIsSpokenOf() {
        assertThat(opening(JANUARY.impact(Impact.TREND).analyse(one("flat"))))
                .contains("would probably have shown an average change of");
    }

    @Test
    void controlsThatCannotBeUsedAreNotSaidToBeFollowed() {
        double[] never = new double[24];
        Data data = Examples.controlled(
                Examples.series("rise"), Map.of("closed", Series.of(never).on(Examples.MONTHS)));
        assertThat(opening(JANUARY.analyse(data))).contains("expected from its earlier course");
    }

    @Test
    void ratesAreGivenInTheirOwnUnit() {
        Data shares = one("rise");
        Data rates = new Data(
                "falls", shares.units(), List.of(), shares.provenance().with(Map.of(), Map.of("scale", "per-1000")));
        assertThat(opening(JANUARY.analyse(rates)))
                .containsPattern(
                        "falls rose .* on average 15\\d\\.\\d per 1,000 higher.* averaged 45\\d\\.\\d per 1,000");
    }

    /**
     * Series that wander make the tests disagree. Each clause is there exactly when it should be, and every one is met
     * with.
     */
    @ParameterizedTest
    @ValueSource(strings = {"background", "chain", "least-squares"})
    void theOpeningClaimsAChangeExactlyWhenTheVerdictDoes(String method) {
        Scenario wandering = Scenario.of(40, Dependence.of(Plugins.installed().copula("gaussian"), 0.3))
                .precision(300)
                .drift(0.08)
                .levelChange(0.15);
        Set<String> met = new LinkedHashSet<>();
        for (int index = 0; index < 100; index++) {
            Analysis analysis = UNDATED.intervention("21")
                    .estimation(Estimation.defaults().method(method))
                    .analyse(Data.of("uptake", wandering.simulate(1, index).get(0)));
            Headline found = analysis.result().headline();
            String opening = opening(analysis);
            boolean established = found.anyP() < 0.05;
            boolean onlySteady = !established
                    && analysis.result()
                            .steady()
                            .filter(steady -> steady.headline().anyP() < 0.05)
                            .isPresent();
            assertThat(analysis.result().verdict().established()).isEqualTo(established);
            assertThat(opening.startsWith("The data cannot tell")).as(opening).isEqualTo(!established);
            assertThat(Pattern.compile(", uptake (rose|fell|changed|ran)|turned")
                            .matcher(opening)
                            .find())
                    .as(opening)
                    .isEqualTo(established);
            assertThat(opening.contains("if the series could be trusted not to wander"))
                    .isEqualTo(onlySteady);
            assertThat(opening.contains("The interval leaves out 0"))
                    .isEqualTo(!established
                            && !method.equals("background")
                            && !found.average().covers(0));
            met.add(
                    established
                            ? "established"
                            : Math.min(found.levelP(), found.trendP()) < 0.05 ? "a part alone" : "nothing");
        }
        assertThat(met).contains("established", "a part alone", "nothing");
    }

    @Test
    void anOverviewCountsTheUnitsThatChanged() {
        assertThat(Report.of(JANUARY.analyseUnits(Examples.units("rise", "fall", "flat")))
                        .finding()
                        .get(0))
                .endsWith(
                        "changed in 2 of 3 units: it rose in rise, and fell in fall; in the rest the data cannot tell.");
        assertThat(Report.of(JANUARY.analyseUnits(Examples.units("flat")))
                        .finding()
                        .get(0))
                .startsWith("The data cannot tell whether uptake changed in the one unit");
    }

    @Test
    void aPValueAtItsFloorIsABound() {
        assertThat(Report.of(JANUARY.estimation(Estimation.defaults().variance("bootstrap-t"))
                                .analyse(one("rise")))
                        .text())
                .containsPattern("\\(the verdict\\) +\u22640.025");
    }

    @Test
    void theOpeningNamesTheInterventionTheSelectionAndWhatWasLeftOut() {
        Data all = one("rise");
        Data selected = new Data(
                "uptake",
                all.units(),
                List.of(),
                all.provenance()
                        .with(
                                Map.of(),
                                Map.of(
                                        "where",
                                        List.of("site=North", "site=East", "grade!=student", "ward=Ward 5"),
                                        "exclude",
                                        List.of("2020-03..2020-05"),
                                        "to",
                                        "2021-12")));
        List<String> finding =
                Report.of(JANUARY.name("the checklist").analyse(selected)).finding();
        assertThat(finding.get(0))
                .startsWith(
                        "After the checklist in January 2021, uptake for site North and East, Ward 5 (without grade student) rose and");
        assertThat(String.join(" ", finding))
                .contains(
                        "12 months before the change and 12 from it on, and on 9,600 cases",
                        "Left out: March to May 2020 and everything after December 2021, on request.",
                        "cannot separate the checklist from");
    }

    @Test
    void anOpeningRoundsAlikeAndNeedsNoManual() {
        for (Analysis analysis : List.of(
                Examples.inJanuary("flat"),
                Examples.inJanuary("rise"),
                JANUARY.analyse(Examples.controlled()),
                JANUARY.analyse(Examples.common()),
                with(t -> t >= -3 && t < 0 ? -20 : 0))) {
            assertThat(opening(analysis))
                    .doesNotContainPattern(
                            "\\.\\d\\d|\\d{4}-\\d\\d|\\(p |establish|verdict|counterfactual|drift|log odds");
        }
    }

    @Test
    void anInterimLookIsLabelledAndHoldsUnitsToItsThreshold() {
        Request interim = JANUARY.finalPeriod("2022-12");
        assertThat(opening(interim.analyse(one("flat"))))
                .startsWith("Interim result: the data cannot yet tell")
                .contains("The study runs until December 2022.");
        assertThat(opening(JANUARY.finalPeriod("2021-12").analyse(one("rise"))))
                .startsWith("After the")
                .contains("the study's final result");
        Set<String> met = new LinkedHashSet<>();
        for (double points = 2; points < 9; points += 0.25) {
            double size = points;
            Data unit = Data.of("uptake", with(t -> t >= 0 ? size : 0).result().series());
            Request dated = UNDATED.intervention("2022-01");
            met.add(dated.analyseUnits(unit).isDiscovery(0) + " "
                    + dated.finalPeriod("2025-12").analyseUnits(unit).isDiscovery(0));
        }
        assertThat(met).containsExactly("false false", "true false", "true true");
    }

    @ParameterizedTest
    @CsvSource({"100000, 'per 1,000'", "1000000, 'per 100,000'"})
    void rareOutcomesAreRatesWithoutBeingAsked(int cases, String unit) {
        double[] events = Arrays.stream(Examples.series("rise").values())
                .map(share -> Math.rint(400 * share))
                .toArray();
        Series rare = Series.ofCounts(
                        events, Arrays.stream(events).map(count -> cases).toArray())
                .on(Examples.MONTHS);
        String mean = String.format(
                Locale.ROOT,
                cases == 100_000 ? "%.2f" : "%.1f",
                Arrays.stream(events, 12, 24).average().orElseThrow() / (cases == 100_000 ? 100 : 10));
        assertThat(String.join(
                        " ",
                        Report.of(Examples.JANUARY.analyse(Data.of("deaths", rare)))
                                .finding()))
                .contains("averaged " + mean + " " + unit)
                .doesNotContain("percentage");
    }

    private static Analysis counted(int length, IntToDoubleFunction cases, IntToDoubleFunction share) {
        return JANUARY.analyse(Data.of(
                "uptake",
                Series.ofCounts(
                                IntStream.range(0, length)
                                        .mapToDouble(t -> Math.rint(cases.applyAsDouble(t) * share.applyAsDouble(t)))
                                        .toArray(),
                                IntStream.range(0, length).mapToDouble(cases).toArray())
                        .on(Examples.MONTHS)));
    }

    /** Eight later months of 225 in 500 and four of 0 in 3 average 30%, and are 1,800 of 4,012. */
    @Test
    void smallPeriodsThatPullTheAverageAreOwnedUpTo() {
        assertThat(opening(counted(
                        24,
                        t -> t % 3 == 0 ? 3 : 500,
                        t -> t % 3 == 0 ? 0 : t < 12 ? 0.3 + 0.01 * Math.sin(t * t) : 0.45)))
                .contains(
                        "it averaged 30.0%",
                        "over all their cases the share was 44.9%, against 29.9% before the change.");
        assertThat(opening(Examples.inJanuary("rise"))).doesNotContain("counts equally");
    }

    @Test
    void aSideThatStaysAtItsBoundHasNoSlopeAndNoTurn() {
        Analysis full = counted(42, t -> 400, t -> t < 12 ? 0.9 + 0.03 * Math.sin(t * Math.PI / 6) : 1);
        assertThat(full.result().sides().get(1).slope()).isZero();
        assertThat(opening(full)).contains("uptake rose and stayed higher");
    }

    @Test
    void anOverviewKeepsItsMethodsCaveat() {
        assertThat(Report.of(JANUARY.estimation(Estimation.defaults().method("least-squares"))
                                .analyseUnits(Examples.units("rise", "flat")))
                        .text()
                        .replace('\n', ' '))
                .containsSubsequence(
                        "least squares, which raises many false alarms", "before relying on this", "Units");
    }

    @Test
    void aStaggeredPoolWithAFinalPeriodIsStillCompared() {
        Analysis pool = UNDATED.finalPeriod("2021-12").analyse(Examples.staggered());
        assertThat(opening(pool)).contains("the study's final result");
        assertThat(pool.comparisons())
                .isEqualTo(UNDATED.analyse(Examples.staggered()).comparisons());
    }
}
