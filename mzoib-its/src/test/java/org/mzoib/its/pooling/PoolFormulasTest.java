package org.mzoib.its.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.time.YearMonth;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.api.Estimate;
import org.mzoib.inference.Background;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Ellipse;
import org.mzoib.its.reference.Segments;

/** Every figure of a pooled analysis against {@link ExpectedPool}. */
class PoolFormulasTest {
    /** The code's conjugate gradients stop at 1e-7 of the first residual. */
    private static final double TOLERANCE = 1e-6;

    private static final int LENGTH = 30;
    private static final int NEVER = 99;
    private static final IntToDoubleFunction DRIFT = Draws.walk(1, 0.15);

    private static Series draw(long seed, double baseline, int change, double level, double trend) {
        return Draws.shares(
                seed, LENGTH, 0.1, t -> baseline + DRIFT.applyAsDouble(t) + Draws.effect(t, change, level, trend));
    }

    /**
     * @param sites the units that are pooled
     * @param others those that only show the background
     * @param span the periods that a forecast's slope is taken over; 0 where there are no period effects
     */
    private record Case(
            String name,
            List<Site> sites,
            List<Site> others,
            List<Segments> candidates,
            int span,
            UnaryOperator<Its> settings) {
        List<Site> all() {
            return Stream.concat(sites.stream(), others.stream()).toList();
        }

        ItsResult run() {
            return settings.apply(Its.pooled(all())).keepUnusual().run();
        }

        ExpectedPool expected(Background background) {
            double season = sites.get(0).series().timeline().seasonLength();
            List<Series> unchanged = all().stream()
                    .map(site -> site.series().head(site.intervention().orElse(NEVER) - 1))
                    .filter(series -> Segments.observed(series).length >= 4)
                    .toList();
            return new ExpectedPool(
                    sites,
                    candidates,
                    span == 0 ? null : new ExpectedPeriodEffects(unchanged, season, span),
                    background.withSeason(season));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static List<Site> named(Series... series) {
        return IntStream.range(0, series.length)
                .mapToObj(i -> Site.of("u" + i, series[i]))
                .toList();
    }

    private static List<Site> monthly(List<Site> sites) {
        return sites.stream()
                .map(site -> new Site(
                        site.name(), site.series().on(Timeline.monthly(YearMonth.of(2020, 1))), site.intervention()))
                .toList();
    }

    private static Case common(String name, List<Site> sites, List<Segments> candidates, UnaryOperator<Its> settings) {
        return new Case(name, sites, List.of(), candidates, 0, settings);
    }

    /** One is small, one ends early, and all miss period 20. */
    private static final List<Site> COUNTS = named(
            Draws.without(Draws.counts(draw(1, -1, 16, 0.9, 0.05), t -> 300 + 10 * t), 1, 20),
            Draws.without(Draws.counts(draw(2, 0.5, 16, 0.1, -0.04), t -> 500), 7, 20, 24),
            Draws.without(Draws.counts(draw(3, 0, 16, 0.5, 0), t -> 12 + t % 5), 20),
            Draws.without(Draws.counts(draw(4, 1.2, 16, -0.3, 0.08), t -> 250), 20)
                    .head(26),
            Draws.without(Draws.counts(draw(5, -0.3, 16, 1.2, 0.02), t -> 400), 2, 20),
            Draws.without(Draws.counts(draw(6, 0.2, 16, 0.4, -0.08), t -> 350), 20, 29));

    /** The first has too few earlier periods to show the background, and the second just enough. */
    private static final List<Site> STAGGERED = List.of(
            Site.of("a", draw(1, 0, 4, 0.8, 0.02), 4),
            Site.of("b", draw(2, 0.6, 5, 0.1, -0.03), 5),
            Site.of("c", Draws.without(draw(3, -0.7, 12, 0.5, 0.05), 8, 25), 12),
            Site.of("d", Draws.without(draw(4, 0.3, 17, 1.1, 0), 8, 30), 17),
            Site.of("e", Draws.without(draw(5, -0.2, 21, -0.2, -0.05), 8), 21));

    private static final Case FORECAST =
            new Case("own dates", STAGGERED, List.of(), List.of(Segments.at(21)), 19, its -> its);

    private static final Case LEVELS = common(
            "a change in level alone",
            COUNTS,
            List.of(Segments.at(16).levelOnly()),
            its -> its.intervention(16).impact(Impact.LEVEL));

    static Stream<Case> cases() {
        List<Site> never = List.of(
                Site.of("never", Draws.without(draw(7, 0.1, NEVER, 0, 0), 27)),
                Site.of("too late", draw(8, -0.4, 29, 2, 0), 29));
        return Stream.of(
                common("counts", COUNTS, List.of(Segments.at(16)), its -> its.intervention(16)),
                LEVELS,
                common(
                        "bare shares, one running into 0",
                        named(
                                Series.of(Draws.counts(draw(1, -0.5, 16, -0.5, -0.5), t -> 40)
                                        .values()),
                                Draws.without(draw(2, 0.5, 16, 0.2, 0.25), 27, 28),
                                Draws.without(draw(3, 2.5, 16, 0.6, 0), 3, 28, 30)),
                        List.of(Segments.at(16)),
                        its -> its.intervention(16)),
                common(
                        "a searched date",
                        COUNTS,
                        IntStream.rangeClosed(15, 19).mapToObj(Segments::at).toList(),
                        its -> its.changeWindow(15, 19)),
                common(
                        "a searched plateau",
                        COUNTS.subList(0, 3),
                        IntStream.rangeClosed(2, 8)
                                .mapToObj(Segments.at(22)::withPlateau)
                                .toList(),
                        its -> its.intervention(22).searchedPlateau()),
                FORECAST,
                new Case(
                        "own dates and a season",
                        monthly(STAGGERED),
                        List.of(),
                        List.of(Segments.at(21).withHarmonic()),
                        12,
                        its -> its.season(1)),
                new Case(
                        "own dates beside unchanged units", STAGGERED, never, List.of(Segments.at(21)), 24, its -> its),
                new Case(
                        "one date beside an unchanged unit that ends a period early",
                        COUNTS.stream()
                                .map(site -> Site.of(site.name(), site.series(), 16))
                                .toList(),
                        List.of(Site.of("never", draw(7, 0.1, NEVER, 0, 0).head(29))),
                        List.of(Segments.at(16)),
                        24,
                        its -> its));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void everyFigureFollowsItsFormula(Case given) {
        ItsResult result = given.run();
        ExpectedPool expected = given.expected(Background.drifting());
        assertSeries(result, expected);
        assertEffects(result, expected);
        assertUnits(result, expected);
    }

    @Test
    void theForecastsErrorCountsOnlyUnderADrift() {
        ItsResult result = FORECAST.run();
        ExpectedPool drifting = FORECAST.expected(Background.drifting());
        double variance = drifting.forecast.getEntry(1, 1);
        assertThat(variance).isGreaterThan(drifting.common.coefficient(3).variance() / 10);
        assertClose(result.trendChanges().get(0).estimate(), drifting.change(1), TOLERANCE);

        ExpectedPool steady = FORECAST.expected(Background.steady());
        assertEffects(result.steady().orElseThrow(), steady);
        assertUnits(result.steady().orElseThrow(), steady);
    }

    private static void assertSeries(ItsResult result, ExpectedPool expected) {
        assertThat(result.pooled().orElseThrow().units().stream()
                        .mapToDouble(Pooled.Unit::weight)
                        .toArray())
                .containsExactly(
                        expected.units.stream()
                                .mapToDouble(ExpectedPool.Unit::weight)
                                .toArray(),
                        within(1e-12));
        int[] periods = Segments.observed(expected.mean);
        assertThat(result.series().length()).isEqualTo(expected.mean.length());
        assertThat(Segments.observed(result.series())).isEqualTo(periods);
        assertThat(vector(periods.length, i -> result.series().value(periods[i])))
                .containsExactly(vector(periods.length, i -> expected.mean.value(periods[i])), within(1e-12));
        assertThat(result.changePoint()).isEqualTo(expected.common.chosen.change());
    }

    private static void assertEffects(ItsResult result, ExpectedPool expected) {
        assertClose(result.levelChanges().get(0).estimate(), expected.change(0), TOLERANCE);
        if (expected.spread.variances.length > 1) {
            assertClose(result.trendChanges().get(0).estimate(), expected.change(1), TOLERANCE);
        }
        assertClose(
                result.headline().immediate(),
                expected.effect(result.changePoint()).difference(),
                TOLERANCE + Ellipse.TOLERANCE);
    }

    /**
     * Given dates, since a search forecasts from before its candidates, and no harmonics, which are taken out first.
     */
    @ParameterizedTest
    @MethodSource("plainCases")
    void theEffectIsTheDistanceFromTheForecastOfWhatTheUnitsShare(Case given) {
        ItsResult result = given.run();
        ExpectedPool expected = given.expected(Background.drifting());
        int last = expected.mean.length();
        assertThat(result.effect(last).counterfactual().value()).isCloseTo(expected.forecast(last), within(TOLERANCE));
        assertThat(result.averageEffect().difference().value())
                .isCloseTo(expected.averageDifference(), within(TOLERANCE));
    }

    static Stream<Case> plainCases() {
        return cases().filter(each ->
                each.candidates.size() == 1 && !each.candidates.get(0).harmonic());
    }

    /** The shrunken values are taken as reported, and their intervals and spread are worked out. */
    private static void assertUnits(ItsResult result, ExpectedPool expected) {
        Pooled pool = result.pooled().orElseThrow();
        Estimate difference = result.averageEffect().difference();
        int count = expected.units.size();
        double[] shrunken = vector(count, u -> pool.units().get(u).shrunken().value());
        double[] variances = vector(count, expected::shrunkenVariance);
        double z = new NormalDistribution().inverseCumulativeProbability(0.975);
        for (int u = 0; u < count; u++) {
            assertClose(
                    pool.units().get(u).shrunken(),
                    possible(around(shrunken[u], difference, z * z * variances[u])),
                    TOLERANCE);
        }

        double t = new TDistribution(Math.max(1, expected.spread.freedom - 1)).inverseCumulativeProbability(0.975);
        double ofDifference = sum(
                count,
                u -> expected.units.get(u).weight() * (Math.pow(shrunken[u] - difference.value(), 2) + variances[u]));
        assertThat(pool.difference().standardDeviation()).isCloseTo(Math.sqrt(ofDifference), within(TOLERANCE));
        // A t quantile of up to 12.7 multiplies the error of a standard deviation.
        assertClose(
                pool.difference().newUnit(),
                possible(around(difference.value(), difference, t * t * ofDifference)),
                t * TOLERANCE);
        double ofLevel = expected.spread.variances[0];
        Estimate level = expected.change(0);
        assertThat(pool.levelChange().standardDeviation()).isCloseTo(Math.sqrt(ofLevel), within(TOLERANCE));
        assertClose(pool.levelChange().newUnit(), around(level.value(), level, t * t * ofLevel), t * TOLERANCE);
    }

    private static Estimate around(double value, Estimate pool, double furtherSquare) {
        return new Estimate(
                value,
                value - Math.sqrt(Math.pow(pool.value() - pool.lower(), 2) + furtherSquare),
                value + Math.sqrt(Math.pow(pool.upper() - pool.value(), 2) + furtherSquare));
    }

    private static Estimate possible(Estimate difference) {
        return new Estimate(difference.value(), Math.max(-1, difference.lower()), Math.min(1, difference.upper()));
    }

    @Test
    void aShrunkenEffectIsThePoolsPlusAShareOfItsOwnDeviation() {
        Case given = new Case(
                "levels",
                List.of(
                        Site.of("a", Draws.shares(1, LENGTH, 0.3, t -> Draws.effect(t, 12, 0.9, 0)), 12),
                        Site.of("b", Draws.shares(2, LENGTH, 0.3, t -> Draws.effect(t, 16, -0.9, 0)), 16),
                        Site.of("c", Draws.shares(3, LENGTH, 0.3, t -> Draws.effect(t, 16, 1.2, 0)), 16),
                        Site.of("d", Draws.shares(4, LENGTH, 0.3, t -> Draws.effect(t, 12, -0.7, 0)), 12)),
                List.of(Site.of("never", Draws.shares(5, LENGTH, 0.02, t -> 0))),
                List.of(Segments.at(16).levelOnly()),
                24,
                its -> its.impact(Impact.LEVEL));
        ItsResult result = given.run();
        List<Pooled.Unit> units = result.pooled().orElseThrow().units();
        double pooled = result.averageEffect().difference().value();
        ExpectedPool expected = given.expected(Background.drifting());
        double mean = sum(4, u -> units.get(u).weight() * expected.shrunken(u));
        assertThat(vector(4, u -> units.get(u).shrunken().value()))
                .containsExactly(
                        vector(
                                4,
                                u -> StatUtils.percentile(
                                        new double[] {
                                            pooled,
                                            pooled + expected.shrunken(u) - mean,
                                            units.get(u).own().value()
                                        },
                                        50)),
                        within(TOLERANCE));
        assertThat(units)
                .allSatisfy(unit -> assertThat(
                                (unit.shrunken().value() - pooled) / (unit.own().value() - pooled))
                        .isBetween(0.0, 1.0));
    }

    @Test
    void aUnitsOwnEffectIsThatOfItsSeriesAlone() {
        ItsResult result = FORECAST.run();
        for (int u = 0; u < STAGGERED.size(); u++) {
            Site site = STAGGERED.get(u);
            ItsResult alone = Its.of(site.series())
                    .intervention(site.intervention().orElseThrow())
                    .keepUnusual()
                    .run();
            Pooled.Unit found = result.pooled().orElseThrow().units().get(u);
            assertThat(found.name()).isEqualTo(site.name());
            assertThat(found.changePoint()).isEqualTo(String.valueOf(alone.changePoint()));
            assertClose(found.own(), alone.averageEffect().difference(), 1e-9);
            assertClose(
                    result.steady()
                            .flatMap(ItsResult::pooled)
                            .orElseThrow()
                            .units()
                            .get(u)
                            .own(),
                    alone.steady().orElseThrow().averageEffect().difference(),
                    1e-9);
        }
    }
}
