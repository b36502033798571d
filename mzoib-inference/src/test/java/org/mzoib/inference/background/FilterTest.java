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
    /** Cov(u(s), u(t)) is ρ^|s − t| times the stationary variance; under a random walk, the variance at the earlier. */
    private static RealMatrix covariance(double persistence, double shocks) {
        RealMatrix covariance = MatrixUtils.createRealMatrix(PERIODS.length, PERIODS.length);
        for (int i = 0; i < PERIODS.length; i++) {
            for (int j = 0; j < PERIODS.length; j++) {
                Form form = new Form(persistence, shocks, 1);
                covariance.setEntry(
                        i,
                        j,
                        form.drift(PERIODS[0], PERIODS[i], PERIODS[j], t -> 1)
                                + form.dependence(PERIODS[i] - PERIODS[j]));
            }
        }
        return covariance;
    }

    @Property(seed = "1", tries = 20)
    void anyStateIsFilteredAndSmoothedAsDenseMatricesDo(
            @ForAll @DoubleRange(min = -0.95, max = 1) double persistence,
            @ForAll @DoubleRange(max = 3) double shocks,
            @ForAll long seed) {
        StateComponent dynamics = new StateComponent(persistence, shocks, true);
        WorkingSeries series = wavy(seed);
        Filter filter = new Filter(dynamics, PERIODS, series.noise, VarianceChange.NONE);
        double[][] rows = MatrixUtils.createColumnRealMatrix(series.values).getData();
        RealMatrix drift = covariance(persistence, shocks);
        RealMatrix whole = drift.add(MatrixUtils.createRealDiagonalMatrix(series.noise));
        RealMatrix precision = Dense.inverse(whole);

        CrossProducts products = new CrossProducts(List.of(filter), rows);
        assertThat(products.logDeterminant(0))
                .isCloseTo(Math.log(new LUDecomposition(whole).getDeterminant()), within(1e-10));
        assertThat(products.entries[0][0][0])
                .isCloseTo(Dense.quadratic(precision, MatrixUtils.createRealVector(series.values)), within(1e-10));
        Filter other = new Filter(new StateComponent(0, 0, false), PERIODS, series.noise, VarianceChange.NONE);
        double[] path = drift.operate(precision.operate(series.values));
        RealMatrix error = drift.subtract(drift.multiply(precision).multiply(drift));
        double[][] smoothed = Smoother.smooth(List.of(other, filter), 1, Smoother.Values.of(rows))[1];
        for (int row = 0; row < rows.length; row++) {
            assertThat(smoothed[row])
                    .containsExactly(new double[] {path[row], error.getEntry(row, row)}, within(1e-10));
        }
    }
}
