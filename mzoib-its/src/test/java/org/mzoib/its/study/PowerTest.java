package org.mzoib.its.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.Fixtures.GAUSSIAN;
import static org.mzoib.its.Fixtures.QUICK;
import static org.mzoib.its.Fixtures.gaussian;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mzoib.inference.Plugins;

class PowerTest {
    private static final Baseline BASELINE = Baseline.varying(0.7, 0.08, 0);

    private static Power quickPower(double effect) {
        return Power.of(n ->
                Study.of(BASELINE.scenario(n, effect, GAUSSIAN)).series(300).analysis(its -> its.variance("hac")));
    }

    @Test
    @Tag("simulation")
    void powerAgreesWithAStudyOfTheSameScenarioOnOtherSeries() {
        Measured power = Power.of(n -> Study.of(Baseline.counted(0.7, 60, 0.2).scenario(n, 0.1, GAUSSIAN))
                        .series(250)
                        .options(QUICK))
                .at(30)
                .power();
        Scenario same = Scenario.of(30, gaussian(0.2))
                .intercept(Math.log(7.0 / 3))
                .levelChange(Math.log(4 / (7.0 / 3)))
                .binomial(60, 60);
        Measured study = Study.of(same)
                .series(250)
                .options(QUICK.withSeed(2))
                .run()
                .performance("level_change")
                .rejectionRate();
        assertThat(power.value())
                .isCloseTo(study.value(), within(3 * Math.hypot(power.monteCarloError(), study.monteCarloError())));
    }

    /** A level change in a segmented regression has variance 16σ²/n, so 80% power needs n near 16 (2.8 σ/d)². */
    @Test
    @Tag("simulation")
    void theShortestSeriesIsNearTheNormalTheorysAndTwoFewerFallShort() {
        Power power = quickPower(0.06);
        Power.Point needed = power.shortest(0.8, 400).orElseThrow().point();
        assertThat((double) needed.length()).isCloseTo(16 * Math.pow(2.8 * 0.077 / 0.06, 2), withinPercentage(25));
        assertThat(needed.power().value()).isGreaterThanOrEqualTo(0.8);
        assertThat(power.at(needed.length() - 2).power().value()).isLessThan(0.8);
        assertThat(quickPower(0.01).shortest(0.8, 60)).isEmpty();
    }

    @Test
    void aPilotGivesBackItsBaseline() {
        Baseline found = Baseline.fromPilot(
                Baseline.varying(0.7, 0.08, 0.4)
                        .scenario(2000, 0, GAUSSIAN)
                        .simulate(1, 0)
                        .get(0),
                QUICK);
        assertThat(found.mean()).isCloseTo(0.7, within(0.01));
        assertThat(found.standardDeviation()).isCloseTo(0.08, within(0.005));
        assertThat(found.autocorrelation()).isCloseTo(0.4, within(0.07));
    }

    @Test
    void aStrengthOutOfAFamilysReachIsRefused() {
        assertThat(Strength.ofKendallsTau(Plugins.installed().copula("clayton"), 1.0 / 3)
                        .parameters()[0])
                .isCloseTo(1, within(1e-6));
        assertThatThrownBy(() -> Strength.ofKendallsTau(Plugins.installed().copula("amh"), 0.5))
                .hasMessageContaining("cannot reach");
    }
}
