package org.mzoib.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mzoib.api.Design;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Part;
import org.mzoib.api.Term;

/**
 * One part's design matrix X as QR, with Q's columns orthogonal and of mean square 1. The fitter works on Q, where
 * neither a column's scale nor its offset matters, with coordinates θ = Rβ.
 */
public final class Basis {
    /** A column with less than this share of its length outside the others' span counts as collinear. */
    private static final double COLLINEAR = 1e-7;

    final List<Term> terms;
    final double[][] columns;
    final double[][] triangle;
    final double[][] inverseTriangle;

    private Basis(List<Term> terms, double[][] columns, double[][] triangle) {
        this.terms = terms;
        this.columns = columns;
        this.triangle = triangle;
        int size = columns.length;
        inverseTriangle = Matrices.zeros(size);
        for (int k = 0; k < size; k++) {
            for (int j = k; j >= 0; j--) {
                double sum = j == k ? 1 : 0;
                for (int i = j + 1; i <= k; i++) {
                    sum -= triangle[j][i] * inverseTriangle[i][k];
                }
                inverseTriangle[j][k] = sum / triangle[j][j];
            }
        }
    }

    static Basis empty() {
        return new Basis(List.of(), new double[0][], new double[0][]);
    }

    /** Throws a {@link NotEstimableException} if terms are collinear. */
    public static Basis of(Design design, Part part) {
        List<Term> terms = design.terms(part);
        double[][] columns = new double[terms.size()][];
        Arrays.setAll(columns, j -> design.column(terms.get(j)));
        double[][] triangle = Matrices.zeros(columns.length);
        int redundant = orthogonalize(columns, triangle);
        if (redundant >= 0) {
            throw collinear(design, terms, new Basis(terms, Arrays.copyOf(columns, redundant), triangle));
        }
        return new Basis(terms, columns, triangle);
    }

    /**
     * Modified Gram-Schmidt in place. Unlike the library's QR it stops at the first redundant column in the user's
     * order, and returns that position so that it can be named; otherwise −1.
     */
    static int orthogonalize(double[][] columns, double[][] triangle) {
        for (int k = 0; k < columns.length; k++) {
            double[] column = columns[k];
            double length = rootMeanSquare(column);
            for (int j = 0; j < k; j++) {
                triangle[j][k] = meanProduct(columns[j], column);
                for (int row = 0; row < column.length; row++) {
                    column[row] -= triangle[j][k] * columns[j][row];
                }
            }
            triangle[k][k] = rootMeanSquare(column);
            if (!(triangle[k][k] > COLLINEAR * length)) {
                return k;
            }
            for (int row = 0; row < column.length; row++) {
                column[row] /= triangle[k][k];
            }
        }
        return -1;
    }

    private static double rootMeanSquare(double[] column) {
        return Math.sqrt(meanProduct(column, column));
    }

    private static NotEstimableException collinear(Design design, List<Term> terms, Basis earlier) {
        int k = earlier.columns.length;
        double length = rootMeanSquare(design.column(terms.get(k)));
        double[] weights = earlier.toCoefficients(Matrices.vector(k, j -> earlier.triangle[j][k]), 0);
        List<String> others = new ArrayList<>();
        for (int j = 0; j < k; j++) {
            if (Math.abs(weights[j]) * rootMeanSquare(design.column(terms.get(j))) > 1e-6 * length) {
                others.add("'" + terms.get(j).name() + "'");
            }
        }
        Term term = terms.get(k);
        String cause =
                others.isEmpty() ? "is 0 in every row that is used" : "is collinear with " + String.join(", ", others);
        return new NotEstimableException(
                "collinear_terms",
                "In the " + term.part().label() + " part, the term '" + term.name() + "' " + cause
                        + ", so its effect cannot be told apart. Remove one of the terms.");
    }

    /** The rows of Q. */
    public double[][] rows() {
        double[][] rows = Matrices.zeros(columns[0].length, columns.length);
        for (int j = 0; j < columns.length; j++) {
            for (int row = 0; row < rows.length; row++) {
                rows[row][j] = columns[j][row];
            }
        }
        return rows;
    }

    /** The weights on θ that give the same sum as these do on β. */
    public double[] toCoordinateWeights(double[] weights) {
        double[] moved = new double[weights.length];
        for (int j = 0; j < weights.length; j++) {
            for (int k = j; k < weights.length; k++) {
                moved[k] += weights[j] * inverseTriangle[j][k];
            }
        }
        return moved;
    }

    /** The same columns, with coordinates that count in this unit. */
    Basis in(double unit) {
        return new Basis(
                terms,
                columns,
                Arrays.stream(triangle)
                        .map(row -> Matrices.vector(row.length, k -> row[k] / unit))
                        .toArray(double[][]::new));
    }

    /** Appends a column as it is, so that its coordinate is its coefficient and can be penalized. */
    Basis withRawColumn(Term term, double[] column) {
        int size = columns.length + 1;
        double[][] wider = new double[size][];
        Arrays.setAll(wider, j -> j < size - 1 ? Arrays.copyOf(triangle[j], size) : new double[size]);
        wider[size - 1][size - 1] = 1;
        double[][] more = Arrays.copyOf(columns, size);
        more[size - 1] = column;
        return new Basis(Stream.concat(terms.stream(), Stream.of(term)).toList(), more, wider);
    }

    /** β, from the coordinates that start at an offset. */
    public double[] toCoefficients(double[] coordinates, int offset) {
        double[] coefficients = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            for (int k = j; k < columns.length; k++) {
                coefficients[j] += inverseTriangle[j][k] * coordinates[offset + k];
            }
        }
        return coefficients;
    }

    /** θ, from β. */
    public double[] toCoordinates(double[] coefficients) {
        double[] coordinates = new double[columns.length];
        toCoordinates(coefficients, coordinates, 0);
        return coordinates;
    }

    /** Writes θ at an offset. */
    void toCoordinates(double[] coefficients, double[] coordinates, int offset) {
        for (int j = 0; j < columns.length; j++) {
            coordinates[offset + j] = Matrices.dot(triangle[j], coefficients);
        }
    }

    static double meanProduct(double[] a, double[] b) {
        return Matrices.dot(a, b) / a.length;
    }
}
