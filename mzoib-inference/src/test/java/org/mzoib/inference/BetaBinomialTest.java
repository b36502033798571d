package org.mzoib.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.Distribution;
import org.mzoib.core.Margin;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.internal.BetaBinomial;

class BetaBinomialTest {
    private static final List<String[]> BELTS = Fixtures.rows(Path.of("../examples/data/uk_seatbelts_monthly.csv"));

    /**
     * glmmTMB 1.1.5: cbind(front, rear) ~ t + law, family = betabinomial, dispformula = ~law. Its optimizer stops
     * within about 1e-4, and its numerical Hessian needs t on a scale near 1.
     */
    @Test
    void theFitMatchesGlmmTmb() {
        double[] front = Fixtures.column(BELTS, 1);
        double[] all = Fixtures.column(BELTS, 3);
        double[] law = Fixtures.column(BELTS, 9);
        Observations rows = Observations.of(IntStream.range(0, 192)
                        .mapToDouble(i -> front[i] / all[i])
                        .toArray())
                .withDenominators(all);
        Design design = Design.intercepts(192)
                .with(
                        Part.MEAN,
                        "t",
                        IntStream.rangeClosed(1, 192).asDoubleStream().toArray())
                .with(Part.MEAN, "law", law)
                .with(Part.PRECISION, "law", law);
        RegressionFit fit =
                Regression.of(rows, design).margin(Margin.BETA_BINOMIAL).fit();
        assertThat(fit.marginal().estimates())
                .containsExactly(
                        new double[] {0.8571987118, -0.0008732108, -0.3602653686, 5.9377827288, 0.8611147508},
                        within(1e-4));
        assertThat(fit.marginal().logLikelihood()).isCloseTo(-939.621156153, within(1e-6));
        assertThat(Math.sqrt(fit.withCopula(Fixtures.PLUGINS.copula("independence"))
                        .model()
                        .inverseInformation()[2][2]))
                .isCloseTo(0.029030065, withinPercentage(0.01));
    }

    static Stream<CopulaFamily> families() {
        return Fixtures.PLUGINS.copulas().stream();
    }

    @ParameterizedTest
    @MethodSource("families")
    @Tag("simulation")
    void everyFamilyDrawsWholeCounts(CopulaFamily family) {
        RandomGenerator random = new SplittableRandom(1);
        double[] sizes = random.ints(30, 1, 6).asDoubleStream().toArray();
        Observations rows = Observations.of(Arrays.stream(sizes)
                        .map(size -> random.nextInt((int) size + 1) / size)
                        .toArray())
                .withDenominators(sizes)
                .withPeriods(IntStream.rangeClosed(1, 30).toArray());
        ChainFit chain = Regression.of(rows, Design.intercepts(30))
                .margin(Margin.BETA_BINOMIAL)
                .fit()
                .withCopula(family);
        double[] drawn = chain.simulate(random);
        assertThat(IntStream.range(0, 30).mapToDouble(row -> drawn[row] * sizes[row]))
                .allMatch(count -> Math.abs(count - Math.rint(count)) < 1e-9);
        assertThat(Fixtures.infer(
                                chain,
                                "bootstrap-t",
                                InferenceOptions.defaults().withReplicates(39))
                        .coefficient(Term.mean("intercept"))
                        .estimate()
                        .upper())
                .isFinite();
    }

    /** The masses are summed here one by one. Past 1,000 events the CDF is a matched beta's. */
    @ParameterizedTest
    @CsvSource({"1,0.3,5", "7,0.9,2", "400,0.02,1e9", "5000,0.4,300", "30000,0.001,1e5"})
    void theDistributionIsConsistentWithItsMasses(int size, double mean, double precision) {
        Distribution counts = new BetaBinomial(size, mean, 1 - mean, precision);
        DoubleUnaryOperator quantiles = counts.quantiles();
        double sum = 0;
        double squares = 0;
        for (int k = 0; k <= size; k++) {
            double y = (double) k / size;
            double mass = counts.mass(y);
            sum += mass;
            squares += mass * (y - mean) * (y - mean);
            assertThat(counts.cdf(y)).isCloseTo(sum, within(Math.min(k, size - k) > 1000 ? 1e-4 : 1e-8));
            if (mass > 1e-3) {
                assertThat(List.of(counts.quantile(sum - mass / 2), quantiles.applyAsDouble(sum - mass / 2)))
                        .containsOnly(y);
            }
        }
        assertThat(squares).isCloseTo(counts.variance(), withinPercentage(1e-5));
    }

    @Test
    void denominatorsInTheBillionsAreFitted() {
        RandomGenerator random = new SplittableRandom(1);
        double[] shares = random.doubles(40)
                .map(u -> Math.rint(1e9 + 1e5 * (u - 0.5)) / 4e9)
                .toArray();
        MarginalFit fit = Regression.of(
                        Observations.of(shares)
                                .withDenominators(DoubleStream.generate(() -> 4e9)
                                        .limit(40)
                                        .toArray()),
                        Design.intercepts(40))
                .margin(Margin.BETA_BINOMIAL)
                .fit()
                .marginal();
        assertThat(fit.margins().get(0).mean())
                .isCloseTo(Arrays.stream(shares).average().orElseThrow(), within(1e-8));
    }
}
