package org.mzoib.core.internal;

import org.mzoib.core.ZeroOneInflatedBeta;

/**
 * A distribution's quantile function, made quick for the many replicates that share it.
 *
 * <p>The beta quantile's logit is nearly linear in the normal score, so a short Chebyshev series holds it to about a
 * millionth of its range, at a fiftieth of the cost. Far tails, and shapes that no short series fits, are solved
 * exactly.
 */
public final class QuantileTable {
    private static final double REACH = 3.6;
    private static final double TOLERANCE = 1e-6;
    private static final Nodes[] SIZES = {new Nodes(12), new Nodes(24), new Nodes(48)};

    private final ZeroOneInflatedBeta distribution;
    private final double[] series;

    public QuantileTable(ZeroOneInflatedBeta distribution) {
        this.distribution = distribution;
        this.series = expand(
                distribution.betaMean() * distribution.precision(),
                (1 - distribution.betaMean()) * distribution.precision());
    }

    private static double[] expand(double a, double b) {
        for (Nodes nodes : SIZES) {
            int size = nodes.probabilities.length;
            double[] series = new double[size];
            for (int node = 0; node < size; node++) {
                double logit = BetaQuantile.logit(nodes.probabilities[node], a, b);
                for (int k = 0; k < size; k++) {
                    series[k] += nodes.weights[node][k] * logit;
                }
            }
            if (Math.abs(series[size - 1]) + Math.abs(series[size - 2]) < TOLERANCE * series[1]) {
                return series;
            }
        }
        return new double[0];
    }

    /** The quantile at a probability strictly between 0 and 1. */
    public double quantile(double p) {
        double zero = distribution.massAtZero();
        double interior = (p - zero) / (1 - zero - distribution.massAtOne());
        if (interior <= 0 || interior >= 1 || series.length == 0) {
            return distribution.quantile(p);
        }
        double x = Probability.normalQuantile(interior) / REACH;
        if (Math.abs(x) > 1) {
            return distribution.quantile(p);
        }
        double last = 0;
        double beforeLast = 0;
        for (int k = series.length - 1; k > 0; k--) {
            double next = 2 * x * last + (series[k] - beforeLast);
            beforeLast = last;
            last = next;
        }
        return BetaQuantile.toInterior(x * last - beforeLast + series[0] / 2);
    }

    /** Chebyshev nodes as probabilities, and the weights that turn values at them into coefficients. */
    private static final class Nodes {
        final double[] probabilities;
        final double[][] weights;

        Nodes(int size) {
            probabilities = new double[size];
            weights = new double[size][size];
            for (int node = 0; node < size; node++) {
                double angle = Math.PI * (node + 0.5) / size;
                probabilities[node] = Probability.normalCdf(REACH * Math.cos(angle));
                for (int k = 0; k < size; k++) {
                    weights[node][k] = 2 * Math.cos(k * angle) / size;
                }
            }
        }
    }
}
