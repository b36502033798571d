package org.mzoib.its.effects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.dot;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.its.Headline;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.Segments;

class LeastSquaresTest {
    private static final Series SERIES =
            Draws.without(Draws.shares(1, 20, 0.3, t -> 0.02 * t + Draws.effect(t, 11, 0.3, 0.03)), 4, 15);

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void itIsTheSandwichWithBartlettsWeights(int lag) {
        int[] periods = Segments.observed(SERIES);
        int n = periods.length;
        RealMatrix x = MatrixUtils.createRealMatrix(
                IntStream.of(periods).mapToObj(Segments.at(11)::row).toArray(double[][]::new));
        RealMatrix solver = MatrixUtils.inverse(x.transpose().multiply(x)).multiply(x.transpose());
        double[] beta = solver.operate(vector(n, i -> SERIES.value(periods[i])));
        double[] residuals = vector(n, i -> SERIES.value(periods[i]) - dot(x.getRow(i), beta));
        RealMatrix meat = MatrixUtils.createRealMatrix(IntStream.range(0, n)
                .mapToObj(i -> vector(
                        n,
                        j -> residuals[i]
                                * residuals[j]
                                * Math.max(0, 1 - Math.abs(periods[i] - periods[j]) / (lag + 1.0))))
                .toArray(double[][]::new));
        RealMatrix covariance =
                solver.multiply(meat).multiply(solver.transpose()).scalarMultiply(n / (n - 4.0));

        Headline found = Its.of(SERIES)
                .intervention(11)
                .options(InferenceOptions.defaults().withLag(lag).withLevel(0.9))
                .run()
                .leastSquares();
        TDistribution t = TDistribution.of(n - 4);
        double meanRamp = (45 - 4) / 9.0;
        assertClose(found.immediate(), interval(new double[] {0, 0, 1, 0}, beta, covariance, t), 1e-10);
        assertClose(found.average(), interval(new double[] {0, 0, 1, meanRamp}, beta, covariance, t), 1e-10);
        assertThat(new double[] {found.levelP(), found.trendP()})
                .containsExactly(
                        vector(
                                2,
                                j -> 2
                                        * t.survivalProbability(
                                                Math.abs(beta[2 + j]) / Math.sqrt(covariance.getEntry(2 + j, 2 + j)))),
                        within(1e-10));
        double[] changes = {beta[2], beta[3]};
        double wald = dot(
                changes,
                MatrixUtils.inverse(covariance.getSubMatrix(2, 3, 2, 3)).operate(changes));
        assertThat(found.anyP()).isCloseTo(FDistribution.of(2, n - 4).survivalProbability(wald / 2), within(1e-10));
    }

    private static Estimate interval(double[] contrast, double[] beta, RealMatrix covariance, TDistribution t) {
        double value = dot(contrast, beta);
        double halfWidth =
                t.inverseCumulativeProbability(0.95) * Math.sqrt(dot(contrast, covariance.operate(contrast)));
        return new Estimate(value, value - halfWidth, value + halfWidth);
    }

    @Test
    void aChangeThatIsNotFittedHasNoFigures() {
        Headline found =
                Its.of(SERIES).intervention(11).impact(Impact.TREND).run().leastSquares();
        assertThat(found.immediate()).isEqualTo(Estimate.UNKNOWN);
        assertThat(found.levelP()).isNaN();
        assertThat(found.anyP()).isEqualTo(found.trendP()).isStrictlyBetween(0.0, 1.0);
    }
}
