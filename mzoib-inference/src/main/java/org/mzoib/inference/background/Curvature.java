package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Cholesky;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.Counting;

/**
 * How far the binomial or Poisson likelihood departs from the parabola that least squares assumes.
 *
 * <p>Near an end of the range the two differ so much that a fall from 16% to none in 720 patients looks like chance
 * (Hauck and Donner 1977). The ratio of the profile deviance to the Wald statistic undoes that. It is taken with the
 * fitted means in place of the data, so that it bends an interval without moving its centre.
 */
final class Curvature {
    /** A longer series is thinned to this many rows, which keeps its shape. */
    private static final int MOST_ROWS = 2000;
    /** Within this distance in η the third derivative gives the ratio to a few tenths of a percent. */
    private static final double NEAR = 0.15;

    private static final int MOST_STEPS = 50;

    private final Counting counting;
    private final double[][] rows;
    private final double[] links;
    private final double[] means;
    private final double[] sizes;
    /** Σ size · cumulant at the fit. */
    private final double baseline;

    private final Cholesky information;

    Curvature(Counting counting, double[][] allRows, double[] allLinks, double[] allSizes) {
        this.counting = counting;
        int stride = 1 + allRows.length / MOST_ROWS;
        int[] kept = IntStream.iterate(0, row -> row < allRows.length, row -> row + stride)
                .toArray();
        rows = Arrays.stream(kept).mapToObj(row -> allRows[row]).toArray(double[][]::new);
        links = Arrays.stream(kept).mapToDouble(row -> allLinks[row]).toArray();
        sizes = Arrays.stream(kept).mapToDouble(row -> allSizes[row]).toArray();
        means = Arrays.stream(links).map(counting::mean).toArray();
        baseline = Matrices.sum(rows.length, row -> sizes[row] * counting.cumulant(links[row]));
        information = informationAt(new double[rows[0].length], new double[rows[0].length]);
    }

    /**
     * For each multiple k, the least deviance of any move Δ of the coordinates with AΔ = kd, over its Wald statistic.
     */
    DoubleUnaryOperator along(double[][] hypothesis, double[] distance) {
        double[] direction = new double[rows[0].length];
        double wald = project(information, hypothesis, distance, direction);
        if (!(wald > 0)) {
            return multiple -> 1;
        }
        double longest = FirthRegression.longest(rows, direction);
        double cubic = 0;
        for (int row = 0; row < rows.length; row++) {
            double shift = Matrices.dot(rows[row], direction);
            cubic += sizes[row] * counting.variance(means[row]) * counting.bend(means[row]) * shift * shift * shift;
        }
        double skew = cubic / (3 * wald);
        return multiple -> Math.abs(multiple) * longest < NEAR
                ? 1 + multiple * skew
                : profile(
                                hypothesis,
                                Arrays.stream(direction).map(x -> multiple * x).toArray())
                        / (multiple * multiple * wald);
    }

    private double profile(double[][] hypothesis, double[] move) {
        double deviance = deviance(move);
        for (int iteration = 0; iteration < MOST_STEPS; iteration++) {
            double before = deviance;
            deviance = descend(hypothesis, move, deviance);
            if (before - deviance < 1e-2 * deviance) {
                break;
            }
        }
        return deviance;
    }

    /** Takes a Newton step that keeps AΔ, halving it until the deviance falls, and returns that. */
    private double descend(double[][] hypothesis, double[] move, double deviance) {
        double[] step = new double[move.length];
        Cholesky local = informationAt(move, step);
        local.solve(step, step);
        project(
                local,
                hypothesis,
                Arrays.stream(hypothesis)
                        .mapToDouble(row -> -Matrices.dot(row, step))
                        .toArray(),
                step);
        for (double share = Math.min(1, 4 / FirthRegression.longest(rows, step)), least = share / 1000;
                share > least;
                share /= 2) {
            double[] tried = move.clone();
            Matrices.addMultiple(tried, share, step);
            double reached = deviance(tried);
            if (reached <= deviance) {
                System.arraycopy(tried, 0, move, 0, move.length);
                return reached;
            }
        }
        return deviance;
    }

    /** Adds the shortest move with AΔ = d under this information, and returns its squared length. */
    private static double project(Cholesky information, double[][] hypothesis, double[] distance, double[] move) {
        double[][] directions = Matrices.copy(hypothesis);
        Arrays.stream(directions).forEach(direction -> information.solve(direction, direction));
        Cholesky variance = new Cholesky(hypothesis.length);
        if (!variance.factor(Arrays.stream(hypothesis)
                .map(row -> Matrices.times(directions, row))
                .toArray(double[][]::new))) {
            return Double.NaN;
        }
        double[] amounts = new double[distance.length];
        variance.solve(distance, amounts);
        for (int i = 0; i < amounts.length; i++) {
            Matrices.addMultiple(move, amounts[i], directions[i]);
        }
        return Matrices.dot(amounts, distance);
    }

    /** Also adds the score there to a vector. */
    private Cholesky informationAt(double[] move, double[] score) {
        double[] weights = new double[rows.length];
        for (int row = 0; row < rows.length; row++) {
            double mean = counting.mean(links[row] + Matrices.dot(rows[row], move));
            weights[row] = sizes[row] * counting.informationAtMean(mean);
            Matrices.addMultiple(score, sizes[row] * (means[row] - mean), rows[row]);
        }
        return FirthRegression.information(rows, weights);
    }

    private double deviance(double[] move) {
        double sum = -baseline;
        for (int row = 0; row < rows.length; row++) {
            double shift = Matrices.dot(rows[row], move);
            sum += sizes[row] * (counting.cumulant(links[row] + shift) - means[row] * shift);
        }
        return 2 * sum;
    }
}
