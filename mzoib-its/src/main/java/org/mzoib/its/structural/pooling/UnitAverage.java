package org.mzoib.its.structural.pooling;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.background.WorkingSeries;

/**
 * The pooled units' average in each period, as a function of an η that they have in common. Each adds its own earlier
 * level and, where unchanged units show it, the period's effect.
 *
 * <p>Units are averaged in the outcome's own units, where values at a bound are no trouble and the result is what
 * readers see. But the average of units at different levels need not move as their η does. This map undoes that, so the
 * pooled changes are those of the average unit. It also allows for which units were observed in each period.
 */
final class UnitAverage implements WorkingSeries.Rescaling {
    /** By period: the weight of the units that were observed, and their weighted mean. */
    final double[] weights;

    final double[] means;

    /** By period, the cases or the exposure whose counting variance that mean has. */
    final double[] cases;

    /** The units' mean level, which the common η has in place of each one's own. */
    final double centre;

    private final OutcomeFamily family;
    private final List<UnitMeans> byPeriod;

    /** Every pooled unit, at its own level alone. */
    private final UnitMeans everyUnit;

    UnitAverage(UnitSelection selection, PeriodEffects shared) {
        List<PooledUnit> units = selection.all;
        int length = selection.length;
        weights = new double[length + 1];
        means = new double[length + 1];
        cases = new double[length + 1];
        family = selection.scale.family();
        everyUnit = new UnitMeans(selection.scale);
        byPeriod = UnitMeans.byPeriod(selection.scale, length);
        int[] pooled = IntStream.range(0, units.size())
                .filter(i -> units.get(i).changes())
                .toArray();
        centre = Arrays.stream(pooled)
                .mapToDouble(i -> shared.offset(i, 0))
                .average()
                .orElseThrow();
        for (int i : pooled) {
            PooledUnit unit = units.get(i);
            everyUnit.add(unit.weight, shared.offset(i, 0) - centre, 1);
            for (int row = 0; row < unit.periods.length; row++) {
                int period = unit.pooled(row);
                weights[period] += unit.weight;
                means[period] += unit.weight * unit.value(row);
                cases[period] += unit.weight * unit.weight * unit.noise(row);
                byPeriod.get(period)
                        .add(
                                unit.weight,
                                (selection.isControlled() ? shared.expected(i, row) : shared.offset(i, row)) - centre,
                                1);
            }
        }
        for (int period = 1; period <= length; period++) {
            means[period] = family.clamped(means[period] / weights[period]);
            cases[period] = Math.max(family.leastSize(), weights[period] * weights[period] / cases[period]);
            for (int i : weights[period] > 0 ? new int[0] : pooled) {
                int own = Ints.constrainToRange(period + units.get(i).shift, 1, shared.length());
                byPeriod.get(period)
                        .add(
                                units.get(i).weight,
                                shared.offset(i, 0) - centre + (selection.isControlled() ? shared.at(own) : 0),
                                1);
            }
        }
    }

    /** A period's mean, had every unit been observed and the period no effect; NaN if none was. */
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

    /** All units stand in where none was observed. */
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

    /** This map, to an η that is lower by so much in each period. */
    WorkingSeries.Rescaling less(IntToDoubleFunction excess) {
        return new WorkingSeries.Rescaling() {
            @Override
            public double value(int period, double link) {
                return UnitAverage.this.value(period, link) - excess.applyAsDouble(period);
            }

            @Override
            public double slope(int period, double common) {
                return UnitAverage.this.slope(period, common + excess.applyAsDouble(period));
            }
        };
    }
}
