package org.mzoib.its;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.Fixtures.draw;
import static org.mzoib.its.Fixtures.expit;
import static org.mzoib.its.Fixtures.gaussian;
import static org.mzoib.its.Fixtures.quick;
import static org.mzoib.its.Fixtures.sharp;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Contrast;
import org.mzoib.api.Estimate;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.its.study.Scenario;

class EffectsTest {
    private static final Scenario COUNTS =
            Scenario.of(48, gaussian(0.3)).baseline(0.7).levelChange(0.6).binomial(10, 40);

    @Test
    void effectsFollowFromTheCoefficients() {
        Series series = draw(COUNTS);
        ItsResult result =
                quick(series).intervention(25).variance("bootstrap-t").run();
        ToDoubleFunction<String> beta = name -> result.inference().marginal().estimate(Term.mean(name));
        double sum = 0;
        double events = 0;
        for (int t = 25; t <= 48; t++) {
            double earlier = beta.applyAsDouble("intercept") + beta.applyAsDouble("trend") * t;
            double fitted =
                    expit(earlier + beta.applyAsDouble("level_change") + beta.applyAsDouble("trend_change") * (t - 25));
            assertThat(result.effect(t).difference().value()).isCloseTo(fitted - expit(earlier), within(1e-12));
            assertThat(result.effect(t).ratio().value()).isCloseTo(fitted / expit(earlier), within(1e-12));
            assertThat(result.effect(t).fitted().upper())
                    .isCloseTo(result.fitted(t).upper(), within(1e-9));
            sum += fitted - expit(earlier);
            events += series.denominator(t) * (fitted - expit(earlier));
        }
        assertThat(result.effects()).hasSize(24);
        assertThat(result.averageEffect().difference().value()).isCloseTo(sum / 24, within(1e-12));
        assertThat(result.eventsGained().orElseThrow().value()).isCloseTo(events, within(1e-9));
    }

    @Property(seed = "1", tries = 40)
    void theImmediateChangeAgreesWithTheLevelTestAndARatioWithItsDifference(
            @ForAll @IntRange(max = 100_000) int index, @ForAll boolean search) {
        ItsResult result = quick(COUNTS.simulate(1, index).get(0))
                .changeWindow(search ? 24 : 25, 25)
                .run();
        assertThat(result.headline().immediate().covers(0))
                .isEqualTo(result.levelTest().orElseThrow().pValue() >= 0.05);
        Effect first = result.effect(result.changePoint());
        assertThat(first.ratio().covers(1)).isEqualTo(first.difference().covers(0));
        assertThat(result.averageEffect().counterfactual().upper()).isLessThan(1);
    }

    @Test
    void withLittleNoiseTheIntervalIsTheDeltaMethods() {
        ItsResult result =
                quick(draw(sharp(60))).intervention(31).variance("hac").run();
        Effect effect = result.effect(40);
        double fitted = effect.fitted().value() * (1 - effect.fitted().value());
        double both = fitted
                - effect.counterfactual().value() * (1 - effect.counterfactual().value());
        Estimate linear = result.inference()
                .estimate(Contrast.matrix(
                        result.inference().marginal().design().terms(Part.MEAN),
                        new double[] {both, 40 * both, fitted, 9 * fitted}));
        assertThat(effect.difference().upper() - effect.difference().lower())
                .isCloseTo(linear.upper() - linear.lower(), withinPercentage(0.01));
    }

    /**
     * The average is mostly the plateau's height, so not knowing when it was reached costs little, and gains nothing.
     */
    @Test
    void aSearchedPlateausAverageIsAboutAsCertainAsAKnownOnes() {
        Scenario scenario = Scenario.of(60, gaussian(0.4))
                .baseline(0.6)
                .levelChange(0.4)
                .trendChange(0.06)
                .plateau(12)
                .precision(30);
        ToDoubleFunction<UnaryOperator<Its>> width = plateau -> IntStream.range(0, 8)
                .mapToObj(i -> plateau.apply(
                                quick(scenario.simulate(1, i).get(0)).intervention(31))
                        .run()
                        .averageEffect()
                        .difference())
                .mapToDouble(found -> found.upper() - found.lower())
                .sum();
        assertThat(width.applyAsDouble(Its::searchedPlateau) / width.applyAsDouble(its -> its.plateau(12)))
                .isBetween(0.9, 1.3);
    }

    @Test
    void theStandardDeviationFollowsThePrecision() {
        BeforeAfter sides = quick(
                        draw(Scenario.of(4000, gaussian(0)).precision(24).logPrecisionChange(Math.log(99.0 / 24))))
                .intervention(2001)
                .variance("hac")
                .run()
                .beforeAfter();
        // At a mean of one half, the deviation is 0.5 / sqrt(1 + φ); 2,000 values measure it to 1.6%.
        assertThat(sides.standardDeviationBefore()).isCloseTo(0.1, withinPercentage(6));
        assertThat(sides.standardDeviationAfter()).isCloseTo(0.05, withinPercentage(6));
        assertThat(sides.standardDeviationChange().upper()
                        - sides.standardDeviationChange().value())
                .isCloseTo(1.96 * Math.hypot(0.1, 0.05) / Math.sqrt(4000), withinPercentage(20));
    }
}
