package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.inference.background.Cases.ON_STEP;
import static org.mzoib.inference.background.Cases.ON_TREND_AND_STEP;
import static org.mzoib.inference.background.Cases.PERIODS;
import static org.mzoib.inference.background.Cases.SERIAL;
import static org.mzoib.inference.background.Cases.STEP;
import static org.mzoib.inference.background.Cases.assertCovariance;
import static org.mzoib.inference.background.Cases.design;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.fit;
import static org.mzoib.inference.background.Cases.gaussian;
import static org.mzoib.inference.background.Cases.periods;
import static org.mzoib.inference.background.Cases.wavy;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Design;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Background;

/** The weights, moments, intervals and tests of the whole average, against {@link Dense}. */
class AveragingTest {
    /** The code leaves out structures with about a millionth of the weight. */
    private static final double PRUNED = 1e-5;

    private static final Design DESIGN = design(PERIODS, 11);
    private static final WorkingSeries SERIES = wavy(1);
    private static final Background FULL = Background.drifting().withSeason(4).withVarianceChange(STEP);
    /** Row 9 is period 11. */
    private static final Dense DENSE = Dense.of(SERIES, DESIGN, Form.VARIED, 4, 9);

    @Test
    void theCoefficientsHaveTheMixturesMoments() {
        Posterior posterior = fit(SERIES, FULL, DESIGN);
        assertThat(posterior.estimates()).containsExactly(DENSE.beta(), within(PRUNED));
        assertCovariance(posterior.covariance(), DENSE.covariance(), PRUNED);
    }

    /** Of two values with chances w and 1 − w, the variance is w(1 − w) times their squared difference. */
    @Test
    void disagreementBetweenStructuresAddsToTheVariance() {
        List<Form> forms = List.of(Form.NOISE, Form.drift(5, 3));
        Dense dense = Dense.of(SERIES, DESIGN, forms, Double.NaN, PERIODS.length);
        double w = dense.structures.get(0).weight() / dense.evidence();
        Dense.Moments first = dense.structures.get(0).of(ON_STEP);
        Dense.Moments second = dense.structures.get(1).of(ON_STEP);
        double between = w * (1 - w) * Math.pow(first.mean() - second.mean(), 2);
        assertThat(between).isGreaterThan(1e-4);
        assertThat(fit(SERIES, Background.drifting(), forms, DESIGN).covariance()[2][2])
                .isCloseTo(w * first.variance() + (1 - w) * second.variance() + between, within(1e-11));
    }

    @Test
    void leavingOutSlightFitsHardlyMovesTheMoments() {
        List<Dense.Fit> all = DENSE.structures.stream()
                .flatMap(merged -> merged.fits().stream())
                .toList();
        Dense.Moments exact = Dense.mix(
                all,
                fit -> fit.weight,
                fit -> new Dense.Moments(fit.beta.getEntry(2), fit.scale * fit.unscaled.getEntry(2, 2)));
        Mixture step = fit(SERIES, FULL, DESIGN).of(ON_STEP);
        // Each of a structure's 12 fits is left out if it has under a ten-thousandth of the weight.
        assertThat(step.estimate()).isCloseTo(exact.mean(), within(0.0015 * Math.sqrt(exact.variance())));
        assertThat(step.variance()).isCloseTo(exact.variance(), withinPercentage(0.15));
    }

    @Test
    void theWeightsOfDriftAndSeasonAreSharesOfTheEvidence() {
        Posterior posterior = fit(SERIES, FULL, DESIGN);
        assertThat(posterior.drifts()).isTrue();
        assertThat(posterior.driftWeight())
                .isCloseTo(DENSE.mean(merged -> merged.form().drifts() ? 1 : 0), within(PRUNED));
        assertThat(posterior.seasonWeight())
                .isCloseTo(
                        DENSE.mean(merged ->
                                Dense.average(merged.fits(), fit -> fit.weight, fit -> fit.season > 0 ? 1 : 0)),
                        within(PRUNED));
        assertThat(fit(SERIES, Background.drifting(), DESIGN).seasonWeight()).isZero();
    }

    @Test
    void aContrastIsAMixtureOfStudentsT() {
        double[] weights = {0, 3, 1};
        Mixture sum = fit(SERIES, FULL, DESIGN).of(weights);
        assertThat(sum.estimate()).isCloseTo(DENSE.of(weights).mean(), within(PRUNED));
        assertThat(sum.variance()).isCloseTo(DENSE.of(weights).variance(), within(PRUNED));
        double below = DENSE.below(weights, 0);
        assertThat(sum.test().pValue()).isCloseTo(2 * Math.min(below, 1 - below), within(PRUNED));
        assertThat(DENSE.below(weights, sum.interval(0.1).lower())).isCloseTo(0.05, within(PRUNED));
        assertThat(DENSE.below(weights, sum.interval(0.1).upper())).isCloseTo(0.95, within(PRUNED));
    }

    private static double wald(Dense.Merged merged) {
        return Dense.wald(ON_TREND_AND_STEP, merged.beta(), merged.covariance());
    }

    @Test
    void theJointTestAveragesFTests() {
        TestResult test = fit(SERIES, FULL, DESIGN).jointTest(ON_TREND_AND_STEP);
        assertThat(test.degreesOfFreedom()).isEqualTo(2);
        assertThat(Math.exp(-test.statistic() / 2))
                .as("the tail of its statistic")
                .isCloseTo(test.pValue(), within(1e-15));
        assertThat(test.pValue())
                .isCloseTo(DENSE.mean(merged -> Dense.fisherTail(wald(merged), 2, 15)), within(PRUNED));
    }

    @Test
    void aSeriesOfZerosShowsNoEffect() {
        TestResult test = fit(
                        gaussian(PERIODS, new double[PERIODS.length], SERIES.noise), Background.drifting(), DESIGN)
                .jointTest(ON_TREND_AND_STEP);
        assertThat(test.statistic()).isCloseTo(0, within(2 * PRUNED));
        assertThat(test.pValue()).isCloseTo(1, within(PRUNED));
    }

    /** The drifts outweigh every steady structure here by far more than is needed to drop a structure. */
    @Test
    void theSteadyStructuresAnswerAloneHoweverLittleTheyWeigh() {
        int[] periods = periods(30);
        WorkingSeries curved = gaussian(periods, each(30, row -> row * row / 100.0), each(30, row -> 1));
        Design design = design(periods, 16);
        List<Form> forms = List.of(Form.NOISE, Form.autoregression(0.3, 0.1, 3), Form.drift(1, 1));
        Dense steady = Dense.of(curved, design, forms.subList(0, 2), Double.NaN, 30);
        Posterior drifting = fit(curved, Background.drifting(), forms, design);
        for (Posterior posterior : List.of(drifting.steady(), fit(curved, Background.steady(), forms, design))) {
            assertThat(posterior.drifts()).isFalse();
            assertCovariance(posterior.covariance(), steady.covariance(), 1e-9);

            assertThat(posterior.driftWeight()).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void aSearchAveragesOverItsDesigns() {
        Design[] designs = {design(PERIODS, 8), design(PERIODS, 11), design(PERIODS, 17)};
        List<Dense> dense =
                Arrays.stream(designs).map(design -> Dense.of(SERIES, design)).toList();
        double total = dense.stream().mapToDouble(Dense::evidence).sum();
        int best = dense.indexOf(Collections.max(dense, Comparator.comparingDouble(Dense::evidence)));
        Posterior posterior = fit(SERIES, Background.drifting(), designs);

        assertThat(posterior.designs()).isEqualTo(3);
        assertThat(posterior.chosen()).isEqualTo(best);
        for (int i = 0; i < 3; i++) {
            assertThat(posterior.share(i)).isCloseTo(dense.get(i).evidence() / total, within(PRUNED));
            assertThat(posterior.score(i) - posterior.score(best))
                    .isCloseTo(
                            -2
                                    * Math.log(dense.get(i).evidence()
                                            / dense.get(best).evidence()),
                            within(PRUNED));
            assertThat(posterior.choosing(i).estimates())
                    .containsExactly(dense.get(i).beta(), within(PRUNED));
            assertThat(posterior.choosing(i).steady().chosen()).isEqualTo(i);
        }

        IntFunction<double[]> weights = design -> new double[] {0, design, 1};
        Mixture sum = posterior.acrossDesigns(weights);
        assertThat(sum.estimate())
                .isCloseTo(dense.get(best).of(weights.apply(best)).mean(), within(PRUNED));
        double upper = sum.interval(0.05).upper();
        assertThat(Dense.average(dense, Dense::evidence, one -> one.below(weights.apply(dense.indexOf(one)), upper)))
                .isCloseTo(0.975, within(PRUNED));
        assertThat(posterior.jointTest(ON_TREND_AND_STEP).pValue())
                .isCloseTo(
                        Dense.average(
                                dense,
                                Dense::evidence,
                                one -> one.mean(merged -> Dense.fisherTail(wald(merged), 2, 15))),
                        within(PRUNED));
    }

    @Test
    void aDesignWithoutWeightLeavesTheJointTestAlone() {
        WorkingSeries jump = gaussian(
                PERIODS, each(PERIODS.length, row -> SERIES.values[row] + (PERIODS[row] >= 11 ? 50 : 0)), SERIES.noise);
        assertThat(fit(jump, Background.drifting(), design(PERIODS, 4), DESIGN)
                        .jointTest(ON_TREND_AND_STEP)
                        .pValue())
                .isCloseTo(
                        fit(jump, Background.drifting(), DESIGN)
                                .jointTest(ON_TREND_AND_STEP)
                                .pValue(),
                        withinPercentage(100 * PRUNED));
    }

    @Test
    void theFirstOfEqualDesignsIsChosen() {
        assertThat(fit(SERIES, Background.drifting(), DESIGN, DESIGN).chosen()).isZero();
    }

    @Test
    void tooFewObservationsAreRefused() {
        WorkingSeries three = gaussian(periods(3), new double[] {1, 3, 2}, new double[] {1, 1, 1});
        assertThatThrownBy(() -> fit(three, Background.drifting(), design(periods(3), 3)))
                .isInstanceOf(NotEstimableException.class)
                .hasMessageContaining("3 observations, too few for the 3 coefficients");
    }

    @Test
    void aFitCanBeCancelled() {
        assertThatThrownBy(() -> Posterior.of(
                        SERIES,
                        List.of(DESIGN),
                        Assumptions.of(FULL, Cases.STANDARD),
                        SERIAL.withCancellation(() -> true),
                        Optional.empty()))
                .isInstanceOf(CancellationException.class);
    }

    @Property(seed = "1", tries = 10)
    void anyStructureMatchesTheDenseFit(
            @ForAll long seed,
            @ForAll @DoubleRange(min = -0.9, max = 0.9) double phi,
            @ForAll @DoubleRange(min = 0.01, max = 20) double shocks,
            @ForAll @IntRange(min = 3, max = 15) int firstAfter) {
        WorkingSeries series = wavy(seed);
        Design design = design(PERIODS, PERIODS[firstAfter]);
        List<Form> forms = List.of(Form.autoregression(phi, shocks, 1), Form.drift(shocks, 2));
        assertCovariance(
                fit(series, Background.drifting().withVarianceChange(STEP), forms, design)
                        .covariance(),
                Dense.of(series, design, forms, Double.NaN, firstAfter).covariance(),
                PRUNED);
    }

    /** z → cz + Xb takes β to cβ + b and its covariance to c² times itself, and moves no weight. */
    @Property(seed = "1", tries = 10)
    void theFitIsEquivariant(
            @ForAll long seed,
            @ForAll @DoubleRange(min = 0.01, max = 100) double c,
            @ForAll @DoubleRange(min = -9, max = 9) double b) {
        WorkingSeries series = wavy(seed);
        Posterior plain = fit(series, FULL, DESIGN);
        Posterior moved = fit(
                gaussian(PERIODS, each(PERIODS.length, row -> c * series.values[row] + b * PERIODS[row]), series.noise),
                FULL,
                DESIGN);
        assertThat(moved.estimates()[1]).isCloseTo(c * plain.estimates()[1] + b, within(1e-9));
        assertThat(moved.driftWeight()).isCloseTo(plain.driftWeight(), within(1e-9));
        assertCovariance(
                moved.covariance(),
                MatrixUtils.createRealMatrix(plain.covariance()).scalarMultiply(c * c),
                1e-9);
    }

    @Test
    void theCoefficientsFavourDriftsThoughTheWeightThatIsReportedDoesNot() {
        Map<String, Object> values = new HashMap<>(Cases.only(List.of(Form.NOISE, Form.drift(5, 3)), Cases.PLAIN)
                .calibration()
                .values());
        values.put("prior.driftOdds", 20.0);
        Posterior posterior = Posterior.of(
                SERIES,
                List.of(DESIGN),
                Assumptions.of(Background.drifting(), new BackgroundCalibration(values)),
                SERIAL,
                Optional.empty());
        assertCovariance(
                posterior.covariance(),
                Dense.of(SERIES, DESIGN, List.of(Form.NOISE, Form.drift(5, 60)), Double.NaN, 18)
                        .covariance(),
                1e-9);
        assertThat(posterior.driftWeight())
                .isCloseTo(
                        Dense.of(SERIES, DESIGN, List.of(Form.NOISE, Form.drift(5, 3)), Double.NaN, 18)
                                .mean(merged -> merged.form().drifts() ? 1 : 0),
                        within(1e-9));
    }
}
