package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.report.Examples.JANUARY;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Estimate;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Data;
import org.mzoib.report.format.Together;

/** What is said and drawn of controls, pools and overviews. */
class SeveralSeriesTest {
    private static String finding(Report report) {
        return String.join(" ", report.finding());
    }

    private static String overview(String... units) {
        return finding(Report.of(JANUARY.analyseUnits(Examples.units(units))));
    }

    @Test
    void anOverviewSuggestsPoolingOnlyWhereTheUnitsMovedTogether() {
        assertThat(overview("rise", "bend-up", "levelling", "common-c", "common-d"))
                .contains("rose in all 5 units", "pool them");
        assertThat(overview("rise", "bend-up", "levelling", "fall", "bend-down"))
                .contains("3 of 5 came out higher than expected and 2 lower.")
                .doesNotContain("pool them");
    }

    @Test
    void anOverviewGivesTheUnitsAverageOnEachSide() {
        IntFunction<String> mean = first -> String.format(
                Locale.ROOT,
                "%.1f%%",
                100
                        * Stream.of("rise", "bend-up")
                                .map(Examples::series)
                                .flatMapToDouble(series ->
                                        IntStream.range(first, first + 12).mapToDouble(series::value))
                                .average()
                                .orElseThrow());
        assertThat(overview("rise", "bend-up"))
                .contains("The units' average was " + mean.apply(1) + " before the change and " + mean.apply(13)
                        + " from then on");
    }

    @Test
    void theTreatedEffectIsSetAmongThoseOfPretendedControls() {
        Map<String, Series> controls =
                Stream.of("south", "west", "flat").collect(Collectors.toMap(name -> name, Examples::series));
        assertThat(finding(Report.of(JANUARY.analyse(Examples.controlled(Examples.series("rise-and-bend"), controls)))))
                .contains(
                        "the controls show differences",
                        "none of the 3 stands out as much as north.",
                        "So few cannot confirm a change by themselves, since one of 4 series must stand out most");
        assertThat(finding(Report.of(JANUARY.analyse(Examples.controlled()))))
                .as("two controls")
                .contains("With so few controls there is no check")
                .doesNotContain("controls show");
    }

    private static Series stepping(int unit, double step) {
        return Series.of(IntStream.range(0, 36)
                        .mapToDouble(t -> 0.5 + 0.01 * Math.sin(t * t + unit) + (t < 12 ? 0 : step))
                        .toArray())
                .on(Examples.MONTHS);
    }

    private static Report overviewOf(int units, IntToDoubleFunction step) {
        return Report.of(JANUARY.analyseUnits(Data.of(
                "uptake",
                IntStream.range(0, units)
                        .boxed()
                        .collect(Collectors.toMap(
                                unit -> "w" + unit, unit -> stepping(unit, step.applyAsDouble(unit)))))));
    }

    @Test
    void anOverviewSaysWhatMostUnitsDidAndThenWhichStandOut() {
        Report report = overviewOf(50, unit -> unit == 7 ? 0.2 : unit == 9 ? -0.4 : -0.1 - 0.001 * unit);
        assertThat(report.finding().get(0))
                .isEqualTo("After the intervention in January 2021, uptake fell in 49 of the 50 units.");
        assertThat(finding(report))
                .containsPattern(
                        "w7 \\((19|20)\\.\\d points higher than expected\\) and w9 \\((39|40)\\.\\d points lower than expected\\) stand out from the others");
        assertThat(report.svg().split(">w7<", -1)).as("named in both plots").hasSize(3);
    }

    @Test
    void oneClearUnitSaysNothingOfTheOthers() {
        assertThat(overviewOf(6, unit -> unit == 2 ? 0.2 : 0).finding().get(0))
                .isEqualTo(
                        "The data cannot tell whether uptake changed in 5 of the 6 units after the intervention in January 2021, but it rose in w2.");
    }

    @Test
    void anOverviewShowsThePeriodsThatWereSetAside() {
        double[] values = stepping(0, 0.1).values();
        values[5] = 0.1;
        Report report = Report.of(JANUARY.analyseUnits(
                Data.of("uptake", Map.of("a", Series.of(values).on(Examples.MONTHS), "b", stepping(1, 0.1)))));
        assertThat(finding(report)).contains("Set aside as unusual: 2020-06 in a.");
        assertThat(report.html()).contains("Periods set aside", "Unusual, set aside");
    }

    /** Alone, the two that stay would average 50%. */
    @Test
    void aUnitThatLeavesDoesNotMoveTheUnitsAverage() {
        Together units = new Together(List.of(
                new Together.Lined(Series.of(0.4, 0.4, 0.4), 1, 1),
                new Together.Lined(Series.of(0.6, 0.6, 0.6), 1, 1),
                new Together.Lined(Series.of(0.8, 0.8), 1, 1)));
        assertThat(units.mean(2)).isCloseTo(0.6, within(1e-4));
    }

    @Test
    void aPoolsHeadlineSaysWhichAverageItGives() {
        List<Site> sites = IntStream.range(0, 3)
                .mapToObj(unit -> Site.of("u" + unit, stepping(unit, 0.1)))
                .toList();
        Function<List<Site>, String> headline = each ->
                Report.of(JANUARY.analyse(Examples.pooled(each))).finding().get(0);
        assertThat(headline.apply(sites)).contains("across 3 units (counted equally)");
        assertThat(headline.apply(sites.stream().map(site -> site.weighted(2)).toList()))
                .contains("across 3 units (weighted by their given weights)");
    }

    @Test
    void theMainPlotCountsTheUnitsWhereTheyComeAndGo() {
        assertThat(Report.of(Examples.UNDATED.analyse(Examples.staggered())).svg())
                .contains("Units behind each point, from 1 to 3");
    }

    @Test
    void aChangeThatNoSubgroupMadeIsPutDownToTheirMix() {
        Data data = Data.subgroups("uptake", stepping(0, 0.15), Map.of("men", stepping(1, 0), "women", stepping(2, 0)));
        assertThat(Report.of(JANUARY.analyse(data)).finding().get(0))
                .endsWith("so much of this comes from a change in their mix.");
    }

    @Test
    void subgroupsAreToldPlottedAndListed() {
        Function<Double, Report> beside = step -> Report.of(JANUARY.analyse(Data.subgroups(
                "uptake", stepping(0, 0.15), Map.of("men", stepping(1, 0.2), "women", stepping(2, step)))));
        Report report = beside.apply(0.1);
        assertThat(finding(report))
                .containsPattern(
                        "it was (19|20)\\.\\d points higher for men and (9|10)\\.\\d points higher for women\\. These effects differ by more than chance explains");
        assertThat(report.svg()).contains(">men<", ">women<", "All subgroups");
        assertThat(report.csv().lines()).hasSize(4).last().asString().endsWith(",women,");
        assertThat(finding(beside.apply(0.2))).contains("The data cannot tell whether these effects differ");
    }

    /** The six steps average 6.2 points, and their standard error as a sample is 4.5. */
    @Test
    void aFindingAmongUnlikeUnitsIsToldOfTheseVeryUnits() {
        double[] steps = {0.2, 0.2, 0, 0, -0.05, 0.02};
        List<Site> sites = IntStream.range(0, 6)
                .mapToObj(unit -> Site.of(
                        "u" + unit,
                        Series.of(IntStream.range(0, 36)
                                        .mapToDouble(
                                                t -> 0.5 + 0.01 * Math.sin(t * t + unit) + (t < 12 ? 0 : steps[unit]))
                                        .toArray())
                                .on(Examples.MONTHS)))
                .toList();
        Analysis pool = JANUARY.analyse(Examples.pooled(sites));
        Estimate headline = pool.result().headlineEffect().effect().difference();
        Estimate average = pool.result().averageEffect().difference();
        assertThat(finding(Report.of(pool)))
                .contains(
                        "rose and stayed higher: from January 2021 on", "The intervals above are for these very units");
        assertThat(headline.value()).isEqualTo(average.value()).isCloseTo(0.37 / 6, within(0.005));
        assertThat(headline.upper() - headline.lower()).isLessThan(0.05);
        assertThat(average.upper() - average.lower()).isGreaterThan(4 * 0.045);
        assertThat(finding(Report.of(JANUARY.analyse(Examples.common())))).doesNotContain("these very units");
    }

    @Test
    void anEventStudySaysWhatItsEarlierPointsCanShow() {
        assertThat(Report.of(Examples.UNDATED.analyse(Examples.staggered())).html())
                .contains("months since the change", "Units behind each point", "should scatter around 0");
        assertThat(Report.of(JANUARY.analyse(Examples.common())).html())
                .contains("cannot test the forecast")
                .doesNotContain("Units behind each point");
    }
}
