package org.mzoib.its.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Covariate;
import org.mzoib.its.Effect;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.Deviates;
import org.mzoib.its.method.Fit;

/**
 * The gap between two subgroups' series, lined up at their changes and analysed by the default method. An epidemic or a
 * change of coding that strikes both has cancelled from it, so it shows the error of the difference between their
 * effects.
 *
 * @param choices the design
 * @param onLink whether the gap is taken on the scale of the link, and not in the outcome's units
 */
record SubgroupGap(Choices choices, InferenceOptions options, boolean onLink) {
    private static final OutcomeScale PLAIN = Families.ofMeasurements(new double[] {0});

    /** The first's effect less the second's, with the p-value that there is no such difference. */
    record Found(Estimate estimate, double pValue) {}

    /** A result's effect on this scale. */
    Estimate size(ItsResult result) {
        Effect effect = Subgroups.compared(result);
        OutcomeFamily family = Families.of(result.series().scale());
        double seen = effect.counterfactual().value() + effect.difference().value();
        DoubleUnaryOperator link = mean -> family.link(family.inside(mean));
        return onLink
                ? new Estimate(
                        link.applyAsDouble(seen)
                                - link.applyAsDouble(effect.counterfactual().value()),
                        link.applyAsDouble(seen)
                                - link.applyAsDouble(effect.counterfactual().upper()),
                        link.applyAsDouble(seen)
                                - link.applyAsDouble(effect.counterfactual().lower()))
                : effect.difference();
    }

    /**
     * Throws a {@link NotEstimableException} if the gap cannot be analysed.
     *
     * @param apart the share of the two effects' own variances that does not cancel, since they cover different periods
     */
    Found of(ItsResult first, ItsResult second, double apart) {
        // A treated series beside a control keeps the noise of counting. The one nearer to a bound needs that most.
        boolean controlled = onLink && first.pooled().isEmpty();
        if (controlled && slope(first) > slope(second)) {
            Found reversed = of(second, first, apart);
            Estimate its = reversed.estimate;
            return new Found(new Estimate(-its.value(), -its.upper(), -its.lower()), reversed.pValue);
        }
        ItsResult gap = analysed(first, second, controlled);
        Estimate plain = Subgroups.compared(gap).difference();
        Estimate own = controlled ? size(gap) : plain;
        double beyond = Math.hypot(
                sampling(first, second), apart > 0 ? Math.sqrt(apart) * Math.hypot(reach(first), reach(second)) : 0);
        Estimate widened = new Estimate(
                own.value(),
                own.value() - Math.hypot(own.value() - own.lower(), beyond),
                own.value() + Math.hypot(own.upper() - own.value(), beyond));
        // An interval that ends in 0 was drawn out to there, since the gap's verdict found no change.
        double least = plain.lower() == 0 || plain.upper() == 0 ? gap.verdict().pValue() : 0;
        return new Found(widened, Math.max(least, Deviates.pValue(Deviates.of(widened, options.alpha()))));
    }

    private double reach(ItsResult result) {
        return (size(result).upper() - size(result).lower()) / 2;
    }

    /** How far a result's mean moves with this scale. */
    private double slope(ItsResult result) {
        OutcomeFamily family = Families.of(result.series().scale());
        return onLink ? family.slope(family.inside(result.sides().get(0).mean())) : 1;
    }

    private ItsResult analysed(ItsResult first, ItsResult second, boolean controlled) {
        Series one = ((Fit) first.fit()).asOneSeries().series.get(0);
        Series other = ((Fit) second.fit()).asOneSeries().series.get(0);
        int before = Math.min(first.changePoint(), second.changePoint()) - 1;
        int after = Math.min(one.length() - first.changePoint(), other.length() - second.changePoint());
        Series treated = one.between(first.changePoint() - before, first.changePoint() + after);
        Series control = other.between(second.changePoint() - before, second.changePoint() + after)
                .on(treated.timeline());
        Its its = controlled
                ? Shaping.applied(choices, Its.of(treated).control("other", control))
                : Shaping.applied(choices.without(DesignSettings.LINK), Its.of(difference(treated, control)));
        int shift = before + 1 - first.changePoint();
        for (int change : first.changePoints()) {
            its = its.intervention(change + shift);
        }
        HeadlineEffect headline = first.headlineEffect();
        ItsResult gap = (headline.fixed() ? its.effectOver(headline.from() + shift, headline.to() + shift) : its)
                .options(options)
                .run();
        if (gap.controlWeights().containsValue(0.0)) {
            throw new NotEstimableException(
                    "too_few_observations",
                    "One of them has too few values that vary in the periods which they share.");
        }
        return gap;
    }

    private Series difference(Series one, Series other) {
        IntToDoubleFunction first = onScale(one);
        IntToDoubleFunction second = onScale(other);
        Series gap = Series.of(
                        PLAIN,
                        IntStream.rangeClosed(1, one.length())
                                .mapToDouble(period -> first.applyAsDouble(period) - second.applyAsDouble(period))
                                .toArray())
                .on(one.timeline());
        for (Covariate covariate : one.covariates()) {
            gap = gap.with(covariate);
        }
        return gap;
    }

    /** For the link, a pool's value at a bound is moved halfway to its nearest other one. */
    private IntToDoubleFunction onScale(Series series) {
        OutcomeFamily family = Families.of(series.scale());
        double room = Arrays.stream(series.values())
                        .map(family::toNearerBound)
                        .filter(distance -> distance > 0)
                        .min()
                        .orElse(1e-6)
                / 2;
        return period -> onLink
                ? family.link(Math.max(
                        series.scale().lower() + room, Math.min(series.scale().upper() - room, series.value(period))))
                : series.value(period);
    }

    /**
     * The reach that the spread of the effects within two pools adds, with Welch's degrees of freedom. A subgroup
     * differs only if it does by more than its units do among themselves.
     */
    private double sampling(ItsResult first, ItsResult second) {
        double variance = 0;
        double squares = 0;
        for (ItsResult result : List.of(first, second)) {
            double deviation = result.pooled()
                    .map(pool -> pool.difference().standardDeviation())
                    .orElse(0.0);
            if (deviation > 0) {
                OutcomeFamily family = Families.of(result.series().scale());
                double share = result.pooled().orElseThrow().units().stream()
                        .mapToDouble(unit -> unit.weight() * unit.weight())
                        .sum();
                double own = share
                        * Math.pow(deviation / (onLink ? family.slope(family.inside(result.observedAverage())) : 1), 2);
                variance += own;
                squares += own * own / Math.max(1, 1 / share - 1);
            }
        }
        return variance > 0
                ? Math.sqrt(variance)
                        * TDistribution.of(variance * variance / squares)
                                .inverseSurvivalProbability(options.alpha() / 2)
                : 0;
    }
}
