package org.mzoib.core.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Arithmetic on small dense arrays. The library's matrix classes copy and check on every call, which costs more than
 * the sums themselves at the sizes that each replicate needs.
 */
public final class Matrices {
    private Matrices() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double mean(double[] values) {
        return sum(values) / values.length;
    }

    public static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = dot(matrix[i], vector);
        }
        return product;
    }

    /** a′Mb. Entries of M with weight 0 are not read, so they may be NaN. */
    public static double form(double[] a, double[][] matrix, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            if (a[j] != 0) {
                sum += a[j] * weightedSum(b, matrix[j]);
            }
        }
        return sum;
    }

    /** Like {@link #dot}, but values with weight 0 are not read. */
    public static double weightedSum(double[] weights, double[] values) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            if (weights[j] != 0) {
                sum += weights[j] * values[j];
            }
        }
        return sum;
    }

    /** A M A′ for a symmetric M. */
    public static double[][] sandwich(double[][] a, double[][] middle) {
        double[][] product = zeros(a.length);
        for (int j = 0; j < a.length; j++) {
            double[] half = new double[middle.length];
            for (int i = 0; i < half.length; i++) {
                if (a[j][i] != 0) {
                    addMultiple(half, a[j][i], middle[i]);
                }
            }
            for (int k = 0; k <= j; k++) {
                product[j][k] = weightedSum(a[k], half);
                product[k][j] = product[j][k];
            }
        }
        return product;
    }

    /** Adds weight · a. */
    public static void addMultiple(double[] sum, double weight, double[] a) {
        for (int j = 0; j < a.length; j++) {
            sum[j] += weight * a[j];
        }
    }

    /** Adds weight · ab′. */
    public static void addOuter(double[][] sum, double weight, double[] a, double[] b) {
        for (int j = 0; j < a.length; j++) {
            for (int k = 0; k < b.length; k++) {
                sum[j][k] += weight * a[j] * b[k];
            }
        }
    }

    /** Copies the lower triangle to the upper. */
    public static void mirrorLower(double[][] matrix) {
        for (int j = 0; j < matrix.length; j++) {
            for (int k = 0; k < j; k++) {
                matrix[k][j] = matrix[j][k];
            }
        }
    }

    public static double[][] zeros(int size) {
        return zeros(size, size);
    }

    /** Built row by row, since the JVM allocates {@code new double[m][n]} on a slow path. */
    public static double[][] zeros(int rows, int columns) {
        double[][] matrix = new double[rows][];
        for (int j = 0; j < rows; j++) {
            matrix[j] = new double[columns];
        }
        return matrix;
    }

    public static double[][] identity(int size) {
        double[][] matrix = zeros(size);
        for (int j = 0; j < size; j++) {
            matrix[j][j] = 1;
        }
        return matrix;
    }

    public static double[][] copy(double[][] matrix) {
        double[][] copy = matrix.clone();
        for (int j = 0; j < copy.length; j++) {
            copy[j] = copy[j].clone();
        }
        return copy;
    }

    /** The sum of a function's values at 0 to {@code length} − 1. */
    public static double sum(int length, IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    /** The mean of a function's values at 0 to {@code length} − 1, of which there is at least one. */
    public static double mean(int length, IntToDoubleFunction value) {
        return sum(length, value) / length;
    }

    /** The values of a function at some indices, such as periods. */
    public static double[] at(int[] indices, IntToDoubleFunction value) {
        return vector(indices.length, i -> value.applyAsDouble(indices[i]));
    }

    /** The values of a function at 0 to {@code length} − 1. */
    public static double[] vector(int length, IntToDoubleFunction value) {
        double[] values = new double[length];
        Arrays.setAll(values, value);
        return values;
    }
}
