package org.mzoib.its.structural.pooling;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.structural.forecast.ForecastEffects;
import org.mzoib.its.structural.forecast.ForecastModel;

/**
 * Each unit's observed values less its own counterfactual. Those agree with the pool's in every period, so the units'
 * effects average to the pool's, and their events add up to its events.
 */
public final class UnitEffects {
    private final Pooling pooling;
    private final OutcomeFamily family;
    private final UnitModel model;
    private final LaterRows expected;
    /** By period, how far the observed units' counterfactual moves with that of all. */
    private final double[] reach;

    private final IntPredicate counted;
    private final ForecastEffects pool;
    private final ForecastEffects sampled;
    private final double alpha;

    /** The pool's difference over some periods. Most units have the same ones. */
    private final Map<List<Integer>, Estimate> overPeriods = new ConcurrentHashMap<>();

    /**
     * One unit's average.
     *
     * @param expected its counterfactual
     * @param variance that of the error which is the unit's alone
     * @param shared the pool's difference over its periods, scaled by how far the unit follows the pool
     */
    record Own(PooledUnit unit, Estimate difference, double expected, double variance, Estimate shared) {}

    /** Takes the pooled series' model, and its first change point. */
    public UnitEffects(Pooling pooling, ForecastModel pooled, int changePoint) {
        this.pooling = pooling;
        family = pooling.selection.scale.family();
        boolean controlled = pooling.selection.isControlled();
        counted = period -> period >= changePoint && pooled.keeps(period);
        pool = pooled.effectsWithoutSampling();
        sampled = pooled.effects();
        alpha = pooling.settings.options.alpha();
        model = new UnitModel(
                pooling.selection, pooling.shared, pooled::keeps, pooled.whole().drifts(), !controlled);
        expected = new LaterRows(
                model,
                controlled,
                pooling.selection.length,
                period -> period < changePoint
                        ? pooling.share.observedMeans[period]
                        : pooling.share.ofObserved(period, pool.expected(period)));
        reach = Matrices.vector(
                pooling.selection.length + 1,
                period -> period < changePoint ? 1 : pooling.share.reach(period, pool.expected(period)));
    }

    private int[] rows(PooledUnit unit) {
        return unit.laterRows().filter(row -> counted.test(unit.pooled(row))).toArray();
    }

    /** How far a row's counterfactual moves with that of all the observed units. */
    private double loading(int unit, int row) {
        PooledUnit own = model.units.get(unit);
        return expected.influence(unit, row)
                * model.loadings[unit]
                * pooling.share.weights[own.pooled(row)]
                / own.weight;
    }

    /**
     * The variance that is a unit's alone in a weighted sum of its differences. Values that moved away from a bound are
     * noisier.
     */
    private double variance(int index, IntToDoubleFunction weight) {
        PooledUnit unit = model.units.get(index);
        int[] rows = rows(unit);
        double seen = family.variance(
                Arrays.stream(rows).mapToDouble(unit::value).average().orElse(0));
        IntToDoubleFunction slope = row -> family.slope(expected.mean(index, row));
        return model.variance(
                        index,
                        row -> counted.test(unit.pooled(row))
                                ? weight.applyAsDouble(row) * slope.applyAsDouble(row)
                                : 0,
                        row -> expected.mean(index, row))
                + Arrays.stream(rows)
                        .mapToDouble(row -> Math.pow(weight.applyAsDouble(row), 2)
                                * unit.noise(row)
                                * Math.max(0, seen - family.variance(expected.mean(index, row))))
                        .sum();
    }

    /** The t quantile for the error of a unit with so many earlier rows. */
    private double quantile(double rows) {
        return TDistribution.of(model.calibration.priorRows + (rows - 1) / model.calibration.rowsPerFreedom)
                .inverseSurvivalProbability(alpha / 2);
    }

    /** The averages of the units that have a period which counts, in the order of their names. */
    List<Own> units() {
        return IntStream.range(0, model.units.size())
                .filter(i -> rows(model.units.get(i)).length > 0)
                .mapToObj(this::own)
                .toList();
    }

    private Own own(int index) {
        PooledUnit unit = model.units.get(index);
        int[] rows = rows(unit);
        ToDoubleFunction<IntToDoubleFunction> mean =
                byRow -> Arrays.stream(rows).mapToDouble(byRow).sum() / rows.length;
        double loading = mean.applyAsDouble(row -> loading(index, row) * reach[unit.pooled(row)]);
        Estimate shared = overPeriods
                .computeIfAbsent(
                        Arrays.stream(rows).mapToObj(unit::pooled).toList(),
                        periods -> pool.over(Ints.toArray(periods), period -> 1.0 / periods.size())
                                .difference())
                .map(difference -> loading * difference);
        double variance = variance(index, row -> 1.0 / rows.length);
        double seen = mean.applyAsDouble(unit::value);
        double difference = mean.applyAsDouble(row -> expected.residual(index, row));
        return new Own(
                unit,
                around(difference, shared, quantile(unit.earlier) * Math.sqrt(variance))
                        .map(x -> family.clampedEffect(seen, x)),
                seen - difference,
                variance,
                shared);
    }

    /** An interval around a value, with another's half-widths and a further one. */
    static Estimate around(double value, Estimate other, double halfWidth) {
        return new Estimate(
                value,
                value - Math.hypot(other.value() - other.lower(), halfWidth),
                value + Math.hypot(other.upper() - other.value(), halfWidth));
    }

    /** A number for each row of each unit. */
    private interface ByRow {
        double of(int unit, int row);
    }

    private double total(ByRow term) {
        return Matrices.sum(
                model.units.size(),
                i -> Arrays.stream(rows(model.units.get(i)))
                        .mapToDouble(row -> term.of(i, row))
                        .sum());
    }

    private double weighted(ByRow weight) {
        return total((unit, row) -> weight.of(unit, row) * model.units.get(unit).value(row));
    }

    /** The cases or the exposure in the periods that count; NaN unless every unit has counts. */
    public double cases() {
        return total(this::cases);
    }

    private double cases(int unit, int row) {
        return model.units.get(unit).series.denominator(model.units.get(unit).periods[row]);
    }

    /**
     * The sum of every row's difference times its cases. Without controls, the large units' error and the pool's may be
     * one drift.
     */
    public Optional<Estimate> eventsGained(IntPredicate periods) {
        ByRow within = (unit, row) -> periods.test(model.units.get(unit).pooled(row)) ? cases(unit, row) : 0;
        return Double.isNaN(cases())
                ? Optional.empty()
                : Optional.of(difference(within, pool, pooling.selection.isControlled() ? 0 : 1));
    }

    /** The weights that give the weighted mean of the units' own averages, over some periods. */
    private ByRow averaging(IntPredicate periods) {
        long[] counts = model.units.stream()
                .mapToLong(unit -> Arrays.stream(rows(unit))
                        .map(unit::pooled)
                        .filter(periods)
                        .count())
                .toArray();
        ByRow own = (unit, row) ->
                periods.test(model.units.get(unit).pooled(row)) ? model.units.get(unit).weight / counts[unit] : 0;
        double total = total(own);
        return (unit, row) -> own.of(unit, row) / total;
    }

    /** The weighted mean of the units' own average values, over some periods. */
    public double observed(IntPredicate periods) {
        return family.clamped(weighted(averaging(periods)));
    }

    /** The weighted mean of the units' own average differences over some periods, with the units taken as a sample. */
    public Estimate difference(IntPredicate periods) {
        return difference(averaging(periods), sampled, 0);
    }

    /**
     * A weighted sum of the rows' differences. Its error is the pool's, and that of each row's weight beyond the one
     * which the pooled series gives it; the two have the given correlation.
     */
    private Estimate difference(ByRow weight, ForecastEffects effects, double correlation) {
        double[] onPool = new double[pooling.selection.length + 1];
        expected.forEach((unit, row, period) ->
                onPool[period] += counted.test(period) ? weight.of(unit, row) * loading(unit, row) : 0);
        Estimate shared = effects.over(
                        IntStream.range(0, onPool.length)
                                .filter(period -> onPool[period] > 0)
                                .toArray(),
                        period -> onPool[period] * reach[period])
                .difference();
        double squares = 0;
        double[] onUnits = new double[model.units.size()];
        for (int i = 0; i < onUnits.length; i++) {
            int index = i;
            PooledUnit unit = model.units.get(i);
            if (unit.changes()) {
                IntToDoubleFunction extra = row -> weight.of(index, row)
                        - onPool[unit.pooled(row)] * unit.weight / pooling.share.weights[unit.pooled(row)];
                squares += Math.pow(quantile(unit.earlier), 2) * model.restored(i) * variance(i, extra);
                onUnits[i] = Arrays.stream(rows(unit))
                        .mapToDouble(row -> extra.applyAsDouble(row) * family.slope(expected.mean(index, row)))
                        .sum();
            }
        }
        double seen = weighted(weight);
        double most = total(weight);
        double beyond = Math.sqrt(squares * model.together(onUnits));
        double both = correlation * beyond * (shared.upper() - shared.lower());
        return around(
                        total((unit, row) -> weight.of(unit, row) * expected.residual(unit, row)),
                        shared,
                        Math.sqrt(beyond * beyond + both))
                .map(x -> Math.max(
                        seen - most * family.scale().upper(),
                        Math.min(seen - most * family.scale().lower(), x)));
    }
}
