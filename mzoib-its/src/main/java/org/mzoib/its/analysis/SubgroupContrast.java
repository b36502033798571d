package org.mzoib.its.analysis;

import com.google.common.primitives.Doubles;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mzoib.api.Estimate;
import org.mzoib.api.NotEstimableException;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Effect;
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
    /** Throws a {@link NotEstimableException} if the two cannot be compared. */
    Subgroups.Difference of(Subgroups.Group one, Subgroups.Group other) {
        ItsResult first = one.result().orElseThrow();
        ItsResult second = other.result().orElseThrow();
        if (relative
                && !Double.isFinite(Math.log(
                        one.effect().ratio().value() / other.effect().ratio().value()))) {
            throw new NotEstimableException(
                    "no_ratio", "One of them has no events on a side of the change, and so no ratio.");
        }
        double alpha = whole.result().options().alpha();
        double apart = apart(first, second);
        SubgroupGap gap = new SubgroupGap(choices, whole.result().options(), relative);
        double between = new UnitSpread(whole, relative).reach(first, second);
        SubgroupGap.Found found = gap.of(
                first,
                second,
                Math.hypot(
                        between, apart > 0 ? Math.sqrt(apart) * Math.hypot(gap.reach(first), gap.reach(second)) : 0));
        boolean alike = apart == 0 && (first.headlineEffect().fixed() || followed(first) == followed(second));
        Estimate difference =
                alike ? around(gap.size(first).value() - gap.size(second).value(), found.estimate()) : found.estimate();
        double pValue = difference.covers(0) && found.pValue() < alpha
                ? Deviates.pValue(Deviates.of(difference, alpha))
                : found.pValue();
        if (EffectWords.hasOddsRatios(first.series().scale())) {
            double size = found.estimate().value();
            double explained = Doubles.constrainToRange(
                    ofLevels(one.effect(), other.effect()), Math.min(0, size), Math.max(0, size));
            pValue = Math.max(
                    pValue, Deviates.pValue(Deviates.of(found.estimate().map(end -> end - explained), alpha)));
        }
        return new Subgroups.Difference(
                one.name(), other.name(), relative ? difference.map(Math::exp) : difference, pValue, alike);
    }

    private static int followed(ItsResult result) {
        return result.series().lastObserved() - result.changePoint();
    }

    /**
     * The plain difference of two effects is the estimate, so that the figures add up. Their gap's own estimate may lie
     * beside it, since a forecast is not linear in the data. The interval is the gap's, extended where needed to reach
     * half as far beyond the plain difference.
     */
    private static Estimate around(double plain, Estimate ofGap) {
        return new Estimate(
                plain,
                Math.min(ofGap.lower(), plain - (ofGap.value() - ofGap.lower()) / 2),
                Math.max(ofGap.upper(), plain + (ofGap.upper() - ofGap.value()) / 2));
    }

    /**
     * The difference that their levels alone would make, had both had their mean odds ratio: it makes more points near
     * 50% than near a bound. So much of a difference does not count as evidence.
     */
    private double ofLevels(Effect one, Effect other) {
        OutcomeFamily family = Families.of(whole.result().series().scale());
        DoubleUnaryOperator link = mean -> family.link(family.inside(mean));
        ToDoubleFunction<Effect> change = effect -> link.applyAsDouble(
                        effect.counterfactual().value() + effect.difference().value())
                - link.applyAsDouble(effect.counterfactual().value());
        // A subgroup at a bound says little of its odds, so each counts by the room that it had to move.
        ToDoubleFunction<Effect> room =
                effect -> family.slope(family.inside(effect.counterfactual().value()))
                        * family.slope(family.inside(effect.counterfactual().value()
                                + effect.difference().value()));
        double common = (room.applyAsDouble(one) * change.applyAsDouble(one)
                        + room.applyAsDouble(other) * change.applyAsDouble(other))
                / (room.applyAsDouble(one) + room.applyAsDouble(other));
        ToDoubleFunction<Effect> points =
                effect -> family.mean(link.applyAsDouble(effect.counterfactual().value()) + common)
                        - effect.counterfactual().value();
        return points.applyAsDouble(one) - points.applyAsDouble(other);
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
