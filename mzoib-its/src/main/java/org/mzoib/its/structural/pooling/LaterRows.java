package org.mzoib.its.structural.pooling;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.core.outcome.OutcomeFamily;

/** The pooled units' later rows, with the mean that each has when the pool's average in every period is given. */
final class LaterRows {
    /** By period, the slope of the weighted sum of the means in the common η. */
    final double[] slopes;

    private final UnitModel model;
    private final OutcomeFamily family;
    private final double[][] means;

    /**
     * Moves what the units share until their average is met.
     *
     * @param controlled whether the periods' effects are part of each unit's η
     * @param average that of the units which were observed, by period of the pooled series
     */
    LaterRows(UnitModel model, boolean controlled, int length, IntToDoubleFunction average) {
        this.model = model;
        family = model.scale.family();
        List<PooledUnit> units = model.units;
        List<UnitMeans> byPeriod = UnitMeans.byPeriod(model.scale, length);
        means = units.stream().map(unit -> new double[unit.periods.length]).toArray(double[][]::new);
        forEach((i, row, period) -> {
            means[i][row] = model.offset(i, row) + (controlled ? model.shared.at(units.get(i).periods[row]) : 0);
            byPeriod.get(period).add(units.get(i).weight, means[i][row], model.loadings[i]);
        });
        double[] common = IntStream.rangeClosed(0, length)
                .mapToDouble(period -> byPeriod.get(period).isEmpty()
                        ? 0
                        : byPeriod.get(period).solve(family.link(average.applyAsDouble(period))))
                .toArray();
        slopes = new double[length + 1];
        forEach((i, row, period) -> {
            means[i][row] = model.scale.mean(means[i][row] + model.loadings[i] * common[period]);
            slopes[period] += units.get(i).weight * model.loadings[i] * family.slope(means[i][row]);
        });
    }

    interface Visitor {
        /** Takes a unit's position, its row, and the period of the pooled series that the row stands in. */
        void visit(int unit, int row, int period);
    }

    void forEach(Visitor visitor) {
        for (int i = 0; i < model.units.size(); i++) {
            PooledUnit unit = model.units.get(i);
            for (int row = unit.earlier; row < unit.periods.length; row++) {
                visitor.visit(i, row, unit.pooled(row));
            }
        }
    }

    double mean(int unit, int row) {
        return means[unit][row];
    }

    /** The row's value less its mean. */
    double residual(int unit, int row) {
        return model.units.get(unit).value(row) - means[unit][row];
    }

    /** How far the common η moves when the unit's own does. */
    double influence(int index, int row) {
        PooledUnit unit = model.units.get(index);
        return unit.weight * family.slope(means[index][row]) / slopes[unit.pooled(row)];
    }

    /** How the pooled units lie around their means. */
    List<Composition.Rows> departures(int firstChange) {
        return IntStream.range(0, means.length)
                .mapToObj(i -> {
                    PooledUnit unit = model.units.get(i);
                    return new Composition.Rows(
                            unit.weight,
                            unit.laterRows()
                                    .mapToObj(row -> new Composition.Row(
                                            unit.pooled(row) - firstChange,
                                            model.distance(unit.value(row), means[i][row], unit.noise(row)),
                                            1 / (family.linkVariance(means[i][row]) * unit.noise(row))))
                                    .toList());
                })
                .filter(unit -> !unit.rows().isEmpty())
                .toList();
    }
}
