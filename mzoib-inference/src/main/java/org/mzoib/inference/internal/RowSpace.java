package org.mzoib.inference.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The span of a matrix's rows, in reduced row echelon form. */
public final class RowSpace {
    private static final double NEGLIGIBLE = 1e-10;

    private final List<double[]> reduced = new ArrayList<>();
    private final List<Integer> pivots = new ArrayList<>();
    private final List<double[]> independent = new ArrayList<>();

    public RowSpace(double[][] matrix) {
        for (double[] row : matrix) {
            double[] rest = remainder(row);
            int pivot = largest(rest);
            if (isNegligible(rest, row)) {
                continue;
            }
            double[] unit = Arrays.stream(rest).map(x -> x / rest[pivot]).toArray();
            reduced.forEach(other -> eliminate(other, unit, pivot));
            reduced.add(unit);
            pivots.add(pivot);
            independent.add(row);
        }
    }

    /** The rows that add to the span, as they were given. */
    public double[][] independentRows() {
        return independent.toArray(double[][]::new);
    }

    public boolean contains(double[][] matrix) {
        return Arrays.stream(matrix).allMatch(row -> isNegligible(remainder(row), row));
    }

    /** Whether Aθ = 0 leaves this coefficient free, rather than solving for it. */
    public boolean isFree(int column) {
        return !pivots.contains(column);
    }

    /** The solution of Aθ = 0 with this free coefficient at 1 and the other free ones at 0. */
    public double[] solution(int free, int size) {
        double[] solution = new double[size];
        solution[free] = 1;
        for (int i = 0; i < pivots.size(); i++) {
            solution[pivots.get(i)] = -reduced.get(i)[free];
        }
        return solution;
    }

    private double[] remainder(double[] row) {
        double[] rest = row.clone();
        for (int i = 0; i < pivots.size(); i++) {
            eliminate(rest, reduced.get(i), pivots.get(i));
        }
        return rest;
    }

    private static void eliminate(double[] row, double[] unit, int pivot) {
        double multiple = row[pivot];
        Arrays.setAll(row, j -> row[j] - multiple * unit[j]);
    }

    private static boolean isNegligible(double[] rest, double[] row) {
        return Math.abs(rest[largest(rest)]) <= NEGLIGIBLE * Math.abs(row[largest(row)]);
    }

    private static int largest(double[] row) {
        int largest = 0;
        for (int j = 1; j < row.length; j++) {
            largest = Math.abs(row[j]) > Math.abs(row[largest]) ? j : largest;
        }
        return largest;
    }
}
