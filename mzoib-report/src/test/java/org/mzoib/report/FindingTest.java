package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.report.Examples.JANUARY;
import static org.mzoib.report.Examples.UNDATED;
import static org.mzoib.report.Examples.one;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Dependence;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Headline;
import org.mzoib.its.Impact;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.study.Scenario;

/** The opening's words, against what was put into the series. */
class FindingTest {
    private static String opening(Analysis analysis) {
        return String.join(" ", Report.of(analysis).finding());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rise | In 2021-01, uptake rose by | No change in its trend is established | points higher than
            fall | In 2021-01, uptake fell by | No change in its trend is established | points lower than
            rise-and-bend | In 2021-01, uptake rose by | Its trend turned upward | points higher than
            bend-up | From 2021-01 on, uptake changed course: its trend turned upward | No immediate change is established | points higher than
            bend-down | From 2021-01 on, uptake changed course: its trend turned downward | No immediate change is established | points lower than
            flat | No change in uptake is established at 2021-01 | That does not show that there was none | points lower than
            """)
    void saysWhichWayTheSeriesWent(String series, String start, String other, String average) {
        assertThat(opening(Examples.inJanuary(series))).startsWith(start).contains(other, average);
    }

    @Test
    void eachOfSeveralInterventionsHasItsOwnWords() {
        assertThat(opening(UNDATED.intervention("2020-06")
                        .intervention("2021-01")
                        .phaseIn(1)
                        .analyse(one("rise-and-bend"))))
                .startsWith("Taken together, the changes in uptake are more than chance would readily explain")
                .contains("In 2020-07 no change is established", "From 2020-07 to 2020-12", "From 2021-02 to 2021-12")
                .containsPattern("In 2021-02 the level rose \\(p [^)]*\\) and the trend turned upward");
        assertThat(opening(
                        UNDATED.intervention("2020-09").intervention("2021-05").analyse(one("flat"))))
                .startsWith("Taken together, the changes in uptake could be chance");
    }

    @Test
    void withoutALevelChangeNoImmediateOneIsSpokenOf() {
        assertThat(opening(JANUARY.impact(Impact.TREND).analyse(one("flat"))))
                .contains("That does not show that there was none. From then on");
    }

    @Test
    void controlsThatCannotBeUsedAreNotSaidToBeFollowed() {
        double[] never = new double[24];
        Data data = Examples.controlled(
                Examples.series("rise"), Map.of("closed", Series.of(never).on(Examples.MONTHS)));
        assertThat(opening(JANUARY.analyse(data))).contains("had its earlier course continued");
    }

    @Test
    void ratesAreGivenInTheirOwnUnit() {
        Data shares = one("rise");
        Data rates = new Data(
                "falls", shares.units(), List.of(), shares.provenance().with(Map.of(), Map.of("scale", "per-1000")));
        assertThat(opening(JANUARY.analyse(rates)))
                .containsPattern("falls rose by 15\\d\\.\\d per 1,000, to 45\\d\\.\\d per 1,000")
                .contains("The fitted average is");
    }

    /** Each clause is there exactly when its test or interval says so, and every clause is met with. */
    @Test
    void whatOnlyASteadyBackgroundFindsIsSaidWithItsDirection() {
        Scenario wandering = Scenario.of(40, Dependence.of(Plugins.installed().copula("gaussian"), 0.3))
                .precision(300)
                .drift(0.08);
        Set<String> met = new LinkedHashSet<>();
        for (int index = 0; index < 120; index++) {
            Analysis analysis = UNDATED.intervention("21")
                    .analyse(Data.of("uptake", wandering.simulate(1, index).get(0)));
            Headline drifting = analysis.result().headline();
            Headline steady = analysis.result().steady().orElseThrow().headline();
            double slope = analysis.result()
                    .steady()
                    .orElseThrow()
                    .trendChanges()
                    .get(0)
                    .estimate()
                    .value();
            List<String> expected = new ArrayList<>();
            if (steady.levelP() < 0.05 && drifting.levelP() >= 0.05) {
                expected.add(steady.immediate().value() > 0 ? "the level rose by" : "the level fell by");
            }
            if (steady.trendP() < 0.05 && drifting.trendP() >= 0.05) {
                expected.add(slope > 0 ? "the trend turned upward" : "the trend turned downward");
            }
            if (!steady.average().covers(0) && drifting.average().covers(0)) {
                expected.add(steady.average().value() > 0 ? "points higher (" : "points lower (");
            }
            if (expected.isEmpty()
                    && steady.anyP() < 0.05
                    && Math.min(drifting.anyP(), Math.min(drifting.levelP(), drifting.trendP())) >= 0.05) {
                expected.add("the level or the trend changed");
            }
            assertThat(Pattern.compile(
                                    "the level (rose|fell) by|the trend turned \\w+|points \\w+ \\(|the level or the trend changed")
                            .matcher(opening(analysis))
                            .results()
                            .map(found -> found.group()))
                    .containsExactlyElementsOf(expected);
            assertThat(opening(analysis).contains("Only if the series could be trusted not to drift"))
                    .isEqualTo(!expected.isEmpty());
            assertThat(opening(analysis).contains("That long-run figure is less sure"))
                    .isEqualTo(drifting.average().covers(0) && Math.min(drifting.levelP(), drifting.trendP()) < 0.05);
            met.addAll(expected);
        }
        assertThat(met)
                .contains(
                        "the level rose by",
                        "the level fell by",
                        "the trend turned upward",
                        "the trend turned downward",
                        "points higher (",
                        "points lower (");
    }

    @Test
    void anOverviewCountsTheUnitsThatChanged() {
        assertThat(Report.of(JANUARY.analyseUnits(Examples.units("rise", "fall", "flat")))
                        .finding()
                        .get(0))
                .startsWith("3 of 3 units could be analysed, and in 2 of them");
        assertThat(Report.of(JANUARY.analyseUnits(Examples.units("flat")))
                        .finding()
                        .get(0))
                .startsWith("1 of 1 units could be analysed, and in none of them");
    }

    @Test
    void aPValueAtItsFloorIsABound() {
        assertThat(opening(JANUARY.estimation(Estimation.defaults().variance("bootstrap-t"))
                        .analyse(one("rise"))))
                .contains("p \u2264 0.025");
    }
}
