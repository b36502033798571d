package org.mzoib.its.verdict;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.EarlierFit;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.Prediction;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.background.Backgrounds;
import org.mzoib.its.background.Subject;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.design.Settings;

/**
 * What each later period would have been: the forecast of the earlier ones, as proportions with prediction intervals.
 */
final class Counterfactual {
    private final Subject subject;
    private final SegmentedDesign shaped;
    private final Posterior whole;
    private final Prediction prediction;
    private final WorkingSeries own;
    private final int earlier;
    /** The last period that the forecast rests on. */
    private final int origin;
    /** By period since then. */
    private final Subject.Mean[] means;

    private final double[] working;
    private final double[] noise;
    /** The covariates' and the stated harmonics' mean in the earlier periods, with 0 for every other term. */
    private final double[] usualAdjustments;

    /**
     * Forecasts from the periods before a date.
     *
     * @param shaped the design with the effects that fit best
     * @param whole that one's fit to the series
     * @param fits those already made to the same earlier rows, by what other terms add to them
     */
    Counterfactual(
            Subject subject,
            SegmentedDesign shaped,
            WorkingSeries own,
            WorkingSeries series,
            Posterior whole,
            int date,
            Map<List<Double>, EarlierFit> fits) {
        this.subject = subject;
        this.shaped = shaped;
        this.whole = whole;
        this.own = own;
        Settings settings = subject.plan().settings;
        int[] periods =
                Arrays.stream(series.periods).filter(period -> period < date).toArray();
        earlier = periods.length;
        origin = periods[earlier - 1];
        double[] coefficients = whole.estimates();
        IntToDoubleFunction offset = period -> Matrices.dot(adjustments(period), coefficients);
        usualAdjustments = new double[coefficients.length];
        Arrays.stream(periods)
                .forEach(period -> Matrices.addMultiple(usualAdjustments, 1.0 / earlier, adjustments(period)));
        double[] offsets = Arrays.stream(periods).mapToDouble(offset).toArray();
        prediction = new Prediction(
                whole, fits.computeIfAbsent(Doubles.asList(offsets), key -> fit(series, periods, offsets)));
        working = prediction.path(settings.series.get(0).length(), settings.timeScale::at);
        means = new Subject.Mean[working.length];
        Arrays.setAll(means, i -> subject.mean(origin + 1 + i, working[i] + offset.applyAsDouble(origin + 1 + i)));
        noise = new LaterNoise(subject.modelled(shaped.observations()), own, series, earlier).at(origin + 1, means);
    }

    private EarlierFit fit(WorkingSeries series, int[] periods, double[] offsets) {
        Design line = Design.intercepts(earlier)
                .with(
                        Part.MEAN,
                        Assumptions.TREND,
                        Arrays.stream(periods)
                                .mapToDouble(subject.plan().settings.timeScale::at)
                                .toArray());
        Assumptions assumptions = Backgrounds.assumptions(subject.plan());
        WorkingSeries head = Linearization.head(own, offsets, assumptions);
        WorkingSeries carried = subject.working(head);
        int last = earlier - 1;
        double centre = head.isLinearized() ? head.centre(last) + carried.line[last] - head.line[last] : Double.NaN;
        return new EarlierFit(carried, series.precision(), line, offsets, centre, assumptions);
    }

    /** A period's row of the design, with 0 for the line and the effects. */
    private double[] adjustments(int period) {
        double[] row = shaped.row(0, period);
        Arrays.fill(row, 0, shaped.lineTerms(), 0);
        return row;
    }

    /** The forecast of one later period. */
    double at(int period) {
        return Probability.inside(means[period - origin - 1].value());
    }

    Average average() {
        return new Average();
    }

    /** A weighted mean over later periods. They are added in order, and it can be read after each. */
    final class Average {
        private final Prediction.Sum sum = prediction.sum();
        private final double[] onAdjustments = new double[usualAdjustments.length];
        private final List<Subject.Weight> onPeriods = new ArrayList<>();
        private double weights;
        private double total;
        /** The sum of the working values, each weighted by how far it moves the total. */
        private double moving;

        void add(int period, double weight) {
            int i = period - origin - 1;
            double mean = Probability.inside(means[i].value());
            double slope = weight * mean * (1 - mean) * means[i].slope();
            sum.add(period, slope, subject.plan().settings.timeScale.at(period), noise[i]);
            weights += weight;
            total += weight * mean;
            moving += slope * working[i];
            Matrices.addMultiple(onAdjustments, slope, adjustments(period));
            Matrices.addMultiple(onAdjustments, -slope, usualAdjustments);
            onPeriods.add(new Subject.Weight(period, slope));
        }

        Predicted predicted() {
            Subject.Widened widened = subject.widenForecast(onPeriods, sum.around(moving), whole.drifts());
            Mixture error = widened.error();
            if (shaped.lineTerms() < onAdjustments.length) {
                error = error.plus(whole.of(onAdjustments).variance());
            }
            double mean = Probability.inside(total / weights);
            return new Predicted(
                    mean,
                    error,
                    weights * mean * (1 - mean),
                    Math.min(1, widened.sampling() + (own.isLinearized() ? 1 : own.binomialShare) * error.noiseShare()),
                    own.isLinearized(),
                    own.isAtOneBound(0, earlier) ? Math.signum(own.values[0]) : 0);
        }
    }
}
