package org.mzoib.its.analysis;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.Families;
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
 * @param relative whether the gap is taken on the log scale, and not in the outcome's units
 */
record SubgroupGap(Choices choices, InferenceOptions options, boolean relative) {
    private static final OutcomeScale PLAIN = Families.ofMeasurements(new double[] {0});

    /** The first's effect less the second's, with the p-value that there is no such difference. */
    record Found(Estimate estimate, double pValue) {}

    /** A result's effect on this scale. */
    Estimate size(ItsResult result) {
        Effect effect = Subgroups.compared(result);
        return relative ? effect.ratio().map(Math::log) : effect.difference();
    }

    /**
     * Throws a {@link NotEstimableException} if the gap cannot be analysed.
     *
     * @param beyond the half-width of the errors that the gap does not show
     */
    Found of(ItsResult first, ItsResult second, double beyond) {
        // A treated series beside a control keeps the noise of counting. The one with fewer events needs that most.
        boolean controlled = relative && first.pooled().isEmpty();
        if (controlled && events(first) > events(second)) {
            Found reversed = of(second, first, beyond);
            Estimate its = reversed.estimate;
            return new Found(new Estimate(-its.value(), -its.upper(), -its.lower()), reversed.pValue);
        }
        ItsResult gap = analysed(first, second, controlled);
        Estimate plain = Subgroups.compared(gap).difference();
        Estimate own = controlled ? size(gap) : plain;

        Estimate widened = new Estimate(
                own.value(),
                own.value() - Math.hypot(own.value() - own.lower(), beyond),
                own.value() + Math.hypot(own.upper() - own.value(), beyond));
        // An interval that ends in 0 was drawn out to there, since the gap's verdict found no change.
        double least = plain.lower() == 0 || plain.upper() == 0 ? gap.verdict().pValue() : 0;
        return new Found(widened, Math.max(least, Deviates.pValue(Deviates.of(widened, options.alpha()))));
    }

    /** The half-width of its own interval. */
    double reach(ItsResult result) {
        return (size(result).upper() - size(result).lower()) / 2;
    }

    private static double events(ItsResult result) {
        Series series = result.series();
        return series.hasCounts()
                ? IntStream.range(1, result.changePoint())
                        .filter(series::isObserved)
                        .mapToDouble(period -> series.value(period) * series.denominator(period))
                        .average()
                        .orElse(0)
                : 0;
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

    /** On the log scale, a pool's period without any event counts as half of its least other one. */
    private IntToDoubleFunction onScale(Series series) {
        double least =
                Arrays.stream(series.values()).filter(value -> value > 0).min().orElse(1) / 2;
        return period -> relative ? Math.log(Math.max(least, series.value(period))) : series.value(period);
    }
}
