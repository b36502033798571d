package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.mzoib.core.internal.Matrices;

/**
 * Least squares for many {@link CrossProducts} at once, by factoring them as LDL′. The last column belongs to the
 * series, and the others to its regressors, which are eliminated from the first on.
 */
final class Factors {
    /**
     * The lower triangle, by row and column, in {@link Lanes}. An eliminated column holds L, with 1/D on its diagonal.
     * The others hold the products of their residuals.
     */
    final double[][][] entries;

    private final LogProducts determinants;
    private final int lanes;
    private int eliminated;

    /** Adds ridges to the leading diagonal entries, and eliminates those columns. */
    Factors(CrossProducts products, double[][] ridges) {
        this(
                triangle(products.entries.length, (j, k) -> products.entries[j][k].clone()),
                new LogProducts(products.entries[0][0].length),
                0);
        for (int j = 0; j < ridges.length; j++) {
            Matrices.addMultiple(entries[j][j], 1, ridges[j]);
        }
        eliminate(ridges.length);
    }

    private Factors(double[][][] entries, LogProducts determinants, int eliminated) {
        this.entries = entries;
        this.determinants = determinants;
        this.eliminated = eliminated;
        lanes = entries[0][0].length;
    }

    private interface Entry {
        double[] at(int j, int k);
    }

    private static double[][][] triangle(int size, Entry entry) {
        double[][][] entries = new double[size][][];
        for (int j = 0; j < size; j++) {
            entries[j] = new double[j + 1][];
            for (int k = 0; k <= j; k++) {
                entries[j][k] = entry.at(j, k);
            }
        }
        return entries;
    }

    /** These factors, with the columns that are left replaced by some weighted sums of them. */
    Factors combined(double[][] weights) {
        // Each sum's entry with every column that has a part in any.
        double[][][] halves = new double[weights.length][entries.length][];
        Entry half = (j, k) -> {
            if (halves[j][k] == null) {
                halves[j][k] = sum(weights[j], i -> entries[Math.max(eliminated + i, k)][Math.min(eliminated + i, k)]);
            }
            return halves[j][k];
        };
        return new Factors(
                triangle(
                        eliminated + weights.length,
                        (j, k) -> j < eliminated
                                ? entries[j][k]
                                : k < eliminated
                                        ? half.at(j - eliminated, k)
                                        : sum(weights[k - eliminated], i -> half.at(j - eliminated, eliminated + i))),
                new LogProducts(determinants),
                eliminated);
    }

    private double[] sum(double[] weights, IntFunction<double[]> terms) {
        double[] sum = new double[lanes];
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                Matrices.addMultiple(sum, weights[i], terms.apply(i));
            }
        }
        return sum;
    }

    /** A copy without the eliminated columns, for a caller that wants none of their coefficients. */
    Factors rest() {
        return new Factors(
                triangle(entries.length - eliminated, (j, k) -> entries[eliminated + j][eliminated + k].clone()),
                new LogProducts(determinants),
                0);
    }

    /** Eliminates so many further columns. */
    void eliminate(int columns) {
        int until = eliminated + columns;
        // One row of LD.
        double[][] unscaled = new double[until][];
        Arrays.setAll(unscaled, k -> new double[k < eliminated ? 0 : lanes]);
        for (int j = eliminated; j < entries.length; j++) {
            double[][] row = entries[j];
            double[] diagonal = j < until ? row[j].clone() : row[j];
            for (int k = eliminated; k <= j; k++) {
                Lanes.subtractDot(row[k], unscaled, entries[k], eliminated, Math.min(k, until));
                if (k < Math.min(j, until)) {
                    System.arraycopy(row[k], 0, unscaled[k], 0, lanes);
                    Lanes.multiply(row[k], row[k], entries[k][k]);
                }
            }
            if (j < until) {
                invert(row[j], diagonal);
            }
        }
        eliminated = until;
    }

    /** A pivot that has kept nothing but rounding of its diagonal entry becomes NaN. */
    private void invert(double[] pivots, double[] diagonal) {
        for (int i = 0; i < lanes; i++) {
            pivots[i] = pivots[i] > 1e-14 * Math.abs(diagonal[i]) ? 1 / pivots[i] : Double.NaN;
        }
        determinants.times(pivots);
    }

    /** The log determinant of the regressors' cross products; NaN if they are not positive definite. */
    double logDeterminant(int lane) {
        return -determinants.log(lane);
    }

    double[] residualSquares() {
        return entries[entries.length - 1][entries.length - 1];
    }

    /** The series' coefficients. */
    double[][] coefficients() {
        double[][] coefficients = new double[eliminated][];
        for (int j = eliminated - 1; j >= 0; j--) {
            coefficients[j] = entries[entries.length - 1][j].clone();
            Lanes.subtractDot(coefficients[j], column(j), coefficients, j + 1, eliminated);
        }
        return coefficients;
    }

    /** The inverse of the regressors' cross products, from its last row up (Takahashi, Fagan and Chin 1973). */
    double[][][] inverse() {
        double[][][] inverse = new double[eliminated][eliminated][];
        for (int j = eliminated - 1; j >= 0; j--) {
            double[][] column = column(j);
            for (int k = eliminated - 1; k >= j; k--) {
                double[] entry = k == j ? entries[j][j].clone() : new double[lanes];
                Lanes.subtractDot(entry, column, inverse[k], j + 1, eliminated);
                inverse[j][k] = entry;
                inverse[k][j] = entry;
            }
        }
        return inverse;
    }

    /** Of L, below the diagonal. */
    private double[][] column(int k) {
        double[][] column = new double[eliminated][];
        for (int j = k + 1; j < eliminated; j++) {
            column[j] = entries[j][k];
        }
        return column;
    }

    /** The factors in some lanes, without their determinants. */
    Factors select(int[] positions) {
        return positions.length == lanes
                ? this
                : new Factors(
                        triangle(entries.length, (j, k) -> Lanes.select(entries[j][k], positions)),
                        new LogProducts(positions.length),
                        eliminated);
    }

    /** Multiplies a vector on the regressors by L⁻¹. */
    void solve(double[][] vector) {
        for (int j = 1; j < eliminated; j++) {
            Lanes.subtractDot(vector[j], entries[j], vector, 0, j);
        }
    }
}
