package org.mzoib.its.analysis;

import java.util.Map;
import java.util.stream.Collectors;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.Deviates;

/**
 * Compares two subgroups' effects.
 *
 * @param whole the analysis of all the subgroups together
 * @param choices the design
 * @param relative whether ratios are compared, and not differences
 */
record SubgroupContrast(Analysis whole, Choices choices, boolean relative) {
    /**
     * The estimate is the plain difference of the two effects, so that the figures add up. Their gap's own estimate may
     * lie beside it, since a forecast is not linear in the data. The interval is the gap's, extended where needed to
     * reach half as far beyond the plain difference.
     *
     * <p>The same odds ratio makes more points near 50% than near a bound, and the same points a smaller odds ratio. So
     * shares and scores are said to differ only if they do on both scales.
     *
     * @throws NotEstimableException if the two cannot be compared
     */
    Subgroups.Difference of(Subgroups.Group one, Subgroups.Group other) {
        ItsResult first = one.result().orElseThrow();
        ItsResult second = other.result().orElseThrow();
        if (relative
                && !Double.isFinite(Math.log(
                        one.effect().ratio().value() / other.effect().ratio().value()))) {
            throw new NotEstimableException(
                    "no_ratio", "One of them has no events on a side of the change, and so no ratio.");
        }
        InferenceOptions options = whole.result().options();
        double apart = apart(first, second);
        SubgroupGap gap = new SubgroupGap(choices, options, relative);
        SubgroupGap.Found found = gap.of(first, second, apart);
        Estimate tested = found.estimate();
        double value = gap.size(first).value() - gap.size(second).value();
        Estimate difference = new Estimate(
                value,
                Math.min(tested.lower(), value - (tested.value() - tested.lower()) / 2),
                Math.max(tested.upper(), value + (tested.upper() - tested.value()) / 2));
        double pValue = difference.covers(0) && found.pValue() < options.alpha()
                ? Deviates.pValue(Deviates.of(difference, options.alpha()))
                : found.pValue();
        if (EffectWords.hasOddsRatios(first.series().scale())) {
            SubgroupGap.Found inOdds = new SubgroupGap(choices, options, true).of(first, second, apart);
            pValue = inOdds.estimate().value() * tested.value() < 0 ? 1 : Math.max(pValue, inOdds.pValue());
        }
        return new Subgroups.Difference(
                one.name(), other.name(), relative ? difference.map(Math::exp) : difference, pValue);
    }

    /**
     * A shock cancels from the gap only as far as both subgroups meet it at the same time since their changes. This is
     * the share of their later periods that they do not have in common: 0 if all units have one date.
     */
    private double apart(ItsResult first, ItsResult second) {
        Map<String, Double> one = dates(first);
        Map<String, Double> other = dates(second);
        double[] changed = new double[2];
        double both = 0;
        double either = 0;
        for (int period = 1; period <= whole.calendarLength(); period++) {
            changed[0] += one.getOrDefault(whole.calendar().label(period), 0.0);
            changed[1] += other.getOrDefault(whole.calendar().label(period), 0.0);
            both += Math.min(changed[0], changed[1]);
            either += Math.max(changed[0], changed[1]);
        }
        return one.size() == 1 && one.keySet().equals(other.keySet()) ? 0 : 1 - both / either;
    }

    /** By its label, the share of a result's units that changed in each period. */
    private static Map<String, Double> dates(ItsResult result) {
        return result.pooled()
                .map(pool -> pool.units().stream()
                        .collect(Collectors.toMap(Pooled.Unit::changePoint, Pooled.Unit::weight, Double::sum)))
                .orElseGet(() -> Map.of(result.series().timeline().label(result.changePoint()), 1.0));
    }
}
