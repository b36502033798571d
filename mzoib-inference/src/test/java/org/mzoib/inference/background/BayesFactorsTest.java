package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.background.Cases.PERIODS;
import static org.mzoib.inference.background.Cases.each;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;

/** The evidence for a column, against fits that have that column and the trend in their covariance. */
class BayesFactorsTest {
    private static final List<Form> FORMS = List.of(Form.NOISE, Form.autoregression(0.6, 3, 5), Form.drift(0.15, 8));
    private static final double[] ONES = each(PERIODS.length, row -> 1);
    private static final double[] TIME = each(PERIODS.length, row -> PERIODS[row]);
    private static final double[] STEP = each(PERIODS.length, row -> PERIODS[row] >= 11 ? 1 : 0);
    private static final double[] BUILD =
            each(PERIODS.length, row -> Math.max(0, Math.min(1, (PERIODS[row] - 10) / 6.0)));
    private static final Design LINE = Design.intercepts(PERIODS.length).with(Part.MEAN, "trend", TIME);

    private static Assumptions thinTailed(List<Form> forms, Assumptions assumed) {
        Assumptions only = Cases.only(forms, assumed);
        Map<String, Object> values = new HashMap<>(only.calibration().values());
        values.put("tests.tailWeight", 0.0);
        return new Assumptions(only.background(), only.trend(), only.longCycle(), new BackgroundCalibration(values));
    }

    private static BayesFactors factors(WorkingSeries series, Assumptions assumptions, double[]... columns) {
        return new BayesFactors(series, LINE, thinTailed(FORMS, assumptions), PERIODS.length, List.of(columns));
    }

    /** One structure's likelihood times its prior weight, summed over the trends. */
    private static double evidence(WorkingSeries series, Form form, double[] column, double variance) {
        double unit = 1 + form.shocks();
        return Arrays.stream(Cases.TRENDS)
                .mapToDouble(trend -> form.prior()
                        * trend[1]
                        * new Kriging(
                                        Kriging.plus(
                                                Kriging.plus(
                                                        Kriging.covariance(form, series), trend[0] * unit / 144, TIME),
                                                variance * unit,
                                                column),
                                        series.values,
                                        ONES)
                                .likelihood)
                .sum();
    }

    private static double evidence(WorkingSeries series, boolean drifts, double[] column, double variance) {
        return FORMS.stream()
                .filter(form -> drifts || !form.drifts())
                .mapToDouble(form -> evidence(series, form, column, variance))
                .sum();
    }

    @Property(seed = "1", tries = 15)
    void aFactorIsARatioOfAveragedLikelihoods(
            @ForAll long seed, @ForAll @DoubleRange(min = -0.3, max = 0.3) double slope, @ForAll boolean drifts) {
        WorkingSeries flat = Cases.wavy(seed);
        WorkingSeries series =
                Cases.gaussian(PERIODS, each(18, row -> flat.values[row] + slope * PERIODS[row]), flat.noise);
        List<BayesFactors.Column> found =
                factors(series, Cases.SHRUNK, STEP, BUILD).of(new double[] {4, 9});
        double without = evidence(series, drifts, STEP, 0);
        assertThat(found.get(0).result(drifts).orElseThrow().logFactor())
                .isCloseTo(Math.log(evidence(series, drifts, STEP, 4) / without), within(1e-6));
        assertThat(found.get(1).result(drifts).orElseThrow().logFactor())
                .isCloseTo(Math.log(evidence(series, drifts, BUILD, 9) / without), within(1e-6));
    }

    @Test
    void eachModelHasItsShareOfTheEvidenceWithoutAChange() {
        WorkingSeries series = Cases.wavy(2);
        Map<ModelChoice, Double> shares = factors(series, Cases.SHRUNK, STEP).shares();
        assertThat(shares).hasSize(FORMS.size() * Cases.TRENDS.length);
        assertThat(shares.entrySet().stream()
                        .filter(each -> each.getKey().structure() == 2)
                        .mapToDouble(Map.Entry::getValue)
                        .sum())
                .isCloseTo(evidence(series, FORMS.get(2), STEP, 0) / evidence(series, true, STEP, 0), within(1e-9));
    }

    @Test
    void besideAFreeTrendTheSizeIsTheRegressionsOwnTerm() {
        WorkingSeries series = Cases.wavy(5);
        List<BayesFactors.Column> found = new BayesFactors(
                        series, LINE, thinTailed(List.of(Form.NOISE), Cases.PLAIN), PERIODS.length, List.of(STEP, TIME))
                .of(new double[] {4, 4});
        assertThat(found.get(0).result(true).orElseThrow().size())
                .isCloseTo(
                        new Kriging(Kriging.covariance(Form.NOISE, series), series.values, ONES, TIME, STEP)
                                .beta.getEntry(2),
                        within(1e-9));
        assertThat(found.get(1).result(true))
                .as("a column that the design holds")
                .isEmpty();
    }

    /**
     * With σ² known to be 1, a difference d between two groups of 9 has the variance 2/9, and 2/9 + 4 under the prior.
     */
    @Test
    void countsThatAreSmootherThanTheBinomialAreJudgedByTheBinomial() {
        WorkingSeries series = WorkingSeries.gaussian(
                Cases.SHARES, PERIODS, new double[18], each(18, row -> 0.5 * STEP[row]), ONES, 1);
        Assumptions level = thinTailed(
                List.of(Form.NOISE), new Assumptions(Background.drifting(), Trend.NONE, Double.NaN, Cases.STANDARD));
        double none = 2 / 9.0;
        assertThat(new BayesFactors(series, LINE, level, PERIODS.length, List.of(STEP))
                        .of(new double[] {4})
                        .get(0)
                        .result(true)
                        .orElseThrow()
                        .logFactor())
                .isCloseTo((0.25 / none - 0.25 / (none + 4) - Math.log((none + 4) / none)) / 2, within(1e-5));
    }

    @Test
    void aChangeCountsForLessWhereTheSeriesTurnsWilder() {
        WorkingSeries series = Cases.gaussian(PERIODS, each(18, row -> (row < 9 ? 1e-3 : 1) * Math.sin(2 * row)), ONES);
        Assumptions assumed = thinTailed(List.of(Form.NOISE), Cases.PLAIN);
        double sum = 0;
        double without = 0;
        for (double[] ratio : Cases.RATIOS) {
            RealMatrix noise =
                    MatrixUtils.createRealDiagonalMatrix(each(18, row -> Math.pow(ratio[0], row < 9 ? -0.5 : 0.5)));
            without += ratio[1] * new Kriging(noise, series.values, ONES, TIME).likelihood;
            sum += (ratio[0] > 1 ? 0.1 : 1)
                    * ratio[1]
                    * new Kriging(Kriging.plus(noise, 4, STEP), series.values, ONES, TIME).likelihood;
        }
        assertThat(new BayesFactors(series, LINE, assumed, 9, List.of(STEP))
                        .of(new double[] {4})
                        .get(0)
                        .result(true)
                        .orElseThrow()
                        .logFactor())
                .isCloseTo(Math.log(sum / without), within(1e-6));
    }

    @Test
    void theSizesPriorIsAMixtureWithALongTail() {
        WorkingSeries calm = Cases.wavy(1);
        WorkingSeries series = Cases.gaussian(PERIODS, each(18, row -> calm.values[row] + 3 * STEP[row]), calm.noise);
        double weight = Cases.STANDARD.tailWeight;
        double mixed = (1 - weight) * evidence(series, true, STEP, 4)
                + weight * evidence(series, true, STEP, 4 * Cases.STANDARD.tailVariance);
        assertThat(new BayesFactors(series, LINE, Cases.only(FORMS, Cases.SHRUNK), PERIODS.length, List.of(STEP))
                        .of(new double[] {4})
                        .get(0)
                        .result(true)
                        .orElseThrow()
                        .logFactor())
                .isCloseTo(Math.log(mixed / evidence(series, true, STEP, 0)), within(1e-6));
    }
}
