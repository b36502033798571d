package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.List;
import org.mzoib.core.internal.Matrices;

/**
 * M′Σ⁻¹M and log |Σ| under each of many filters, from one pass over the rows of M. That gives generalized least squares
 * in linear time.
 */
final class CrossProducts {
    /** The lower triangle, by row and column, in {@link Lanes}. */
    final double[][][] entries;

    /** The filters, at the last row. */
    final FilterPass pass;

    private final LogProducts precisions;

    /**
     * Whether a column has left 0. Until then it adds nothing, which spares an effect's column the rows before its
     * date.
     */
    private final boolean[] begun;

    CrossProducts(List<Filter> filters, double[][] rows) {
        int width = rows[0].length;
        int lanes = filters.size();
        entries = new double[width][][];
        Arrays.setAll(entries, j -> Matrices.zeros(j + 1, lanes));
        precisions = new LogProducts(lanes);
        begun = new boolean[width];
        pass = new FilterPass(filters, width);
        double[] standardize = new double[lanes];
        // Two rows are added at a time, which halves the trips to memory.
        double[][][] whitened = {Matrices.zeros(width, lanes), Matrices.zeros(width, lanes)};
        for (int row = 0; row < rows.length; row++) {
            pass.advance();
            precisions.times(pass.gains.precision);
            Lanes.root(standardize, pass.gains.precision);
            whiten(rows[row], standardize, whitened[row % 2]);
            if (row % 2 == 1) {
                addProducts(whitened[0], whitened[1]);
            }
        }
        if (rows.length % 2 == 1) {
            addProducts(whitened[0], Matrices.zeros(width, lanes));
        }
    }

    private void whiten(double[] row, double[] standardize, double[][] whitened) {
        for (int j = 0; j < row.length; j++) {
            begun[j] |= row[j] != 0;
            if (begun[j]) {
                Arrays.fill(whitened[j], row[j]);
                pass.innovate(j, whitened[j]);
                Lanes.multiply(whitened[j], whitened[j], standardize);
            }
        }
    }

    private void addProducts(double[][] one, double[][] other) {
        for (int j = 0; j < entries.length; j++) {
            for (int k = 0; k <= j && begun[j]; k++) {
                if (begun[k]) {
                    Lanes.add(entries[j][k], one[j], one[k], other[j], other[k]);
                }
            }
        }
    }

    double logDeterminant(int filter) {
        return -precisions.log(filter);
    }
}
