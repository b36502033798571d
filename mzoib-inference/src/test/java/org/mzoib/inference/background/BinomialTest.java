package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.inference.background.Cases.ON_STEP;
import static org.mzoib.inference.background.Cases.ON_TREND_AND_STEP;
import static org.mzoib.inference.background.Cases.STEP;
import static org.mzoib.inference.background.Cases.assertCovariance;
import static org.mzoib.inference.background.Cases.centres;
import static org.mzoib.inference.background.Cases.counts;
import static org.mzoib.inference.background.Cases.design;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.fit;
import static org.mzoib.inference.background.Cases.periods;
import static org.mzoib.inference.background.Cases.sizes;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Design;
import org.mzoib.api.Estimate;
import org.mzoib.api.Observations;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Background;

/** What counts add to the Gaussian fit: a least variance, a curved likelihood, and sides that lie at a bound. */
class BinomialTest {
    private static final Design DESIGN = design(periods(12), 7);
    private static final List<Form> FORMS = List.of(Form.NOISE, Form.autoregression(0.6, 3, 10), Form.drift(1, 17));
    private static final Observations CALM = counts(24, 5, 5, 6, 5, 4, 5, 2, 2, 1, 2, 2, 3);
    private static final Observations ROUGH = counts(40, 8, 13, 4, 11, 3, 9, 1, 4, 1, 2, 6, 2);
    private static final Observations VANISHING = counts(120, 19, 22, 17, 20, 15, 21, 0, 0, 0, 0, 0, 0);

    /** The profile stops once a step gains under 1%, and is compared as a distance in standard errors. */
    private static final double PROFILE_PERCENT = 0.5;

    private static WorkingSeries working(Observations counts) {
        return Linearization.seriesOf(counts, List.of(DESIGN), Cases.PLAIN);
    }

    /** The dense fit, with the binomial rules of docs/method.md applied to each structure. */
    private static final class Expected {
        final Dense dense;
        private final WorkingSeries series;
        private final RealMatrix binomial;
        private final RealMatrix own;
        private final double precision;

        Expected(WorkingSeries series, double[] ownNoise, int uncounted) {
            this.series = series;
            dense = new Dense(series, DESIGN, FORMS, Double.NaN, 12, uncounted);
            binomial = dense.independent(series.noise).scalarMultiply(series.countingShare);
            own = dense.independent(ownNoise);
            precision = Arrays.stream(series.noise).map(v -> 1 / v).average().orElseThrow();
        }

        /** A structure's variance and the noise's part of it, given how a covariance becomes a variance. */
        private double[] variances(Dense.Merged merged, ToDoubleFunction<RealMatrix> variance) {
            double allowance = dense.freedom / (dense.freedom + 2.5);
            double total =
                    Math.max(variance.applyAsDouble(merged.covariance()), allowance * variance.applyAsDouble(binomial));
            double factor = Math.max(merged.mean(fit -> fit.scale) * precision, allowance * series.countingShare);
            return new double[] {total, Math.min(total, factor * variance.applyAsDouble(own))};
        }

        /** Each structure's variance at a distance from the estimate, of which the noise covers its share. */
        private ToDoubleFunction<Dense.Merged> curved(
                Function<Dense.Merged, ToDoubleFunction<RealMatrix>> variance,
                double[][] hypothesis,
                double... distance) {
            Function<Dense.Merged, double[]> parts = merged -> variances(merged, variance.apply(merged));
            double share = dense.mean(merged -> parts.apply(merged)[1] / parts.apply(merged)[0]);
            double ratio = Dense.devianceOverWald(
                    dense.x,
                    centres(series),
                    sizes(series),
                    hypothesis,
                    each(distance.length, j -> share * distance[j]));
            return merged -> parts.apply(merged)[0] + parts.apply(merged)[1] * (1 / ratio - 1);
        }

        double stepBelow(double value) {
            ToDoubleFunction<Dense.Merged> variance = curved(
                    merged -> covariance -> covariance.getEntry(2, 2),
                    new double[][] {ON_STEP},
                    value - dense.beta()[2]);
            return dense.mean(merged -> Dense.below(
                    new Dense.Moments(merged.beta().getEntry(2), variance.applyAsDouble(merged)),
                    dense.freedom,
                    value));
        }

        double jointPValue() {
            ToDoubleFunction<Dense.Merged> reciprocal = curved(
                    merged -> covariance -> 1 / Dense.wald(ON_TREND_AND_STEP, merged.beta(), covariance),
                    ON_TREND_AND_STEP,
                    -dense.beta()[1],
                    -dense.beta()[2]);
            return dense.mean(merged -> Dense.fisherTail(1 / reciprocal.applyAsDouble(merged), 2, dense.freedom));
        }
    }

    private static void assertSameTail(double actual, double expected) {
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        assertThat(normal.inverseCumulativeProbability(actual))
                .isCloseTo(normal.inverseCumulativeProbability(expected), withinPercentage(PROFILE_PERCENT));
    }

    private static void assertAgrees(Posterior posterior, Expected expected) {
        Mixture step = posterior.of(ON_STEP);
        assertSameTail(0.025, expected.stepBelow(step.interval(0.05).lower()));
        assertSameTail(0.975, expected.stepBelow(step.interval(0.05).upper()));
        assertSameTail(step.test().pValue() / 2, 1 - expected.stepBelow(0));
        TestResult joint = posterior.jointTest(ON_TREND_AND_STEP);

        assertSameTail(joint.pValue() / 2, expected.jointPValue() / 2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void intervalsAndTestsFollowTheProfileDeviance(boolean calm) {
        WorkingSeries series = working(calm ? CALM : ROUGH);
        assertAgrees(fit(series, Background.drifting(), FORMS, DESIGN), new Expected(series, series.noise, 0));
    }

    @Test
    void aControlsNoiseIsNotCurved() {
        WorkingSeries treated = working(ROUGH);
        WorkingSeries difference = treated.minus(WorkingSeries.gaussian(
                Cases.SHARES,
                periods(12),
                new double[12],
                each(12, row -> 0.3 * Math.sin(row)),
                each(12, row -> 0.4),
                0.5));
        assertAgrees(fit(difference, Background.drifting(), FORMS, DESIGN), new Expected(difference, treated.noise, 0));
    }

    /** Six zeros count as two rows, and no change in variance is weighed. */
    @Test
    void aSideOfZerosSaysNothingOfTheVariance() {
        WorkingSeries series = working(VANISHING);
        Posterior posterior = fit(series, Background.drifting().withVarianceChange(STEP), FORMS, DESIGN);
        Expected expected = new Expected(series, series.noise, 4);
        assertThat(posterior.estimates()).containsExactly(expected.dense.beta(), within(1e-9));
        assertAgrees(posterior, expected);
    }

    @Property(seed = "1", tries = 10)
    void eventsAndNonEventsGiveMirroredIntervals(
            @ForAll @Size(6) List<@IntRange(max = 30) Integer> before, @ForAll boolean vanishes) {
        double[] events = each(12, row -> row < 6 ? before.get(row) : vanishes ? 0 : row % 4);
        Background background = Background.drifting().withVarianceChange(STEP);
        Estimate plain =
                fit(working(counts(30, events)), background, DESIGN).of(ON_STEP).interval(0.05);
        Estimate mirrored = fit(working(counts(30, each(12, row -> 30 - events[row]))), background, DESIGN)
                .of(ON_STEP)
                .interval(0.05);
        // Firth's fit stops at 1e-7 in log odds.
        assertThat(new double[] {-mirrored.value(), -mirrored.upper(), -mirrored.lower()})
                .containsExactly(new double[] {plain.value(), plain.lower(), plain.upper()}, within(1e-5));
    }

    /** From all ones to all zeros only two rows on each side count, which would leave one degree of freedom. */
    @Test
    void twoDegreesOfFreedomAlwaysRemain() {
        WorkingSeries series = working(counts(20, 20, 20, 20, 20, 20, 20, 0, 0, 0, 0, 0, 0));
        assertThat(fit(series, Background.drifting().withVarianceChange(STEP), FORMS, DESIGN)
                        .driftWeight())
                .isCloseTo(
                        new Expected(series, series.noise, 7)
                                .dense.mean(merged -> merged.form().drifts() ? 1 : 0),
                        within(1e-8));
    }

    /**
     * Under plain noise both covariances are multiples of (X′WX)⁻¹, so raising the variances gives the binomial one.
     */
    @Test
    void noStandardErrorIsBelowTheBinomialOne() {
        WorkingSeries series = working(CALM);
        assertCovariance(
                fit(series, Background.drifting(), List.of(Form.NOISE), DESIGN).covariance(),
                Dense.of(series, DESIGN).independent(series.noise),
                1e-9);
    }

    /** A known variance of 1/n gives ±1.96/√n, whatever Student's t would add for an estimated one. */
    @ParameterizedTest
    @ValueSource(ints = {10, 20, 50, 400})
    void atTheLeastVarianceThe95PercentIntervalIsNearlyTheNormalOne(int freedom) {
        int n = freedom + 1;
        WorkingSeries series = WorkingSeries.gaussian(
                Cases.SHARES, periods(n), new double[n], each(n, row -> 1e-3 * (row % 2)), each(n, row -> 1), 1);
        Estimate mean = fit(series, Background.steady(), List.of(Form.NOISE), Design.intercepts(n))
                .of(new double[] {1})
                .interval(0.05);
        // With z = 1.96, t²/z² = 1 + 2.42/ν + 4.35/ν² + …, which leaves −0.04/ν + 2.2/ν² of the width.
        double percent = 100 * Math.max(0.04 / freedom, 2.2 / freedom / freedom);
        assertThat(mean.upper() - mean.value()).isCloseTo(1.959963984540054 / Math.sqrt(n), withinPercentage(percent));
    }

    private static DoubleUnaryOperator curvature(int rows, double[][] hypothesis, double... distance) {
        return new Curvature(Cases.BINOMIAL, regressors(rows).getData(), logOdds(rows), each(rows, row -> 20 + row % 3))
                .along(hypothesis, distance);
    }

    private static RealMatrix regressors(int rows) {
        return MatrixUtils.createRealMatrix(new double[][] {
                    each(rows, row -> 1),
                    each(rows, row -> (double) row / rows),
                    each(rows, row -> 2 * row >= rows ? 1 : 0)
                })
                .transpose();
    }

    private static double[] logOdds(int rows) {
        return regressors(rows).operate(new double[] {-1, 0.5, -2.5});
    }

    private static double profiled(int rows, double[][] hypothesis, double... distance) {
        return Dense.devianceOverWald(
                regressors(rows), logOdds(rows), each(rows, row -> 20 + row % 3), hypothesis, distance);
    }

    /**
     * Nearby a cubic is used, and the quartic term is at most a twelfth of the squared distance. Further out the
     * profile stops once a step gains under 1%.
     */
    @ParameterizedTest
    @ValueSource(doubles = {-6, -2, -0.2, -0.05, 0.01, 0.05, 0.2, 1.5, 4, 7})
    void theCurvatureIsTheProfileDevianceOverWaldsStatistic(double distance) {
        double percent = Math.min(1, 100 * distance * distance / 12);
        double[][] step = {ON_STEP};
        assertThat(curvature(12, step, 2).applyAsDouble(distance / 2))
                .isCloseTo(profiled(12, step, distance), withinPercentage(percent));
        assertThat(curvature(12, ON_TREND_AND_STEP, -0.5, 1).applyAsDouble(distance))
                .isCloseTo(profiled(12, ON_TREND_AND_STEP, -distance / 2, distance), withinPercentage(percent));
    }

    @Test
    void aLongSeriesHasTheCurvatureOfAShortOneOfItsShape() {
        double[][] step = {ON_STEP};
        // The trend's values differ by up to 1/120.
        assertThat(curvature(4800, step, 1).applyAsDouble(2)).isCloseTo(profiled(120, step, 2), withinPercentage(1));
    }

    @Test
    void thereIsNoCurvatureAtNoDistanceOrForARedundantHypothesis() {
        assertThat(curvature(12, new double[][] {ON_STEP}, 0).applyAsDouble(3)).isEqualTo(1);
        assertThat(curvature(12, new double[][] {ON_STEP, {0, 0, 0}}, 1, 1).applyAsDouble(3))
                .isEqualTo(1);
    }
}
