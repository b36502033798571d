package org.mzoib.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.mzoib.core.Distribution;

/** The penalized independence log-likelihood in the fitter's coordinates. Evaluating it allocates nothing. */
final class Likelihood {
    final Layout layout;
    final Kernel kernel;
    final double[] gradient;
    final double[][] information;
    double penalty;

    Likelihood(Layout layout, Kernel kernel) {
        this.layout = layout;
        this.kernel = kernel;
        gradient = new double[layout.size];
        information = Matrices.zeros(layout.size);
    }

    /** Returns the value and fills the derivatives; negative infinity where the model does not exist. */
    double evaluate(double[] coordinates) {
        Arrays.fill(gradient, 0);
        for (double[] row : information) {
            Arrays.fill(row, 0);
        }
        kernel.blocked = false;
        kernel.slack = 1;
        kernel.penalty = 0;
        double value = 0;
        int rows = kernel.sample.values.length;
        for (int from = 0; from < rows; from += kernel.blockSize) {
            int count = Math.min(kernel.blockSize, rows - from);
            predict(coordinates, from, count);
            for (int slot = 0; slot < count; slot++) {
                value += kernel.evaluate(from + slot, slot);
                if (!Double.isFinite(value)) {
                    return Double.NEGATIVE_INFINITY;
                }
            }
            accumulate(from, count);
        }
        penalize(coordinates);
        value -= penalty;
        penalty += kernel.penalty;
        return value;
    }

    private void predict(double[] coordinates, int from, int count) {
        for (double[] predictor : kernel.predictor) {
            Arrays.fill(predictor, 0);
        }
        for (int j = 0; j < layout.size; j++) {
            double[] predictor = kernel.predictor[layout.parts[j]];
            double[] column = layout.columns[j];
            double coordinate = coordinates[j];
            for (int slot = 0; slot < count; slot++) {
                predictor[slot] += coordinate * column[from + slot];
            }
        }
        for (int slot = 0; slot < count; slot++) {
            kernel.oddsAgainst[slot] = Math.exp(-kernel.predictor[Kernel.MEAN][slot]);
        }
    }

    private void accumulate(int from, int count) {
        double[] ones = layout.columns[0];
        for (int j = 0; j < layout.size; j++) {
            int part = layout.parts[j];
            gradient[j] += sum(kernel.gradient[part], layout.columns[j], ones, from, count);
            for (int k = j; k < layout.size; k++) {
                information[j][k] -=
                        sum(kernel.hessian[part][layout.parts[k]], layout.columns[j], layout.columns[k], from, count);
                information[k][j] = information[j][k];
            }
        }
    }

    /** In four partial sums, since each addition would otherwise wait for the one before. */
    private static double sum(double[] weights, double[] a, double[] b, int from, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int slot = 0;
        for (; slot < count - 3; slot += 4) {
            int row = from + slot;
            first += weights[slot] * a[row] * b[row];
            second += weights[slot + 1] * a[row + 1] * b[row + 1];
            third += weights[slot + 2] * a[row + 2] * b[row + 2];
            fourth += weights[slot + 3] * a[row + 3] * b[row + 3];
        }
        for (; slot < count; slot++) {
            first += weights[slot] * a[from + slot] * b[from + slot];
        }
        return first + second + third + fourth;
    }

    private void penalize(double[] coordinates) {
        penalty = 0;
        for (int part = 0; part < layout.model.penalties.length; part++) {
            double weight = layout.model.penalties[part];
            if (weight > 0 && layout.has(part)) {
                int last = layout.offsets[part + 1] - 1;
                double distance = coordinates[last] - 1;
                penalty += weight * distance * distance / 2;
                gradient[last] -= weight * distance;
                information[last][last] += weight;
            }
        }
    }

    /** Each row's score vector. */
    double[][] scores(double[] coordinates) {
        double[][] scores = new double[kernel.sample.values.length][];
        for (int row = 0; row < scores.length; row++) {
            predict(coordinates, row, 1);
            kernel.evaluate(row, 0);
            scores[row] = new double[layout.size];
            for (int j = 0; j < layout.size; j++) {
                scores[row][j] = kernel.gradient[layout.parts[j]][0] * layout.columns[j][row];
            }
        }
        return scores;
    }

    /** Each row's distribution; empty if the model does not exist in one of them. */
    Optional<List<Distribution>> distributions(double[] coordinates) {
        int rows = kernel.sample.values.length;
        List<Distribution> distributions = new ArrayList<>(rows);
        for (int row = 0; row < rows; row++) {
            int slot = row % kernel.blockSize;
            if (slot == 0) {
                predict(coordinates, row, Math.min(kernel.blockSize, rows - row));
            }
            Distribution distribution = kernel.distribution(row, slot);
            if (distribution == null) {
                return Optional.empty();
            }
            distributions.add(distribution);
        }
        return Optional.of(Collections.unmodifiableList(distributions));
    }
}
