package org.mzoib.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.Trigamma;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.mzoib.core.ZeroOneInflatedBeta;

/** Each hand-written routine against its library counterpart, over the range that it serves. */
class NumericsTest {
    @Property(seed = "1")
    void gammaFunctions(@ForAll @DoubleRange(min = -12, max = 12) double exponent) {
        double x = Math.pow(10, exponent);
        GammaFunctions functions = new GammaFunctions();
        functions.evaluate(x);
        assertThat(functions.logGamma).isCloseTo(LogGamma.value(x), within(1e-13 * (1 + Math.abs(LogGamma.value(x)))));
        // The library's digamma and trigamma are themselves good to about 1e-8.
        assertThat(functions.digamma).isCloseTo(Digamma.value(x), within(1e-8 * (1 + Math.abs(Digamma.value(x)))));
        assertThat(functions.trigamma).isCloseTo(Trigamma.value(x), withinPercentage(1e-6));
    }

    @Test
    void gammaFunctionsAtOne() {
        GammaFunctions functions = new GammaFunctions();
        functions.evaluate(1);
        assertThat(functions.digamma).isCloseTo(-0.5772156649015329, within(1e-13));
        assertThat(functions.trigamma).isCloseTo(Math.PI * Math.PI / 6, within(1e-13));
    }

    @Property(seed = "1", tries = 2000)
    void betaQuantile(
            @ForAll @DoubleRange(min = -1.2, max = 8) double logA,
            @ForAll @DoubleRange(min = -1.2, max = 8) double logB,
            @ForAll @DoubleRange(min = -7.9, max = 7.9) double z) {
        double a = Math.pow(10, logA);
        double b = Math.pow(10, logB);
        double p = Probability.normalCdf(z);
        double logit = BetaQuantile.logit(p, a, b);
        // The smaller tail, reached from the side on which the value has all its digits.
        double lower = logit < 0
                ? RegularizedBeta.value(Probability.expit(logit), a, b)
                : RegularizedBeta.complement(Probability.expit(-logit), b, a);
        double upper = logit < 0
                ? RegularizedBeta.complement(Probability.expit(logit), a, b)
                : RegularizedBeta.value(Probability.expit(-logit), b, a);
        assertThat(z < 0 ? lower : upper).isCloseTo(z < 0 ? p : 1 - p, withinPercentage(1e-6));
    }

    @Property(seed = "1", tries = 300)
    void quantileTable(
            @ForAll @DoubleRange(min = -5, max = 5) double logit,
            @ForAll @DoubleRange(min = -0.5, max = 7) double logPrecision,
            @ForAll @DoubleRange(min = 0.01, max = 0.99) double p) {
        double mu = Probability.expit(logit);
        double precision = Math.pow(10, logPrecision);
        ZeroOneInflatedBeta distribution = ZeroOneInflatedBeta.of(0.05, 0.1, mu, precision);
        double share = Math.max(0, Math.min(1, (p - 0.05) / 0.85));
        BetaDistribution beta = BetaDistribution.of(mu * precision, (1 - mu) * precision);
        // The library's solver stops at an absolute error of 1e-9.
        assertThat(new QuantileTable(distribution).quantile(p))
                .isCloseTo(
                        beta.inverseCumulativeProbability(share), within(2e-9 + 1e-4 * Math.sqrt(beta.getVariance())));
    }

    @Property(seed = "1", tries = 100)
    void choleskyInvertsAndRefusesTheIndefinite(@ForAll @IntRange(min = 1, max = 30) int size, @ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        double[][] matrix = Matrices.zeros(size);
        for (int i = 0; i < 2 * size + 2; i++) {
            double[] row = random.doubles(size, -1, 1).toArray();
            Matrices.addOuter(matrix, 1, row, row);
        }
        Cholesky cholesky = new Cholesky(size);
        assertThat(cholesky.factor(matrix)).isTrue();
        double[][] inverse = cholesky.inverse();
        RealMatrix expected = MatrixUtils.inverse(new Array2DRowRealMatrix(matrix));
        assertThat(new Array2DRowRealMatrix(inverse).subtract(expected).getNorm())
                .isLessThan(1e-10 * expected.getNorm());
        assertThat(new Array2DRowRealMatrix(Matrices.sandwich(inverse, matrix))
                        .subtract(expected)
                        .getNorm())
                .isLessThan(1e-10 * expected.getNorm());
        matrix[size - 1][size - 1] = -1;
        assertThat(cholesky.factor(matrix)).isFalse();
    }
}
