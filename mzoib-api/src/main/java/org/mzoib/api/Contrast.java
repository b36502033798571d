package org.mzoib.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Linear combinations of coefficients: the rows of A in the hypothesis Aθ = 0. */
public final class Contrast {
    private final List<Map<Term, Double>> rows;

    private Contrast(List<Map<Term, Double>> rows) {
        if (rows.isEmpty()) {
            throw new InvalidInputException("invalid_contrast", "A contrast needs at least one row.");
        }
        this.rows = List.copyOf(rows);
    }

    /** One row for each term: the hypothesis that all of them are 0. */
    public static Contrast of(Term... terms) {
        return new Contrast(Arrays.stream(terms).map(term -> Map.of(term, 1.0)).toList());
    }

    /** One row: a weighted sum of coefficients. */
    public static Contrast sum(Map<Term, Double> weights) {
        if (!weights.values().stream().allMatch(Double::isFinite)) {
            throw new InvalidInputException("invalid_contrast", "A contrast's weights must be finite.");
        }
        return new Contrast(List.of(Map.copyOf(weights)));
    }

    /** Any matrix, with a column for each of the given terms. */
    public static Contrast matrix(List<Term> terms, double[]... matrix) {
        List<Map<Term, Double>> rows = new ArrayList<>();
        for (double[] row : matrix) {
            if (row.length != terms.size()) {
                throw new InvalidInputException(
                        "invalid_contrast",
                        "Each row of the contrast needs " + terms.size() + " weights, one for each term.");
            }
            Map<Term, Double> weights = new HashMap<>();
            for (int j = 0; j < row.length; j++) {
                weights.merge(terms.get(j), row[j], Double::sum);
            }
            rows.addAll(sum(weights).rows);
        }
        return new Contrast(rows);
    }

    /** The rows of both contrasts, to be tested jointly. */
    public Contrast and(Contrast other) {
        return new Contrast(Stream.concat(rows.stream(), other.rows.stream()).toList());
    }

    /** The matrix A for a model with these terms, in their order. */
    public double[][] toMatrix(List<Term> terms) {
        double[][] matrix = new double[rows.size()][terms.size()];
        for (int i = 0; i < matrix.length; i++) {
            for (Map.Entry<Term, Double> weight : rows.get(i).entrySet()) {
                int column = terms.indexOf(weight.getKey());
                if (column < 0) {
                    throw new InvalidInputException(
                            "unknown_term", "The model has no term " + weight.getKey() + ". It has " + terms + ".");
                }
                matrix[i][column] = weight.getValue();
            }
        }
        return matrix;
    }
}
