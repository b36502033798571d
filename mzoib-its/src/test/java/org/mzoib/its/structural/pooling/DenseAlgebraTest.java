package org.mzoib.its.structural.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.its.reference.Calculus.derivative;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.logit;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.inference.background.FilteredColumns;
import org.mzoib.inference.background.StateComponent;
import org.mzoib.its.Series;
import org.mzoib.its.structural.Calibration;

/** The pool's recursions against the matrices that they avoid. */
class DenseAlgebraTest {
    private static final int[] PERIODS = {2, 3, 4, 7, 8, 10, 13, 14, 17, 20};
    private static final int EARLIER = 7;
    private static final double[] NOISE = vector(10, i -> 0.5 + 0.3 * (i % 4));
    private static final double[] VALUES = vector(EARLIER, i -> Math.sin(3 * i) + 0.1 * i);

    private static final double USUAL = 0.3;

    static List<StateComponent> priors() {
        return new Calibration().pools.states();
    }

    private static RealMatrix matrix(int size, ToDoubleBiFunction<Integer, Integer> entry) {
        return MatrixUtils.createRealMatrix(IntStream.range(0, size)
                .mapToObj(i -> vector(size, j -> entry.applyAsDouble(i, j)))
                .toArray(double[][]::new));
    }

    private static double covariance(StateComponent prior, int one, int other) {
        double state = prior.persistence() == 1
                ? prior.shockVariance() * (Math.min(one, other) - PERIODS[0])
                : prior.shockVariance()
                        * Math.pow(prior.persistence(), Math.abs(one - other))
                        / (1 - Math.pow(prior.persistence(), 2));
        return state;
    }

    private static UnitStateFit fit(StateComponent prior, double least) {
        return new UnitStateFit(
                prior,
                FilteredColumns.of(
                                List.of(prior),
                                Arrays.copyOf(PERIODS, EARLIER),
                                Arrays.copyOf(NOISE, EARLIER),
                                IntStream.range(0, EARLIER)
                                        .mapToObj(row -> new double[] {1, VALUES[row]})
                                        .toArray(double[][]::new))
                        .get(0),
                EARLIER,
                4,
                USUAL,
                least);
    }

    /** Kriging with an unknown mean. */
    @ParameterizedTest
    @MethodSource("priors")
    void aUnitsForecastIsTheBestLinearOne(StateComponent prior) {
        RealMatrix all = matrix(10, (i, j) -> covariance(prior, PERIODS[i], PERIODS[j]) + (i.equals(j) ? NOISE[i] : 0));
        LUDecomposition earlier = new LUDecomposition(all.getSubMatrix(0, EARLIER - 1, 0, EARLIER - 1));
        RealVector ones = new ArrayRealVector(EARLIER, 1);
        RealVector values = new ArrayRealVector(VALUES);
        RealVector onMean = earlier.getSolver().solve(ones);
        double precision = onMean.dotProduct(ones);
        RealVector centred = values.mapSubtract(onMean.dotProduct(values) / precision);
        double squares = 4 * USUAL + centred.dotProduct(earlier.getSolver().solve(centred));
        double[] weights = {0.5, -0.2, 0.9};
        RealVector kriged = earlier.getSolver()
                .solve(all.getSubMatrix(0, EARLIER - 1, EARLIER, 9).operate(new ArrayRealVector(weights)));
        kriged = kriged.add(onMean.mapMultiply((1.2 - kriged.dotProduct(ones)) / precision));
        RealVector error = kriged.mapMultiply(-1).append(new ArrayRealVector(weights));

        UnitStateFit fit = fit(prior, 0);
        assertThat(0.5 * fit.forecast(1) - 0.2 * fit.forecast(4) + 0.9 * fit.forecast(7))
                .isCloseTo(kriged.dotProduct(values), within(1e-9));
        assertThat(fit.scale).isCloseTo(squares / 10, within(1e-10));
        assertThat(fit.variance(new int[] {1, 4, 7}, weights, Arrays.copyOfRange(NOISE, EARLIER, 10)))
                .isCloseTo(squares / 10 * error.dotProduct(all.operate(error)), within(1e-8));
        assertThat(2 * fit.logLikelihood)
                .isCloseTo(
                        4 * Math.log(USUAL) - 10 * Math.log(squares) - Math.log(earlier.getDeterminant() * precision),
                        within(1e-8));
        assertThat(fit(prior, 50).scale).isEqualTo(50);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 4})
    void aLocalContrastIsThatOfGeneralizedLeastSquares(double drift) {
        // The steady variance of a filtered level, one step on, solves P = P / (1 + P) + q.
        double start = 1;
        for (int round = 0; round < 1000; round++) {
            start = start / (1 + start) + drift;
        }
        double first = start;
        RealMatrix inverse = MatrixUtils.inverse(matrix(
                10, (i, j) -> first + drift * (PERIODS[Math.min(i, j)] - PERIODS[0]) + (i.equals(j) ? 1 : 0)));
        RealMatrix design = MatrixUtils.createRealMatrix(
                Arrays.stream(PERIODS).mapToObj(t -> new double[] {1, t - 2}).toArray(double[][]::new));
        double[] wanted = {1, 3};
        double[] expected = inverse.multiply(design)
                .multiply(
                        MatrixUtils.inverse(design.transpose().multiply(inverse).multiply(design)))
                .operate(wanted);

        double[] found = LocalContrast.of(PERIODS, List.of(t -> 1, t -> t - 2), wanted, drift, 21);
        assertThat(vector(10, i -> found[PERIODS[i]])).containsExactly(expected, within(1e-9));
        assertThat(found[5]).isZero();
    }

    @Property(seed = "1", tries = 50)
    void anAverageOfSharesIsMappedThereAndBack(
            @ForAll @DoubleRange(min = -8, max = 8) double offset,
            @ForAll @DoubleRange(min = -6, max = 6) double common) {
        UnitMeans shares = new UnitMeans(Pools.SCALE);
        shares.add(1, offset, 1);
        shares.add(0.25, -3, 0.4);
        DoubleUnaryOperator mean = c -> logit((expit(offset + c) + 0.25 * expit(-3 + 0.4 * c)) / 1.25);
        assertThat(shares.at(common).link()).isCloseTo(mean.applyAsDouble(common), within(1e-9));
        assertThat(shares.at(common).slope()).isCloseTo(derivative(mean, common), within(1e-8));
        assertThat(shares.solve(mean.applyAsDouble(common))).isCloseTo(common, within(1e-7));
    }

    @Test
    void aTwoWayFitRecoversExactLevelsEffectsAndCovariatesFromRaggedRows() {
        int[][] periods = {{1, 2, 3, 4, 5, 6}, {3, 4, 6, 7, 8, 9}, {1, 2, 5, 8, 9}, {2, 4, 7, 9}};
        double[][] covariate = IntStream.range(0, 4)
                .mapToObj(i -> vector(periods[i].length, row -> Math.cos(i * row)))
                .toArray(double[][]::new);
        ToDoubleBiFunction<Integer, Integer> logOdds =
                (i, row) -> i - 2 + Math.sin(periods[i][row]) + 0.5 * covariate[i][row];
        List<PooledUnit> units = IntStream.range(0, 4)
                .mapToObj(i -> {
                    int date = i == 1 ? 8 : PooledUnit.NEVER;
                    double[] values = vector(9, t -> Double.NaN);
                    for (int row = 0; row < periods[i].length; row++) {
                        values[periods[i][row] - 1] =
                                periods[i][row] >= date ? 0.99 : expit(logOdds.applyAsDouble(i, row));
                    }
                    return new PooledUnit("u" + i, Series.of(values), Pools.SCALE, periods[i], date, 0).with(1e-9, 1);
                })
                .toList();
        TwoWayFit fit = new TwoWayFit(units, 9, List.<double[][]>of(covariate));
        for (int i = 0; i < 4; i++) {
            for (int row = 0; row < periods[i].length; row++) {
                assertThat(fit.offset(i, row) + fit.effects[periods[i][row]])
                        .isCloseTo(logOdds.applyAsDouble(i, row), within(1e-3));
            }
        }
    }

    /** The units depart from their mean by 0.3 + 0.02 s and by its opposite. The second ends after four periods. */
    @Test
    void theCompositionIsTheDepartureOfTheUnitsThatRemain() {
        IntToDoubleFunction departure = since -> 0.3 + 0.02 * since;
        Function<double[], Composition.Rows> unit = distances -> new Composition.Rows(
                1,
                IntStream.range(0, distances.length)
                        .mapToObj(s -> new Composition.Row(s, distances[s], 1e9))
                        .toList());
        double[] excess = Composition.of(
                List.of(
                        unit.apply(vector(7, s -> s < 4 ? departure.applyAsDouble(s) : 0)),
                        unit.apply(vector(4, s -> -departure.applyAsDouble(s)))),
                8,
                1);
        assertThat(excess)
                .containsExactly(vector(8, s -> s < 4 || s == 7 ? 0 : departure.applyAsDouble(s)), within(1e-3));
    }
}
