package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class FactorsTest {
    private static final List<Weighted<Double>> RATIOS =
            Cases.STANDARD.prior(NoiseKind.BINOMIAL).varianceRatios();
    private static final double[] RIDGES = {0, 0.5, 1e10};
    private static final int FIRST_AFTER = 9;

    /** Independent noise of variance 1, which changes by each ratio in turn. */
    private static CrossProducts products(double[][] rows) {
        int[] periods = IntStream.rangeClosed(1, rows.length).toArray();
        double[] noise = Arrays.stream(periods).mapToDouble(period -> 1).toArray();
        return new CrossProducts(
                RATIOS.stream()
                        .map(ratio -> new Filter(
                                new StateComponent(0, 0, false),
                                periods,
                                noise,
                                new VarianceChange(FIRST_AFTER, ratio.value())))
                        .toList(),
                rows);
    }

    /** Takes the number of columns under a ridge. */
    private static Factors begun(double[][] rows, int ridged) {
        return new Factors(products(rows), Collections.nCopies(ridged, RIDGES).toArray(double[][]::new));
    }

    private static double[][] random(int width, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, 3 * width + 20)
                .mapToObj(row -> random.doubles(width, -1, 1).toArray())
                .toArray(double[][]::new);
    }

    @Property(seed = "1", tries = 60)
    void eachMatrixGetsTheLibrarysRidgeRegression(@ForAll @IntRange(min = 1, max = 20) int size, @ForAll long seed) {
        double[][] rows = random(size + 1, seed);
        // Like an effect's, one column is 0 for a while. The rows are odd in number half the time.
        IntStream.range(0, 7).forEach(row -> rows[row][size / 3] = 0);
        Factors factors = begun(rows, size / 2);
        factors.eliminate(size - size / 2);
        assertRegression(factors, rows, size / 2);
    }

    @Property(seed = "1", tries = 30)
    void sumsOfColumnsAreFittedAsIfTheyHadBeenFilteredThemselves(
            @ForAll @IntRange(max = 5) int ridged, @ForAll long seed) {
        double[][] rows = random(ridged + 4, seed);
        double[][] weights = {{1, 0, 2, 0}, {0, -3, 0, 0}, {0.5, 0, 1, 1}};
        Factors shared = begun(rows, ridged);
        shared.combined(weights).eliminate(1);
        shared.rest().eliminate(3);
        Factors factors = shared.combined(weights);
        factors.eliminate(2);
        RealMatrix mix = MatrixUtils.createRealMatrix(weights);
        double[][] sums = Arrays.stream(rows)
                .map(row -> Doubles.concat(
                        Arrays.copyOf(row, ridged), mix.operate(Arrays.copyOfRange(row, ridged, row.length))))
                .toArray(double[][]::new);
        assertRegression(factors, sums, ridged);
    }

    private static void assertRegression(Factors factors, double[][] rows, int ridged) {
        int size = rows[0].length - 1;
        double[][][] found = factors.inverse();
        RealMatrix all = MatrixUtils.createRealMatrix(rows);
        for (int matrix = 0; matrix < RIDGES.length; matrix++) {
            double root = Math.sqrt(RATIOS.get(matrix % RATIOS.size()).value());
            RealMatrix weights = MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, rows.length)
                    .mapToDouble(row -> row < FIRST_AFTER ? root : 1 / root)
                    .toArray());
            RealMatrix products = all.transpose().multiply(weights).multiply(all);
            RealMatrix information = products.getSubMatrix(0, size - 1, 0, size - 1);
            for (int j = 0; j < ridged; j++) {
                information.addToEntry(j, j, RIDGES[matrix]);
            }
            LUDecomposition library = new LUDecomposition(information);
            RealVector moments = products.getRowVector(size).getSubVector(0, size);
            RealVector coefficients = library.getSolver().solve(moments);
            RealMatrix inverse = library.getSolver().getInverse();

            assertThat(Lanes.lane(factors.coefficients(), matrix))
                    .containsExactly(coefficients.toArray(), within(1e-11));
            assertThat(factors.residualSquares()[matrix])
                    .isCloseTo(products.getEntry(size, size) - moments.dotProduct(coefficients), within(1e-11));
            assertThat(factors.logDeterminant(matrix)).isCloseTo(Math.log(library.getDeterminant()), within(1e-10));
            for (int j = 0; j < size; j++) {
                for (int k = 0; k <= j; k++) {
                    assertThat(found[j][k][matrix]).isCloseTo(inverse.getEntry(j, k), within(1e-11));
                }
            }
        }
    }

    @Test
    void aSingularMatrixIsMarkedAndLeavesTheOthersAlone() {
        double[][] rows = random(4, 1);
        Arrays.stream(rows).forEach(row -> row[1] = 2 * row[0]);
        Factors factors = begun(rows, 1);
        factors.eliminate(2);
        for (int matrix = 0; matrix < RIDGES.length; matrix++) {
            assertThat(Double.isNaN(factors.logDeterminant(matrix))).isEqualTo(RIDGES[matrix] == 0);
        }
        assertThat(factors.residualSquares()[1]).isPositive();
    }
}
