package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.background.Cases.ON_STEP;
import static org.mzoib.inference.background.Cases.PERIODS;
import static org.mzoib.inference.background.Cases.PLAIN;
import static org.mzoib.inference.background.Cases.SERIAL;
import static org.mzoib.inference.background.Cases.SHRUNK;
import static org.mzoib.inference.background.Cases.design;
import static org.mzoib.inference.background.Cases.each;
import static org.mzoib.inference.background.Cases.gaussian;
import static org.mzoib.inference.background.Cases.wavy;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;

/** The trend's prior and the tests of onsets, against fits that have the trend in their covariance. */
class ShrunkTrendTest {
    /** Each variance of the rise in 12 periods, with its weight. */
    private static final double[][] SLOPES = {{1e-6, 4}, {0.3, 0.7}, {3, 1}, {60, 0.4}, {3000, 0.15}};

    private static final List<Form> FORMS =
            List.of(Form.NOISE, Form.autoregression(0.6, 3, 5), Form.drift(0.15, 0.01, 8), Form.wave(0.5, 3));
    private static final double[] ONES = each(PERIODS.length, row -> 1);
    private static final double[] TIME = each(PERIODS.length, row -> PERIODS[row]);
    private static final double[] STEP = each(PERIODS.length, row -> PERIODS[row] >= 11 ? 1 : 0);
    private static final double[] BUILD =
            each(PERIODS.length, row -> Math.max(0, Math.min(1, (PERIODS[row] - 10) / 6.0)));
    private static final Design LINE = Design.intercepts(PERIODS.length).with(Part.MEAN, "trend", TIME);

    private record Fit(Form form, double weight, Kriging kriging) {}

    private static List<Fit> dense(WorkingSeries series, double[][] slopes, double[] column) {
        return FORMS.stream()
                .flatMap(form -> Arrays.stream(slopes).map(slope -> {
                    Kriging kriging = new Kriging(
                            Kriging.plus(Kriging.covariance(form, series), slope[0] * (1 + form.shocks()) / 144, TIME),
                            series.values,
                            ONES,
                            column);
                    return new Fit(form, form.prior() * slope[1] * kriging.likelihood, kriging);
                }))
                .toList();
    }

    private static double evidence(List<Fit> fits) {
        return fits.stream().mapToDouble(Fit::weight).sum();
    }

    private static WorkingSeries sloped(long seed, double slope) {
        WorkingSeries flat = wavy(seed);
        return gaussian(PERIODS, each(PERIODS.length, row -> flat.values[row] + slope * PERIODS[row]), flat.noise);
    }

    private static AddedVariableTests tests(WorkingSeries series, Assumptions assumptions, double[]... columns) {
        return new AddedVariableTests(series, LINE, Cases.only(FORMS, assumptions), PERIODS.length, columns, LINE);
    }

    @Property(seed = "1", tries = 15)
    void aStepBesideAShrunkTrendHasTheDenseMoments(
            @ForAll long seed, @ForAll @DoubleRange(min = -0.3, max = 0.3) double slope) {
        WorkingSeries series = sloped(seed, slope);
        List<Fit> dense = dense(series, SLOPES, STEP);
        Dense.Moments step = Dense.mix(dense, Fit::weight, fit -> fit.kriging.coefficient(1));
        Posterior posterior =
                Posterior.of(series, List.of(design(PERIODS, 11)), Cases.only(FORMS, SHRUNK), SERIAL, Optional.empty());
        assertThat(posterior.estimates()[2]).isCloseTo(step.mean(), within(1e-5));
        assertThat(posterior.covariance()[2][2]).isCloseTo(step.variance(), within(1e-5));
        assertThat(posterior.driftWeight())
                .isCloseTo(Dense.average(dense, Fit::weight, fit -> fit.form.drifts() ? 1 : 0), within(1e-5));
    }

    @Test
    void withNoTrendOnlyTheFirstVarianceIsLeft() {
        WorkingSeries series = sloped(3, 0.1);
        Posterior posterior = Posterior.of(
                series,
                List.of(design(PERIODS, 11)),
                Cases.only(FORMS, new Assumptions(Background.drifting(), Trend.NONE, Double.NaN, Cases.STANDARD)),
                SERIAL,
                Optional.empty());
        assertThat(posterior.estimates()[1]).isCloseTo(0, within(1e-6));
        assertThat(posterior.estimates()[2])
                .isCloseTo(
                        Dense.mix(
                                        dense(series, Arrays.copyOf(SLOPES, 1), STEP),
                                        Fit::weight,
                                        fit -> fit.kriging.coefficient(1))
                                .mean(),
                        within(1e-5));
    }

    @Property(seed = "1", tries = 15)
    void eachOnsetIsAModelOfItsOwn(
            @ForAll long seed, @ForAll @DoubleRange(min = -0.3, max = 0.3) double slope, @ForAll boolean drifts) {
        WorkingSeries series = sloped(seed, slope);
        double[][] columns = {STEP, BUILD};
        AddedVariableTests tests = tests(series, SHRUNK, columns);
        double[] evidence = new double[2];
        for (int i = 0; i < 2; i++) {
            List<Fit> dense = dense(series, SLOPES, columns[i]).stream()
                    .filter(fit -> drifts || !fit.form.drifts())
                    .toList();
            double below = Dense.average(
                    dense, Fit::weight, fit -> Dense.below(fit.kriging.coefficient(1), fit.kriging.freedom, 0));
            Mixture size = tests.of(i, drifts).orElseThrow().size();
            assertThat(size.estimate())
                    .isCloseTo(
                            Dense.mix(dense, Fit::weight, fit -> fit.kriging.coefficient(1))
                                    .mean(),
                            within(1e-6));
            assertThat(size.pValue(0)).isCloseTo(2 * Math.min(below, 1 - below), within(1e-6));
            evidence[i] = Math.log(evidence(dense));
        }
        assertThat(tests.of(0, drifts).orElseThrow().evidence()
                        - tests.of(1, drifts).orElseThrow().evidence())
                .isCloseTo(evidence[0] - evidence[1], within(1e-6));
    }

    @Test
    void besideAFreeTrendAnOnsetIsTheRegressionsOwnTerm() {
        WorkingSeries series = sloped(5, 0.05);
        double below = Dense.of(series, design(PERIODS, 11), FORMS, Double.NaN, PERIODS.length)
                .below(ON_STEP, 0);
        AddedVariableTests tests = tests(series, PLAIN, STEP, TIME);
        assertThat(tests.of(0, true).orElseThrow().size().pValue(0))
                .isCloseTo(2 * Math.min(below, 1 - below), within(1e-6));
        assertThat(tests.of(1, true)).as("a column that the design holds").isEmpty();
    }

    /** Two groups of m cases at one half differ with a variance of 4/m in each. The allowance is 16/18.5. */
    @Test
    void countsThatNeverVaryLeaveAnOnsetTheBinomialError() {
        WorkingSeries series =
                WorkingSeries.gaussian(PERIODS, new double[18], new double[18], each(18, row -> 4 / 50.0), 1);
        assertThat(tests(series, SHRUNK, STEP).of(0, true).orElseThrow().size().variance())
                .isCloseTo(16 / 18.5 * 4 / 50 * (2 / 9.0), within(1e-9));
    }
}
