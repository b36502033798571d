package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.logit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Notice;
import org.mzoib.its.Covariate;
import org.mzoib.its.EventEffect;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;

/** The figures of a pool against each other, and against what was planted. */
class PoolFiguresTest {
    private static final int LENGTH = 30;
    private static final int[] SIZES = {40, 60, 300, 2000, 50, 9000};

    enum Dates {
        COMMON,
        CONTROLLED,
        STAGGERED;

        int of(int unit) {
            return this == STAGGERED ? 10 + 2 * unit : 16;
        }

        ItsResult run(long seed) {
            RandomGenerator random = new SplittableRandom(seed);
            List<Site> sites = new ArrayList<>();
            for (int i = 0; i < (this == COMMON ? 6 : 9); i++) {
                int unit = i;
                Series series = Panels.binomial(
                        random,
                        LENGTH,
                        SIZES[i % 6],
                        t -> expit(0.3 * unit
                                - 1
                                + 0.2 * Math.sin(t / 4.0)
                                + (unit < 6 && t >= of(unit) ? 0.2 * unit : 0)));
                sites.add(i < 6 ? Site.of("u" + i, series, of(i)) : Site.of("u" + i, series));
            }
            return Its.pooled(sites).keepUnusual().run();
        }
    }

    private static List<Pooled.Unit> units(ItsResult result) {
        return result.pooled().orElseThrow().units();
    }

    @Property(seed = "1", tries = 15)
    void theUnitsOwnEffectsAddUpToThePools(@ForAll Dates dates, @ForAll long seed) {
        ItsResult result = dates.run(seed);
        List<Pooled.Unit> units = units(result);
        assertThat(sum(6, i -> units.get(i).weight() * units.get(i).own().value()))
                .isCloseTo(result.averageEffect().difference().value(), within(1e-9));
        assertThat(result.observedAverage()
                        - result.averageEffect().counterfactual().value())
                .isCloseTo(result.averageEffect().difference().value(), within(1e-12));
        IntToDoubleFunction cases = i -> SIZES[i] * (LENGTH + 1.0 - dates.of(i));
        double events = sum(6, i -> cases.applyAsDouble(i) * units.get(i).own().value());
        assertThat(result.eventsGained().orElseThrow().value()).isCloseTo(events, within(1e-6));
        assertClose(
                result.averageOverCases().orElseThrow(),
                result.eventsGained().orElseThrow().map(count -> count / sum(6, cases)),
                1e-12);
    }

    @Property(seed = "1", tries = 15)
    void aShrunkenEffectLiesBetweenTheUnitsOwnAndThePools(@ForAll Dates dates, @ForAll long seed) {
        ItsResult result = dates.run(seed);
        double pool = result.averageEffect().difference().value();
        List<Double> kept = units(result).stream()
                .map(unit -> (unit.shrunken().value() - pool) / (unit.own().value() - pool))
                .toList();
        assertThat(kept).allSatisfy(share -> assertThat(share).isBetween(0.0, 1.0));
        assertThat(kept.get(0)).as("40 cases a period against 9,000").isLessThan(kept.get(5));
    }

    private static Series exact(int unit, IntToDoubleFunction logOdds) {
        return Draws.shares(unit, LENGTH, 0.002, t -> 0.3 * Math.sin(t / 3.0) + logOdds.applyAsDouble(t));
    }

    /** Nothing moves but the effects, so the truths are plain differences. */
    private static Series flat(int unit, int date, double before, double after) {
        return Draws.shares(unit, LENGTH, 0.002, t -> logit(t < date ? before : after));
    }

    @Test
    void eventsAreGainedOnlyWhereTheEffectWas() {
        ItsResult result = Its.pooled(List.of(
                        Site.of("small", Draws.counts(flat(1, 16, 0.3, 0.5), t -> 10_000)),
                        Site.of("also small", Draws.counts(flat(2, 16, 0.4, 0.5), t -> 10_000)),
                        Site.of("large", Draws.counts(flat(3, 16, 0.4, 0.4), t -> 30_000))))
                .intervention(16)
                .run();
        assertThat(result.averageEffect().difference().value()).isCloseTo(0.1, within(0.002));
        assertThat(result.eventsGained().orElseThrow().value()).isCloseTo(15 * 10_000 * 0.3, within(1000.0));
        assertThat(result.averageOverCases().orElseThrow().value()).isCloseTo(0.06, within(0.002));
    }

    @Test
    void unitsWithOneEarlierPeriodOrARaggedSpanGetTheirOwnEffects() {
        int[][] spans = {{1, 2, 30}, {8, 10, 30}, {1, 12, 13}, {15, 25, 30}};
        List<Site> sites =
                new ArrayList<>(List.of(Site.of("never", exact(8, t -> 1)), Site.of("nor this", exact(9, t -> -1))));
        for (int i = 0; i < 4; i++) {
            int unit = i;
            sites.add(Site.of(
                    "u" + i,
                    Panels.during(exact(i, t -> t >= spans[unit][1] ? 0.2 * (unit + 1) : 0), spans[i][0], spans[i][2]),
                    spans[i][1]));
        }
        ItsResult result = Its.pooled(sites).run();
        double[] truths = vector(
                4,
                i -> IntStream.rangeClosed(spans[i][1], spans[i][2])
                        .mapToDouble(
                                t -> expit(0.3 * Math.sin(t / 3.0) + 0.2 * (i + 1)) - expit(0.3 * Math.sin(t / 3.0)))
                        .average()
                        .orElseThrow());
        assertThat(vector(4, i -> units(result).get(i).own().value())).containsExactly(truths, within(0.003));
        assertThat(result.averageEffect().difference().value()).isCloseTo(sum(4, i -> truths[i] / 4), within(0.003));
    }

    @Test
    void effectsThatDifferDoNotPassForOneThatGrows() {
        ItsResult result = Its.pooled(List.of(
                        Site.of("early", flat(1, 8, 0.4, 0.58), 8),
                        Site.of("late", flat(2, 20, 0.4, 0.42), 20),
                        Site.of("never", flat(3, 99, 0.6, 0))))
                .run();
        assertThat(result.levelChanges().get(0).estimate().value()).isCloseTo(logit(0.5) - logit(0.4), within(0.01));
        assertThat(result.trendChanges().get(0).estimate().value()).isCloseTo(0, within(0.001));
    }

    @Test
    void anEventStudyShowsAnEarlyStartAndCountsItsUnits() {
        List<Site> sites = new ArrayList<>(
                List.of(Site.of("never", flat(8, 99, 0.5, 0)), Site.of("nor this", flat(9, 99, 0.5, 0))));
        IntStream.of(12, 20).forEach(date -> sites.add(Site.of("u" + date, flat(date, date, 0.5, 0.6), date)));
        List<EventEffect> points = Its.pooled(sites).run().eventStudy();
        assertThat(points)
                .extracting(EventEffect::since)
                .isEqualTo(IntStream.rangeClosed(-19, 18).boxed().toList());
        assertThat(points).allSatisfy(point -> {
            assertThat(point.units()).isEqualTo(point.since() < -11 || point.since() > 10 ? 1 : 2);
            assertThat(point.difference().value()).isCloseTo(point.since() < 0 ? 0 : 0.1, within(0.003));
        });
        assertThat(points.subList(0, 19))
                .filteredOn(point -> point.difference().covers(0))
                .hasSizeGreaterThan(15);

        sites.replaceAll(site -> site.intervention().isEmpty()
                ? site
                : Site.of(site.name(), site.series(), site.intervention().getAsInt() + 1));
        assertThat(Its.pooled(sites).keepUnusual().run().eventStudy())
                .filteredOn(point -> point.since() < 0 && point.difference().lower() > 0)
                .extracting(EventEffect::since)
                .containsExactly(-1);
    }

    @Test
    void aCovariateThatRisesWithTheChangeIsNoEffect() {
        List<Site> sites = IntStream.range(0, 6)
                .mapToObj(i -> {
                    double[] risk = vector(LENGTH, t -> Math.sin(i + 2.0 * t) + (i < 3 && t >= 15 ? 1 : 0));
                    Series series = exact(i, t -> 0.5 * risk[t - 1]).with(Covariate.numeric("risk", risk));
                    return i < 3 ? Site.of("u" + i, series, 16) : Site.of("u" + i, series);
                })
                .toList();
        assertThat(Its.pooled(sites).run().averageEffect().difference().value()).isCloseTo(0, within(0.003));
    }

    @Test
    void theOutputSaysWhenNoUnitIsLeftToShowTheBackground() {
        List<Site> sites = new ArrayList<>(
                List.of(Site.of("a", flat(1, 10, 0.3, 0.4), 10), Site.of("b", flat(2, 20, 0.3, 0.4), 20)));
        assertThat(Its.pooled(sites).run().warnings())
                .anyMatch(warning -> warning.startsWith("No unit is still unchanged after 19,"));
        sites.add(Site.of("never", flat(3, 99, 0.3, 0)));
        assertThat(Its.pooled(sites).run().notices()).extracting(Notice::code).doesNotContain("background_forecast");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aGapThatAlwaysGrewIsNoChange(int stagger) {
        RandomGenerator random = new SplittableRandom(stagger);
        ItsResult result = Its.pooled(IntStream.range(0, 10)
                        .mapToObj(i -> {
                            Series series =
                                    Panels.binomial(random, 60, 1000, t -> expit(0.1 * i - 1 + (i < 6 ? 0.02 * t : 0)));
                            return i < 6 ? Site.of("u" + i, series, 30 + stagger * i) : Site.of("u" + i, series);
                        })
                        .toList())
                .run();
        assertThat(result.verdict().established()).isFalse();
        assertThat(result.averageEffect().difference().value()).isCloseTo(0, within(0.015));
        assertThat(result.notices()).extracting(Notice::code).contains("unlike_controls");
    }

    @Test
    void anUnchangedUnitWithAStepOfItsOwnIsLeftOut() {
        ItsResult result = Its.pooled(IntStream.range(0, 6)
                        .mapToObj(i -> {
                            Series series = Draws.shares(i, LENGTH, 0.03, t -> i == 5 && t >= 18 ? -1 : 0);
                            return i < 2 ? Site.of("u" + i, series, 16) : Site.of("u" + i, series);
                        })
                        .toList())
                .run();
        assertThat(Maps.transformValues(result.pooled().orElseThrow().leftOut(), Notice::code))
                .isEqualTo(Map.of("u5", "control_has_own_step"));
        assertThat(result.averageEffect().difference().value()).isCloseTo(0, within(0.01));
    }

    @Property(seed = "1", tries = 8)
    void manyNoisyUnitsDoNotOverruleAFewPreciseOnes(@ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        ItsResult result = Its.pooled(IntStream.range(0, 20)
                        .mapToObj(i -> Site.of(
                                "u" + i,
                                Panels.binomial(random, 40, i < 3 ? 3000 : 8, t -> i >= 3 && t > 20 ? 0.6 : 0.4)))
                        .toList())
                .intervention(21)
                .run();
        assertThat(units(result).subList(0, 3))
                .allSatisfy(unit -> assertThat(unit.shrunken().value()).isCloseTo(0, within(0.04)));
    }

    @Test
    void aUnitThatJoinsAtAnotherLevelMovesNoFigure() {
        ItsResult result = Its.pooled(List.of(
                        Site.of("a", flat(1, 99, 0.1, 0)),
                        Site.of("b", flat(2, 99, 0.2, 0)),
                        Site.of("joins", Panels.during(flat(3, 99, 0.8, 0), 10, LENGTH))))
                .intervention(16)
                .run();
        assertThat(result.eventStudy())
                .allSatisfy(point -> assertThat(point.difference().value()).isCloseTo(0, within(0.002)));
        assertThat(result.leastSquares().average().value()).isCloseTo(0, within(0.002));
        assertThat(result.notices()).extracting(Notice::code).contains("units_come_and_go");
    }

    /** The log odds of a side without events are far out and vague, which must not hide a rise from it. */
    @ParameterizedTest
    @ValueSource(strings = {"12 12 12", "7 9 12 15 18", "7 12 15 99 99", "12 12 12 99 99"})
    void aRiseFromNothingIsFound(String dates) {
        RandomGenerator random = new SplittableRandom(1);
        List<Site> sites = new ArrayList<>();
        Splitter.on(' ')
                .splitToStream(dates)
                .map(Integer::valueOf)
                .forEach(date -> sites.add(Site.of(
                        "u" + sites.size(),
                        Panels.binomial(random, 24, 50, t -> date > 24 ? 0.02 : t < date ? 0 : 0.6),
                        date)));
        ItsResult result = Its.pooled(sites).run();
        assertThat(result.verdict().established()).isTrue();
        assertThat(result.averageEffect().difference().value()).isCloseTo(0.6, within(0.04));
        assertThat(result.averageEffect().difference().lower()).isGreaterThan(0.3);
    }

    /**
     * Ten units of 50 cases gain 10 points, and two of 20,000 nothing. All share a drift, and each has one of its own.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.03})
    @Tag("simulation")
    void theIntervalOfEventsGainedHoldsTheTruthInUnequalPools(double drift) {
        long covered = IntStream.range(0, 100)
                .parallel()
                .filter(seed -> {
                    RandomGenerator random = new SplittableRandom(seed);
                    IntToDoubleFunction shared = Draws.walk(random.nextLong(), drift);
                    List<Site> sites = IntStream.range(0, 12)
                            .mapToObj(i -> {
                                IntToDoubleFunction own = Draws.walk(random.nextLong(), drift);
                                return Site.of(
                                        "u" + i,
                                        Panels.binomial(
                                                random,
                                                LENGTH,
                                                i < 10 ? 50 : 20_000,
                                                t -> expit(0.1 * i - 1 + shared.applyAsDouble(t) + own.applyAsDouble(t))
                                                        + (i < 10 && t >= 16 ? 0.1 : 0)));
                            })
                            .toList();
                    return Its.pooled(sites)
                            .intervention(16)
                            .run()
                            .eventsGained()
                            .orElseThrow()
                            .covers(10 * 50 * 15 * 0.1);
                })
                .count();

        assertThat(covered).isGreaterThanOrEqualTo(90);
    }
}
