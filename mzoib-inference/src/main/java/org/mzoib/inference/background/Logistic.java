package org.mzoib.inference.background;

import java.util.Arrays;
import org.mzoib.api.NotEstimableException;
import org.mzoib.core.internal.Basis;
import org.mzoib.core.internal.Cholesky;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;

/**
 * Firth's (1993) logistic regression of shares. It adds half of each row's leverage to its events and to its
 * non-events, which removes the leading bias and keeps the estimates finite where a stretch holds only zeros or only
 * ones.
 */
final class Logistic {
    private static final int MOST_STEPS = 200;
    private static final double LONGEST_STEP = 2;
    /** Beyond these log odds a row's information would vanish in rounding. */
    private static final double LARGEST_LOG_ODDS = 20;

    final Basis basis;
    final double[] coordinates;
    final double[] logOdds;
    final double[] leverages;
    private final double[][] rows;
    private final double[] shares;
    private final double[] sizes;

    Logistic(Basis basis, double[] shares, double[] sizes) {
        this.basis = basis;
        this.rows = basis.rows();
        this.shares = shares;
        this.sizes = sizes;
        coordinates = new double[rows[0].length];
        logOdds = new double[rows.length];
        leverages = new double[rows.length];
        coordinates[0] = Probability.logit((Matrices.dot(shares, sizes) + 0.5) / (Matrices.sum(sizes) + 1));
        predict();
        // Each step raises a concave function, so the steps shrink, though slowly where a leverage is near 1.
        for (int step = 0; step < MOST_STEPS && step() > 1e-7; step++) {
            predict();
        }
    }

    double mean(int row) {
        return Probability.expit(logOdds[row]);
    }

    /** v(1 − v), without the rounding of a subtraction near 1. */
    static double varianceFunction(double logOdds) {
        double odds = Math.exp(-Math.abs(logOdds));
        return odds / ((1 + odds) * (1 + odds));
    }

    /** A row's adjusted score for its log odds. */
    private double score(int row) {
        double mean = mean(row);
        return sizes[row] * (shares[row] - mean) + leverages[row] * (0.5 - mean);
    }

    /** The binomial deviance, up to a constant. */
    double deviance() {
        return 2 * Matrices.sum(rows.length, row -> sizes[row] * (softPlus(logOdds[row]) - shares[row] * logOdds[row]));
    }

    /** log(1 + eˣ). The exact log1p is several times slower than log, and matters only far out. */
    static double softPlus(double x) {
        return Math.max(x, 0)
                + (Math.abs(x) > 10 ? Math.log1p(Math.exp(-Math.abs(x))) : Math.log(1 + Math.exp(-Math.abs(x))));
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

    static double clamped(double logOdds) {
        return Math.max(-LARGEST_LOG_ODDS, Math.min(LARGEST_LOG_ODDS, logOdds));
    }

    private void predict() {
        Arrays.setAll(logOdds, row -> clamped(Matrices.dot(rows[row], coordinates)));
    }

    /** Takes one Newton step, and returns the most that it would move a row's log odds. */
    private double step() {
        double[] weights = Matrices.vector(rows.length, row -> sizes[row] * varianceFunction(logOdds[row]));
        Cholesky plain = information(rows, weights);
        double[] work = new double[coordinates.length];
        double[] gradient = new double[coordinates.length];
        for (int row = 0; row < rows.length; row++) {
            plain.whiten(rows[row], work);
            leverages[row] = weights[row] * Matrices.dot(work, work);
            weights[row] *= 1 + leverages[row] / sizes[row];
            Matrices.addMultiple(gradient, score(row), rows[row]);
        }
        information(rows, weights).solve(gradient, work);
        double longest = longest(rows, work);
        Matrices.addMultiple(coordinates, Math.min(1, LONGEST_STEP / longest), work);
        return longest;
    }
}
