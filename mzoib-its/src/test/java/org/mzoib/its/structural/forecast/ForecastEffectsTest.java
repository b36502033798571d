package org.mzoib.its.structural.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.logit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;
import org.mzoib.inference.background.Prediction;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Covariate;
import org.mzoib.its.Effect;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.reference.Calculus;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.ExpectedSeries;
import org.mzoib.its.reference.Segments;

/** From the forecast of the log odds to effects in proportion. */
class ForecastEffectsTest {
    private static final Series SHARES =
            Draws.without(Draws.shares(1, 26, 0.15, t -> -0.5 + 0.02 * t + Draws.effect(t, 15, 0.6, 0)), 4, 20);
    private static final int[] AFTER =
            IntStream.rangeClosed(15, 26).filter(t -> t != 20).toArray();

    private static Its steps(Series series) {
        return Its.of(series).intervention(15).impact(Impact.LEVEL).keepUnusual();
    }

    private static ExpectedSeries expected(Series series) {
        return ExpectedSeries.of(series, List.of(Segments.at(15).levelOnly()), Background.drifting());
    }

    /** Bare shares have no noise of counting, so the whole error goes through the logistic curve. */
    @ParameterizedTest
    @ValueSource(ints = {15, 19, 26})
    void aPeriodsEffectIsItsValueLessThePredictionInterval(int period) {
        ExpectedSeries expected = expected(SHARES);
        double forecast = expected.forecast(period);
        WorkingSeries working = Segments.working(SHARES, List.of(Segments.at(15).levelOnly()), Double.NaN);
        int row = Segments.rowOf(working, period);
        double seen = working.noise[row] * Math.pow(working.information(row) / (expit(forecast) * expit(-forecast)), 2);
        Prediction.Sum sum = expected.prediction().sum();
        sum.add(period, 1, period, Math.max(working.noise[0], seen));
        Estimate without = sum.around(forecast).interval(0.05).map(Calculus::expit);

        Effect effect = steps(SHARES).run().effect(period);
        double value = SHARES.value(period);
        assertClose(effect.counterfactual(), without, 1e-5);
        assertClose(
                effect.difference(),
                new Estimate(value - without.value(), value - without.upper(), value - without.lower()),
                1e-5);
        assertClose(
                effect.ratio(),
                new Estimate(value / without.value(), value / without.upper(), value / without.lower()),
                1e-4);
    }

    @Test
    void theAverageAndTheRunningTotalAddUpTheObservedPeriods() {
        ExpectedSeries expected = expected(SHARES);
        ItsResult result = steps(SHARES).run();
        IntToDoubleFunction distance = i -> SHARES.value(AFTER[i]) - expit(expected.forecast(AFTER[i]));
        assertThat(result.averageEffect().difference().value()).isCloseTo(sum(11, distance) / 11, within(1e-9));
        assertThat(result.averageEffect().fitted().value())
                .isCloseTo(sum(11, i -> SHARES.value(AFTER[i])) / 11, within(1e-12));
        assertThat(result.cumulativeEffects().keySet()).containsExactly(15, 16, 17, 18, 19, 21, 22, 23, 24, 25, 26);
        assertThat(result.cumulativeEffect(21).value()).isCloseTo(sum(6, distance), within(1e-9));
        assertClose(result.cumulativeEffect(15), result.effect(15).difference(), 1e-9);
        assertClose(
                result.cumulativeEffects().get(26),
                result.averageEffect().difference().map(mean -> 11 * mean),
                1e-6);
        assertThat(result.cumulativeEffect(20).value()).isNaN();
    }

    @Test
    void eventsGainedWeighEachPeriodByItsCases() {
        Series counts = Draws.counts(SHARES, t -> 200 + 150 * (t % 4));
        ExpectedSeries expected = expected(counts);
        assertThat(steps(counts).run().eventsGained().orElseThrow().value())
                .isCloseTo(
                        sum(
                                11,
                                i -> counts.denominator(AFTER[i])
                                        * (counts.value(AFTER[i]) - expit(expected.forecast(AFTER[i])))),
                        within(1e-6));
    }

    /** The binomial standard deviations are 1.4 and 7.2 points. */
    @Test
    void aPeriodWithFewCasesHasAWiderInterval() {
        ItsResult result = steps(Draws.counts(Draws.shares(1, 60, 0.03, t -> logit(0.3)), t -> t == 16 ? 40 : 1000))
                .run();
        IntToDoubleFunction half = t -> (result.effect(t).counterfactual().upper()
                        - result.effect(t).counterfactual().lower())
                / 2;
        assertThat(half.applyAsDouble(15)).isBetween(1.96 * 0.0145, 3 * 0.0145);
        assertThat(half.applyAsDouble(16)).isBetween(1.96 * 0.072, 2.5 * 0.072);
    }

    @Property(seed = "1", tries = 15)
    void noLaterValueBendsTheCounterfactual(@ForAll long seed, @ForAll @DoubleRange(min = -2, max = 2) double effect) {
        Series other = Draws.shares(seed, 26, 0.15, t -> Draws.effect(t, 15, effect, effect / 10));
        ItsResult changed = Its.of(vector(26, i -> (i < 14 ? SHARES : other).value(i + 1)))
                .intervention(15)
                .keepUnusual()
                .run();
        // Only the estimate of the noise is shared, and it moves the mean of the log odds by a fraction of its
        // variance.
        assertThat(changed.effect(26).counterfactual().value())
                .isCloseTo(
                        Its.of(SHARES)
                                .intervention(15)
                                .keepUnusual()
                                .run()
                                .effect(26)
                                .counterfactual()
                                .value(),
                        within(0.005));
    }

    @Test
    void eachChoiceOfTrendCarriesTheLineOnAsItSays() {
        Its its = Its.of(Draws.shares(2, 60, 0.001, t -> 0.02 * t)).intervention(25);
        ToDoubleFunction<Trend> last = trend -> logit(its.trend(trend)
                .background(Background.steady())
                .run()
                .effect(60)
                .counterfactual()
                .value());
        assertThat(last.applyAsDouble(Trend.LINE)).isCloseTo(1.2, within(0.01));
        assertThat(last.applyAsDouble(Trend.AUTO)).isCloseTo(1.2, within(0.01));
        assertThat(last.applyAsDouble(Trend.NONE)).isBetween(0.24, 0.48);
    }

    @Test
    void aTrendThatTheNoiseCouldHaveMadeDiesOut() {
        Its its = Its.of(vector(60, i -> expit(0.02 * Math.min(i, 11) + 0.3 * Math.sin(2.4 * i))))
                .intervention(13);
        double line =
                logit(its.trend(Trend.LINE).run().effect(60).counterfactual().value());
        assertThat(line).isGreaterThan(0.6);
        assertThat(logit(its.run().effect(60).counterfactual().value())).isBetween(0.0, line / 3);
    }

    @Test
    void aSideOfZerosCouldHaveStayedThere() {
        Effect average = Its.of(Series.ofCounts(vector(24, i -> i < 12 ? 0 : 6 + i % 3), vector(24, i -> 30)))
                .intervention(13)
                .run()
                .averageEffect();
        assertThat(average.counterfactual().lower()).isZero();
        assertThat(average.difference().upper()).isCloseTo(7 / 30.0, within(1e-12));
        assertThat(average.ratio().upper()).isFinite().isGreaterThan(1e12);
    }

    /**
     * The rule of three allows 3 failures in 12,000 cases, and the later periods' own noise of a point a period adds to
     * that.
     */
    @Test
    void thousandsOfCasesWithoutAFailureAreNotExpectedToFail() {
        Effect average = Its.of(Series.ofCounts(
                        vector(11, i -> i < 6 ? 2000 : 1000 + 9 * (i % 3)), vector(11, i -> 2000)))
                .intervention(7)
                .run()
                .averageEffect();
        assertThat(average.counterfactual().lower()).isBetween(0.97, 1 - 3 / 12000.0);
    }

    @Test
    void aCovariateIsCarriedIntoTheForecast() {
        double[] x = vector(40, i -> Math.sin(i * i));
        Series series = Draws.shares(3, 40, 0.005, t -> 0.5 * x[t - 1] + Draws.effect(t, 21, 0.4, 0))
                .with(Covariate.numeric("x", x));
        ItsResult result = Its.of(series).intervention(21).run();
        assertThat(vector(20, i -> logit(result.effect(21 + i).counterfactual().value())))
                .containsExactly(vector(20, i -> 0.5 * x[20 + i]), within(0.02));
    }
}
