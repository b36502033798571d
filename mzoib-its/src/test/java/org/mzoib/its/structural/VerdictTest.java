package org.mzoib.its.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.vector;

import com.google.common.collect.Iterables;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Onset;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.Verdict;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.reference.Draws;

/** The verdict and the unusual periods, on series whose truth is known. Sizes are in log odds, with noise of 0.05. */
class VerdictTest {
    private static final double NOISE = 0.05;
    private static final int DATE = 25;

    /** Takes the log odds by the number of periods since the date. */
    private static Its its(long seed, int length, IntToDoubleFunction logOdds) {
        int date = length / 2 + 1;
        return Its.of(Draws.shares(seed, length, NOISE, t -> -0.8 + logOdds.applyAsDouble(t - date))
                        .on(Timeline.monthly(YearMonth.of(2010, 1))))
                .intervention(date);
    }

    private static Its its(IntToDoubleFunction logOdds) {
        return its(1, 48, logOdds);
    }

    private static double during(int t, int from, int to, double size) {
        return t >= from && t <= to ? size : 0;
    }

    private static double built(int t, int periods) {
        return Math.max(0, Math.min(1, (t + 1.0) / periods));
    }

    static Stream<Arguments> shapes() {
        return Stream.of(
                shape(Onset.Kind.STEP, 0, t -> built(t, 1)),
                shape(Onset.Kind.BUILD, 3, t -> built(t, 3)),
                shape(Onset.Kind.BUILD, 6, t -> built(t, 6)),
                shape(Onset.Kind.BUILD, 12, t -> built(t, 12)),
                shape(Onset.Kind.LATE, 1, t -> built(t - 1, 1)),
                shape(Onset.Kind.LATE, 3, t -> built(t - 3, 1)),
                shape(Onset.Kind.LATE, 4, t -> built(t - 4, 1)),
                shape(Onset.Kind.LATE, 9, t -> built(t - 9, 1)),
                shape(Onset.Kind.BEND, 0, t -> built(t, 24)),
                shape(Onset.Kind.TEMPORARY, 9, t -> during(t, 0, 8, 1)));
    }

    private static Arguments shape(Onset.Kind kind, int periods, IntToDoubleFunction share) {
        return Arguments.of(new Onset(kind, periods), share);
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void aClearChangeIsToldByItsShapeDirectionAndSize(Onset onset, IntToDoubleFunction share) {
        for (int direction : new int[] {-1, 1}) {
            ItsResult result = its(t -> direction * share.applyAsDouble(t)).run();
            Verdict verdict = result.verdict();
            assertThat(verdict.established()).isTrue();
            assertThat(verdict.onset().orElseThrow().kind()).isEqualTo(onset.kind());
            // The last periods of a build differ too little from its plateau to be placed exactly.
            assertThat(verdict.onset().orElseThrow().periods())
                    .isCloseTo(onset.periods(), within(onset.kind() == Onset.Kind.BUILD ? 2 : 0));
            assertThat(verdict.direction()).isEqualTo(direction);
            double truth = IntStream.rangeClosed(
                            result.headlineEffect().from(),
                            result.headlineEffect().to())
                    .mapToDouble(t -> expit(direction * share.applyAsDouble(t - DATE) - 0.8) - expit(-0.8))
                    .average()
                    .orElseThrow();
            assertThat(verdict.size()).isCloseTo(truth, withinPercentage(15));
            assertThat(verdict.pValue()).isEqualTo(result.anyChangeTest().pValue());
            assertThat(result.unusual()).isEmpty();
        }
    }

    @Test
    void aFallToZeroHasItsWholeSize() {
        ItsResult result = Its.of(vector(24, i -> i < 12 ? 0.3 + 0.02 * Math.sin(i * i) : 0))
                .intervention(13)
                .run();
        assertThat(result.verdict().size()).isCloseTo(-0.3, within(0.03));
        assertThat(result.averageEffect().difference().upper()).isLessThan(-0.1);
    }

    @Test
    void aStatedShapeGetsItsOwnTest() {
        Its step = its(t -> 0.2 * built(t, 1));
        assertThat(step.impact(Impact.LEVEL).run().verdict().pValue())
                .isLessThan(step.run().verdict().pValue())
                .isLessThan(0.05);
        assertThat(step.impact(Impact.TREND).run().verdict().established()).isFalse();
        ItsResult ramp =
                its(t -> built(t - 1, 6)).impact(Impact.TREND).plateau(6).run();
        assertThat(ramp.verdict().pValue())
                .isLessThan(its(t -> built(t - 1, 6)).run().verdict().pValue());
        assertThat(ramp.verdict().onset().orElseThrow().kind()).isIn(Onset.Kind.BUILD, Onset.Kind.LATE);
        assertThat(ramp.verdict().size()).isCloseTo(expit(0.2) - expit(-0.8), withinPercentage(15));
    }

    @Test
    void theThresholdIsTheAnalysis() {
        Its its = its(t -> 0.08 * built(t, 1));
        double p = its.run().verdict().pValue();
        DoublePredicate established =
                alpha -> its.options(InferenceOptions.defaults().withLevel(1 - alpha))
                        .run()
                        .verdict()
                        .established();
        assertThat(established.test(1.01 * p)).isTrue();
        assertThat(established.test(0.99 * p)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"-1,-1", "-3,-1", "-14,-11", "0,0", "10,10", "23,23"})
    void aShockIsSetAsideAndCountsInNoAverage(int from, int to) {
        Its its = its(t -> during(t, from, to, -0.8));
        ItsResult result = its.run();
        assertThat(result.unusual()).containsExactly(new UnusualRun(DATE + from, DATE + to));
        assertThat(result.verdict().established()).isFalse();
        assertThat(result.averageEffect().difference().value()).isCloseTo(0, within(0.01));
        assertThat(result.observedAverage())
                .isCloseTo(
                        IntStream.rangeClosed(DATE, 48)
                                .filter(t -> t < DATE + from || t > DATE + to)
                                .mapToDouble(result.series()::value)
                                .average()
                                .orElseThrow(),
                        within(1e-12));

        ItsResult kept = its.keepUnusual().run();
        assertThat(kept.unusual()).isEmpty();
        assertThat(kept.keepingUnusual()).isEmpty();
        assertThat(result.keepingUnusual().orElseThrow().headline()).isEqualTo(kept.headline());
    }

    @Test
    void aShockFarFromTheDateDoesNotHideAStep() {
        ItsResult result = its(t -> 0.25 * built(t, 1) + during(t, -13, -11, 1.5) + during(t, 14, 14, -2))
                .run();
        assertThat(result.unusual()).containsExactly(new UnusualRun(12, 14), new UnusualRun(39, 39));
        assertThat(result.verdict().pValue()).isLessThan(0.01);
        assertThat(result.keepingUnusual().orElseThrow().verdict().established())
                .isFalse();
    }

    @Property(seed = "1", tries = 20)
    void aSlipNextToTheDateDoesNotHideAPlainStep(@ForAll long seed, @ForAll @IntRange(min = -3, max = 2) int at) {
        ItsResult result =
                its(seed, 48, t -> 0.6 * built(t, 1) + during(t, at, at, 1.5)).run();
        assertThat(result.unusual()).contains(new UnusualRun(DATE + at, DATE + at));
        assertThat(result.verdict().established()).isTrue();
        assertThat(result.verdict().size()).isCloseTo(expit(-0.2) - expit(-0.8), withinPercentage(30));
    }

    @Test
    void aValueOnTheWayUpIsPartOfTheChange() {
        assertThat(its(t -> t < 0 ? 0 : t == 0 ? 1.6 : 2).run().unusual()).isEmpty();
    }

    @Property(seed = "1", tries = 20)
    void aRiseLongAfterTheDateIsNoFallAndNothingNextToItIsUnusual(
            @ForAll long seed, @ForAll @IntRange(min = 13, max = 19) int delay) {
        ItsResult result = its(seed, 48, t -> built(t - delay, 1)).run();
        assertThat(result.verdict().established() && result.verdict().direction() < 0)
                .isFalse();
        assertThat(result.unusual()).isSubsetOf(new UnusualRun(result.changePoint() + delay, 48));
    }

    @Test
    void aClosingReturnToTheEarlierLevelIsNotSetAside() {
        assertThat(its(t -> during(t, 0, 20, 1)).run().unusual()).isEmpty();
    }

    @Test
    void aRunOfZerosThatEndsIsATemporaryChangeOfItsWholeSize() {
        Verdict verdict = Its.of(Series.ofCounts(
                        vector(72, i -> i >= 36 && i < 44 ? 0 : Math.rint(300 + 20 * Math.sin(i * i))),
                        vector(72, i -> 1000)))
                .intervention(37)
                .run()
                .verdict();
        assertThat(verdict.onset()).contains(new Onset(Onset.Kind.TEMPORARY, 8));
        assertThat(verdict.size()).isCloseTo(-0.3, within(0.05));
    }

    @Test
    void anInterventionsBendEndsAtTheNext() {
        ItsResult result =
                its(t -> during(t, 0, 2, 0.3 * (t + 1))).intervention(DATE + 3).run();
        assertThat(result.course().get(0).to()).isEqualTo(DATE + 2);
        assertThat(result.course().get(0).effect().difference().value())
                .isCloseTo((expit(-0.5) + expit(-0.2) + expit(0.1)) / 3 - expit(-0.8), withinPercentage(15));
    }

    @Test
    void aShortSideKeepsFourValues() {
        IntFunction<List<UnusualRun>> found = earlier -> Its.of(Draws.shares(1, 30, NOISE, t -> t == 2 ? 2 : 0))
                .intervention(earlier + 1)
                .run()
                .unusual();
        assertThat(found.apply(5)).containsExactly(new UnusualRun(2, 2));
        assertThat(found.apply(4)).isEmpty();
    }

    @Test
    void zerosThatRecurArePartOfTheMeanAndOneIsASlip() {
        Function<IntPredicate, ItsResult> withZeros = zero -> Its.of(Series.ofCounts(
                        vector(48, i -> zero.test(i + 1) ? 0 : 60 + i * i % 7), vector(48, i -> 100)))
                .intervention(DATE)
                .run();
        assertThat(withZeros.apply(t -> t == 9).unusual()).containsExactly(new UnusualRun(9, 9));
        ItsResult recurring = withZeros.apply(t -> t >= DATE && t % 3 == 0);
        assertThat(recurring.unusual()).isEmpty();
        assertThat(recurring.averageEffect().difference().value()).isCloseTo(-0.62 / 3, within(0.02));
    }

    @Test
    void eachOfSeveralInterventionsHasItsOwnVerdict() {
        ItsResult result = its(1, 72, t -> built(t + 18, 6) - 0.7 * built(t - 18, 1))
                .intervention(19)
                .intervention(55)
                .run();
        List<Verdict> own = MethodDescription.of(result.fit()).byIntervention();
        assertThat(own).extracting(Verdict::established).containsExactly(true, false, true);
        assertThat(own.get(0).direction()).isEqualTo(1);
        assertThat(own.get(2).direction()).isEqualTo(-1);
        assertThat(Iterables.getLast(result.course()).last()).isCloseTo(expit(-0.5) - expit(-0.8), within(0.02));
    }

    @Test
    void theErrorsOfASeasonalSeriesAreThoseOfItsOwnModel() {
        double[] errors = its(1, 120, t -> 0.3 * Math.cos(Math.PI * t / 6))
                .run()
                .diagnostics()
                .conditional()
                .values();
        assertThat(Math.sqrt(Arrays.stream(errors).map(x -> x * x).average().orElseThrow()))
                .isBetween(0.85, 1.05);
        assertThat(IntStream.range(12, 120)
                        .mapToDouble(i -> errors[i] * errors[i - 12])
                        .average()
                        .orElseThrow())
                .isBetween(-0.3, 0.2);
    }

    @ParameterizedTest
    @CsvSource({"24,0,true", "26,0,false", "40,1,true", "48,1,false"})
    void underTwoYearsAPeakMayPassForAStep(int length, double step, boolean warned) {
        assertThat(its(1, length, t -> step * built(t, 1)).run().notices().stream()
                        .anyMatch(notice -> notice.code().equals("few_cycles")))
                .isEqualTo(warned);
    }

    private static double rate(int series, IntFunction<Its> analysis, Predicate<ItsResult> finds) {
        return Execution.allCores()
                        .map("series", series, i -> finds.test(analysis.apply(i).run()))
                        .stream()
                        .filter(found -> found)
                        .count()
                / (double) series;
    }

    private static double established(int series, IntFunction<Its> analysis) {
        return rate(series, analysis, result -> result.verdict().established());
    }

    @Test
    @Tag("simulation")
    void aBuildOrALateStepOfFourTimesTheNoiseIsFound() {
        assertThat(established(100, i -> its(i, 48, t -> 4 * NOISE * built(t, 6))))
                .isGreaterThan(0.9);
        assertThat(established(100, i -> its(i, 48, t -> 4 * NOISE * built(t - 2, 1))))
                .isGreaterThan(0.9);
    }

    @Test
    @Tag("simulation")
    void threeBadMonthsBeforeTheDateAreNoFinding() {
        assertThat(established(200, i -> its(i, 48, t -> during(t, -3, -1, 6 * NOISE))))
                .isLessThan(0.07);
    }

    @ParameterizedTest
    @Tag("simulation")
    @ValueSource(ints = {120, 240})
    void aSlowWalkIsNoFinding(int length) {
        assertThat(established(200, i -> {
                    RandomGenerator random = new SplittableRandom(-1 - i);
                    double[] walk = vector(length, t -> 0.1 * NOISE * random.nextGaussian());
                    Arrays.parallelPrefix(walk, Double::sum);
                    return its(i, length, t -> walk[t + length / 2]);
                }))
                .isLessThan(0.1);
    }

    @ParameterizedTest
    @Tag("simulation")
    @ValueSource(doubles = {0.05, 0.1, 1})
    void aStraightTrendThatGoesOnIsNoEffect(double slope) {
        IntFunction<Its> analysis = i -> its(i, 48, t -> slope * NOISE * t);
        assertThat(established(300, analysis)).isLessThan(0.08);
        assertThat(rate(
                        300,
                        analysis,
                        result -> !result.averageEffect().difference().covers(0)))
                .isLessThan(0.08);
    }

    /**
     * With a prior that expects about twice the noise and no more, wild noise would explain the largest steps as well.
     */
    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 4})
    void aHugeStepThatEndsATrendIsFound(double size) {
        assertThat(Its.of(Draws.shares(1, 36, 0.03, t -> t < 19 ? 0.04 * t - 2 : size - 1.3))
                        .intervention(19)
                        .run()
                        .verdict()
                        .pValue())
                .isLessThan(1e-4);
    }

    /**
     * About one event a period follows none in 1,080 cases. Noise that is calmer than counting before the date must not
     * explain the later events.
     */
    @Test
    void eventsAfterYearsWithoutAnyAreFound() {
        ItsResult result = Its.of(Series.ofCounts(
                        vector(60, i -> i < 36 ? 0 : i * i * i % 7 % 4 + i % 3 / 2), vector(60, i -> 30)))
                .intervention(37)
                .run();
        assertThat(result.verdict().pValue()).isLessThan(0.01);
        assertThat(result.diagnostics().notices()).isEmpty();
    }

    /** In points the fall follows the season, from 8 to 19. */
    @Test
    void aLastingFallInOddsIsOneStretchWhateverTheSeason() {
        ItsResult result = its(1, 60, t -> 0.5 * Math.sin(Math.PI * t / 6) - (t < 0 ? 0.9 : 2.9))
                .run();
        assertThat(result.course())
                .singleElement()
                .satisfies(stretch -> assertThat(stretch.first()).isEqualTo(stretch.last()));
    }
}
