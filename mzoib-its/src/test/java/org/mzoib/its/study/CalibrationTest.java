package org.mzoib.its.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.Fixtures.QUICK;
import static org.mzoib.its.Fixtures.gaussian;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Execution;
import org.mzoib.api.Term;
import org.mzoib.core.Margin;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.ZeroOneInflatedBeta;
import org.mzoib.core.internal.Probability;
import org.mzoib.its.Its;
import org.mzoib.its.TimeScale;

/** Small seeded studies. docs/validation.md has the large ones. */
@Tag("simulation")
class CalibrationTest {
    private static double falseAlarms(Study study) {
        StudyResult result = study.options(QUICK).run();
        return (result.performance("level_change").rejectionRate().value()
                        + result.performance("trend_change").rejectionRate().value())
                / 2;
    }

    /**
     * The Wald test rejects about 17% here. With 600 series the error is under 1 point, so the bound is far from both.
     */
    @Test
    void theDefaultKeepsItsLevelWhereTheWaldTestDoesNot() {
        Study study =
                Study.of(Scenario.paper(24, gaussian(0.5))).withoutChange().series(600);
        assertThat(falseAlarms(study)).isBetween(0.02, 0.09);
        assertThat(falseAlarms(study.analysis(Its::paperPreset))).isGreaterThan(0.12);
    }

    @Test
    void theDefaultAllowsForASearch() {
        Study study = Study.of(Scenario.paper(30, gaussian(0.3)))
                .withoutChange()
                .candidates(5)
                .series(150);
        assertThat(falseAlarms(study)).isLessThan(0.1);
        assertThat(falseAlarms(study.analysis(Its::paperPreset))).isGreaterThan(0.13);
    }

    @Test
    void theDefaultDoesNotShrinkAChangeTowardTheCeiling() {
        Study study = Study.of(Scenario.of(60, gaussian(0.3))
                        .baseline(0.55)
                        .levelChange(2.4)
                        .binomial(15, 15))
                .withoutDenominators()
                .series(300);
        assertThat(study.analysis(its -> its.variance("hac"))
                        .run()
                        .performance("level_change")
                        .bias()
                        .value())
                .isCloseTo(0, within(0.06 * 2.4));
        assertThat(study.analysis(its -> its.variance("hac").margin(Margin.ZOIB))
                        .run()
                        .performance("level_change")
                        .bias()
                        .value())
                .isLessThan(-0.15 * 2.4);
    }

    /** The paper's tables come from a generator that conditions on the previous shock instead of the previous value. */
    @Test
    void aOneDependentGeneratorReproducesThePapersStandardDeviations() {
        Scenario scenario = Scenario.paper(60, gaussian(0.5));
        List<ZeroOneInflatedBeta> margins = IntStream.rangeClosed(1, 60)
                .mapToObj(t -> ZeroOneInflatedBeta.of(
                        0.05, 0.095, (scenario.mean(t) - 0.095) / 0.855, Math.exp(t > 30 ? 3.5 : 3)))
                .toList();
        List<MarginalFit> fits = Execution.allCores().map("series", 3000, index -> {
            double[] shocks = QUICK.random("one-dependent", index)
                    .doubles(61)
                    .map(Probability::normalQuantile)
                    .toArray();
            double[] values = IntStream.range(0, 60)
                    .mapToDouble(t -> margins.get(t)
                            .quantile(Probability.normalCdf(0.5 * shocks[t] + Math.sqrt(0.75) * shocks[t + 1])))
                    .toArray();
            return Its.of(values)
                    .timeScale(TimeScale.LOG)
                    .intervention(31)
                    .margin(Margin.ZOIB)
                    .regression()
                    .fit()
                    .marginal();
        });
        ToDoubleFunction<String> deviation = term -> Measured.deviation(fits.stream()
                        .mapToDouble(fit -> fit.estimate(Term.mean(term)))
                        .toArray())
                .value();
        assertThat(deviation.applyAsDouble("level_change")).isCloseTo(0.209, withinPercentage(6));
        assertThat(deviation.applyAsDouble("trend_change")).isCloseTo(0.367, withinPercentage(6));
    }
}
