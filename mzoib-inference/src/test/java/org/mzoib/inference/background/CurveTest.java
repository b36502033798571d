package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.background.Cases.PERIODS;
import static org.mzoib.inference.background.Cases.STEP;
import static org.mzoib.inference.background.Cases.design;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.fit;
import static org.mzoib.inference.background.Cases.gaussian;
import static org.mzoib.inference.background.Cases.matrix;
import static org.mzoib.inference.background.Cases.periods;
import static org.mzoib.inference.background.Cases.wavy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Design;
import org.mzoib.inference.Background;

/** The fitted curve, with its season and drift, against universal kriging. */
class CurveTest {
    private static final Design DESIGN = design(PERIODS, 11);
    private static final WorkingSeries SERIES = wavy(2);
    private static final List<Form> FORMS =
            List.of(Form.autoregression(0.6, 3, 1), Form.drift(1, 2), Form.drift(0.03, 5));
    private static final Dense DENSE = Dense.of(SERIES, DESIGN, FORMS, 4, PERIODS.length);
    /** The code stands a variance of 1e-10 in for no season. */
    private static final double TOLERANCE = 1e-8;

    private static Posterior posterior() {
        return fit(SERIES, Background.drifting().withSeason(4), FORMS, DESIGN);
    }

    private static double[] row(int[] periods, double[] weights) {
        return matrix(design(periods, 11)).preMultiply(weights);
    }

    /** Takes the drift's weights by row, and what the drift's own error adds to the variance. */
    private static Dense.Moments kriged(
            Dense dense,
            int[] periods,
            double[] weights,
            Map<Integer, Double> byRow,
            ToDoubleFunction<Dense.Fit> driftError) {
        RealVector onDrift =
                MatrixUtils.createRealVector(each(dense.periods.length, row -> byRow.getOrDefault(row, 0.0)));
        return Dense.mix(
                dense.structures,
                Dense.Merged::weight,
                merged -> merged.moments(fit -> {
                    Dense.Moments known = fit.predict(row(periods, weights), periods, weights, onDrift);
                    return new Dense.Moments(
                            known.mean(),
                            known.variance()
                                    + (merged.form().drifts() ? fit.scale * driftError.applyAsDouble(fit) : 0));
                }));
    }

    private static void assertMoments(Mixture actual, Dense.Moments expected) {
        assertThat(actual.estimate()).isCloseTo(expected.mean(), within(TOLERANCE));
        assertThat(actual.variance()).isCloseTo(expected.variance(), within(TOLERANCE));
    }

    /** A gap's drift lies on the line between its neighbours, with the later one's error. Past an end it is level. */
    @ParameterizedTest
    @CsvSource({"1,0,0,3", "8,6,6,3", "21,17,17,3", "14,11,12,1", "15,11,12,2", "-2,0,0,3", "24,17,17,3"})
    void onePeriodIsKriged(int period, int earlier, int later, int thirds) {
        int[] at = {period};
        double[] one = {1};
        Map<Integer, Double> byRow =
                earlier == later ? Map.of(later, 1.0) : Map.of(earlier, 1 - thirds / 3.0, later, thirds / 3.0);
        Dense.Moments expected =
                kriged(DENSE, at, one, byRow, fit -> fit.driftError().getEntry(later, later));
        Posterior posterior = posterior();
        assertMoments(posterior.smoothFit().sum(at, one, row(at, one)), expected);
        assertThat(posterior.smoothFit().at(period, row(at, one))).isCloseTo(expected.mean(), within(TOLERANCE));
    }

    /** The drift's error in a sum is the lesser of two bounds: errors that all go one way, and the rows' own noise. */
    @Test
    void aSumOfPeriodsTakesTheLesserBoundOnTheDriftsError() {
        int[] at = {12, 15, 17, 18, 19};
        int[] rows = {10, 12, 13, 14, 15};
        double[] weights = {0.1, 0.3, 0.2, 0.15, 0.25};
        Map<Integer, Double> byRow = Map.of(10, 0.1, 11, 0.1, 12, 0.2, 13, 0.2, 14, 0.15, 15, 0.25);
        assertMoments(
                posterior().smoothFit().sum(at, weights, row(at, weights)), kriged(DENSE, at, weights, byRow, fit -> {
                    RealMatrix error = fit.driftError();
                    double together = 0;
                    double apart = 0;
                    for (int i = 0; i < rows.length; i++) {
                        together += weights[i] * Math.sqrt(error.getEntry(rows[i], rows[i]));
                        apart += weights[i] * weights[i] * fit.ownNoise[rows[i]];
                    }
                    return Math.min(together * together, apart);
                }));
    }

    /** The noise grows so much that a fourfold variance takes all the weight, and its smoother is the one used. */
    @Test
    void theSmootherFollowsAChangeInVariance() {
        int[] periods = periods(44);
        WorkingSeries series = gaussian(
                periods,
                each(44, row -> (row < 10 ? 0 : 0.01) * row + (row < 10 ? 1 : 0.01) * Math.sin(2 * row)),
                each(44, row -> 1));
        Design design = design(periods, 11);
        List<Form> forms = List.of(Form.drift(0.5, 1));
        int[] at = {7};
        double[] one = {1};
        assertMoments(
                fit(series, Background.drifting().withVarianceChange(STEP), forms, design)
                        .smoothFit()
                        .sum(at, one, row(at, one)),
                kriged(
                        Dense.of(series, design, forms, Double.NaN, 10),
                        at,
                        one,
                        Map.of(6, 1.0),
                        fit -> fit.driftError().getEntry(6, 6)));
    }

    /** Unit coefficients give the columns the covariance Σ k^−1.5 cos(2πk·lag/length), scaled to 1 at lag 0. */
    @ParameterizedTest
    @CsvSource({"NaN,0", "1.5,0", "2,1", "4,3", "7,6", "12,11", "52.18,12"})
    void theSeasonsColumnsHaveItsCovariance(double length, int columns) {
        Season season = new Season(Cases.STANDARD, length);
        assertThat(season.columns()).isEqualTo(columns);
        double[] first = new double[columns];
        season.addTo(first, 1, 3);
        for (int lag = 0; lag < 9; lag++) {
            double[] second = new double[columns];
            season.addTo(second, 2, 3 + lag);
            assertThat(MathArrays.linearCombination(Arrays.copyOf(first, 13), Arrays.copyOf(second, 13)))
                    .isCloseTo(2 * Dense.seasonal(length, lag), within(1e-13));
        }
    }
}
