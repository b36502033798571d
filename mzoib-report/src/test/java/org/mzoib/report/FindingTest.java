package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.report.Examples.JANUARY;
import static org.mzoib.report.Examples.UNDATED;
import static org.mzoib.report.Examples.one;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Dependence;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Headline;
import org.mzoib.its.Impact;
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
        rise | After the intervention in January 2021, uptake rose by about 15. | points higher than
        fall | After the intervention in January 2021, uptake fell by about 1 | points lower than
        rise-and-bend | After the intervention in January 2021, uptake rose by about | points, and its trend turned upward
        bend-up | After the intervention in January 2021, uptake changed course: its trend turned upward, and by the end it was about 3 | points higher than expected.
        bend-down | After the intervention in January 2021, uptake changed course: its trend turned downward | points lower than expected.
        levelling | After the intervention in January 2021, uptake rose by about | gradually over some 6 months
        flat | The data cannot tell whether uptake changed after the intervention in January 2021; | they would probably have shown a sudden change of
        """)
    void saysWhichWayTheSeriesWentAndHow(String series, String start, String further) {
        assertThat(opening(Examples.inJanuary(series))).startsWith(start).contains(further);
    }

    /** Four years at 30%, with this many points added by the number of months since January 2022. */
    private static Analysis with(IntToDoubleFunction points) {
        double[] events = IntStream.range(0, 48)
                .mapToDouble(t -> Math.rint(300 + 18 * Math.sin(t * t) + 10 * points.applyAsDouble(t - 24)))
                .toArray();
        return UNDATED.intervention("2022-01")
                .analyse(Data.of(
                        "uptake",
                        Series.ofCounts(
                                        events,
                                        DoubleStream.generate(() -> 1000)
                                                .limit(48)
                                                .toArray())
                                .on(Examples.MONTHS)));
    }

    @Test
    void aLateChangeAndOneThatEndsAreSaidToBeSo() {
        assertThat(opening(with(t -> t >= 2 ? 20 : 0)))
                .matches(
                        "After the intervention in January 2022, uptake rose by about (19|20)\\.\\d percentage points, starting 2 months later, in March 2022\\. From January 2022 on it averaged.*");
        assertThat(opening(with(t -> t >= 0 && t < 8 ? -15 : 0)))
                .startsWith("After the intervention in January 2022, uptake fell by about 1")
                .contains("but that did not last: it was over after some 8 months")
                .doesNotContain("includes 0");
        assertThat(opening(with(t -> t >= 0 && t < 3 ? 20 : 0)))
                .startsWith("The data cannot tell whether there was a lasting change in uptake")
                .containsPattern(
                        "Over January to March 2022 it was (19|20)\\.\\d percentage points higher than expected, but that did not last");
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
        assertThat(opening(with(t -> t == -1 ? 40 : t >= 0 ? 8 : 0)))
                .startsWith("The data cannot tell")
                .contains(
                        "only once values next to the date are set aside, and no finding may rest on that. With it kept, it does not,");
        Analysis hidden = with(t -> t >= 12 && t < 15 ? -22 : t >= 0 ? 7 : 0);
        assertThat(opening(hidden))
                .startsWith("After the intervention in January 2022, uptake rose by about")
                .contains("With them kept, the data could not tell", "the average would be 3.");
        assertThat(Report.of(hidden).svg()).contains("Unusual, set aside");
        assertThat(Report.of(hidden).csv()).contains("Set aside as unusual: 2023-01 to 2023-03.");
        assertThat(Report.of(hidden).text()).contains("set aside: 2023-01 to 2023-03");
    }

    @Test
    void unusualPeriodsAreNamedOnceAndTheirCasesAreNotCounted() {
        Analysis two = with(t -> t == -9 || t == 12 ? 25 : 0);
        assertThat(opening(two))
                .contains(
                        "The values of April 2021 and January 2023 are unusual",
                        "rests on 23 months before the change and 23 from it on, and on 46,000 cases");
        Analysis bridged = with(t -> t == -11 ? 60 : t >= -13 && t <= -9 ? -15 : 0);
        assertThat(bridged.result().unusual()).containsExactly(new UnusualRun(12, 16));
        assertThat(Report.of(with(t -> t == -9 ? 25 : t >= 0 ? 30 : 0)).csv())
                .contains("the p-value of any change is under 0.001.");
    }

    @Test
    void aStepThatTheAverageBeliesIsSaidToBeInDoubt() {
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
                .startsWith("After the intervention in March 2022, uptake fell by about")
                .contains("Either the change did not last, or the series would have moved that way by itself.")
                .doesNotContain("is clear");
        assertThat(opening(with(t -> t >= 0 ? 20 : 0))).doesNotContain("did not last");
    }

    @Test
    void eachOfSeveralInterventionsHasItsOwnWords() {
        Request twice = UNDATED.intervention("2020-06").intervention("2021-01");
        assertThat(opening(twice.phaseIn(1).analyse(one("rise-and-bend"))))
                .startsWith("After the interventions in June 2020 and in January 2021, uptake changed:")
                .contains(
                        "in June 2020 the data cannot tell",
                        "Over July to December 2020",
                        "Over February to December 2021")
                .containsPattern("in January 2021 the level rose and the trend turned upward");
        assertThat(opening(twice.analyse(one("rise"))))
                .contains("in June 2020 the data cannot tell", "in January 2021 it rose by about 1");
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
                .containsPattern("falls rose by about 15\\d\\.\\d per 1,000\\..* averaged 45\\d\\.\\d per 1,000");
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
            assertThat(Pattern.compile(", uptake (rose|fell|changed)|turned")
                            .matcher(opening)
                            .find())
                    .as(opening)
                    .isEqualTo(established);
            assertThat(opening.contains("if the series could be trusted not to wander"))
                    .isEqualTo(onlySteady);
            assertThat(opening.contains("That range leaves out 0"))
                    .isEqualTo(!established && !found.average().covers(0));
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
                        "After the checklist in January 2021, uptake for site North and East, Ward 5 (without grade student) rose by about");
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
                .contains("it averaged 30.0%", "over all their cases the share was 44.9%.");
        assertThat(opening(Examples.inJanuary("rise"))).doesNotContain("counts equally");
    }

    @Test
    void aSideThatStaysAtItsBoundHasNoSlopeAndNoTurn() {
        Analysis full = counted(42, t -> 400, t -> t < 12 ? 0.9 + 0.03 * Math.sin(t * Math.PI / 6) : 1);
        assertThat(full.result().sides().get(1).slope()).isZero();
        assertThat(opening(full)).contains("uptake rose by about").doesNotContain("trend turned");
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
