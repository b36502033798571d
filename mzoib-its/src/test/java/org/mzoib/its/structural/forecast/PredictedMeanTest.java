package org.mzoib.its.structural.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.api.Design;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.Prediction;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Covariate;
import org.mzoib.its.Fixtures;
import org.mzoib.its.Series;
import org.mzoib.its.reference.Draws;
import org.mzoib.its.reference.ExpectedSeries;
import org.mzoib.its.reference.Segments;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.model.Disturbances;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.shapes.ShapeFits;

/** A forecast's interval and the parts of its error. */
class PredictedMeanTest {
    private static final WorkingSeries FEW = ofCases(10);
    private static final WorkingSeries MANY = ofCases(1000);

    private static WorkingSeries ofCases(double cases) {
        return Linearization.seriesOf(
                Observations.of(0.1, 0.3, 0.2, 0.4)
                        .withPeriods(1, 2, 3, 4)
                        .withDenominators(cases, cases, cases, cases),
                List.of(Design.intercepts(4)),
                Assumptions.of(Background.drifting(), new Calibration().background));
    }

    private static final Series SERIES = Draws.counts(Draws.shares(1, 30, 0.1, t -> 0), t -> 400);

    private static Mixture error() {
        Prediction.Sum next = ExpectedSeries.of(SERIES, List.of(Segments.at(21).levelOnly()), Background.drifting())
                .prediction()
                .sum();
        next.add(21, 2, 21, 0.02);
        return next.around(0);
    }

    /**
     * An error of counting is linear in the share, any other goes through the logistic curve, and parts add in squares.
     */
    @ParameterizedTest
    @CsvSource({"0", "0.36", "1"})
    void anErrorIsCarriedToSharesInTwoParts(double counting) {
        double reach = error().interval(0.05).upper() / 2;
        double curved = 1 / (1 + 0.7 / 0.3 * Math.exp(-reach * Math.sqrt(1 - counting))) - 0.3;
        assertThat(new PredictedMean(0.3, error(), 2, counting, MANY, Double.NaN)
                                .interval(0.05)
                                .upper()
                        - 0.3)
                .isCloseTo(Math.sqrt(curved * curved + counting * Math.pow(0.21 * reach, 2)), withinPercentage(1e-6));
    }

    @Test
    void aSideThatNeverLeftItsBoundCouldHaveStayedThere() {
        assertThat(new PredictedMean(0.3, error(), 2, 0.4, FEW, 0)
                        .interval(0.05)
                        .lower())
                .isZero();
        assertThat(new PredictedMean(0.3, error(), 2, 0.4, FEW, 1)
                        .interval(0.05)
                        .upper())
                .isOne();
    }

    @Test
    void noiseAloneReachesItsShareOfTheError() {
        Mixture error = error();
        assertThat(new PredictedMean(0.3, error, 2, 0.4, MANY, Double.NaN).noiseReach(0.05))
                .isCloseTo(
                        1.959964 * Math.sqrt(error.noiseShare() * error.variance()) / 2 * 0.21, withinPercentage(1e-3));
    }

    /**
     * Where the values lie nearer to a half than their forecast, their own noise counts: its variance in proportions,
     * carried to the forecast's log odds.
     */
    @Test
    void noisierValuesKeepTheirNoise() {
        Series counts = Draws.counts(Draws.shares(1, 30, 0, t -> t > 20 ? 0 : -3), t -> t == 1 ? 100 : 1000);
        WorkingSeries own = Segments.working(counts, List.of(Segments.at(21).levelOnly()), Double.NaN);
        double[] noise = new ForecastNoise(counts.observations(), own, own, 20)
                .at(30, new Response.Mean[] {new Response.Mean(0.1, 1)});
        assertThat(noise[0]).isCloseTo(0.25 / 1000 / (0.09 * 0.09), withinPercentage(1));
    }

    /**
     * The covariate is 1 in a quarter of the earlier periods, so a forecast at 1 adds the variance of three quarters of
     * its coefficient, and one at 0 that of a quarter.
     */
    @Test
    void aCovariateAddsItsCoefficientsError() {
        IntToDoubleFunction x = t -> t % 4 == 0 ? 1 : 0;
        Series series = Draws.shares(1, 32, 0.1, t -> 0.001 * x.applyAsDouble(t))
                .with(Covariate.numeric("x", vector(32, i -> x.applyAsDouble(i + 1))));
        ShapeFits fits = Fixtures.fits(Fixtures.plan(series, List.of(), 21), Disturbances.NONE);
        Posterior whole = fits.whole.get();
        double[] offsets = vector(20, i -> whole.estimates()[3] * x.applyAsDouble(i + 1));
        Counterfactual counterfactual = new Counterfactual(fits.response, fits, whole, 1);
        double usual =
                sum(20, i -> x.applyAsDouble(i + 1) / fits.series.noise[i]) / sum(20, i -> 1 / fits.series.noise[i]);
        for (int period : new int[] {23, 24}) {
            Counterfactual.Average one = counterfactual.average();
            one.add(period, 1);
            double slope = counterfactual.at(period) * (1 - counterfactual.at(period));
            Prediction prediction = new Prediction(
                    Linearization.head(fits.own, offsets).less(offsets),
                    Design.intercepts(20).with(Part.MEAN, "trend", vector(20, i -> i + 1)),
                    fits.response.assumptions(),
                    1);
            Prediction.Sum plain = prediction.sum();
            plain.add(
                    period,
                    slope,
                    period,
                    new ForecastNoise(series.observations(), fits.own, fits.series, 20)
                            .at(period, new Response.Mean[] {new Response.Mean(counterfactual.at(period), 1)})[0]);
            assertThat(one.predicted().error().variance()
                            - plain.around(slope * prediction.path(period, t -> t)[period - 21])
                                    .variance())
                    .isCloseTo(
                            whole.of(new double[] {0, 0, 0, slope * (x.applyAsDouble(period) - usual)})
                                    .variance(),
                            withinPercentage(0.1));
        }
    }
}
