package org.mzoib.core.internal;

/**
 * A reusable Cholesky factor. The library's allocates on each use and throws when a matrix is not positive definite,
 * which in Newton's method is an ordinary event.
 */
public final class Cholesky {
    private final double[][] lower;

    public Cholesky(int size) {
        lower = Matrices.zeros(size);
    }

    /** Factors a symmetric matrix; false if it is not positive definite. */
    public boolean factor(double[][] matrix) {
        return factor(matrix, 0);
    }

    /** Factors it after raising each diagonal entry by a share of its size. */
    boolean factor(double[][] matrix, double damping) {
        for (int j = 0; j < lower.length; j++) {
            double[] row = lower[j];
            for (int k = 0; k <= j; k++) {
                double sum = matrix[j][k];
                for (int i = 0; i < k; i++) {
                    sum -= row[i] * lower[k][i];
                }
                if (k < j) {
                    row[k] = sum / lower[k][k];
                } else {
                    sum += damping * (Math.abs(matrix[j][j]) + 1);
                    if (!(sum > 1e-14 * Math.abs(matrix[j][j]))) {
                        return false;
                    }
                    row[j] = Math.sqrt(sum);
                }
            }
        }
        return true;
    }

    /** Solves Mx = b into x. */
    public void solve(double[] b, double[] x) {
        whiten(b, x);
        for (int j = lower.length - 1; j >= 0; j--) {
            double sum = x[j];
            for (int i = j + 1; i < lower.length; i++) {
                sum -= lower[i][j] * x[i];
            }
            x[j] = sum / lower[j][j];
        }
    }

    /** Solves Lx = b into x, so that x′x = b′M⁻¹b. */
    public void whiten(double[] b, double[] x) {
        for (int j = 0; j < lower.length; j++) {
            double sum = b[j];
            for (int i = 0; i < j; i++) {
                sum -= lower[j][i] * x[i];
            }
            x[j] = sum / lower[j][j];
        }
    }

    /** M⁻¹. */
    public double[][] inverse() {
        double[][] inverse = Matrices.zeros(lower.length);
        for (int j = 0; j < lower.length; j++) {
            inverse[j][j] = 1;
            solve(inverse[j], inverse[j]);
        }
        return inverse;
    }
}
