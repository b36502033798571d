package org.mzoib.inference.background;

import java.util.Arrays;
import org.mzoib.api.NotEstimableException;
import org.mzoib.core.internal.Basis;
import org.mzoib.core.internal.Cholesky;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.Counting;

/**
 * Firth's (1993) logistic or Poisson regression. It adds half of each row's leverage to its events, and to any
 * non-events, which removes the leading bias and keeps the estimates finite where a stretch lies wholly at an end of
 * the range.
 */
final class FirthRegression {
    private static final int MOST_STEPS = 200;
    private static final double LONGEST_STEP = 2;

    final Basis basis;
    final double[] coordinates;
    final double[] links;
    final double[] leverages;
    private final Counting counting;

    private final double[][] rows;
    private final double[] values;
    private final double[] sizes;

    FirthRegression(Counting counting, Basis basis, double[] values, double[] sizes) {
        this.counting = counting;

        this.basis = basis;
        this.rows = basis.rows();
        this.values = values;
        this.sizes = sizes;
        coordinates = new double[rows[0].length];
        links = new double[rows.length];
        leverages = new double[rows.length];
        coordinates[0] =
                counting.link((Matrices.dot(values, sizes) + 0.5) / (Matrices.sum(sizes) + counting.sizeOfHalfEvent()));
        predict();
        // Each step raises a concave function, so the steps shrink, though slowly where a leverage is near 1.
        for (int step = 0; step < MOST_STEPS && step() > 1e-7; step++) {
            predict();
        }
    }

    double mean(int row) {
        return counting.mean(links[row]);
    }

    /** A row's adjusted score for its η. */
    private double score(int row) {
        double mean = mean(row);
        return sizes[row] * (values[row] - mean) + leverages[row] * counting.bend(mean) / 2;
    }

    /** The deviance, up to a constant. */
    double deviance() {
        return 2
                * Matrices.sum(
                        rows.length, row -> sizes[row] * (counting.cumulant(links[row]) - values[row] * links[row]));
    }

    /** Σ w x x′, factored. */
    static Cholesky information(double[][] rows, double[] weights) {
        double[][] sum = Matrices.zeros(rows[0].length);
        for (int row = 0; row < rows.length; row++) {
            Matrices.addOuter(sum, weights[row], rows[row], rows[row]);
        }
        // A direction that only rows at a bound inform can be lost in rounding.
        double ridge = 1e-13 * sum[0][0];
        for (int j = 0; j < sum.length; j++) {
            sum[j][j] += ridge;
        }
        Cholesky factor = new Cholesky(sum.length);
        if (!factor.factor(sum)) {
            throw new NotEstimableException(
                    "collinear_terms",
                    "The terms are so nearly collinear that their effects cannot be told apart. Remove one of them.");
        }
        return factor;
    }

    /** The most that a move of the coordinates shifts any row. */
    static double longest(double[][] rows, double[] move) {
        double longest = 0;
        for (double[] row : rows) {
            longest = Math.max(longest, Math.abs(Matrices.dot(row, move)));
        }
        return longest;
    }

    private void predict() {
        Arrays.setAll(links, row -> counting.informative(Matrices.dot(rows[row], coordinates)));
    }

    /** Takes one Newton step, and returns the most that it would move a row's η. */
    private double step() {
        double[] weights = Matrices.vector(rows.length, row -> sizes[row] * counting.information(links[row]));
        Cholesky plain = information(rows, weights);
        double[] work = new double[coordinates.length];
        double[] gradient = new double[coordinates.length];
        for (int row = 0; row < rows.length; row++) {
            plain.whiten(rows[row], work);
            leverages[row] = weights[row] * Matrices.dot(work, work);
            weights[row] *= 1 + counting.sizeOfHalfEvent() * leverages[row] / sizes[row];
            Matrices.addMultiple(gradient, score(row), rows[row]);
        }
        information(rows, weights).solve(gradient, work);
        double longest = longest(rows, work);
        Matrices.addMultiple(coordinates, Math.min(1, LONGEST_STEP / longest), work);
        return longest;
    }
}
