package org.mzoib.its.structural.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.mzoib.core.internal.Matrices;
import org.mzoib.its.Covariate;
import org.mzoib.its.Series;
import org.mzoib.its.design.CovariateColumns;

/**
 * Splits each covariate, less a unit's own earlier mean, into the part that all units have in a period and the part by
 * which they differ. The first can only be told from the passage of time, and the second from the other units.
 */
final class PoolCovariates {
    /** By column: each unit's own part in each of its rows. Those without any are left out. */
    final List<double[][]> own = new ArrayList<>();

    /** The columns' shared parts, where they have any. */
    final List<Covariate> shared = new ArrayList<>();

    /** Takes the number of periods on the calendar. */
    PoolCovariates(List<PooledUnit> units, int length) {
        CovariateColumns.of(units.stream().map(unit -> unit.series).toList()).forEach((name, column) -> {
            double[][] values =
                    units.stream().map(unit -> centred(unit, column)).toArray(double[][]::new);
            double whole = squares(values);
            double[] sums = new double[length];
            double[] weights = new double[length];
            for (int i = 0; i < values.length; i++) {
                PooledUnit unit = units.get(i);
                for (int row = 0; row < values[i].length; row++) {
                    sums[unit.periods[row] - 1] += unit.weight * values[i][row];
                    weights[unit.periods[row] - 1] += unit.weight;
                }
            }
            Arrays.setAll(sums, t -> sums[t] / weights[t]);
            for (int i = 0; i < values.length; i++) {
                for (int row = 0; row < values[i].length; row++) {
                    values[i][row] -= sums[units.get(i).periods[row] - 1];
                }
            }
            double left = squares(values);
            if (left > 1e-9 * whole) {
                own.add(values);
            }
            if (whole - left > 1e-9 * whole) {
                shared.add(Covariate.numeric(name, sums));
            }
        });
    }

    /** Measured from the first value first, so that a constant leaves exactly 0. */
    private static double[] centred(PooledUnit unit, ToDoubleBiFunction<Series, Integer> column) {
        double first = column.applyAsDouble(unit.series, unit.periods[0]);
        double[] values = Matrices.at(unit.periods, period -> column.applyAsDouble(unit.series, period) - first);
        double mean = Arrays.stream(values, 0, unit.earlier).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static double squares(double[][] values) {
        return Arrays.stream(values)
                .mapToDouble(each -> Matrices.dot(each, each))
                .sum();
    }
}
