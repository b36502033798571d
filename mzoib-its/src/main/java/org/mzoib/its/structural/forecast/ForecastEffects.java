package org.mzoib.its.structural.forecast;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.mzoib.api.Estimate;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.background.SmoothFit;
import org.mzoib.its.Effect;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.segmented.Effects;

/** Effects as the distance of the observed values from their forecast, whatever its shape. */
public final class ForecastEffects implements Effects {
    private final Supplier<Counterfactual> counterfactual;
    private final OutcomeFamily family;
    private final SegmentedDesign shaped;
    private final Supplier<SmoothFit> smooth;
    private final IntFunction<DoubleUnaryOperator> toMean;
    private final IntToDoubleFunction observed;
    private final Supplier<Effects> segmented;
    private final double alpha;

    /** The fitted means by period. Both its effect and the curve show a fitted mean. */
    private final Map<Integer, Estimate> means = new ConcurrentHashMap<>();

    /**
     * Puts the parts together.
     *
     * @param smooth the treated series' own fit under the design with the effects that fit best
     * @param toMean by period, what a value of that fit stands for
     * @param observed a period's value as it is modelled; NaN if it is not
     * @param segmented gives the controls' curves
     */
    ForecastEffects(
            OutcomeFamily family,
            Supplier<Counterfactual> counterfactual,
            SegmentedDesign shaped,
            Supplier<SmoothFit> smooth,
            IntFunction<DoubleUnaryOperator> toMean,
            IntToDoubleFunction observed,
            Supplier<Effects> segmented,
            double alpha) {
        this.counterfactual = counterfactual;
        this.family = family;
        this.shaped = shaped;
        this.smooth = smooth;
        this.toMean = toMean;
        this.observed = observed;
        this.segmented = segmented;
        this.alpha = alpha;
    }

    @Override
    public Estimate fitted(int chain, int period) {
        return chain > 0 ? segmented.get().fitted(chain, period) : means.computeIfAbsent(period, this::mean);
    }

    private Estimate mean(int period) {
        return smooth.get()
                .sum(new int[] {period}, new double[] {1}, shaped.row(0, period))
                .interval(alpha)
                .map(toMean.apply(period));
    }

    /** The counterfactual of one later period, without its interval. */
    public double expected(int period) {
        return counterfactual.get().at(period);
    }

    /** The fitted mean stands in for a value that is missing. */
    public double value(int period) {
        double value = observed.applyAsDouble(period);
        return Double.isNaN(value) ? smoothed(period) : value;
    }

    /** The fitted mean of one period, without its interval. */
    public double smoothed(int period) {
        return toMean.apply(period).applyAsDouble(smooth.get().at(period, shaped.row(0, period)));
    }

    /** A single period's fitted mean is the curve's. That of several is their own average. */
    @Override
    public Effect over(int[] periods, IntToDoubleFunction weight) {
        double total = Arrays.stream(periods).mapToDouble(weight).sum();
        if (periods[0] < shaped.timing.changePoints().get(0)) {
            Estimate fitted = periods.length == 1 ? fitted(0, periods[0]).map(mean -> total * mean) : Estimate.UNKNOWN;
            return periods.length == 1
                    ? new Effect(fitted, fitted, new Estimate(0, 0, 0), new Estimate(1, 1, 1))
                    : Effect.UNKNOWN;
        }
        double seen = mean(periods, weight);
        PredictedMean predicted = predicted(periods, weight);
        Estimate expected = predicted.interval(alpha);
        double reach = predicted.noiseReach(alpha);
        Estimate fitted = periods.length == 1
                ? fitted(0, periods[0])
                : new Estimate(seen, family.clamped(seen - reach), family.clamped(seen + reach));
        return new Effect(
                fitted.map(x -> total * x),
                expected.map(x -> total * x),
                less(seen, expected).map(x -> total * x),
                family.ratio(seen, expected));
    }

    private static Estimate less(double seen, Estimate expected) {
        return new Estimate(seen - expected.value(), seen - expected.upper(), seen - expected.lower());
    }

    private double mean(int[] periods, IntToDoubleFunction weight) {
        return family.clamped(Arrays.stream(periods)
                        .mapToDouble(period -> weight.applyAsDouble(period) * value(period))
                        .sum()
                / Arrays.stream(periods).mapToDouble(weight).sum());
    }

    private PredictedMean predicted(int[] periods, IntToDoubleFunction weight) {
        Counterfactual.Average average = counterfactual.get().average();
        Arrays.stream(periods).forEach(period -> average.add(period, weight.applyAsDouble(period)));
        return average.predicted();
    }

    /** The sum of the differences over some later periods, up to each that is wanted. */
    public SortedMap<Integer, Estimate> cumulative(int[] periods, IntPredicate wanted) {
        SortedMap<Integer, Estimate> sums = new TreeMap<>();
        Counterfactual.Average average = counterfactual.get().average();
        double total = 0;
        for (int i = 0; i < periods.length; i++) {
            average.add(periods[i], 1);
            total += value(periods[i]);
            int count = i + 1;
            if (wanted.test(periods[i])) {
                sums.put(
                        periods[i],
                        less(total, average.predicted().interval(alpha).map(mean -> count * mean)));
            }
        }
        return sums;
    }
}
