package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.inference.background.Cases.PERIODS;
import static org.mzoib.inference.background.Cases.PLAIN;
import static org.mzoib.inference.background.Cases.SHRUNK;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.gaussian;
import static org.mzoib.inference.background.Cases.wavy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.inference.Background;

/** The forecast and its errors, against kriging from the earlier rows. */
class PredictionTest {
    private static final int EARLIER = 12;
    private static final WorkingSeries SERIES = small(4);

    /** The earlier periods, and three to come with their weights and noise. */
    private static final int[] ALL = IntStream.concat(Arrays.stream(PERIODS, 0, EARLIER), IntStream.of(14, 17, 21))
            .toArray();

    private static final double[] WEIGHTS = {0.5, 0.3, 0.2};
    private static final double[] LATER_NOISE = {3e-8, 5e-8, 2e-8};
    private static final double[] TIME = each(EARLIER, row -> PERIODS[row]);
    private static final double[] ONES = each(EARLIER, row -> 1);

    private static final Design LINE = Design.intercepts(EARLIER).with(Part.MEAN, "trend", TIME);

    /** So small in log odds that no limit on a forecast's reach has a part. */
    private static WorkingSeries small(long seed) {
        WorkingSeries wavy = wavy(seed);
        return gaussian(
                PERIODS,
                each(PERIODS.length, row -> (wavy.values[row] + 0.03 * PERIODS[row]) / 1e3),
                each(PERIODS.length, row -> wavy.noise[row] / 1e6));
    }

    private static WorkingSeries head(WorkingSeries series, double countingShare) {
        return WorkingSeries.gaussian(
                Cases.SHARES,
                Arrays.copyOf(PERIODS, EARLIER),
                new double[EARLIER],
                Arrays.copyOf(series.values, EARLIER),
                Arrays.copyOf(series.noise, EARLIER),
                countingShare);
    }

    private static Prediction predict(WorkingSeries series, Assumptions assumptions, Form... forms) {
        return new Prediction(head(series, 0), LINE, Cases.only(List.of(forms), assumptions), 1);
    }

    private static Mixture sum(Prediction prediction) {
        Prediction.Sum sum = prediction.sum();
        double[] path = prediction.path(21, period -> period);
        double estimate = 0;
        for (int i = 0; i < 3; i++) {
            sum.add(ALL[EARLIER + i], WEIGHTS[i], ALL[EARLIER + i], LATER_NOISE[i]);
            estimate += WEIGHTS[i] * path[ALL[EARLIER + i] - 14];
        }
        return sum.around(estimate);
    }

    private record Expected(Kriging fit, Dense.Moments sum) {}

    /** Takes the variance of the trend's rise in 12 periods; infinite for a free one. */
    private static Expected kriged(Form form, double season, double slope) {
        double precision = precision();
        RealMatrix all = Kriging.covariance(
                form,
                season,
                ALL,
                each(ALL.length, row -> precision * (row < EARLIER ? SERIES.noise[row] : LATER_NOISE[row - EARLIER])));
        boolean free = Double.isInfinite(slope);
        all = Kriging.plus(all, free ? 0 : slope * (1 + form.shocks()) / 144, each(ALL.length, row -> ALL[row]));
        RealVector weights =
                MatrixUtils.createRealVector(each(ALL.length, row -> row < EARLIER ? 0 : WEIGHTS[row - EARLIER]));
        Kriging fit = new Kriging(
                all.getSubMatrix(0, EARLIER - 1, 0, EARLIER - 1),
                Arrays.copyOf(SERIES.values, EARLIER),
                free ? new double[][] {ONES, TIME} : new double[][] {ONES});
        return new Expected(
                fit,
                fit.predict(
                        free ? new double[] {1, 0.5 * 14 + 0.3 * 17 + 0.2 * 21} : new double[] {1},
                        all.operate(weights).getSubVector(0, EARLIER),
                        Dense.quadratic(all, weights)));
    }

    private static double precision() {
        return Arrays.stream(SERIES.noise, 0, EARLIER)
                .map(noise -> 1 / noise)
                .average()
                .orElseThrow();
    }

    /** The earlier rows' σ² on their 10 degrees of freedom, with 4 more at the noise that the working series has. */
    private static double pooled(Form form, Expected expected) {
        return (10 * expected.fit.scale + 4 / precision() / (1 + form.shocks())) / 14;
    }

    static Stream<Form> forms() {
        return Stream.of(Form.NOISE, Form.drift(0.5, 1), Form.drift(1, 1));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aSumOfValuesToComeIsKriged(Form form) {
        Expected expected = kriged(form, 0, Double.POSITIVE_INFINITY);

        Mixture sum = sum(predict(SERIES, PLAIN, form));
        assertThat(sum.estimate()).isCloseTo(expected.sum.mean(), withinPercentage(1e-6));
        assertThat(sum.variance()).isCloseTo(pooled(form, expected) * expected.sum.variance(), withinPercentage(1e-6));
    }

    @Test
    void dependentNoiseWidensASumByItsOwnCorrelations() {
        Form form = Form.autoregression(0.6, 3, 1);
        Expected expected = kriged(form, 0, Double.POSITIVE_INFINITY);

        // The point forecast cannot know how noisy a later period is, and so lies a little off centre.
        Mixture sum = sum(predict(SERIES, PLAIN, form));
        assertThat(sum.variance())
                .isCloseTo(
                        pooled(form, expected) * expected.sum.variance()
                                + Math.pow(sum.estimate() - expected.sum.mean(), 2),
                        withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 20})
    void thePointForecastAveragesOverStructuresAndTrendsByTheEarlierRows(double driftOdds) {

        double sum = 0;
        double total = 0;
        for (Form form : forms().toList()) {
            for (double[] slope : Cases.TRENDS) {
                Expected expected = kriged(form, 0, slope[0]);
                double weight = form.prior() * (form.drifts() ? driftOdds : 1) * slope[1] * expected.fit.likelihood;
                sum += weight * expected.sum.mean();
                total += weight;
            }
        }
        assertThat(sum(new Prediction(head(SERIES, 0), LINE, Cases.only(forms().toList(), SHRUNK), driftOdds))
                        .estimate())
                .isCloseTo(sum / total, withinPercentage(1e-3));
    }

    @Test
    void aSeasonGoesOn() {
        Map<Double, Double> meanByWeight = new HashMap<>();
        for (double[] season : Cases.SEASONS) {
            Expected expected = kriged(Form.NOISE, season[0], Double.POSITIVE_INFINITY);
            meanByWeight.put(season[1] * expected.fit.likelihood, expected.sum.mean());
        }
        double total =
                meanByWeight.keySet().stream().mapToDouble(weight -> weight).sum();
        List<Double> kept = meanByWeight.keySet().stream()
                .filter(weight -> weight > total / 10_000)
                .toList();
        assertThat(sum(predict(SERIES, Assumptions.of(Background.drifting().withSeason(4), Cases.STANDARD), Form.NOISE))
                        .estimate())
                .isCloseTo(Dense.average(kept, weight -> weight, meanByWeight::get), withinPercentage(1e-6));
    }

    @Test
    void aSteadyForecastLeavesTheDriftsOut() {
        assertThat(sum(new Prediction(head(SERIES, 0), LINE, Cases.only(forms().toList(), PLAIN), 0))
                        .estimate())
                .isCloseTo(kriged(Form.NOISE, 0, Double.POSITIVE_INFINITY).sum.mean(), withinPercentage(1e-6));
    }

    /** Less the allowance of 14/16.5 for a variance that is known, and not estimated. */
    @Test
    void countsThatNeverVaryKeepTheBinomialError() {
        WorkingSeries flat = head(gaussian(PERIODS, new double[PERIODS.length], SERIES.noise), 1);
        assertThat(sum(new Prediction(flat, LINE, Cases.only(List.of(Form.NOISE), PLAIN), 1))
                        .variance())
                .isCloseTo(
                        14
                                / 16.5
                                / precision()
                                * kriged(Form.NOISE, 0, Double.POSITIVE_INFINITY)
                                        .sum
                                        .variance(),
                        withinPercentage(1e-6));
    }

    /** Extended in full, the last three periods' slope would add 9 to the log odds. */
    @Test
    void aFewSteepPeriodsDoNotCarryTheForecastToABound() {
        WorkingSeries calm = wavy(1);
        WorkingSeries steep = gaussian(
                PERIODS,
                each(PERIODS.length, row -> calm.values[row] / 10 + Math.max(0, Math.min(3, PERIODS[row] - 10))),
                calm.noise);
        double[] path = predict(steep, SHRUNK, Form.VARIED.toArray(Form[]::new)).path(37, period -> period);
        assertThat(path[23]).isBetween(2.0, 6.0);
    }
}
