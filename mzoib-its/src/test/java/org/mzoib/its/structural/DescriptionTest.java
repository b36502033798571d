package org.mzoib.its.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.time.YearMonth;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.MethodFit;
import org.mzoib.api.Notice;
import org.mzoib.api.Part;
import org.mzoib.core.Margin;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.internal.Citation;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.segmented.DesignWords;

/** What the default says of its own method, and the cautions that it adds. */
class DescriptionTest {
    private static final Series MONTHLY = Draws.counts(
                    Draws.shares(1, 48, 0.1, t -> (t == 5 ? 2 : 0) + (t > 14 ? 1.5 : 0) - 1), t -> 2000)
            .on(Timeline.monthly(YearMonth.of(2020, 1)));
    private static final Series PLAIN = Draws.shares(2, 30, 0.1, t -> 0);

    private static MethodDescription words(Its its) {
        return MethodDescription.of(its.run().fit());
    }

    private static List<String> codes(Its its) {
        return its.run().notices().stream().map(Notice::code).toList();
    }

    @Test
    void theMethodsParagraphNamesWhatWasAllowedForAndFound() {
        MethodFit fit = Its.of(MONTHLY).intervention(31).run().fit();
        assertThat(fit.description())
                .contains(
                        "for a random season, and for a level that wanders.",
                        "The earlier trend was shrunk toward none.",
                        "; the model had a term for the shift in 2021-03; 2020-05 was set aside.",
                        "of a step, gradual builds, late steps, a bend and the gradual change that fitted best. Its p-value was read from a scale that was fitted to the factors of real series");
        assertThat(fit.facts())
                .containsEntry("Unusual", "set aside: 2020-05")
                .containsEntry("Earlier trend", "extended as far as the data bear it out")
                .containsKey("Uncertainty")
                .doesNotContainKey("Margin");
        assertThat(fit.facts().get("Background"))
                .matches("drifting; the data give a drift a weight of \\d\\.\\d\\d, and a season \\d\\.\\d\\d");
    }

    @Test
    void itNamesWhatWasAssumedInstead() {
        Its assumed = Its.of(PLAIN)
                .intervention(16)
                .background(Background.steady())
                .trend(Trend.NONE)
                .impact(Impact.LEVEL)
                .keepUnusual();
        MethodFit fit = assumed.run().fit();
        assertThat(fit.description())
                .contains(
                        "after the change. It was assumed not to drift.",
                        "The earlier trend was fixed at none.",
                        "the factors of simulated steady series",
                        "sought by their Bayes factor.")
                .doesNotContain("gradual builds");
        assertThat(fit.facts()).containsEntry("Unusual", "every period was kept");
        assertThat(fit.facts().get("Background")).doesNotContain("season");
        MethodDescription words = words(assumed);
        assertThat(words.caveat()).contains("All this assumes that the series does not drift by itself.");
        assertThat(words.comparedAs()).contains("steady");
        assertThat(words.scales()).isEqualTo("In log odds.");
        assertThat(words.coefficients())
                .extracting(each -> each.term().name())
                .containsExactly("intercept", "level_change");
    }

    @Test
    void theDefaultsWordsAreThoseOfAnAverageOverModels() {
        Its its = Its.of(PLAIN).intervention(16);
        MethodDescription words = words(its);
        assertThat(its.run().fit().facts()).containsEntry("Unusual", "none found");
        assertThat(List.of(words.averagesModels(), words.showsMargin(), words.fitsSpread()))
                .containsExactly(true, false, true);
        assertThat(words.caveat()).isEmpty();
        assertThat(words.approach())
                .isEqualTo("segmented regression of the marginal mean (after Ye, Cruz, Wang and Yu)");
        assertThat(words.checksNote()).contains("one period ahead");
        assertThat(words.scales()).contains("whatever shape fits best");
        assertThat(words.scores().orElseThrow().criterion()).isEqualTo("restricted likelihood");
        assertThat(words.coefficients())
                .extracting(each -> each.term().name())
                .containsExactly("intercept", "trend", "level_change", "trend_change");
        assertThat(words.expectation()).isEqualTo("from its earlier course");
        assertThat(words(its.trend(Trend.LINE)).expectation()).isEqualTo(DesignWords.ON_COURSE);
        assertThat(words(its.control("c", Draws.shares(3, 30, 0.1, t -> 0))).expectation())
                .isEqualTo(DesignWords.AS_CONTROLS);
        assertThat(words(its.control("c", Draws.shares(3, 30, 0, t -> 0))).expectation())
                .isEqualTo("from its earlier course");
    }

    @Test
    void aMarginThatWasAskedForIsShown() {
        Its its = Its.of(PLAIN).intervention(16).margin(Margin.ZOIB);
        assertThat(its.run().fit().facts()).containsKey("Margin");
        assertThat(words(its).showsMargin()).isTrue();
        assertThat(words(its).scales()).doesNotContain("whatever shape").isNotEmpty();
        assertThat(words(its).coefficients()).anyMatch(each -> each.term().part() == Part.PRECISION);
        BeforeAfter sides = its.run().beforeAfter();
        assertThat(sides.meanBefore()).isCloseTo(sum(15, i -> PLAIN.value(i + 1)) / 15, within(0.005));
        assertThat(sides.standardDeviationChange().lower()).isFinite();
    }

    @ParameterizedTest
    @CsvSource({"0, 9, true", "1, 9, true", "0, 30, false"})
    void zerosOrOnesThatStandApartOnBothSidesAreNamed(double bound, int every, boolean named) {
        Series series = Draws.shares(4, 54, 0.05, t -> 0);
        Its its = Its.of(Series.of(vector(54, i -> i % every == 4 && (named || i < 27) ? bound : series.value(i + 1))))
                .intervention(28);
        assertThat(codes(its).contains("bounds_stand_apart")).isEqualTo(named);
        assertThat(codes(its.margin(Margin.ZOIB))).doesNotContain("bounds_stand_apart");
    }

    @ParameterizedTest
    @CsvSource({"4000, false", "6, true"})
    void itCitesThePiecesThatWereUsed(int cases, boolean small) {
        String paragraph = Its.of(Draws.counts(PLAIN, t -> cases))
                .intervention(16)
                .run()
                .fit()
                .description();
        assertThat(Citation.referencesIn(paragraph))
                .extracting(reference -> reference.substring(0, reference.indexOf(' ')))
                .isEqualTo(
                        small
                                ? List.of("Anscombe", "Chen", "Firth", "Good", "Harvey", "Harville", "Jackson", "Kass")
                                : List.of("Chen", "Good", "Harvey", "Harville", "Jackson", "Kass"));
    }

    /** A quarterly season has two harmonics at most, and one that was stated is not replaced. */
    @ParameterizedTest
    @CsvSource({
        "60, 12, 0.3, 0, 6",
        "32, 12, 0.3, 0, 4",
        "60, 4, 0.3, 0, 2",
        "60, 12, 0, 0, 0",
        "20, 12, 0.3, 0, 0",
        "60, 12, 0.3, 1, 0"
    })
    void aSeasonThatWasFoundIsOfferedToOtherMethods(int length, double cycle, double size, int stated, int harmonics) {
        Series series = Draws.shares(
                1, length, 0.05, t -> size * (Math.sin(2 * Math.PI * t / cycle) + Math.cos(4 * Math.PI * t / cycle)));
        assertThat(words(Its.of(series).seasonLength(cycle).season(stated).intervention(length / 2))
                        .harmonicsOfSeason())
                .isEqualTo(harmonics);
    }

    @Test
    void soIsASeasonThatTheControlsShare() {
        IntToDoubleFunction season = t -> 0.3 * Math.sin(Math.PI * t / 6);
        assertThat(words(Its.of(Draws.shares(1, 48, 0.05, season))
                                .control("c", Draws.shares(2, 48, 0.05, season))
                                .seasonLength(12)
                                .intervention(25))
                        .harmonicsOfSeason())
                .isEqualTo(6);
    }
}
