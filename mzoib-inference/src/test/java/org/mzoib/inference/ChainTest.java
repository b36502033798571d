package org.mzoib.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.Fixtures.GAUSSIAN;
import static org.mzoib.inference.Fixtures.PLUGINS;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.api.Design;
import org.mzoib.api.Observations;
import org.mzoib.core.ZeroOneInflatedBeta;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.chain.PairLikelihood;
import org.mzoib.inference.chain.Simulator;

class ChainTest {
    private static final int LENGTH = 40_000;

    private static Observations layout(int length, int chains, int spacing) {
        return Observations.of(new double[length * chains])
                .withPeriods(
                        IntStream.range(0, length * chains)
                                .map(row -> 1 + spacing * (row % length))
                                .toArray(),
                        IntStream.range(0, length * chains)
                                .map(row -> row / length)
                                .toArray());
    }

    private static double[] normalScores(Observations layout, Dependence dependence) {
        return Arrays.stream(new Simulator(layout, dependence).uniforms(new SplittableRandom(1)))
                .map(Probability::normalQuantile)
                .toArray();
    }

    private static double correlation(double[] z, int lag, int count) {
        return new PearsonsCorrelation().correlation(Arrays.copyOf(z, count), Arrays.copyOfRange(z, lag, lag + count));
    }

    /** A generator that conditions on the previous shock, not the previous value, has 0 at lag two. */
    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 0.5, 0.8})
    void theGaussianChainHasLagTwoCorrelationRhoSquared(double rho) {
        double[] z = normalScores(layout(LENGTH, 1, 1), Dependence.of(GAUSSIAN, rho));
        assertThat(correlation(z, 1, LENGTH - 1)).isCloseTo(rho, within(0.02));
        assertThat(correlation(z, 2, LENGTH - 2)).isCloseTo(rho * rho, within(0.02));
    }

    @Test
    void theChainRunsThroughGaps() {
        assertThat(correlation(normalScores(layout(LENGTH, 1, 3), Dependence.of(GAUSSIAN, 0.8)), 1, LENGTH - 1))
                .isCloseTo(0.512, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0.6})
    void chainsShareShocks(double shared) {
        double[] z =
                normalScores(layout(LENGTH, 3, 1), Dependence.of(GAUSSIAN, 0.5).withSharedShocks(shared));
        assertThat(correlation(z, LENGTH, LENGTH)).isCloseTo(shared, within(0.02));
        assertThat(correlation(z, 1, LENGTH - 1)).isCloseTo(0.5, within(0.02));
    }

    /** Exercises all four cases of the pair likelihood, with a copula that is not exchangeable. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.35, 1})
    void pairLikelihoodSumsToOneOverTheLaterValue(double earlier) {
        ZeroOneInflatedBeta margin = ZeroOneInflatedBeta.of(0.2, 0.3, 0.5, 8);
        Copula copula = PLUGINS.copula("clayton-90").at(1.5);
        DoubleUnaryOperator pair = later ->
                Math.exp(new PairLikelihood(layout(2, 1, 1), row -> row == 0 ? earlier : later, List.of(margin, margin))
                        .logLikelihood(copula));
        double between = IntStream.range(0, 2000)
                .mapToDouble(i -> (i + 0.5) / 2000)
                .map(y -> pair.applyAsDouble(y) * margin.density(y))
                .average()
                .orElseThrow();
        assertThat(pair.applyAsDouble(0) + between + pair.applyAsDouble(1))
                .isCloseTo(earlier == 0.35 ? 1 : margin.density(earlier), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"clayton, 2", "clayton, -0.4", "gumbel-90, 2", "frank, -5", "student-t, 0.5 3"})
    @Tag("simulation")
    void rankingRecoversTheGeneratingCopula(String name, String parameters) {
        Dependence truth = Dependence.of(
                PLUGINS.copula(name),
                Arrays.stream(parameters.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        ZeroOneInflatedBeta margin = ZeroOneInflatedBeta.of(0.01, 0.01, 0.6, 10);
        double[] values = Arrays.stream(new Simulator(layout(1500, 1, 1), truth).uniforms(new SplittableRandom(1)))
                .map(margin::quantile)
                .toArray();
        List<CopulaFamily> rivals = Stream.of(
                        "independence",
                        "gaussian",
                        "student-t",
                        "clayton",
                        "frank",
                        "gumbel",
                        "gumbel-90",
                        "gumbel-270")
                .map(PLUGINS::copula)
                .toList();
        ChainFit chain = Regression.of(
                        Observations.of(values)
                                .withPeriods(IntStream.rangeClosed(1, 1500).toArray()),
                        Design.intercepts(1500))
                .fit()
                .withBestCopula(rivals);
        assertThat(chain.copula().dependence().family().name()).isEqualTo(name);
        assertThat(chain.copula().dependence().copula().kendallsTau())
                .isCloseTo(truth.copula().kendallsTau(), within(0.07));
        double[] residuals = chain.conditionalResiduals(new SplittableRandom(2));
        assertThat(correlation(residuals, 1, 1499)).isCloseTo(0, within(0.1));
    }
}
