package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.Fixtures.gaussian;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Estimate;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.study.Scenario;
import org.mzoib.its.study.Study;
import org.mzoib.its.study.StudyResult;

class PoolingTest {
    /** Nearly noiseless, on a shared curve that no line follows. */
    private static Series unit(int index, double baseline, int change, IntToDoubleFunction effect) {
        RandomGenerator random = new SplittableRandom(index);
        return Series.of(IntStream.rangeClosed(1, 48)
                .mapToDouble(t -> Fixtures.expit(baseline
                        + 0.3 * Math.sin(t / 5.0)
                        + (t >= change ? effect.applyAsDouble(t - change) : 0)
                        + 0.01 * random.nextGaussian()))
                .toArray());
    }

    private static List<Site> staggered(IntToDoubleFunction ofTheFirst) {
        return List.of(
                Site.of("a", unit(1, 0, 13, ofTheFirst), 13),
                Site.of("b", unit(2, 0.5, 25, since -> 0.4), 25),
                Site.of("c", unit(3, -0.5, 33, since -> 0.4), 33),
                Site.of("never", unit(4, 0.2, 99, since -> 0)),
                Site.of("nor this", unit(5, 0, 99, since -> 0)));
    }

    @Test
    void unchangedUnitsTakeTheSharedCurveAway() {
        ItsResult result = Its.pooled(staggered(since -> 0.4)).run();
        assertThat(result.levelChanges().get(0).estimate().value()).isCloseTo(0.4, within(0.03));
        assertThat(result.trendChanges().get(0).estimate().value()).isCloseTo(0, within(0.003));
        assertThat(result.pooled().orElseThrow().unchanged()).containsExactly("never", "nor this");
        assertThat(result.series().timeline().label(result.changePoint())).isEqualTo("0");
    }

    /** Were the first unit a control, its growing effect would pass for background, and lower the others' effects. */
    @Test
    void aUnitThatHasChangedIsNoControl() {
        ItsResult result = Its.pooled(staggered(since -> 0.4 + 0.03 * since)).run();
        assertThat(result.trendChanges().get(0).estimate().value()).isCloseTo(0.03 / 3, within(0.003));
    }

    @Test
    void theAverageIsThatOfTheUnitsProportions() {
        double[] baselines = {-2.5, -1, 0, 1, 2.5};
        List<Site> sites = IntStream.range(0, 5)
                .mapToObj(i -> Site.of(
                        "u" + i,
                        Scenario.of(40, gaussian(0))
                                .intercept(baselines[i])
                                .levelChange(0.2 * i)
                                .precision(1e6)
                                .simulate(1, i)
                                .get(0)))
                .toList();
        ItsResult result = Its.pooled(sites).intervention(21).run();
        Pooled pool = result.pooled().orElseThrow();
        double[] truths = IntStream.range(0, 5)
                .mapToDouble(i -> Fixtures.expit(baselines[i] + 0.2 * i) - Fixtures.expit(baselines[i]))
                .toArray();
        assertThat(result.averageEffect().difference().value())
                .isCloseTo(Arrays.stream(truths).average().orElseThrow(), within(0.003));
        assertThat(pool.units().stream()
                        .mapToDouble(unit -> unit.shrunken().value())
                        .toArray())
                .containsExactly(truths, within(0.003));
    }

    /** With no noise to speak of and all units near 50%, the interval is that of a t test on their own changes. */
    @Test
    void theUnitsAreASample() {
        List<Site> sites = IntStream.range(0, 5)
                .mapToObj(i -> Site.of(
                        "u" + i,
                        Scenario.of(40, gaussian(0))
                                .intercept(-0.1 * i)
                                .levelChange(0.2 * i)
                                .precision(1e6)
                                .simulate(1, i)
                                .get(0)))
                .toList();
        ItsResult result = Its.pooled(sites).intervention(21).run();
        assertThat(result.pooled().orElseThrow().levelChange().standardDeviation())
                .isCloseTo(Math.sqrt(0.1), within(0.005));
        assertThat(result.levelChanges().get(0).estimate().upper())
                .isCloseTo(0.4 + 2.776 * Math.sqrt(0.1 / 5), within(0.01));
    }

    /** The units fall along a curve, from a date at which nothing steps. Lines through them overshoot at both ends. */
    @Test
    void aCurveIsNotTakenForAStep() {
        List<Site> sites = IntStream.range(0, 30)
                .mapToObj(i -> {
                    RandomGenerator random = new SplittableRandom(i);
                    double start = 30 + random.nextInt(12);
                    return Site.of(
                            "u" + i,
                            Series.ofCounts(
                                    IntStream.rangeClosed(1, 60)
                                            .mapToDouble(t -> random.doubles(40)
                                                    .filter(u -> u < 0.85 - 0.75 * Fixtures.expit(t - start))
                                                    .count())
                                            .toArray(),
                                    DoubleStream.generate(() -> 40).limit(60).toArray()));
                })
                .toList();
        ItsResult result = Its.pooled(sites).intervention(21).run();
        assertThat(result.effect(21).difference().value()).isCloseTo(0, within(0.04));
        assertThat(result.fitted(60).value()).isCloseTo(result.series().value(60), within(0.02));
    }

    @Test
    void noisyUnitsWithOneEffectAreDrawnTogether() {
        Scenario scenario = Scenario.of(40, gaussian(0)).levelChange(0.5).sites(20, 0);
        List<Series> drawn = scenario.simulate(1, 0);
        List<Pooled.Unit> units = Its.pooled(IntStream.range(0, 20)
                        .mapToObj(i -> Site.of("u" + i, drawn.get(i)))
                        .toList())
                .intervention(21)
                .run()
                .pooled()
                .orElseThrow()
                .units();
        ToDoubleFunction<Function<Pooled.Unit, Estimate>> error = which -> units.stream()
                .map(which)
                .mapToDouble(found -> Math.abs(found.value() - scenario.averageDifference()))
                .sum();
        assertThat(error.applyAsDouble(Pooled.Unit::shrunken)).isLessThan(error.applyAsDouble(Pooled.Unit::own) / 2);
    }

    @Test
    @Tag("simulation")
    void sharedDriftAndDifferingEffectsAreCovered() {
        StudyResult result = Study.of(Scenario.of(40, gaussian(0.3))
                        .precision(100)
                        .levelChange(0.4)
                        .drift(0.1)
                        .sites(6, 0)
                        .siteSpread(0.4, 0.2))
                .series(400)
                .run();
        assertThat(List.of("level_change", "trend_change", "average_difference"))
                .allSatisfy(name ->
                        assertThat(result.performance(name).coverage().value()).isGreaterThan(0.88));
    }

    @Test
    void aUnitThatCannotBeUsedIsNamed() {
        List<Site> sites = List.of(
                Site.of("a", unit(1, 0, 25, since -> 0.4)),
                Site.of("b", unit(2, 0, 25, since -> 0.4)),
                Site.of("flat", Series.of(new double[48])),
                Site.of("short", unit(3, 0, 25, since -> 0.4).head(20)));
        ItsResult result = Its.pooled(sites).intervention(25).run();
        assertThat(Maps.transformValues(result.pooled().orElseThrow().leftOut(), Notice::code))
                .isEqualTo(Map.of("flat", "constant_outcome", "short", "too_few_observations"));
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("2 unit(s) could not be used"));
        assertThat(result.placebo(13).series().length()).isEqualTo(24);
        assertThatThrownBy(
                        () -> Its.pooled(sites.subList(1, 4)).intervention(25).run())
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("at least two units");
    }
}
