package org.mzoib.its.leastsquares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.assertClose;
import static org.mzoib.its.reference.Calculus.dot;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.function.DoubleFunction;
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
import org.mzoib.its.ItsResult;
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

        Its its = Its.of(SERIES)
                .intervention(11)
                .options(InferenceOptions.defaults().withLag(lag).withLevel(0.9));
        Headline found = its.run().leastSquares();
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

        ItsResult result = its.method("least-squares").run();
        assertThat(result.fit().facts().get("Method")).endsWith("at lag " + lag);
        assertClose(result.fitted(3), interval(Segments.at(11).row(3), beta, covariance, t), 1e-10);
        // At each end r of Fieller's interval, the interval for fitted − r · counterfactual just touches 0.
        DoubleFunction<Estimate> excess = r -> interval(new double[] {1 - r, 13 * (1 - r), 1, 2}, beta, covariance, t);
        Estimate ratio = result.effect(13).ratio();
        assertThat(new double[] {
                    excess.apply(ratio.value()).value(),
                    excess.apply(ratio.lower()).lower(),
                    excess.apply(ratio.upper()).upper()
                })
                .containsOnly(new double[] {0}, within(1e-10));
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

    @Test
    void aRatioHasNoEndsWhereTheCounterfactualCouldBeZero() {
        // The earlier line is 0.34 − 0.04t: about 0.02 in period 8, and below 0 in period 9.
        ItsResult result = Its.of(0.32, 0.22, 0.24, 0.18, 0.16, 0.06, 0.08, 0.2, 0.3, 0.2)
                .intervention(8)
                .method("least-squares")
                .run();
        assertThat(result.effect(8).counterfactual().lower()).isNegative();
        assertThat(result.effect(8).ratio().value()).isGreaterThan(5);
        assertThat(List.of(
                        result.effect(8).ratio().upper(),
                        result.effect(9).ratio().value()))
                .containsOnly(Double.NaN);
    }
}
