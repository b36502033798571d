package org.mzoib.inference.background;

import com.google.common.collect.ObjectArrays;
import java.util.Arrays;
import java.util.List;
import org.mzoib.core.internal.Matrices;

/**
 * The disturbance smoother of Durbin and Koopman (2012, section 4.5), in {@link Lanes}. From the last row back, with
 * the filter's innovation v, its variance F and its gain K:
 *
 * <pre>
 * e = v/F − Kr       E λu = z − he        r ← T(r + λe)
 * D = 1/F + K²N      Var λu = h − h²D     N ← T²(N + λ²D − 2λKN)
 * </pre>
 *
 * <p>The errors e are Σ⁻¹z, and D is the diagonal of Σ⁻¹.
 */
final class Smoother {
    private final int lanes;
    private final int columns;

    /**
     * Each {@link Row}'s arrays end to end, since a long series has few lanes and could not afford so many small
     * arrays.
     */
    private final double[][] stored;

    /** What is smoothed. */
    interface Values {
        /** Writes a column's value in a row, for each lane. */
        void write(int row, int column, double[] into);

        /** Values that all lanes share. */
        static Values of(double[][] rows) {
            return (row, column, into) -> Arrays.fill(into, rows[row][column]);
        }
    }

    /** All that is known of one row. A reader moves it from row to row. */
    final class Row {
        final Gains gains = new Gains(lanes);

        /** e, by column. */
        final double[][] errors = Matrices.zeros(columns, lanes);

        /** D. */
        final double[] diagonal = new double[lanes];

        /** N, as the rows after this one give it. */
        final double[] later = new double[lanes];

        private final double[][] all = ObjectArrays.concat(
                ObjectArrays.concat(gains.all, errors, double[].class),
                new double[][] {diagonal, later},
                double[].class);

        void moveTo(int row) {
            load(row, all.length);
        }

        private void load(int row, int arrays) {
            for (int j = 0; j < arrays; j++) {
                System.arraycopy(stored[row], j * lanes, all[j], 0, lanes);
            }
        }

        private void save(int row, double[][] arrays, int first) {
            for (int j = 0; j < arrays.length; j++) {
                System.arraycopy(arrays[j], 0, stored[row], (first + j) * lanes, lanes);
            }
        }
    }

    Smoother(List<Filter> filters, int columns, Values values) {
        this.columns = columns;
        lanes = filters.size();
        stored = new double[filters.get(0).periods.length][];
        forward(new FilterPass(filters, columns), values);
        backward();
    }

    Row reader() {
        return new Row();
    }

    private void forward(FilterPass pass, Values values) {
        Row at = new Row();
        for (int row = 0; row < stored.length; row++) {
            pass.advance();
            for (int j = 0; j < columns; j++) {
                values.write(row, j, at.errors[j]);
                pass.innovate(j, at.errors[j]);
            }
            stored[row] = new double[at.all.length * lanes];
            at.save(row, pass.gains.all, 0);
            at.save(row, at.errors, pass.gains.all.length);
        }
    }

    private void backward() {
        Row at = new Row();
        Gains gains = at.gains;
        double[][] variances = {at.diagonal, at.later};
        // r, by column.
        double[][] scores = Matrices.zeros(columns, lanes);
        for (int row = stored.length - 1; row >= 0; row--) {
            at.load(row, gains.all.length + columns);
            for (int j = 0; j < columns; j++) {
                stepBack(gains, at.errors[j], scores[j]);
            }
            for (int i = 0; i < lanes; i++) {
                at.diagonal[i] = gains.precision[i] + gains.gain[i] * gains.gain[i] * at.later[i];
            }
            at.save(row, at.errors, gains.all.length);
            at.save(row, variances, gains.all.length + columns);
            for (int i = 0; i < lanes; i++) {
                at.later[i] += gains.loading[i] * (gains.loading[i] * at.diagonal[i] - 2 * gains.gain[i] * at.later[i]);
                at.later[i] *= gains.decay[i] * gains.decay[i];
            }
        }
    }

    /** Turns a column's innovations into its errors, and takes them into r. */
    private static void stepBack(Gains gains, double[] errors, double[] scores) {
        for (int i = 0; i < errors.length; i++) {
            errors[i] = errors[i] * gains.precision[i] - gains.gain[i] * scores[i];
            scores[i] = gains.decay[i] * (scores[i] + gains.loading[i] * errors[i]);
        }
    }

    /** By filter and row: the component's smoothed path through each column, and last the path's variance. */
    static double[][][] smooth(List<Filter> filters, int columns, Values values) {
        Row at = new Smoother(filters, columns, values).reader();
        int rows = filters.get(0).periods.length;
        double[][][] paths = new double[filters.size()][rows][];
        double[][] given = Matrices.zeros(columns, filters.size());
        for (int row = 0; row < rows; row++) {
            at.moveTo(row);
            for (int j = 0; j < columns; j++) {
                values.write(row, j, given[j]);
            }
            for (int i = 0; i < paths.length; i++) {
                double noise = filters.get(i).noise(row);
                double[] path = new double[columns + 1];
                for (int j = 0; j < columns; j++) {
                    path[j] = given[j][i] - noise * at.errors[j][i];
                }
                path[columns] = Math.max(0, noise - noise * noise * at.diagonal[i]);
                paths[i][row] = path;
            }
        }
        return paths;
    }
}
