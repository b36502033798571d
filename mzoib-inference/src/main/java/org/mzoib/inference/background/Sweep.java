package org.mzoib.inference.background;

import java.util.Arrays;
import org.mzoib.core.internal.Matrices;

/**
 * Least squares for many {@link CrossProducts} at once, by the sweep operator (Goodnight 1979). The last column belongs
 * to the series, and the others to its regressors.
 */
final class Sweep {
    /** The lower triangle, by row, column and matrix. */
    private final double[][][] entries;

    private final LogProduct[] determinants;
    private final int last;
    private final int regressors;

    /**
     * Repeats the filters' matrices until there are so many.
     *
     * @param ridges what is added to each of the leading diagonal entries, by matrix
     * @param regressors the leading columns that are swept; any others are left with their residuals' products
     */
    Sweep(CrossProducts products, int count, double[][] ridges, int regressors) {
        this.regressors = regressors;
        last = products.entries.length - 1;
        entries = new double[last + 1][][];
        for (int j = 0; j <= last; j++) {
            entries[j] = new double[j + 1][];
            for (int k = 0; k <= j; k++) {
                entries[j][k] = repeated(products.entries[j][k], count);
            }
        }
        for (int j = 0; j < ridges.length; j++) {
            Matrices.addMultiple(entries[j][j], 1, ridges[j]);
        }
        determinants = new LogProduct[count];
        Arrays.setAll(determinants, matrix -> new LogProduct());
        double[][] diagonal = new double[last][];
        Arrays.setAll(diagonal, j -> entries[j][j].clone());
        double[][] spare = Matrices.zeros(last + 1, count);
        for (int pivot = 0; pivot < regressors; pivot++) {
            sweep(pivot, reciprocals(entries[pivot][pivot], diagonal[pivot]), spare);
        }
    }

    private static double[] repeated(double[] values, int length) {
        double[] repeated = Arrays.copyOf(values, length);
        for (int from = values.length; from < length; from += values.length) {
            System.arraycopy(values, 0, repeated, from, values.length);
        }
        return repeated;
    }

    /** NaN for a pivot that has kept nothing but rounding of its diagonal entry. */
    private double[] reciprocals(double[] pivots, double[] diagonal) {
        double[] reciprocals = new double[pivots.length];
        for (int matrix = 0; matrix < pivots.length; matrix++) {
            double pivot = pivots[matrix] > 1e-14 * Math.abs(diagonal[matrix]) ? pivots[matrix] : Double.NaN;
            determinants[matrix].times(pivot);
            reciprocals[matrix] = 1 / pivot;
        }
        return reciprocals;
    }

    private void sweep(int pivot, double[] reciprocals, double[][] negated) {
        Arrays.fill(entries[pivot][pivot], -1);
        for (int j = 0; j <= last; j++) {
            double[] entry = entry(j, pivot);
            for (int matrix = 0; matrix < entry.length; matrix++) {
                negated[j][matrix] = -entry[matrix];
                entry[matrix] *= reciprocals[matrix];
            }
        }
        for (int j = 0; j <= last; j++) {
            for (int k = 0; k <= j; k++) {
                if (j != pivot && k != pivot) {
                    Matrices.addProducts(entries[j][k], entry(j, pivot), negated[k]);
                }
            }
        }
    }

    /** Of two unswept columns, the product of their residuals; of one and a regressor, its coefficient on that. */
    double[] entry(int j, int k) {
        return entries[Math.max(j, k)][Math.min(j, k)];
    }

    /** The log determinant of the regressors' cross products; NaN if they are not positive definite. */
    double logDeterminant(int matrix) {
        return determinants[matrix].log();
    }

    double residualSquares(int matrix) {
        return entries[last][last][matrix];
    }

    double[] coefficients(int matrix) {
        double[] coefficients = new double[regressors];
        for (int j = 0; j < regressors; j++) {
            coefficients[j] = entries[last][j][matrix];
        }
        return coefficients;
    }

    /** An entry of the inverse of the regressors' cross products, for k ≤ j. */
    double inverse(int matrix, int j, int k) {
        return -entries[j][k][matrix];
    }
}
