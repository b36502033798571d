package org.mzoib.its;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.Fixtures.draw;
import static org.mzoib.its.Fixtures.gaussian;
import static org.mzoib.its.Fixtures.quick;
import static org.mzoib.its.Fixtures.sharp;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mzoib.core.Margin;
import org.mzoib.its.checks.Correlogram;
import org.mzoib.its.study.Scenario;

class DiagnosticsTest {
    @Test
    void theCorrelogramMatchesAWorkedExample() {
        Correlogram correlogram = new Correlogram(new double[] {1, 2, 3, 4, 5}, 2);
        assertThat(correlogram.autocorrelations).containsExactly(new double[] {0.4, -0.1}, within(1e-15));
        assertThat(correlogram.partialAutocorrelations()[1]).isCloseTo((-0.1 - 0.16) / (1 - 0.16), within(1e-15));
        assertThat(correlogram.ljungBox(0).statistic()).isCloseTo(35 * (0.16 / 4 + 0.01 / 3), within(1e-14));
    }

    @Test
    void residualsAreNormalAndOnlyTheMarginalOnesAreDependent() {
        ItsResult result = quick(draw(Scenario.paper(3000, gaussian(0.6))))
                .timeScale(TimeScale.LOG)
                .intervention(1501)
                .variance("hac")
                .run();
        Diagnostics diagnostics = result.diagnostics();
        assertThat(diagnostics.marginal().autocorrelations()[0]).isBetween(0.5, 0.65);
        assertThat(diagnostics.conditional().autocorrelations()[0]).isCloseTo(0, within(0.06));
        assertThat(Arrays.stream(diagnostics.conditional().values())
                        .map(z -> z * z)
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.08));
        assertThat(result.diagnostics().marginal().values())
                .isEqualTo(diagnostics.marginal().values());
    }

    @Test
    @Tag("simulation")
    void adviceIsRareWhenTheModelIsRight() {
        Scenario scenario = Scenario.of(72, gaussian(0.3));
        long advised = IntStream.range(0, 300)
                .filter(i -> !Its.of(scenario.simulate(1, i).get(0))
                        .seasonLength(12)
                        .intervention(37)
                        .variance("hac")
                        .run()
                        .diagnostics()
                        .advice()
                        .isEmpty())
                .count();
        assertThat(advised).isLessThan(24);
    }

    @Test
    void aMissingSeasonAndAWrongMarginAreFound() {
        Its seasonal = quick(draw(Scenario.of(96, gaussian(0.2)).precision(80).season(0.5))
                        .on(Timeline.monthly(YearMonth.of(2010, 1))))
                .intervention(49);
        assertThat(seasonal.run().diagnostics().advice()).noneMatch(advice -> advice.contains("pattern"));
        assertThat(seasonal.variance("bootstrap-t").run().diagnostics().advice())
                .contains("A yearly pattern remains: try 'season = 1'.");
        ItsResult forced = quick(draw(Scenario.of(200, gaussian(0))
                        .baseline(0.55)
                        .levelChange(2.4)
                        .binomial(15, 15)))
                .intervention(101)
                .margin(Margin.ZOIB)
                .variance("bootstrap-t")
                .run();
        assertThat(forced.diagnostics().advice()).anyMatch(advice -> advice.endsWith("try 'margin = linked'."));
        assertThat(forced.warnings()).anyMatch(warning -> warning.contains("contradict the paper's margin"));
    }

    /** The warning rests on an estimate that is noisy in just these series, so it is tested as a rate. */
    @Test
    @Tag("simulation")
    void strongDependenceInAShortSeriesMostlyGetsAWarning() {
        ToLongFunction<Scenario> warned = scenario -> IntStream.range(0, 30)
                .mapToObj(i -> quick(scenario.simulate(1, i).get(0))
                        .intervention(31)
                        .variance("bootstrap-t")
                        .run())
                .filter(result -> result.warnings().toString().contains("Neighbouring periods are so alike"))
                .count();
        assertThat(warned.applyAsLong(Scenario.of(60, gaussian(0.9)))).isGreaterThan(15);
        assertThat(warned.applyAsLong(Scenario.of(60, gaussian(0.3)))).isLessThan(3);
    }

    @Test
    void aPlaceboSeesOnlyTheEarlierPeriod() {
        ItsResult placebo = quick(draw(sharp(72).changePoint(25).secondChange(49, 3, 0)))
                .intervention(49)
                .variance("hac")
                .run()
                .placebo(25);
        assertThat(placebo.series().length()).isEqualTo(48);
        assertThat(placebo.levelChanges().get(0).estimate().value()).isCloseTo(0.5, within(2e-3));
    }
}
