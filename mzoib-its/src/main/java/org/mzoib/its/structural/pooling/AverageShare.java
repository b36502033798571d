package org.mzoib.its.structural.pooling;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.WorkingSeries;

/**
 * The pooled units' average proportion in each period, as a function of log odds that they have in common. Each adds
 * its own earlier level and, where unchanged units show it, the period's effect.
 *
 * <p>Units are averaged as proportions, where zeros and ones are no trouble and the result is what readers see. But an
 * average of units at different levels moves less than their log odds do. This map undoes that, so the pooled changes
 * are those of the average unit. It also allows for which units were observed in each period.
 */
final class AverageShare implements WorkingSeries.Rescaling {
    /** By period: the weight of the units that were observed, and their weighted mean. */
    final double[] weights;

    final double[] means;

    /** By period, the number of cases whose binomial variance that mean has. */
    final double[] cases;

    /** The units' mean level, which the common log odds have in place of each one's own. */
    final double centre;

    private final List<Shares> byPeriod;

    /** Every pooled unit, at its own level alone. */
    private final Shares everyUnit = new Shares();

    AverageShare(UnitSelection selection, PeriodEffects shared) {
        List<PooledUnit> units = selection.all;
        int length = selection.length;
        weights = new double[length + 1];
        means = new double[length + 1];
        cases = new double[length + 1];
        byPeriod = Shares.byPeriod(length);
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
            means[period] = Math.min(1, means[period] / weights[period]);
            cases[period] = Math.max(1, weights[period] * weights[period] / cases[period]);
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
        return means[period] > 0 && means[period] < 1
                ? Probability.expit(everyUnit
                        .at(value(period, Probability.logit(means[period])))
                        .logOdds())
                : means[period];
    }

    /** The weighted mean up to a period, with half an event. */
    double mean(int last) {
        double total = 1;
        double events = 0.5;
        for (int period = 1; period <= last; period++) {
            if (weights[period] > 0) {
                total += cases[period];
                events += cases[period] * means[period];
            }
        }
        return events / total;
    }

    /** All units stand in where none was observed. */
    Shares.Point at(int period, double common) {
        return byPeriod.get(period).at(common);
    }

    @Override
    public double value(int period, double logOdds) {
        return byPeriod.get(period).solve(logOdds);
    }

    @Override
    public double slope(int period, double common) {
        return 1 / at(period, common).slope();
    }

    /** This map, to log odds that are lower by so much in each period. */
    WorkingSeries.Rescaling less(IntToDoubleFunction excess) {
        return new WorkingSeries.Rescaling() {
            @Override
            public double value(int period, double logOdds) {
                return AverageShare.this.value(period, logOdds) - excess.applyAsDouble(period);
            }

            @Override
            public double slope(int period, double common) {
                return AverageShare.this.slope(period, common + excess.applyAsDouble(period));
            }
        };
    }
}
