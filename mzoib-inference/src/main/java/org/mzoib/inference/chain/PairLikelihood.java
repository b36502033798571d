package org.mzoib.inference.chain;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Copula;
import org.mzoib.api.Observations;
import org.mzoib.core.Distribution;
import org.mzoib.core.internal.Probability;

/**
 * The copula log-likelihood of neighbouring periods, with the margins held fixed.
 *
 * <p>A value with a density is a point on the uniform scale, and one with a mass is an interval. These do not change
 * while a copula's parameters are searched, so they are computed once.
 */
public final class PairLikelihood {
    /** Stands in for the log of no mass, so that a search can still tell fewer impossible pairs from more. */
    private static final double FLOOR = -700;

    /**
     * An interval below this share of its distance from 0 and 1 counts as its midpoint, which is quicker and loses
     * fewer digits.
     */
    private static final double NARROW = 0.03;

    private final Observations layout;
    private final double[] lower;
    private final double[] upper;
    /** The log widths of the intervals that count as points. */
    private final double narrowed;

    /** Whether values between 0 and 1 are intervals too, so that most pairs need the copula's CDF four times. */
    final boolean discrete;

    public PairLikelihood(Observations layout, IntToDoubleFunction values, List<? extends Distribution> margins) {
        this.layout = layout;
        lower = new double[layout.size()];
        upper = new double[layout.size()];
        double widths = 0;
        boolean inner = false;
        for (int row = 0; row < lower.length; row++) {
            double y = values.applyAsDouble(row);
            double mass = margins.get(row).mass(y);
            inner |= mass > 0 && y > 0 && y < 1;
            upper[row] = y == 1 ? 1 : Probability.inside(margins.get(row).cdf(y));
            lower[row] = y == 0 ? 0 : Probability.inside(upper[row] - mass);
            if (mass > 0 && mass < NARROW * Math.min(lower[row], 1 - upper[row])) {
                lower[row] = (lower[row] + upper[row]) / 2;
                upper[row] = lower[row];
                widths += Math.log(mass)
                        * ((layout.followsPrevious(row) ? 1 : 0)
                                + (row + 1 < lower.length && layout.followsPrevious(row + 1) ? 1 : 0));
            }
        }
        narrowed = widths;
        discrete = inner;
    }

    /** The number of neighbouring pairs. */
    public int pairs() {
        return (int)
                IntStream.range(0, lower.length).filter(layout::followsPrevious).count();
    }

    /** The sum of the logs of the paper's C̃. */
    public double logLikelihood(Copula copula) {
        double sum = narrowed;
        for (int row = 1; row < lower.length; row++) {
            if (layout.followsPrevious(row)) {
                double term = logPair(copula, row - 1, row);
                sum += term > FLOOR ? term : FLOOR;
            }
        }
        return sum;
    }

    private double logPair(Copula copula, int earlier, int later) {
        if (isPoint(earlier) && isPoint(later)) {
            return copula.logDensity(upper[earlier], upper[later]);
        }
        if (isPoint(later)) {
            return Math.log(reverseConditional(copula, upper[earlier], upper[later])
                    - reverseConditional(copula, lower[earlier], upper[later]));
        }
        return Math.log(massUpTo(copula, earlier, upper[later]) - massUpTo(copula, earlier, lower[later]));
    }

    /** A row's place on the uniform scale, at a share of the way through its interval if it has one. */
    public double uniform(int row, double share) {
        return lower[row] + share * (upper[row] - lower[row]);
    }

    /** A row's probability integral transform, given the period before it where that was observed. */
    public double conditionalUniform(Copula copula, int row, double share) {
        if (!layout.followsPrevious(row)) {
            return uniform(row, share);
        }
        double width = isPoint(row - 1) ? 1 : upper[row - 1] - lower[row - 1];
        return ((1 - share) * massUpTo(copula, row - 1, lower[row]) + share * massUpTo(copula, row - 1, upper[row]))
                / width;
    }

    /** P(V ≤ v) given the earlier row if that is a point, and jointly with it if it is an interval. */
    private double massUpTo(Copula copula, int earlier, double v) {
        if (isPoint(earlier)) {
            return v == 0 || v == 1 ? v : copula.conditional(upper[earlier], v);
        }
        return cdf(copula, upper[earlier], v) - cdf(copula, lower[earlier], v);
    }

    private boolean isPoint(int row) {
        return lower[row] == upper[row];
    }

    private static double cdf(Copula copula, double u, double v) {
        return u == 0 || v == 0 || u == 1 || v == 1 ? u * v : copula.cdf(u, v);
    }

    private static double reverseConditional(Copula copula, double u, double v) {
        return u == 0 || u == 1 ? u : copula.reverseConditional(u, v);
    }
}
