package org.mzoib.its.structural.pooling;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.api.Estimate;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Pooled;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.structural.forecast.ForecastModel;

/** What a pool says of its units: each one's own and shrunken effect, and the effect to expect in a new one. */
public final class RandomEffects {
    private static final int ROUNDS = 30;

    private final Pooling pooling;
    private final List<UnitEffects.Own> units;
    private final Estimate pool;
    private final double alpha;
    private final double total;
    /** The units' mean counterfactual. Their effects are compared as they would be at that level. */
    private final double level;

    /** The variances of the weighted mean of the units' own effects. */
    private final PanelErrors.Variances variances;

    /** The variance of their true effects. */
    private final double spread;

    /** Takes the pool's average difference. */
    public RandomEffects(Pooling pooling, UnitEffects own, Estimate pool) {
        this.pooling = pooling;
        this.pool = pool;
        units = own.units();
        alpha = pooling.settings.options.alpha();
        total = units.stream().mapToDouble(each -> each.unit().weight).sum();
        level = sum((each, weight) -> weight * each.expected());
        double mean = sum((each, weight) -> weight * effect(each));
        ToDoubleBiFunction<Double, Double> restored =
                (square, weight) -> weight * weight * square / Math.max(0.01, 1 - weight);
        variances = new PanelErrors.Variances(
                sum((each, weight) -> restored.applyAsDouble(variance(each), weight)),
                sum((each, weight) -> restored.applyAsDouble(Math.pow(effect(each) - mean, 2), weight)),
                0,
                sum((each, weight) -> weight * weight));
        spread = Math.max(variances.spread(), likeliestSpread());
    }

    /**
     * By maximum likelihood around the pool's effect. The moments count all units alike, so many noisy ones can hide
     * that a few precise ones differ.
     */
    private double likeliestSpread() {
        ToDoubleFunction<UnitEffects.Own> square = own -> Math.pow(effect(own) - pool.value(), 2);
        double least = 1e-30 * Math.pow(pooling.selection.scale.magnitudes().value(), 2);
        double found = units.stream().mapToDouble(square).average().orElseThrow();
        for (int round = 0; round < ROUNDS; round++) {
            double excess = 0;
            double weights = 0;
            for (UnitEffects.Own own : units) {
                double weight = Math.pow(found + variance(own) + least, -2);
                excess += weight * (square.applyAsDouble(own) - variance(own));
                weights += weight;
            }
            found = Math.max(0, excess / weights);
        }
        return found;
    }

    /** How many times as large the same change is in this unit as at the mean level. */
    private double scale(UnitEffects.Own own) {
        OutcomeFamily family = pooling.selection.scale.family();
        return family.effectUnit(own.expected()) / family.effectUnit(level);
    }

    private double effect(UnitEffects.Own own) {
        return own.difference().value() / scale(own);
    }

    private double variance(UnitEffects.Own own) {
        return own.variance() / Math.pow(scale(own), 2);
    }

    private double sum(ToDoubleBiFunction<UnitEffects.Own, Double> term) {
        return units.stream()
                .mapToDouble(each -> term.applyAsDouble(each, each.unit().weight / total))
                .sum();
    }

    /**
     * Takes the pooled series' model and design, its first level change, and the average difference as it is reported.
     * A new unit's interval holds that one's.
     */
    public Pooled describe(ForecastModel pooled, SegmentedDesign design, Estimate levelChange, Estimate average) {
        int changePoint = design.timing.changePoints().get(0);
        UnitSelection selection = pooling.selection;
        Map<String, UnitEffects.Own> byName = Maps.uniqueIndex(units, each -> each.unit().name);
        Map<String, PooledUnit> used = Maps.uniqueIndex(selection.all, unit -> unit.name);
        Map<Boolean, List<PooledUnit>> byChange = pooling.settings.sites.stream()
                .flatMap(site -> Stream.ofNullable(used.get(site.name())))
                .collect(Collectors.partitioningBy(PooledUnit::changes));
        List<Pooled.Unit> parts = requireNonNull(byChange.get(true)).stream()
                .map(unit -> {
                    Optional<UnitEffects.Own> own = Optional.ofNullable(byName.get(unit.name));
                    return new Pooled.Unit(
                            unit.name,
                            unit.series.timeline().label(changePoint + unit.shift),
                            own.isPresent() ? unit.weight / total : 0,
                            own.map(UnitEffects.Own::difference).orElse(Estimate.UNKNOWN),
                            own.map(this::shrunken).orElse(Estimate.UNKNOWN));
                })
                .toList();
        DoubleSummaryStatistics expected =
                units.stream().mapToDouble(UnitEffects.Own::expected).summaryStatistics();
        Pooled.Spread difference = spread(pool, spread, variances.freedom());
        List<IntToDoubleFunction> effects = design.effects();
        OutcomeScale range = selection.scale.family().scale();
        Estimate further = difference
                .newUnit()
                .map(x -> Doubles.constrainToRange(
                        x, range.lower() - expected.getMax(), range.upper() - expected.getMin()));
        return new Pooled(
                selection.staggered,
                parts,
                requireNonNull(byChange.get(false)).stream()
                        .map(unit -> unit.name)
                        .toList(),
                Collections.unmodifiableMap(selection.leftOut),
                new Pooled.Spread(
                        difference.standardDeviation(),
                        new Estimate(
                                further.value(),
                                Math.min(further.lower(), average.lower()),
                                Math.max(further.upper(), average.upper()))),
                Double.isNaN(levelChange.value())
                        ? new Pooled.Spread(Double.NaN, Estimate.UNKNOWN)
                        : spread(
                                levelChange,
                                new PooledResponse(pooling, pooled::keeps)
                                        .ofSizes(
                                                effects,
                                                Matrices.identity(effects.size())[0],
                                                pooled.whole().drifts())));
    }

    private Pooled.Spread spread(Estimate mean, PanelErrors.Variances found) {
        return spread(mean, found.spread(), found.freedom());
    }

    /** Higgins, Thompson and Spiegelhalter (2009) take one degree of freedom more for the spread itself. */
    private Pooled.Spread spread(Estimate mean, double variance, int freedom) {
        double deviation = Math.sqrt(variance);
        double t = TDistribution.of(Math.max(1, freedom - 1)).inverseSurvivalProbability(alpha / 2);
        return new Pooled.Spread(deviation, UnitEffects.around(mean.value(), mean, t * deviation));
    }

    /**
     * A unit keeps the share of its distance from the pool that is likely to be real. The second term of the variance
     * is Morris's (1983) allowance for not knowing that share.
     */
    private Estimate shrunken(UnitEffects.Own own) {
        double span = pooling.selection.scale.family().span();
        double kept = spread > 0 ? spread / (spread + variance(own)) : 0;
        Estimate toward = pool.map(difference -> difference * scale(own));
        double moved = (1 - kept) * (own.difference().value() - toward.value());
        double variance = kept * own.variance() + 2 * moved * moved / Math.max(1, variances.freedom() - 1);
        Estimate shared = new Estimate(
                kept * own.shared().value() + (1 - kept) * toward.value(),
                kept * own.shared().lower() + (1 - kept) * toward.lower(),
                kept * own.shared().upper() + (1 - kept) * toward.upper());
        return UnitEffects.around(
                        own.difference().value() - moved,
                        shared,
                        -Probability.normalQuantile(alpha / 2) * Math.sqrt(variance))
                .map(x -> Doubles.constrainToRange(x, -span, span));
    }
}
