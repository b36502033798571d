package org.mzoib.its.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Estimate;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.reference.Calculus;
import org.mzoib.its.reference.Draws;

/** The default's tuned numbers are data that it is given. */
class CalibrationTest {
    private static final Its SLIPPED = Its.of(Draws.shares(1, 48, 0.1, t -> (t == 10 ? 2 : 0) + (t > 24 ? 0.3 : 0)))
            .intervention(25);

    private static ItsResult under(String name, Object value) {
        return under(SLIPPED, name, value);
    }

    private static ItsResult under(Its its, String name, Object value) {
        return its.method(new StructuralMethod(new Calibration().with(name, value)))
                .run();
    }

    @Test
    void aHigherThresholdKeepsASlip() {
        assertThat(SLIPPED.run().unusual()).containsExactly(new UnusualRun(10, 10));
        assertThat(under("outliers.bayesFactor", 1e200).unusual()).isEmpty();
    }

    /** Beyond the scale's last knot the odds of p are one over the factor. */
    @Test
    void theVerdictFollowsItsScale() {
        ToDoubleFunction<Double> odds =
                last -> Math.exp(Calculus.logit(under("verdict.drifting", List.of(-9.0, -8.0, -7.0, -6.0, last))
                        .verdict()
                        .pValue()));
        assertThat(odds.applyAsDouble(-3.0) / odds.applyAsDouble(-4.0)).isCloseTo(Math.E, withinPercentage(1e-6));
    }

    /**
     * In log odds, 2.25 times the variance is 1.5 times the interval. The error of a shift's own size stays as it is,
     * and so does any disagreement between the structures, of which a steady background without a trend leaves almost
     * none.
     */
    @ParameterizedTest
    @CsvSource({"10, 10, 1.499, 1.501", "1, 10, 1.4, 1.499", "45, 45, 1, 1", "0, 0, 1, 1"})
    void anEarlierOutlierOrShiftWidensTheForecast(int from, int to, double least, double most) {
        Its its = Its.of(Draws.shares(1, 48, 0.02, t -> (t >= from && t <= to ? 2 : 0) + (t > 24 ? 0.3 : 0)))
                .intervention(25)
                .background(Background.steady())
                .trend(Trend.NONE);
        ToDoubleFunction<ItsResult> width = result -> {
            Estimate logOdds = result.effect(26).counterfactual().map(Calculus::logit);
            return logOdds.upper() - logOdds.lower();
        };
        assertThat(width.applyAsDouble(its.run()) / width.applyAsDouble(under(its, "forecast.afterDisturbance", 1.0)))
                .isBetween(least, most);
    }

    @ParameterizedTest
    @CsvSource({"1, 10, false", "10, 10, false", "24, 24, true"})
    void onlyAnOutlierJustBeforeTheDateWeakensTheTest(int from, int to, boolean weakened) {
        Its its = Its.of(Draws.shares(1, 48, 0.1, t -> (t >= from && t <= to ? 2 : 0) + (t > 24 ? 0.2 : 0)))
                .intervention(25);
        assertThat(its.run().verdict().pValue()
                        > under(its, "tests.afterOutlier", 1.0).verdict().pValue())
                .isEqualTo(weakened);
    }

    @Test
    void theVersionNamesWhatWasReplaced() {
        assertThat(new StructuralMethod(new Calibration().with("tests.step", 0.5)).calibration())
                .contains(new Calibration().version + ", tests.step = 0.5");
        assertThatThrownBy(() -> new Calibration().with("tests.step", 1))
                .hasMessage("No tuned Integer is named tests.step");
        assertThatThrownBy(() -> new Calibration().with("tests.none", 1.0))
                .hasMessage("No tuned Double is named tests.none");
    }
}
