package org.mzoib.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.mzoib.api.InvalidInputException;

class ZeroOneInflatedBetaTest {
    private static final ZeroOneInflatedBeta MIXED = ZeroOneInflatedBeta.of(0.2, 0.1, 0.7, 12);

    @Test
    void densityAndCdfAreTheMixtures() {
        BetaDistribution beta = BetaDistribution.of(8.4, 3.6);
        assertThat(MIXED.density(0.6)).isCloseTo(0.7 * beta.density(0.6), within(1e-12));
        assertThat(MIXED.cdf(0.6)).isCloseTo(0.2 + 0.7 * beta.cumulativeProbability(0.6), within(1e-12));
        assertThat(new double[] {
                    MIXED.density(0), MIXED.density(1), MIXED.cdf(0), MIXED.cdfBelow(0), MIXED.cdfBelow(1), MIXED.cdf(1)
                })
                .containsExactly(0.2, 0.1, 0.2, 0, 0.9, 1);
    }

    /** The paper's printed variance, with its wrong sign, would fail this. */
    @Test
    void momentsMatchNumericalIntegrals() {
        double[] grid =
                IntStream.range(0, 20_000).mapToDouble(i -> (i + 0.5) / 20_000).toArray();
        double mean = 0.1
                + Arrays.stream(grid).map(y -> y * MIXED.density(y)).average().orElseThrow();
        double square = 0.1
                + Arrays.stream(grid)
                        .map(y -> y * y * MIXED.density(y))
                        .average()
                        .orElseThrow();
        assertThat(MIXED.mean()).isCloseTo(mean, within(1e-9));
        assertThat(MIXED.variance()).isCloseTo(square - mean * mean, within(1e-9));
    }

    @Test
    void samplesHaveTheRightMassesAndMean() {
        RandomGenerator random = new SplittableRandom(1);
        double[] drawn =
                DoubleStream.generate(() -> MIXED.sample(random)).limit(20_000).toArray();
        // Four standard errors.
        assertThat(Arrays.stream(drawn).filter(y -> y == 0).count() / 20_000.0).isCloseTo(0.2, within(0.012));
        assertThat(Arrays.stream(drawn).average().orElseThrow()).isCloseTo(0.59, within(0.01));
    }

    @Test
    void anInteriorValueNeverRoundsToAnEdge() {
        ZeroOneInflatedBeta extreme = ZeroOneInflatedBeta.of(0, 0, 0.5, 0.001);
        assertThat(extreme.quantile(0.01)).isPositive();
        assertThat(extreme.quantile(0.99)).isLessThan(1);
    }

    @Test
    void refusesNaN() {
        assertThatThrownBy(() -> ZeroOneInflatedBeta.of(0, 0, Double.NaN, 1)).isInstanceOf(InvalidInputException.class);
    }
}
