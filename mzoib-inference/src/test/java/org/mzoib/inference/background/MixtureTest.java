package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;

/** A mixture's intervals and tests, against the library's distributions. */
class MixtureTest {
    /** The search for a limit stops at a step of this share of its distance from the estimate. */
    private static final double SEARCH = 1e-4;

    private static Mixture flat(double estimate, Mixture.Component... parts) {
        return new Mixture(estimate, List.of(parts), distance -> 1);
    }

    private static double quantile(int freedom, double p) {
        return new TDistribution(null, freedom, 1e-12).inverseCumulativeProbability(p);
    }

    private static double below(double mean, double variance, int freedom, double value) {
        return Dense.below(new Dense.Moments(mean, variance), freedom, value);
    }

    private static void assertLimit(double actual, double estimate, UnivariateFunction below, double p) {
        double expected = new BrentSolver(1e-12).solve(500, value -> below.value(value) - p, -1e4, 1e4);
        assertThat(actual).isCloseTo(expected, within(SEARCH * Math.abs(expected - estimate)));
    }

    @Test
    void theMomentsAndTheTestAreWeightedSums() {
        Mixture mixture =
                flat(1.5, new Mixture.Component(0.25, 3, 4, 0, 5), new Mixture.Component(0.75, 0.5, 0.25, 0, 8));
        assertThat(mixture.variance()).isCloseTo(0.25 * (4 + 2.25) + 0.75 * (0.25 + 1), within(1e-14));
        assertThat(Erf.erfc(Math.sqrt(mixture.test().statistic() / 2)))
                .isCloseTo(mixture.test().pValue(), within(1e-12));
        assertThat(mixture.test().degreesOfFreedom()).isEqualTo(1);
        assertThat(mixture.test().pValue())
                .isCloseTo(2 * (0.25 * below(3, 4, 5, 0) + 0.75 * below(0.5, 0.25, 8, 0)), within(1e-13));
    }

    @Property(seed = "1", tries = 60)
    void theLimitsAreTheMixturesQuantiles(
            @ForAll @DoubleRange(min = 0.01, max = 0.45) double weight,
            @ForAll @DoubleRange(min = -30, max = 30) double other,
            @ForAll @IntRange(min = -4, max = 2) int exponent,
            @ForAll @IntRange(min = 2, max = 60) int freedom,
            @ForAll @DoubleRange(min = 0.01, max = 0.2) double alpha) {
        double variance = Math.pow(10, exponent);
        Mixture mixture = flat(
                1,
                new Mixture.Component(1 - weight, 1, 0.5, 0, freedom),
                new Mixture.Component(weight, other, variance, 0, freedom));
        UnivariateFunction below =
                value -> (1 - weight) * below(1, 0.5, freedom, value) + weight * below(other, variance, freedom, value);
        Estimate interval = mixture.interval(alpha);
        assertLimit(interval.lower(), 1, below, alpha / 2);
        assertLimit(interval.upper(), 1, below, 1 - alpha / 2);
        assertThat(interval.covers(0)).isEqualTo(mixture.test().pValue() >= alpha);
    }

    /** The noise's shares are 1/2 and 1/4, so it covers 0.4/2 + 0.6/4 = 0.35 of a distance. */
    @Test
    void curvatureDividesTheNoisesPartOfEachVariance() {
        Mixture mixture = new Mixture(
                -1,
                List.of(new Mixture.Component(0.4, -1.3, 2, 1, 9), new Mixture.Component(0.6, -0.8, 0.8, 0.2, 9)),
                distance -> Math.exp(Math.tanh(distance)));
        UnivariateFunction below = value -> {
            double ratio = Math.exp(Math.tanh(0.35 * (value + 1)));
            return 0.4 * below(-1.3, 1 + 1 / ratio, 9, value) + 0.6 * below(-0.8, 0.6 + 0.2 / ratio, 9, value);
        };
        assertLimit(mixture.interval(0.05).lower(), -1, below, 0.025);
        assertLimit(mixture.interval(0.05).upper(), -1, below, 0.975);
        assertThat(mixture.test().pValue()).isCloseTo(2 * (1 - below.value(0)), within(1e-13));
    }

    @Test
    void aPartWithoutVarianceIsAPointMass() {
        Mixture mixture = flat(1, new Mixture.Component(0.5, 1, 1, 0, 7), new Mixture.Component(0.5, 9, 0, 0, 7));
        assertThat(mixture.interval(0.05).upper()).isCloseTo(9, within(8 * SEARCH));
        assertThat(mixture.interval(0.05).lower()).isCloseTo(1 + quantile(7, 0.05), within(2 * SEARCH));
        assertThat(flat(2, new Mixture.Component(1, 2, 0, 0, 7)).interval(0.05)).isEqualTo(new Estimate(2, 2, 2));
    }

    @Test
    void anIntervalAlwaysHoldsItsEstimate() {
        Mixture mixture = flat(1, new Mixture.Component(1, -20, 1, 0, 30));
        assertThat(mixture.interval(0.05).upper()).isEqualTo(1);
        assertThat(mixture.test().pValue()).as("since the interval holds 0").isEqualTo(0.5);
    }

    @Test
    void aFurtherErrorAddsItsVariance() {
        assertThat(flat(2, new Mixture.Component(1, 2, 3, 0, 11))
                        .plus(1.5)
                        .test()
                        .pValue())
                .isCloseTo(2 * below(2, 4.5, 11, 0), within(1e-13));
    }

    /**
     * A variance of 2 on 20 degrees of freedom. Satterthwaite's are 4.5²/(2²/20 + 3²/4) = 8.3 in the first row,
     * 3²/(2²/20 + 3²/12) = 9.5 in the second, which is raised to the units' 12, and 25/0.65 = 38.5 in the third.
     */
    @ParameterizedTest
    @CsvSource({"3, 0.5, 4, 4.5, 8", "3, 5, 12, 3, 12", "3, 0, 20, 5, 38", "0.4, 0.5, 4, 2, 20", "0.5, 0.5, 4, 2, 20"})
    void unitsThatDifferAddTheVarianceBeyondTheirNoise(
            double between, double noise, int freedom, double variance, int combined) {
        Mixture widened = flat(3, new Mixture.Component(1, 3, 2, 0, 20)).widened(between, noise, freedom);
        assertThat(widened.variance()).isCloseTo(variance, within(1e-14));
        assertThat(widened.test().pValue()).isCloseTo(2 * below(3, variance, combined, 0), within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({"0.7, 1", "-0.7, 2", "2.1, 7", "2.1, 8", "1.3, 200", "-1.3, 201", "0, 5", "1e200, 3", "-1e200, 4"})
    void theTailsAreStudentsAndFishers(double t, int freedom) {
        assertThat(StudentT.tail(t, freedom)).isCloseTo(below(0, 1, freedom, -t), within(1e-13));
        assertThat(StudentT.fisherTail(3.7, 3, freedom)).isCloseTo(Dense.fisherTail(3.7, 3, freedom), within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 0.9, 7, 1e30})
    void aLogProductNeitherOverflowsNorUnderflows(double factor) {
        LogProducts product = new LogProducts(2);
        for (int i = 0; i < 501; i++) {
            product.times(new double[] {1, factor});
        }
        assertThat(product.log(1)).isCloseTo(501 * Math.log(factor), withinPercentage(1e-11));
    }
}
