package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.inference.background.Cases.PERIODS;
import static org.mzoib.inference.background.Cases.PLAIN;
import static org.mzoib.inference.background.Cases.SERIAL;
import static org.mzoib.inference.background.Cases.SHRUNK;
import static org.mzoib.inference.background.Cases.design;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.gaussian;
import static org.mzoib.inference.background.Cases.wavy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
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
    private static final double[] LATER_NOISE = {0.03, 0.05, 0.02};
    private static final double[] TIME = each(EARLIER, row -> PERIODS[row]);
    private static final double[] ONES = each(EARLIER, row -> 1);

    /** So small in log odds that no limit on a forecast's reach has a part. */
    private static WorkingSeries small(long seed) {
        WorkingSeries wavy = wavy(seed);
        return gaussian(
                PERIODS, each(PERIODS.length, row -> (wavy.values[row] + 0.03 * PERIODS[row]) / 1e5), wavy.noise);
    }

    private static Prediction predict(
            WorkingSeries series, Assumptions assumptions, List<Form> forms, double[] offsets) {
        WorkingSeries head = gaussian(
                Arrays.copyOf(PERIODS, EARLIER),
                Arrays.copyOf(series.values, EARLIER),
                Arrays.copyOf(series.noise, EARLIER));
        return new Prediction(
                Posterior.of(
                        series, List.of(design(PERIODS, 16)), Cases.only(forms, assumptions), SERIAL, Optional.empty()),
                new TrainingFit(
                        head,
                        series.precision(),
                        Design.intercepts(EARLIER).with(Part.MEAN, "trend", TIME),
                        offsets,
                        Cases.each(EARLIER, row -> Double.NaN),
                        Cases.only(forms, assumptions)));
    }

    private static Prediction predict(WorkingSeries series, Assumptions assumptions, Form... forms) {
        return predict(series, assumptions, List.of(forms), new double[EARLIER]);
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
        double precision = Kriging.unitNoise(SERIES)[0] / SERIES.noise[0];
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

    private static double wholeScale(Form form) {
        return Dense.of(SERIES, design(PERIODS, 16), List.of(form), Double.NaN, PERIODS.length)
                .structures
                .get(0)
                .fits()
                .get(0)
                .scale;
    }

    static Stream<Form> forms() {
        return Stream.of(Form.NOISE, Form.drift(0.5, 0, 1), Form.drift(1, 0.3, 1), Form.wave(2, 1));
    }

    /** The noise's size is the whole series' with a weight of 0.85, and the earlier rows' own with the rest. */
    @ParameterizedTest
    @MethodSource("forms")
    void aSumOfValuesToComeIsKriged(Form form) {
        Expected expected = kriged(form, 0, Double.POSITIVE_INFINITY);
        double whole = wholeScale(form);
        Mixture sum = sum(predict(SERIES, PLAIN, form));
        assertThat(sum.estimate()).isCloseTo(expected.sum.mean(), withinPercentage(1e-6));
        assertThat(sum.variance())
                .isCloseTo(
                        (0.85 * whole + 0.15 * expected.fit.scale) * expected.sum.variance(), withinPercentage(1e-6));
    }

    @Test
    void dependentNoiseWidensASumByItsOwnCorrelations() {
        Form form = Form.autoregression(0.6, 3, 1);
        Expected expected = kriged(form, 0, Double.POSITIVE_INFINITY);
        double whole = wholeScale(form);
        // The point forecast cannot know how noisy a later period is, and so lies a little off centre.
        Mixture sum = sum(predict(SERIES, PLAIN, form));
        assertThat(sum.variance())
                .isCloseTo(
                        (0.85 * whole + 0.15 * expected.fit.scale) * expected.sum.variance()
                                + Math.pow(sum.estimate() - expected.sum.mean(), 2),
                        withinPercentage(1e-6));
    }

    @Test
    void thePointForecastAveragesOverStructuresAndTrendsByTheEarlierRows() {
        double[][] slopes = {{1e-6, 4}, {0.3, 0.7}, {3, 1}, {60, 0.4}, {3000, 0.15}};
        double sum = 0;
        double total = 0;
        for (Form form : forms().toList()) {
            for (double[] slope : slopes) {
                Expected expected = kriged(form, 0, slope[0]);
                double weight = form.prior() * slope[1] * expected.fit.likelihood;
                sum += weight * expected.sum.mean();
                total += weight;
            }
        }
        assertThat(sum(predict(SERIES, SHRUNK, forms().toArray(Form[]::new))).estimate())
                .isCloseTo(sum / total, withinPercentage(1e-3));
    }

    @Test
    void aSeasonGoesOn() {
        Map<Double, Double> meanByWeight = new HashMap<>();
        for (double[] season : new double[][] {{0, 4}, {0.3, 2}, {5, 2}, {100, 0.2}}) {
            Expected expected = kriged(Form.NOISE, season[0], Double.POSITIVE_INFINITY);
            meanByWeight.put(season[1] * expected.fit.likelihood, expected.sum.mean());
        }
        double total =
                meanByWeight.keySet().stream().mapToDouble(weight -> weight).sum();
        List<Double> kept = meanByWeight.keySet().stream()
                .filter(weight -> weight > total / 1000)
                .toList();
        assertThat(sum(predict(SERIES, Assumptions.of(Background.drifting().withSeason(4), Cases.STANDARD), Form.NOISE))
                        .estimate())
                .isCloseTo(Dense.average(kept, weight -> weight, meanByWeight::get), withinPercentage(1e-6));
    }

    @Property(seed = "1", tries = 10)
    void noLaterValueBendsTheForecast(@ForAll long seed) {
        WorkingSeries other = wavy(seed);
        WorkingSeries changed = gaussian(
                PERIODS,
                each(PERIODS.length, row -> row < EARLIER ? SERIES.values[row] : other.values[row]),
                SERIES.noise);
        Form[] forms = forms().toArray(Form[]::new);
        assertThat(predict(changed, SHRUNK, forms).path(30, period -> period))
                .containsExactly(predict(SERIES, SHRUNK, forms).path(30, period -> period), within(1e-15));
    }

    @Test
    void whatCovariatesAddIsTakenOutFirst() {
        double[] plain = predict(SERIES, SHRUNK, Form.NOISE).path(16, period -> period);
        assertThat(predict(SERIES, SHRUNK, List.of(Form.NOISE), each(EARLIER, row -> 0.25))
                        .path(16, period -> period))
                .containsExactly(each(3, i -> plain[i] - 0.25), within(1e-12));
    }

    /** Extended in full, the last three periods' slope would add 9 to the log odds. */
    @Test
    void aFewSteepPeriodsDoNotCarryTheForecastToABound() {
        WorkingSeries calm = wavy(1);
        WorkingSeries steep = gaussian(
                PERIODS,
                each(PERIODS.length, row -> calm.values[row] / 10 + Math.max(0, Math.min(3, PERIODS[row] - 10))),
                calm.noise);
        double[] path =
                predict(steep, SHRUNK, Form.DOCUMENTED.toArray(Form[]::new)).path(37, period -> period);
        assertThat(path[23]).isBetween(2.0, 6.0);
    }
}
