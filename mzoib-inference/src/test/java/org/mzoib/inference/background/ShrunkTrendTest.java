package org.mzoib.inference.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mzoib.inference.background.Cases.PERIODS;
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
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;

/** The trend's prior, against fits that have the trend in their covariance. */
class ShrunkTrendTest {
    private static final List<Form> FORMS = List.of(Form.NOISE, Form.autoregression(0.6, 3, 5), Form.drift(0.15, 8));
    private static final double[] ONES = each(PERIODS.length, row -> 1);
    private static final double[] TIME = each(PERIODS.length, row -> PERIODS[row]);
    private static final double[] STEP = each(PERIODS.length, row -> PERIODS[row] >= 11 ? 1 : 0);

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

    private static WorkingSeries sloped(long seed, double slope) {
        WorkingSeries flat = wavy(seed);
        return gaussian(PERIODS, each(PERIODS.length, row -> flat.values[row] + slope * PERIODS[row]), flat.noise);
    }

    @Property(seed = "1", tries = 15)
    void aStepBesideAShrunkTrendHasTheDenseMoments(
            @ForAll long seed, @ForAll @DoubleRange(min = -0.3, max = 0.3) double slope) {
        WorkingSeries series = sloped(seed, slope);
        List<Fit> dense = dense(series, Cases.TRENDS, STEP);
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
                                        dense(series, Arrays.copyOf(Cases.TRENDS, 1), STEP),
                                        Fit::weight,
                                        fit -> fit.kriging.coefficient(1))
                                .mean(),
                        within(1e-5));
    }
}
