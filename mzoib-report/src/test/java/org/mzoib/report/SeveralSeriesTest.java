package org.mzoib.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.report.Examples.JANUARY;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Estimate;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.analysis.Analysis;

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
                .contains("5 of 5 rose and none fell.", "pool them");
        assertThat(overview("rise", "bend-up", "levelling", "fall", "bend-down"))
                .contains("3 of 5 rose and 2 fell.")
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
                .contains("the 3 controls show differences", "none is as large, as happens by chance one time in 4.");
        assertThat(finding(Report.of(JANUARY.analyse(Examples.controlled()))))
                .as("two controls")
                .doesNotContain("controls show");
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
                .contains("months since the change", "Units observed", "should scatter around 0");
        assertThat(Report.of(JANUARY.analyse(Examples.common())).html())
                .contains("cannot test the forecast")
                .doesNotContain("Units observed");
    }
}
