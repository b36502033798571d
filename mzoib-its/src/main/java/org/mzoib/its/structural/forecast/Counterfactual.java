package org.mzoib.its.structural.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.Prediction;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;
import org.mzoib.its.structural.model.Response;
import org.mzoib.its.structural.shapes.ShapeFits;

/** What each later period would have been: the forecast of the earlier ones, as means with prediction intervals. */
final class Counterfactual {
    private final Response response;
    private final OutcomeFamily family;
    private final SegmentedDesign shaped;
    private final Posterior whole;
    private final Prediction prediction;
    private final WorkingSeries own;
    private final double inflation;
    private final int earlier;
    /** The last period that the forecast rests on. */
    private final int origin;
    /** The forecasts, by period after the origin. */
    private final Response.Mean[] means;

    private final double[] working;
    private final double[] noise;
    /**
     * The mean of the covariates, shifts and stated harmonics in the earlier periods, weighted by precision, with 0 for
     * every other term.
     */
    private final double[] usualAdjustments;

    /**
     * Forecasts from the periods before the change, given the fit to the whole series with the effects that fit best.
     */
    Counterfactual(Response response, ShapeFits fits, Posterior whole, double widening) {
        this.response = response;
        family = response.family();
        shaped = fits.shaped;
        WorkingSeries series = fits.series;
        int date = fits.forecastFrom();
        inflation = widening
                * widening
                * (fits.found.isDisturbedBefore(date) ? response.calibration().forecast.afterDisturbance : 1);
        this.whole = whole;
        own = fits.own;
        Settings settings = response.plan().settings;
        int[] periods =
                Arrays.stream(series.periods).filter(period -> period < date).toArray();
        earlier = periods.length;
        origin = periods[earlier - 1];
        double[] coefficients = whole.estimates();
        IntToDoubleFunction offset = period -> Matrices.dot(adjustments(period), coefficients);
        usualAdjustments = new double[coefficients.length];
        double precision = Matrices.sum(earlier, row -> 1 / series.noise[row]);
        for (int row = 0; row < earlier; row++) {
            Matrices.addMultiple(usualAdjustments, 1 / series.noise[row] / precision, adjustments(periods[row]));
        }
        double[] offsets = Matrices.at(periods, offset);
        Design line = Design.intercepts(earlier)
                .with(Part.MEAN, Assumptions.TREND, Matrices.at(periods, settings.timeScale()::at));
        WorkingSeries head = Linearization.head(own, offsets);
        WorkingSeries carried = response.working(head);
        prediction = new Prediction(
                carried.less(offsets), line, response.assumptions(), whole.drifts() ? response.driftOdds() : 0);
        working = prediction.path(settings.series.get(0).length(), settings.timeScale()::at);
        DoubleUnaryOperator link = toLink(head, carried, offsets);
        means = new Response.Mean[working.length];
        Arrays.setAll(
                means,
                i -> response.mean(
                        origin + 1 + i, link.applyAsDouble(working[i]) + offset.applyAsDouble(origin + 1 + i)));
        noise = new ForecastNoise(response.modelled(shaped.observations()), own, series, earlier).at(origin + 1, means);
    }

    /**
     * A linearized value is linear in the mean, so far from where the last one was linearized it counts
     * logarithmically.
     */
    private static DoubleUnaryOperator toLink(WorkingSeries head, WorkingSeries carried, double[] offsets) {
        int last = offsets.length - 1;
        double centre = head.centre(last) + carried.line[last] - head.line[last] - offsets[last];
        return value -> head.isLinearized() ? centre + WorkingSeries.tempered(value - centre) : value;
    }

    /** A period's row of the design, with 0 for the line and the effects. */
    private double[] adjustments(int period) {
        double[] row = shaped.row(0, period);
        Arrays.fill(row, 0, shaped.lineTerms(), 0);
        return row;
    }

    /** The forecast of one later period. */
    double at(int period) {
        return family.inside(means[period - origin - 1].value());
    }

    Average average() {
        return new Average();
    }

    /** A weighted mean over later periods. They are added in order, and it can be read after each. */
    final class Average {
        private final Prediction.Sum sum = prediction.sum();
        private final double[] onAdjustments = new double[usualAdjustments.length];
        private final List<Response.Weight> onPeriods = new ArrayList<>();
        private double weights;
        private double total;
        /** The sum of the working values, each weighted by how far it moves the total. */
        private double moving;

        void add(int period, double weight) {
            int i = period - origin - 1;
            double mean = family.inside(means[i].value());
            double slope = weight * family.slope(mean) * means[i].slope();
            sum.add(period, slope, response.plan().settings.timeScale().at(period), noise[i]);
            weights += weight;
            total += weight * mean;
            moving += slope * working[i];
            Matrices.addMultiple(onAdjustments, slope, adjustments(period));
            Matrices.addMultiple(onAdjustments, -slope, usualAdjustments);
            onPeriods.add(new Response.Weight(period, slope));
        }

        PredictedMean predicted() {
            Response.Widened widened =
                    response.widenForecast(onPeriods, sum.around(moving).inflated(inflation), whole.drifts());
            Mixture error = widened.error();
            if (shaped.lineTerms() < onAdjustments.length) {
                error = error.plus(whole.of(onAdjustments).variance());
            }
            double mean = family.inside(total / weights);
            double bound = own.isAtOneBound(0, earlier) ? shaped.observations().value(0) : Double.NaN;

            return new PredictedMean(
                    mean,
                    error,
                    weights * family.slope(mean),
                    Math.min(1, widened.sampling() + (own.isLinearized() ? 1 : own.countingShare) * error.noiseShare()),
                    own,
                    bound);
        }
    }
}
