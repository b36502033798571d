package org.mzoib.its.structural.pooling;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.background.WorkingSeries;

/**
 * The average of all the pooled units in each period, as a function of an η that they have in common. Each adds its own
 * earlier level and, where unchanged units show it, the period's effect.
 *
 * <p>Units are averaged in the outcome's own units, where values at a bound are no trouble and the result is what
 * readers see. But the average of units at different levels need not move as their η does. This map undoes that, so the
 * pooled changes are those of the average unit.
 *
 * <p>Where some units were not observed, the average is standardized: those that were give the common η and the
 * period's effect, and the others are taken to share both, but for the {@link Composition} of their own effects. A
 * change in who is averaged then moves neither the series nor its effect.
 */
final class UnitAverage implements WorkingSeries.Rescaling {
    /** By period: the weight of the units that were observed, and their weighted mean. */
    final double[] weights;

    final double[] observedMeans;
    /** By period, the standardized mean; NaN if no unit was observed. */
    final double[] means;
    /** By period, the cases or the exposure whose counting variance that mean has. */
    final double[] cases;
    /** The units' mean level, which the common η has in place of each one's own. */
    final double centre;

    private final PoolScale scale;
    private final OutcomeFamily family;
    /** By period: all the units, and those that were observed. The two are one where all or none were. */
    private final List<UnitMeans> byPeriod;

    private final List<UnitMeans> observed;
    /** Every pooled unit, at its own level alone. */
    private final UnitMeans everyUnit;

    UnitAverage(UnitSelection selection, PeriodEffects shared) {
        List<PooledUnit> units = selection.all;
        int length = selection.length;
        scale = selection.scale;
        family = scale.family();
        weights = new double[length + 1];
        observedMeans = new double[length + 1];
        means = new double[length + 1];
        cases = new double[length + 1];
        everyUnit = new UnitMeans(scale);
        observed = new ArrayList<>(UnitMeans.byPeriod(scale, length));

        int[] pooled = IntStream.range(0, units.size())
                .filter(i -> units.get(i).changes())
                .toArray();
        centre = Arrays.stream(pooled)
                .mapToDouble(i -> shared.offset(i, 0))
                .average()
                .orElseThrow();
        double[] effects = new double[length + 1];
        for (int i : pooled) {
            PooledUnit unit = units.get(i);
            everyUnit.add(unit.weight, shared.offset(i, 0) - centre, 1);
            for (int row = 0; row < unit.periods.length; row++) {
                int period = unit.pooled(row);
                double effect = selection.isControlled() ? shared.at(unit.periods[row]) : 0;
                weights[period] += unit.weight;
                effects[period] += unit.weight * effect;
                observedMeans[period] += unit.weight * unit.value(row);
                cases[period] += unit.weight * unit.weight * unit.noise(row);
                observed.get(period).add(unit.weight, shared.offset(i, row) + effect - centre, 1);
            }
        }
        List<UnitMeans> absent = UnitMeans.byPeriod(scale, length);
        for (int i : pooled) {
            PooledUnit unit = units.get(i);
            for (int period = 1; period <= length; period++) {
                if (Arrays.binarySearch(unit.periods, period + unit.shift) < 0) {
                    double effect = weights[period] > 0 || !selection.isControlled()
                            ? effects[period] / Math.max(weights[period], Double.MIN_NORMAL)
                            : shared.at(Ints.constrainToRange(period + unit.shift, 1, shared.length()));
                    absent.get(period).add(unit.weight, shared.offset(i, 0) - centre + effect, 1);
                }
            }
        }
        byPeriod = IntStream.rangeClosed(0, length)
                .mapToObj(period -> observed.get(period).and(absent.get(period)))
                .toList();
        for (int period = 1; period <= length; period++) {
            if (weights[period] == 0) {
                observed.set(period, byPeriod.get(period));
            }
            observedMeans[period] = family.clamped(observedMeans[period] / weights[period]);
            means[period] = carried(observed.get(period), byPeriod.get(period), observedMeans[period]);
            cases[period] =
                    Math.max(family.leastSize(), weights[period] * weights[period] / cases[period] * sizeRatio(period));
        }
    }

    /** The mean of some units, when others have a given one. */
    private double carried(UnitMeans from, UnitMeans to, double mean) {
        return from == to || !(family.toNearerBound(mean) > 0)
                ? mean
                : scale.mean(to.at(from.solve(family.link(mean))).link());
    }

    /** The size that leaves the standardized mean as noisy as the observed one, over that of the observed one. */
    private double sizeRatio(int period) {
        double level = scale.mean(at(period, centre).link());
        return family.variance(level) / family.variance(ofObserved(period, level)) * Math.pow(reach(period, level), 2);
    }

    /** The mean of the units that were observed in a period, when that of all is given. */
    double ofObserved(int period, double mean) {
        return carried(byPeriod.get(period), observed.get(period), mean);
    }

    /** The slope of {@link #ofObserved} in the mean of all. */
    double reach(int period, double mean) {
        if (observed.get(period) == byPeriod.get(period)) {
            return 1;
        }
        double common = value(period, family.link(family.inside(mean)));
        UnitMeans.Point some = observed.get(period).at(common);
        UnitMeans.Point all = at(period, common);
        return some.slope() * family.slopeAt(some.link()) / (all.slope() * family.slopeAt(all.link()));
    }

    /** A period's mean, had the period no effect; NaN if no unit was observed. */
    double ofAll(int period) {
        return family.toNearerBound(means[period]) > 0
                ? family.mean(
                        everyUnit.at(value(period, family.link(means[period]))).link())
                : means[period];
    }

    /** The weighted mean up to a period, with half an event. */
    double mean(int last) {
        double total = 0;
        double events = 0;
        for (int period = 1; period <= last; period++) {
            if (weights[period] > 0) {
                total += cases[period];
                events += cases[period] * means[period];
            }
        }
        return family.withHalfEvent(events / total, total);
    }

    UnitMeans.Point at(int period, double common) {
        return byPeriod.get(period).at(common);
    }

    @Override
    public double value(int period, double link) {
        return byPeriod.get(period).solve(link);
    }

    @Override
    public double slope(int period, double common) {
        return 1 / at(period, common).slope();
    }

    /** Takes out of the means by how much the observed units' effect exceeds that of all, in η by period. */
    void standardizeEffects(IntToDoubleFunction excess) {
        for (int period = 1; period < means.length; period++) {
            if (excess.applyAsDouble(period) != 0 && family.toNearerBound(means[period]) > 0) {
                double common = value(period, family.link(means[period])) - excess.applyAsDouble(period);
                means[period] = scale.mean(at(period, common).link());
            }
        }
    }
}
