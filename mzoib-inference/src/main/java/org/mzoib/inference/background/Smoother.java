package org.mzoib.inference.background;

import com.google.common.collect.ObjectArrays;
import java.util.Arrays;
import java.util.List;
import org.mzoib.core.internal.Matrices;

/**
 * The disturbance smoother of Durbin and Koopman (2012, section 4.5), in {@link Lanes}. From the last row back, with
 * the filter's innovation v, its variance F and its gain K, and with Z = (λ, 0):
 *
 * <pre>
 * e = v/F − K′r      E λu = z − he        r ← T′(r + Z′e)
 * D = 1/F + K′NK     Var λu = h − h²D     N ← T′(N + Z′DZ − Z′K′N − NKZ)T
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

        // N, as the rows after this one give it.
        final double[] levelLevel = new double[lanes];
        final double[] levelSlope = new double[lanes];
        final double[] slopeSlope = new double[lanes];

        private final double[][] all = ObjectArrays.concat(
                ObjectArrays.concat(gains.all, errors, double[].class),
                new double[][] {diagonal, levelLevel, levelSlope, slopeSlope},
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
        double[][] variances = {at.diagonal, at.levelLevel, at.levelSlope, at.slopeSlope};
        // r, by column.
        double[][] byLevel = Matrices.zeros(columns, lanes);
        double[][] bySlope = Matrices.zeros(columns, lanes);
        for (int row = stored.length - 1; row >= 0; row--) {
            at.load(row, gains.all.length + columns);
            for (int j = 0; j < columns; j++) {
                Lanes.multiply(at.errors[j], at.errors[j], gains.precision);
                Lanes.subtract(at.errors[j], gains.levelGain, byLevel[j], gains.slopeGain, bySlope[j]);
                Lanes.plus(byLevel[j], byLevel[j], gains.loading, at.errors[j]);
                Lanes.combine(bySlope[j], gains.slopeDecay, bySlope[j], gains.slopeToLevel, byLevel[j]);
                Lanes.multiply(byLevel[j], byLevel[j], gains.levelDecay);
            }
            at.save(row, at.errors, gains.all.length);
            System.arraycopy(gains.precision, 0, at.diagonal, 0, lanes);
            addForm(at.diagonal, at, gains.levelGain, gains.slopeGain);
            at.save(row, variances, gains.all.length + columns);
            stepBack(at);
        }
    }

    /** Adds a′Na, for a state a. */
    static void addForm(double[] sum, Row at, double[] level, double[] slope) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += level[i] * (at.levelLevel[i] * level[i] + 2 * at.levelSlope[i] * slope[i])
                    + at.slopeSlope[i] * slope[i] * slope[i];
        }
    }

    /** Takes this row into N. */
    private void stepBack(Row at) {
        Gains gains = at.gains;
        for (int i = 0; i < lanes; i++) {
            double loading = gains.loading[i];
            double slopeToLevel = gains.slopeToLevel[i];
            double towardLevel = at.levelLevel[i] * gains.levelGain[i] + at.levelSlope[i] * gains.slopeGain[i];
            double towardSlope = at.levelSlope[i] * gains.levelGain[i] + at.slopeSlope[i] * gains.slopeGain[i];
            double levelLevel = at.levelLevel[i] + loading * (loading * at.diagonal[i] - 2 * towardLevel);
            double levelSlope = gains.slopeDecay[i] * (at.levelSlope[i] - loading * towardSlope);
            at.slopeSlope[i] = gains.slopeDecay[i] * gains.slopeDecay[i] * at.slopeSlope[i]
                    + slopeToLevel * (2 * levelSlope + slopeToLevel * levelLevel);
            at.levelSlope[i] = gains.levelDecay[i] * (levelSlope + slopeToLevel * levelLevel);
            at.levelLevel[i] = levelLevel * gains.levelDecay[i] * gains.levelDecay[i];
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
