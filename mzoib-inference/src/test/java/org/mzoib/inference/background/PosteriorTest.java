package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Design;
import org.mzoib.api.Execution;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;

/** One structure at a time, against calculations that share nothing with the filter. */
class PosteriorTest {
    private static final int[] PERIODS = {1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17};
    private static final double[] VALUES = {.1, .4, .3, .7, .5, .2, .6, .9, 1.6, 1.9, 1.4, 1.8, 2.3, 2.0, 2.2, 2.7};
    private static final double[] NOISE = IntStream.range(0, 16)
            .mapToDouble(i -> new double[] {1, 2, 0.5, 1.5}[i % 4])
            .toArray();
    private static final double[][] ROWS = Arrays.stream(PERIODS)
            .mapToObj(t -> new double[] {1, t, t >= 10 ? 1 : 0})
            .toArray(double[][]::new);
    private static final RealMatrix X = MatrixUtils.createRealMatrix(ROWS);
    private static final RealVector Z = MatrixUtils.createRealVector(VALUES);

    private static Posterior fit(StateComponent component) {
        Design design =
                Design.intercepts(16).with(Part.MEAN, "t", X.getColumn(1)).with(Part.MEAN, "step", X.getColumn(2));
        return Posterior.of(
                WorkingSeries.gaussian(Cases.SHARES, PERIODS, new double[16], VALUES, NOISE, 0),
                List.of(design),
                Cases.only(List.of(new Form(component.persistence(), component.shockVariance(), 1)), Cases.PLAIN),
                Execution.threads(1),
                Optional.empty());
    }

    /** R's nlme 3.1-162: gls(z ~ t + s, correlation = corAR1(0.6, form = ~t, fixed = TRUE), weights = varFixed(~n)). */
    @Test
    void anAutoregressionMatchesNlme() {
        Posterior posterior = fit(new StateComponent(0.6, 1e9, false));
        assertThat(posterior.estimates())
                .containsExactly(new double[] {-0.2131554964, 0.1158841319, 0.4541404547}, within(1e-8));
        assertThat(Math.sqrt(posterior.covariance()[2][2])).isCloseTo(0.3002359290, within(1e-8));
        Mixture step = posterior.of(new double[] {0, 0, 1});
        assertThat(step.test().pValue()).isCloseTo(0.154303037023, within(1e-8));
        assertThat(step.interval(0.05).upper()).isCloseTo(0.4541404547 + 2.1603686565 * 0.3002359290, within(1e-6));
    }

    /** The covariance of a level that walks from period 1, with its steps scaled from a period on. */
    private static RealMatrix drift(double shocks, IntToDoubleFunction scale) {
        RealMatrix kernel = MatrixUtils.createRealMatrix(16, 16);
        for (int i = 0; i < 16; i++) {
            for (int j = 0; j < 16; j++) {
                kernel.setEntry(i, j, Form.drift(shocks, 1).drift(1, PERIODS[i], PERIODS[j], scale));
            }
        }
        return kernel;
    }

    @Test
    void aDriftAndItsPathMatchADenseCalculation() {
        double precision = Arrays.stream(NOISE).map(n -> 1 / n).average().orElseThrow();
        RealMatrix kernel = drift(0.7, t -> 1);
        RealMatrix inverse = MatrixUtils.inverse(
                kernel.add(MatrixUtils.createRealDiagonalMatrix(NOISE).scalarMultiply(precision)));
        RealMatrix unscaled =
                MatrixUtils.inverse(X.transpose().multiply(inverse).multiply(X));
        RealVector beta = unscaled.operate(X.transpose().operate(inverse.operate(Z)));
        RealVector residuals = Z.subtract(X.operate(beta));
        double scale = residuals.dotProduct(inverse.operate(residuals)) / 13;

        Posterior posterior = fit(new StateComponent(1, 0.7, true));
        assertThat(posterior.estimates()).containsExactly(beta.toArray(), within(1e-9));
        assertThat(posterior.covariance()[2])
                .containsExactly(unscaled.scalarMultiply(scale).getRow(2), within(1e-9));
        RealMatrix smoother = kernel.multiply(inverse);
        RealMatrix rest = X.subtract(smoother.multiply(X));
        RealMatrix variance = kernel.subtract(smoother.multiply(kernel))
                .add(rest.multiply(unscaled).multiply(rest.transpose()));
        RealVector path = X.operate(beta).add(smoother.operate(residuals));
        for (int i = 0; i < 16; i++) {
            Mixture curve = posterior.smoothFit().sum(new int[] {PERIODS[i]}, new double[] {1}, ROWS[i]);
            assertThat(List.of(curve.estimate(), posterior.smoothFit().at(PERIODS[i], ROWS[i])))
                    .allMatch(Range.closed(path.getEntry(i) - 1e-9, path.getEntry(i) + 1e-9));
            assertThat(curve.variance()).isCloseTo(scale * variance.getEntry(i, i), within(1e-9));
        }
    }

    @Test
    void theWeightsOfSeasonsAreTheDenseRestrictedLikelihoods() {
        List<Weighted<Double>> sizes = Cases.STANDARD.prior(NoiseKind.BINOMIAL).seasonSizes();
        Season harmonics = new Season(Cases.STANDARD, 4);
        double[][] rows = new double[16][7];
        for (int i = 0; i < 16; i++) {
            harmonics.addTo(rows[i], 1, PERIODS[i]);
            System.arraycopy(ROWS[i], 0, rows[i], 3, 3);
            rows[i][6] = VALUES[i];
        }
        List<LeastSquaresFits> fits = new ModelGrid(
                        List.of(new Weighted<>(
                                new Filter(new StateComponent(1, 0.7, true), PERIODS, NOISE, new VarianceChange(8, 4)),
                                1)),
                        rows,
                        harmonics.sizes(sizes),
                        0,
                        1)
                .fit(UnaryOperator.identity(), 3, 13);
        RealMatrix columns = MatrixUtils.createRealMatrix(rows).getSubMatrix(0, 15, 0, 2);
        RealMatrix base = drift(0.7, t -> t >= 10 ? 2 : 0.5)
                .add(MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, 16)
                        .mapToDouble(i -> NOISE[i] * (i >= 8 ? 2 : 0.5))
                        .toArray()));
        for (int k = 0; k < sizes.size(); k++) {
            Weighted<Double> season = sizes.get(k);
            LUDecomposition whole = new LUDecomposition(
                    base.add(columns.multiply(columns.transpose()).scalarMultiply(1.7 * season.value())));
            RealMatrix inverse = whole.getSolver().getInverse();
            LUDecomposition information =
                    new LUDecomposition(X.transpose().multiply(inverse).multiply(X));
            RealVector residuals = Z.subtract(
                    X.operate(information.getSolver().solve(X.transpose().operate(inverse.operate(Z)))));
            double deviance = Math.log(whole.getDeterminant() * information.getDeterminant())
                    + 13 * Math.log(residuals.dotProduct(inverse.operate(residuals)) / 13);
            assertThat(fits.get(k).logWeights[0]).isCloseTo(Math.log(season.prior()) - deviance / 2, within(1e-8));
        }
    }

    @Property(seed = "1", tries = 300)
    void theShortSumIsStudentsTail(
            @ForAll @DoubleRange(min = -30, max = 30) double t, @ForAll @IntRange(min = 1, max = 260) int freedom) {
        assertThat(StudentT.tail(t, freedom))
                .isCloseTo(
                        new org.apache.commons.math3.distribution.TDistribution(freedom).cumulativeProbability(-t),
                        within(1e-12));
    }

    /** In two groups Firth's estimate adds half an event and half a non-event to each. */
    @Test
    void firthsFitOfTwoGroupsHasItsClosedForm() {
        Observations rows =
                Observations.of(0.2, 0.1, 0, 0).withDenominators(10, 10, 10, 10).withPeriods(1, 2, 3, 4);
        double[] beta = Linearization.of(
                        rows, List.of(Design.intercepts(4).with(Part.MEAN, "step", 0, 0, 1, 1)), Cases.PLAIN)
                .coefficients;
        assertThat(beta)
                .containsExactly(
                        new double[] {Math.log(3.5 / 17.5), Math.log(0.5 / 20.5) - Math.log(3.5 / 17.5)}, within(1e-6));
    }
}
