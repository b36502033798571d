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
        rise | In 2021-01, uptake rose by about 15. | points higher than
        fall | In 2021-01, uptake fell by about 1 | points lower than
        rise-and-bend | In 2021-01, uptake rose by about | Its trend also turned upward
        bend-up | From 2021-01 on, uptake changed course: its trend turned upward, and by the end it was about 3 | points higher for that
        bend-down | From 2021-01 on, uptake changed course: its trend turned downward | points lower for that
        levelling | From 2021-01 on, uptake rose by about | gradually over some 6 months
        flat | No change in uptake is established at 2021-01 | That does not show that there was none: the data allow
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
                        "In 2022-03, 2 months after the intervention, uptake rose by about (19|20)\\.\\d percentage points \\(p < 0.001\\)\\. From 2022-01 on it averaged.*");
        assertThat(opening(with(t -> t >= 0 && t < 8 ? -15 : 0)))
                .startsWith("In 2022-01, uptake fell by about 1")
                .contains("but that did not last: it was over after some 8 months")
                .doesNotContain("long-run");
        assertThat(opening(with(t -> t >= 0 && t < 3 ? 20 : 0)))
                .startsWith("No lasting change in uptake is established at 2022-01")
                .containsPattern(
                        "In 2022-01 to 2022-03 it was (19|20)\\.\\d percentage points higher than expected, but that did not last");
    }

    @Test
    void unusualPeriodsAreNamedWithTheAnswerThatKeepsThem() {
        assertThat(opening(with(t -> t == -9 ? 25 : 0)))
                .startsWith("No change in")
                .contains(
                        "The value of 2021-04 is unusual, and was set aside. With it kept, the verdict is the same (p = ");
        assertThat(opening(with(t -> t >= -3 && t < 0 ? -20 : 0)))
                .startsWith("No change in")
                .contains(
                        "The values of 2021-10 to 2021-12 are unusual, and were set aside. With them kept, the data would seem to show a rise (p ");
        assertThat(opening(with(t -> t == -1 ? 40 : t >= 0 ? 8 : 0)))
                .startsWith("No change in")
                .contains(
                        "only once values next to the date are set aside, and no finding may rest on that. With it kept, it does not (p = ");
        Analysis hidden = with(t -> t >= 12 && t < 15 ? -22 : t >= 0 ? 7 : 0);
        assertThat(opening(hidden))
                .startsWith("In 2022-01, uptake rose by about")
                .contains("With them kept, the verdict would be open", "the average difference would be 3.");
        assertThat(Report.of(hidden).svg()).contains("Unusual, set aside");
        assertThat(Report.of(hidden).csv()).contains("Set aside as unusual: 2023-01 to 2023-03.");
        assertThat(Report.of(hidden).text()).contains("set aside: 2023-01 to 2023-03");
    }

    @Test
    void eachOfSeveralInterventionsHasItsOwnWords() {
        Request twice = UNDATED.intervention("2020-06").intervention("2021-01");
        assertThat(opening(twice.phaseIn(1).analyse(one("rise-and-bend"))))
                .startsWith("Taken together, the changes in uptake are more than chance would readily explain")
                .contains("In 2020-07 no change is established", "From 2020-07 to 2020-12", "From 2021-02 to 2021-12")
                .containsPattern("In 2021-02 the level rose \\(p [^)]*\\) and the trend turned upward");
        assertThat(opening(twice.analyse(one("rise"))))
                .contains("In 2020-06 no change is established", "In 2021-01, it rose by about 1");
        assertThat(opening(
                        UNDATED.intervention("2020-09").intervention("2021-05").analyse(one("flat"))))
                .startsWith("Taken together, the changes in uptake could be chance")
                .doesNotContain("In 202");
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
        assertThat(opening(JANUARY.analyse(data))).contains("expected from its earlier course");
    }

    @Test
    void ratesAreGivenInTheirOwnUnit() {
        Data shares = one("rise");
        Data rates = new Data(
                "falls", shares.units(), List.of(), shares.provenance().with(Map.of(), Map.of("scale", "per-1000")));
        assertThat(opening(JANUARY.analyse(rates)))
                .containsPattern("falls rose by about 15\\d\\.\\d per 1,000 .* averaged 45\\d\\.\\d per 1,000");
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
            assertThat(opening.startsWith("No ")).as(opening).isEqualTo(!established);
            assertThat(Pattern.compile("uptake (rose|fell|changed)|turned")
                            .matcher(opening)
                            .find())
                    .as(opening)
                    .isEqualTo(established);
            assertThat(opening.contains("Only if the series could be trusted not to drift"))
                    .isEqualTo(onlySteady);
            assertThat(opening.contains("That interval leaves out 0"))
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
                "%.1f",
                Arrays.stream(events, 12, 24).average().orElseThrow() / (cases == 100_000 ? 100 : 10));
        assertThat(String.join(
                        " ",
                        Report.of(Examples.JANUARY.analyse(Data.of("deaths", rare)))
                                .finding()))
                .contains("averaged " + mean + " " + unit)
                .doesNotContain("percentage");
    }
}
