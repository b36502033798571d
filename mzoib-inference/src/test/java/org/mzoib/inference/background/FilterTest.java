package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.background.Cases.PERIODS;
import static org.mzoib.inference.background.Cases.wavy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The filter and the smoother under any dynamics, not only those in the prior's table. */
class FilterTest {
    private record Dynamics(
            double levelPersistence,
            double levelShockVariance,
            double slopePersistence,
            double slopeShockVariance,
            double initialVariance,
            boolean drifts)
            implements StateComponent {}

    /** Cov(μ(s), μ(t)) is the first entry of T^(t − s) P(s), where P(s) = T P(s − 1) T′ + Q. */
    private static RealMatrix covariance(Dynamics dynamics) {
        RealMatrix transition = MatrixUtils.createRealMatrix(
                new double[][] {{dynamics.levelPersistence, 1}, {0, dynamics.slopePersistence}});
        RealMatrix shocks = MatrixUtils.createRealDiagonalMatrix(
                new double[] {dynamics.levelShockVariance, dynamics.slopeShockVariance});
        RealMatrix state = MatrixUtils.createRealDiagonalMatrix(new double[] {
            dynamics.initialVariance, dynamics.slopeShockVariance / (1 - Math.pow(dynamics.slopePersistence, 2))
        });
        RealMatrix covariance = MatrixUtils.createRealMatrix(PERIODS.length, PERIODS.length);
        for (int i = 0, period = PERIODS[0]; i < PERIODS.length; i++) {
            for (; period < PERIODS[i]; period++) {
                state = transition
                        .multiply(state)
                        .multiply(transition.transpose())
                        .add(shocks);
            }
            for (int j = i; j < PERIODS.length; j++) {
                double entry =
                        transition.power(PERIODS[j] - period).multiply(state).getEntry(0, 0);
                covariance.setEntry(i, j, entry);
                covariance.setEntry(j, i, entry);
            }
        }
        return covariance;
    }

    @Property(seed = "1", tries = 20)
    void anyDriftIsFilteredAndSmoothedAsDenseMatricesDo(
            @ForAll @DoubleRange(min = -1, max = 1) double phi,
            @ForAll @DoubleRange(max = 0.95) double delta,
            @ForAll @DoubleRange(max = 3) double initial,
            @ForAll long seed) {
        Dynamics dynamics = new Dynamics(phi, 0.02, delta, 0.005, initial, true);
        WorkingSeries series = wavy(seed);
        Filter filter = new Filter(dynamics, PERIODS, series.noise, VarianceChange.NONE);
        double[][] rows = MatrixUtils.createColumnRealMatrix(series.values).getData();
        RealMatrix drift = covariance(dynamics);
        RealMatrix whole = drift.add(MatrixUtils.createRealDiagonalMatrix(series.noise));
        RealMatrix precision = Dense.inverse(whole);

        CrossProducts products = new CrossProducts(List.of(filter), rows);
        assertThat(products.logDeterminant(0))
                .isCloseTo(Math.log(new LUDecomposition(whole).getDeterminant()), within(1e-10));
        assertThat(products.entries[0][0][0])
                .isCloseTo(Dense.quadratic(precision, MatrixUtils.createRealVector(series.values)), within(1e-10));
        Filter other = new Filter(new Autoregression(0, 0), PERIODS, series.noise, VarianceChange.NONE);
        double[] path = drift.operate(precision.operate(series.values));
        RealMatrix error = drift.subtract(drift.multiply(precision).multiply(drift));
        double[][] smoothed = Smoother.smooth(List.of(other, filter), 1, Smoother.Values.of(rows))[1];
        for (int row = 0; row < rows.length; row++) {
            assertThat(smoothed[row])
                    .containsExactly(new double[] {path[row], error.getEntry(row, row)}, within(1e-10));
        }
    }
}
