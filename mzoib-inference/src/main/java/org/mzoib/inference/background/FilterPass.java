package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.List;
import org.mzoib.core.internal.Matrices;

/**
 * The Kalman filters of some {@link Filter}s on the same periods, in {@link Lanes}. Its fields describe the row that it
 * has reached.
 */
final class FilterPass {
    final Gains gains;

    /** P, the state's variance given the rows so far. */
    final double[] variance;

    /** The state in each column. */
    final double[][] states;

    private final Filter[] filters;
    private int row = -1;

    FilterPass(List<Filter> filters, int columns) {
        this.filters = filters.toArray(new Filter[0]);
        gains = new Gains(filters.size());
        states = Matrices.zeros(columns, filters.size());
        variance = Matrices.vector(filters.size(), i -> this.filters[i].component.initialVariance());
    }

    /** The filters at the last of some rows. */
    static FilterPass through(List<Filter> filters, double[][] rows) {
        FilterPass pass = new FilterPass(filters, rows[0].length);
        double[] values = new double[filters.size()];
        for (double[] row : rows) {
            pass.advance();
            for (int column = 0; column < row.length; column++) {
                Arrays.fill(values, row[column]);
                pass.innovate(column, values);
            }
        }
        return pass;
    }

    /** Moves to the next row: P ← T²P + Q, F = λ²P + h, K = λP/F and P ← Ph/F. */
    void advance() {
        row++;
        int[] periods = filters[0].periods;
        int elapsed = row == 0 ? 0 : periods[row] - periods[row - 1];
        for (int i = 0; i < filters.length; i++) {
            StateComponent component = filters[i].component;
            double decay = component.decay(elapsed);
            double predicted = decay * decay * variance[i]
                    + component.added(elapsed) * (component.drifts() ? filters[i].change.factor(row) : 1);
            double noise = filters[i].noise(row);
            double loading = component.drifts() ? 1 : Math.sqrt(noise);
            double precision = 1 / (noise + loading * loading * predicted);
            gains.decay[i] = decay;
            gains.loading[i] = loading;
            gains.precision[i] = precision;
            gains.gain[i] = loading * predicted * precision;
            variance[i] = predicted * noise * precision;
        }
    }

    /** Turns a column's values in this row into innovations. */
    void innovate(int column, double[] values) {
        gains.innovate(values, states[column]);
    }
}
