package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.List;
import org.mzoib.core.internal.Matrices;

/**
 * M′Σ⁻¹M and log |Σ| under each of many filters, from one pass over the rows of M.
 *
 * <p>One such matrix is too small to keep a processor busy. So every entry is an array over the filters, and a step in
 * all of them is one long loop.
 */
final class CrossProducts {
    /** The lower triangle, by row, column and filter. */
    final double[][][] entries;

    private final LogProduct[] determinants;

    CrossProducts(List<Filter> filters, double[][] rows) {
        int width = rows[0].length;
        int count = filters.size();
        entries = new double[width][][];
        Arrays.setAll(entries, j -> Matrices.zeros(j + 1, count));
        determinants = new LogProduct[count];
        Arrays.setAll(determinants, filter -> new LogProduct());
        Filter.Pass[] passes = filters.stream().map(Filter::pass).toArray(Filter.Pass[]::new);
        double[][] levels = Matrices.zeros(count, width);
        double[][] slopes = Matrices.zeros(count, width);
        double[][] whitened = Matrices.zeros(width, count);
        for (double[] row : rows) {
            for (int filter = 0; filter < count; filter++) {
                passes[filter].advance();
                determinants[filter].times(passes[filter].innovationVariance);
            }
            for (int filter = 0; filter < count; filter++) {
                whiten(row, passes[filter], levels[filter], slopes[filter], whitened, filter);
            }
            addProducts(whitened);
        }
    }

    private static void whiten(
            double[] row, Filter.Pass pass, double[] levels, double[] slopes, double[][] whitened, int filter) {
        double standardize = 1 / Math.sqrt(pass.innovationVariance);
        for (int j = 0; j < row.length; j++) {
            whitened[j][filter] = standardize * pass.innovation(row[j], levels, slopes, j);
        }
    }

    private void addProducts(double[][] whitened) {
        for (int j = 0; j < entries.length; j++) {
            for (int k = 0; k <= j; k++) {
                Matrices.addProducts(entries[j][k], whitened[j], whitened[k]);
            }
        }
    }

    double logDeterminant(int filter) {
        return determinants[filter].log();
    }

    /** The last column's sum of squares. */
    double squares(int filter) {
        return entries[entries.length - 1][entries.length - 1][filter];
    }
}
