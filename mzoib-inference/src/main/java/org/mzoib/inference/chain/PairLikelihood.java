package org.mzoib.inference.chain;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Copula;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.Distribution;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.internal.Solution;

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

    /** The difference of a copula's CDFs or conditionals keeps few digits below this. */
    private static final double ROUNDING = 1e-11;

    /** The positions in an interval, and the weights, of the four-point Gauss-Legendre rule. */
    private static final double[] NODES = {
        0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263
    };

    private static final double[] WEIGHTS = {
        0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269
    };

    private final Observations layout;

    /** The least probability that is worked out as a difference. */
    private final double least;

    private final double[] lower;
    private final double[] upper;
    /** The log widths of the intervals that count as points. */
    private final double narrowed;

    /** Whether values inside the range are intervals too, so that most pairs need the copula's CDF four times. */
    final boolean discrete;

    /**
     * A family may put an observed value far out in a tail, as a Poisson does with counts that are overdispersed, so
     * its tiny probabilities are integrated. The built-in margins keep the differences that their released numbers rest
     * on.
     */
    public static PairLikelihood of(Solution fit, List<? extends Distribution> margins) {
        return new PairLikelihood(
                fit.observations(), fit::value, margins, fit.family().isPresent() ? ROUNDING : 0);
    }

    public PairLikelihood(Observations layout, IntToDoubleFunction values, List<? extends Distribution> margins) {
        this(layout, values, margins, 0);
    }

    private PairLikelihood(
            Observations layout, IntToDoubleFunction values, List<? extends Distribution> margins, double least) {
        this.layout = layout;
        this.least = least;
        OutcomeScale range = layout.scale();
        lower = new double[layout.size()];
        upper = new double[layout.size()];
        double widths = 0;
        boolean inner = false;
        for (int row = 0; row < lower.length; row++) {
            double y = values.applyAsDouble(row);
            Distribution margin = margins.get(row);
            double mass = margin.mass(y);
            inner |= mass > 0 && y > range.lower() && y < range.upper();
            upper[row] = y == range.upper() ? 1 : Probability.inside(margin.cdf(y));
            lower[row] = y == range.lower() ? 0 : Probability.inside(upper[row] - mass);
            boolean tiny = mass < 10 * least && margin.isAtom(y);
            if (tiny || (mass > 0 && mass < NARROW * Math.min(lower[row], 1 - upper[row]))) {
                lower[row] = Probability.inside((lower[row] + upper[row]) / 2);
                upper[row] = lower[row];
                widths += (tiny ? margin.logDensity(y) : Math.log(mass))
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
        double mass = isPoint(later)
                ? reverseConditional(copula, upper[earlier], upper[later])
                        - reverseConditional(copula, lower[earlier], upper[later])
                : massUpTo(copula, earlier, upper[later]) - massUpTo(copula, earlier, lower[later]);
        return least > 0 && !(mass >= least) ? integrated(copula, earlier, later) : Math.log(mass);
    }

    /** The log of the density's integral over a pair's intervals. */
    private double integrated(Copula copula, int earlier, int later) {
        double sum = 0;
        for (int i = 0; i < NODES.length; i++) {
            for (int j = 0; j < NODES.length; j++) {
                sum += WEIGHTS[i]
                        * WEIGHTS[j]
                        * Math.exp(copula.logDensity(
                                Probability.inside(uniform(earlier, NODES[i])),
                                Probability.inside(uniform(later, NODES[j]))));
            }
        }
        return Math.log(sum * width(earlier) * width(later));
    }

    /** A point counts as 1. */
    private double width(int row) {
        return isPoint(row) ? 1 : upper[row] - lower[row];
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

        return ((1 - share) * massUpTo(copula, row - 1, lower[row]) + share * massUpTo(copula, row - 1, upper[row]))
                / width(row - 1);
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
