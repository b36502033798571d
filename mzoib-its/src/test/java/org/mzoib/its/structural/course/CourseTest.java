package org.mzoib.its.structural.course;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import com.google.common.base.Joiner;
import java.time.YearMonth;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;
import org.mzoib.its.Effect;
import org.mzoib.its.Fixtures;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.Shift;
import org.mzoib.its.Stretch;
import org.mzoib.its.Timeline;
import org.mzoib.its.Verdict;
import org.mzoib.its.design.Plan;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.OpeningFigures;
import org.mzoib.its.internal.Outlook;
import org.mzoib.its.internal.Story;
import org.mzoib.its.method.Fit;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Panels;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.StructuralMethod;
import org.mzoib.its.structural.forecast.ForecastModel;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.SeriesResponse;
import org.mzoib.its.structural.model.Specification;
import org.mzoib.its.structural.shapes.ShapeFits;

/** Courses that anyone can see, in counts so large that the truth is known to a fraction of a point. */
class CourseTest {
    private static final int DATE = 25;

    /** Takes the effect by periods from the date, on a share of 0.4. */
    static Its after(IntToDoubleFunction effect) {
        return Its.of(Panels.binomial(
                        new SplittableRandom(1),
                        48,
                        20_000,
                        t -> 0.4 + (t < DATE ? 0 : effect.applyAsDouble(t - DATE))))
                .intervention(DATE);
    }

    private static Story story(ItsResult result) {
        return MethodDescription.of(result.fit()).story().orElseThrow();
    }

    static Stream<Arguments> courses() {
        return Stream.of(
                course(t -> 0.2, "1 0 AT_ONCE STAYED STEP 0", 0, 23),
                course(t -> t >= 5 ? -0.2 : 0, "-1 5 AT_ONCE STAYED LATE 5", 5, 23),
                course(t -> t < 4 ? 0.2 : 0, "1 0 AT_ONCE ENDED TEMPORARY 4", 0, 3),
                course(t -> t < 15 ? -0.2 : 0, "-1 0 AT_ONCE ENDED TEMPORARY 15", 0, 14),
                course(t -> t >= 4 && t < 10 ? -0.3 : 0, "-1 4 AT_ONCE ENDED LATE 4", 4, 9),
                course(t -> t < 7 ? 0.3 : 0.12, "1 0 AT_ONCE PARTLY_LASTED STEP 0", 0, 6),
                course(t -> t < 5 ? 0.3 : -0.3, "1 0 AT_ONCE REVERSED STEP 0", 5, 23),
                course(t -> t >= 8 && t < 13 ? -0.3 : 0.15, "1 0 AT_ONCE RESUMED STEP 0", 8, 12),
                course(t -> t >= 6 && t < 12 ? 0 : 0.15, "1 0 AT_ONCE RESUMED STEP 0", 12, 23),
                course(t -> t < 6 ? 0.15 : t < 12 ? -0.3 : 0, "1 0 AT_ONCE REVERSED_FOR_A_TIME STEP 0", 6, 11),
                course(t -> t < 21 ? 0.15 : 0, "1 0 AT_ONCE ENDED TEMPORARY 21", 0, 20),
                course(t -> t < 6 ? 0.15 : 0.3, "1 0 IN_STAGES STAYED BUILD 7", 6, 23),
                course(t -> t < 10 ? 0.08 : 0.45, "1 0 GRADUALLY STAYED BUILD 11", 10, 23),
                course(t -> 0.01 * (t + 1), "1 0 GRADUALLY STILL_GROWING BEND 0", 0, 23),
                course(t -> 0.3 - 0.007 * t, "1 0 AT_ONCE FADING STEP 0", 0, 23),
                course(t -> -0.3 + 0.012 * t, "-1 0 AT_ONCE FADED TEMPORARY 24", 0, 23));
    }

    private static Arguments course(IntToDoubleFunction effect, String story, int from, int to) {
        return Arguments.of(story, effect, from, to);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("courses")
    void theStretchesFollowTheTruthAndTheHeadlineQuotesTheWeightiest(
            String expected, IntToDoubleFunction effect, int from, int to) {
        ItsResult result = after(effect).run();
        Story story = story(result);
        assertThat(Joiner.on(' ')
                        .join(
                                story.direction(),
                                story.began() - DATE,
                                story.start(),
                                story.end(),
                                story.onset().kind(),
                                story.onset().periods()))
                .isEqualTo(expected);
        assertThat(result.course().stream()
                        .flatMap(each ->
                                IntStream.rangeClosed(each.from(), each.to()).boxed()))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(DATE, 48).boxed().toList());
        for (Stretch each : result.course()) {
            assertThat(each.first()).isCloseTo(effect.applyAsDouble(each.from() - DATE), within(0.01));
            assertThat(each.last()).isCloseTo(effect.applyAsDouble(each.to() - DATE), within(0.01));
        }
        HeadlineEffect headline = result.headlineEffect();
        double truth = sum(to - from + 1, t -> effect.applyAsDouble(from + t)) / (to - from + 1);
        assertThat(List.of(headline.from() - DATE, headline.to() - DATE)).containsExactly(from, to);
        assertThat(headline.effect().difference().value())
                .isCloseTo(truth, within(0.01))
                .isEqualTo(result.verdict().size());
        assertThat(headline.effect().difference().covers(truth)).isTrue();
        assertThat(headline.observed()).isCloseTo(0.4 + truth, within(0.01));
        assertThat(result.verdict().established()).isTrue();
        assertThat(result.verdict().direction()).isEqualTo((int) Math.signum(truth));
        assertThat(result.shifts()).isEmpty();
    }

    /** A rise of 25 points from the 15th period, beside a step, a bend or nothing. */
    @ParameterizedTest
    @CsvSource({"0.1, 0, 1, true", "0, 0.008, 1, true", "0, 0, 1, false", "0, 0, 2, false"})
    void aLateJumpIsNoPartOfTheEffect(double step, double slope, int periods, boolean established) {
        ItsResult result = after(t -> step + slope * (t + 1) + 0.25 * Math.max(0, Math.min(1, (t - 13.0) / periods)))
                .run();
        assertThat(result.shifts()).extracting(Shift::from).containsExactly(DATE + 14);
        assertThat(result.verdict().established()).isEqualTo(established);
        assertThat(result.averageEffect().difference().value()).isCloseTo(step + 7.5 * slope, within(0.01));
    }

    @Test
    void aLateJumpCountsInPeriodsThatWereFixedInAdvance() {
        Its its = after(t -> t >= 18 ? 0.2 : 0);
        ItsResult reaching = its.effectAfterChange(13, 24).run();
        assertThat(reaching.shifts()).isEmpty();
        assertThat(reaching.headlineEffect().effect().difference().value()).isCloseTo(0.1, within(0.01));
        assertThat(its.effectAfterChange(13, 18).run().shifts()).hasSize(1);
    }

    @Test
    void aPlainStepQuotesTheAverageEffect() {
        ItsResult result = after(t -> 0.1).run();
        assertThat(result.headlineEffect().effect()).isEqualTo(result.averageEffect());
    }

    /** Two stretches are four choices, and the normal tables give 2.4977 and 1.9600. */
    @Test
    void aChosenStretchReachesFurtherTowardZero() {
        Its its = after(t -> t < 6 ? 0.2 : 0);
        Estimate fixed =
                its.effectAfterChange(1, 6).run().headlineEffect().effect().difference();
        Effect chosen = its.run().headlineEffect().effect();
        assertClose(
                chosen.difference(),
                new Estimate(
                        fixed.value(), fixed.value() - 2.4977 / 1.96 * (fixed.value() - fixed.lower()), fixed.upper()),
                1e-5);
        assertThat(chosen.counterfactual().upper())
                .isCloseTo(
                        chosen.counterfactual().value()
                                + fixed.value()
                                - chosen.difference().lower(),
                        within(1e-12));
    }

    @Test
    void aLineThatCrossesZeroIsCutThere() {
        ItsResult result = after(t -> 0.2 - 0.021 * t).run();
        assertThat(result.course()).extracting(Stretch::from).containsExactly(DATE, DATE + 10);
        assertThat(result.course().get(1).last()).isCloseTo(0.2 - 0.021 * 23, within(0.01));
    }

    @Test
    void aCourseHasAtMostFourStretches() {
        assertThat(after(t -> t / 3 % 2 == 0 ? 0.3 : 0.1 - 0.002 * t)
                        .keepUnusual()
                        .run()
                        .course())
                .hasSizeLessThan(5);
    }

    @Test
    void eachInterventionStartsAStretch() {
        ItsResult result =
                after(t -> t < 10 ? 0.2 : 0.1).intervention(DATE + 10).run();
        assertThat(result.course()).extracting(Stretch::to).containsExactly(DATE + 9, 48);
        assertThat(List.of(DATE, DATE + 10))
                .map(new OpeningFigures(result)::directionAfter)
                .containsExactly(1, -1);
        assertThat(MethodDescription.of(result.fit()).byIntervention())
                .extracting(Verdict::established, Verdict::direction)
                .containsExactly(tuple(true, 1), tuple(true, -1));
    }

    @Test
    void aPhaseInIsNotNamed() {
        assertThat(after(t -> 0.2).phaseIn(3).run().headlineEffect().from()).isEqualTo(DATE + 3);
    }

    /**
     * Steps of growing size on a walk pass from no finding, through one that is clear only at first, to one that is
     * clear throughout.
     */
    @Test
    void theHeadlinesIntervalLeavesOutZeroExactlyWhenAChangeIsEstablished() {
        Set<String> met = new HashSet<>();
        for (int seed = 0; seed < 4; seed++) {
            IntToDoubleFunction walk = Draws.walk(seed, 0.06);
            for (double step = 0; step < 0.8; step += 0.06) {
                double size = seed % 2 == 0 ? step : -step;
                ItsResult result = Its.of(
                                Draws.shares(seed + 9, 48, 0.03, t -> walk.applyAsDouble(t) + (t >= DATE ? size : 0)))
                        .intervention(DATE)
                        .run();
                HeadlineEffect headline = result.headlineEffect();
                assertThat(headline.effect().difference().covers(0))
                        .isNotEqualTo(result.verdict().established());
                assertThat(headline.effect().equals(result.averageEffect()))
                        .isEqualTo(headline.from() == DATE && headline.to() == 48);
                assertThat(result.course().stream()
                                .flatMap(each -> IntStream.rangeClosed(each.from(), each.to())
                                        .boxed()))
                        .containsExactlyElementsOf(
                                IntStream.rangeClosed(DATE, 48).boxed().toList());
                assertThat(headline.effect().difference().value())
                        .isCloseTo(
                                IntStream.rangeClosed(headline.from(), headline.to())
                                        .mapToDouble(t ->
                                                result.effect(t).difference().value())
                                        .average()
                                        .orElseThrow(),
                                within(1e-9));
                assertThat(result.verdict().established()
                                || result.detectableChange()
                                        >= Math.abs(
                                                headline.effect().difference().value()))
                        .isTrue();
                met.add(result.verdict().established() ? story(result).end().name() : "none");
            }
        }
        assertThat(met).contains("none", "UNCERTAIN", "STAYED");
    }

    /** A p-value of 0.0027 is three standard errors, so the limit lies 1.96/3 of the way to 0. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, -0.1})
    void intervalsMoveOnlyTheirEndTowardZero(double size) {
        Estimate none = Estimate.UNKNOWN;
        Effect wide = new Effect(none, new Estimate(0.5, 0.3, 0.7), new Estimate(size, size - 0.2, size + 0.2), none);
        Effect narrow =
                new Effect(none, new Estimate(0.5, 0.48, 0.52), new Estimate(size, size - 0.02, size + 0.02), none);
        ToDoubleFunction<Effect> near = effect ->
                size > 0 ? effect.difference().lower() : -effect.difference().upper();
        assertThat(near.applyAsDouble(new Intervals(Fixtures.SHARES).testBased(wide, 0.0027, 0.05)))
                .isCloseTo(0.1 * (1 - 1.96 / 3), within(1e-4));
        assertThat(near.applyAsDouble(new Intervals(Fixtures.SHARES).widened(narrow, 2)))
                .isCloseTo(0.06, within(1e-12));
        assertThat(near.applyAsDouble(new Intervals(Fixtures.SHARES).reachingZero(narrow)))
                .isCloseTo(0, within(0.0));
        assertThat(new Intervals(Fixtures.SHARES).widened(wide, 2)).isEqualTo(wide);
        assertThat(near.applyAsDouble(new Intervals(Fixtures.SHARES).widened(narrow, 100)))
                .isCloseTo(-0.4, within(1e-12));
    }

    /** A steady climb that goes on did nothing new, but one that jumps and then stops did. */
    @ParameterizedTest
    @CsvSource({"0.015, NaN, false", "0.01, 0.9, true"})
    void aSteadyTrendThatGoesOnIsNoFinding(double slope, double later, boolean established) {
        ItsResult result = Its.of(Panels.binomial(
                        new SplittableRandom(1),
                        36,
                        5000,
                        t -> t < 19 || Double.isNaN(later) ? 0.41 + slope * t : later))
                .intervention(19)
                .run();
        assertThat(result.verdict().established()).isEqualTo(established);
    }

    @Test
    void cannotTellHasANextStep() {
        Function<Its, Outlook> outlook = its -> Outlook.of(its.run()).orElseThrow();
        assertThat(outlook.apply(after(t -> 0)))
                .extracting(Outlook::step, each -> Math.round(1000 * each.size()))
                .containsExactly(Outlook.Step.NONE_NEEDED, 80L);
        Outlook early = outlook.apply(Its.of(Series.ofCounts(vector(63, t -> 10 + t % 3 - 1), vector(63, t -> 20)))
                .method(new StructuralMethod(new Calibration().with("prior.persistences", Collections.nCopies(7, 0.0))))
                .intervention(61)
                .background(Background.steady())
                .trend(Trend.NONE));
        // A change of 10 points needs a standard error of 0.1/2.8, which 20 independent cases a period give after 10
        // periods, and
        // the baseline's own error needs a few more.
        assertThat(early.step()).isEqualTo(Outlook.Step.MORE_PERIODS);
        assertThat(early.periods()).isBetween(7, 14);
        IntToDoubleFunction walk = Draws.walk(1, 0.3);
        assertThat(outlook.apply(Its.of(Draws.shares(1, 48, 0.02, walk)).intervention(DATE))
                        .step())
                .isEqualTo(Outlook.Step.CONTROLS);
    }

    /**
     * Where the forecast is too unsure to show a step that the test found, the headline has the test's limit, and says
     * so.
     */
    @Test
    void aStepThatIsLostInTheLongRunHasTheTestsLimit() {
        Set<String> met = new HashSet<>();
        for (int seed = 0; seed < 24; seed++) {
            IntToDoubleFunction walk = Draws.walk(seed, 0.04);
            double step = (seed % 2 == 0 ? 1 : -1) * (0.22 + 0.01 * (seed % 5));
            Its its = Its.of(Draws.shares(seed + 50, 48, 0.06, t -> walk.applyAsDouble(t) + (t >= DATE ? step : 0)))
                    .intervention(DATE);
            ItsResult result = its.run();
            HeadlineEffect headline = result.headlineEffect();
            Effect plain = ((Fit) result.fit()).effect(DATE, 49);
            if (result.verdict().established() && result.course().size() == 1) {
                boolean lost = plain.difference().covers(0);
                if (lost) {
                    assertClose(
                            headline.effect().difference(),
                            new Intervals(Fixtures.SHARES)
                                    .testBased(plain, result.verdict().pValue(), 0.05)
                                    .difference(),
                            1e-12);
                    assertThat(result.fit().description()).contains("test-based limit (Miettinen 1976)");
                }
                met.add(lost + " " + (step > 0));
            }
        }
        assertThat(met).contains("true true", "true false");
    }

    /** One case in 63 periods, and one at the date, pass the test of a late step by chance. */
    @Test
    void aChangeThatNoStretchBearsOutIsNoFinding() {
        ItsResult result = Its.of(Series.of(vector(65, t -> t == 15 ? 1 / 3.0 : t == 28 ? 0.25 : 0))
                        .on(Timeline.monthly(YearMonth.of(2010, 8))))
                .intervention(29)
                .run();
        assertThat(result.verdict().established()).isFalse();
        assertThat(result.verdict().pValue()).isGreaterThan(0.5);
    }

    /**
     * A verdict that the forecast half supports sets the near end of the clearest part. One that points the other way
     * does not.
     */
    @ParameterizedTest
    @CsvSource({"0.05, 1, true", "-0.05, -1, true", "0.05, -1, false", "0.001, 1, false"})
    void aVerdictSetsALimitOnlyWithTheForecastsSupport(double step, int direction, boolean clear) {
        Series series = Series.of(vector(
                48, t -> expit((t % 2 == 0 ? 0.1 : -0.1) * (t / 2 % 2 == 0 ? 1 : -1) + (t >= 24 ? step : 0))));
        Fit fit = (Fit) Its.of(series).intervention(DATE).run().fit();
        ForecastModel model = new ForecastModel(
                new ShapeFits(new SeriesResponse(new Specification(fit.plan(), new Calibration())), Disturbances.NONE),
                true);
        assertThat(fit.averageEffect().difference().covers(0)).isTrue();
        EffectCourse course = EffectCourse.of(
                model,
                fit,
                IntStream.rangeClosed(DATE, 48).toArray(),
                span -> fit.effect(span.from(), span.to() + 1),
                new Verdict(true, 0.0027, direction, Double.NaN, Optional.empty()));
        assertThat(Story.isClear(course.main())).isEqualTo(clear);
        Estimate size = course.headline().effect().difference();
        if (clear) {
            assertThat(direction > 0 ? size.lower() : size.upper())
                    .isCloseTo(size.value() * (1 - 1.96 / 3), within(1e-5));
        }
    }

    /**
     * Counting alone, at 200 cases and a half, has the variance 1/800. A bend is told only once it clears that and half
     * the variance of the average effect.
     */
    @Test
    void theCourseIsCutByTheNoiseOfItsPeriods() {
        Set<Integer> met = new HashSet<>();
        for (double second = 0.01; second < 0.2; second += 0.004) {
            double further = second;
            Plan plan = Fixtures.plan(
                    Draws.counts(Series.of(vector(48, t -> t < 24 ? 0.3 : t < 36 ? 0.5 : 0.5 + further)), t -> 200),
                    List.of(),
                    DATE);
            ForecastModel model = new ForecastModel(Fixtures.fits(plan, Disturbances.NONE), true);
            int[] later = IntStream.rangeClosed(DATE, 48).toArray();
            Fit fit =
                    (Fit) Its.of(plan.panel.treated()).intervention(DATE).run().fit();
            Estimate average = fit.effect(DATE, 49).difference();
            List<Differences.Line> expected = new Differences(
                            later,
                            vector(
                                    24,
                                    i -> plan.panel.treated().value(DATE + i)
                                            - model.effects().expected(DATE + i)),
                            vector(24, i -> model.fits.own.information(24 + i) / 200),
                            Math.pow((average.upper() - average.lower()) / 3.919928, 2),
                            1,
                            new Calibration().course)
                    .lines(DATE, 48);
            assertThat(EffectCourse.of(model, fit, later, span -> fit.effect(span.from(), span.to() + 1), fit.verdict())
                            .stretches())
                    .hasSameSizeAs(expected);
            met.add(expected.size());
        }
        assertThat(met).contains(1, 2);
    }
}
