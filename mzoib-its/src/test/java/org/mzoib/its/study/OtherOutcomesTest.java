package org.mzoib.its.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.Fixtures.gaussian;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Link;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.Series;

/** Simulation and power for scores, counts and measurements. */
class OtherOutcomesTest {
    private static final int LENGTH = 8000;

    static Stream<Baseline> baselines() {
        return Stream.of(
                Baseline.varying(OutcomeScale.score(1, 5), 3.8, 0.3, 0.4),
                Baseline.varying(OutcomeScale.count(), 30, 9, 0.4),
                Baseline.ofRates(0.004, 2500.5, 0.002, 0.4),
                Baseline.varying(OutcomeScale.measurement(Link.LOG), 45, 12, 0.4),
                Baseline.varying(OutcomeScale.measurement(Link.IDENTITY), -2e-7, 1e-7, 0.4));
    }

    /** The mean of 4,000 such values has an error of 0.024 standard deviations. */
    @ParameterizedTest
    @MethodSource("baselines")
    void aDrawHasTheStatedMeanSpreadAndEffectAndAPilotGivesThemBack(Baseline baseline) {
        double deviation = baseline.standardDeviation();
        Series drawn = baseline.scenario(LENGTH, -deviation, gaussian(0).family())
                .simulate(1, 0)
                .get(0);
        Stats before = Stats.of(drawn.head(LENGTH / 2).values());
        assertThat(drawn.scale()).isEqualTo(baseline.scale());
        assertThat(before.mean()).isCloseTo(baseline.mean(), within(0.08 * deviation));
        assertThat(before.sampleStandardDeviation()).isCloseTo(deviation, withinPercentage(5));
        assertThat(Stats.meanOf(drawn.between(LENGTH / 2 + 1, LENGTH).values()))
                .isCloseTo(baseline.mean() - deviation, within(0.08 * deviation));

        Baseline found = Baseline.fromPilot(drawn.head(300), InferenceOptions.defaults());
        assertThat(found.mean()).isCloseTo(baseline.mean(), within(0.3 * deviation));
        assertThat(found.standardDeviation()).isCloseTo(deviation, withinPercentage(18));
        assertThat(found.autocorrelation()).isCloseTo(0.4, within(0.17));
        assertThat(found.exposure()).isCloseTo(baseline.exposure(), withinPercentage(1e-9));
    }

    @Test
    void countsArePoissonUnlessTheyAreGivenASpread() {
        double[] counts = Scenario.of(LENGTH, gaussian(0))
                .outcome(OutcomeScale.count())
                .baseline(0.7)
                .simulate(1, 0)
                .get(0)
                .values();
        assertThat(Arrays.stream(counts).filter(count -> count == 0).count() / (double) LENGTH)
                .isCloseTo(Math.exp(-0.7), within(0.017));
        assertThat(Stats.of(counts).sampleVariance()).isCloseTo(0.7, within(0.05));
    }

    @Test
    void aScoreHasThePowerOfItsShareOfTheRange() {
        assertThat(power(Baseline.varying(OutcomeScale.score(1, 5), 4, 0.25, 0.2), 0.5))
                .isEqualTo(power(Baseline.varying(0.75, 0.0625, 0.2), 0.125))
                .isBetween(0.1, 0.9);
    }

    private static double power(Baseline baseline, double effect) {
        return Power.of(length -> Study.of(
                                baseline.scenario(length, effect, gaussian(0).family()))
                        .series(40))
                .at(24)
                .power()
                .value();
    }

    @Test
    void whatNoSuchOutcomeCanBeIsRefused() {
        Scenario counts = Scenario.of(24, gaussian(0)).outcome(OutcomeScale.count());
        assertThatThrownBy(() -> Baseline.varying(OutcomeScale.count(), 16, 3, 0))
                .hasMessage(
                        "At this baseline the standard deviation must be at least the 4 that counting gives, not 3.0.");
        assertThatThrownBy(() -> Baseline.varying(OutcomeScale.score(1, 5), 5, 1, 0))
                .hasMessage("The baseline must lie strictly between 1 and 5, not at 5.");
        assertThatThrownBy(() -> Baseline.varying(OutcomeScale.measurement(Link.LOG), 4, 1, 0)
                        .scenario(24, -4.5, gaussian(0).family()))
                .hasMessage("The baseline plus the effect must lie above 0, not at -0.5.");
        assertThatThrownBy(() -> counts.binomial(5, 5).simulate(1, 0))
                .hasMessageStartingWith("Only a proportion is drawn from patients.");
        assertThatThrownBy(() -> counts.zeros(0.1).simulate(1, 0))
                .hasMessageStartingWith("Only a proportion or a score has chances");
        assertThatThrownBy(() -> counts.trend(2).simulate(1, 0))
                .hasMessageStartingWith("In period 18 the mean would pass 1e15.");
    }
}
