package org.mzoib.api;

import java.util.function.DoubleUnaryOperator;

/**
 * One member of a {@link MarginFamily}. A subclass gives the log density and the CDF, and may replace the numerical
 * defaults by faster closed forms. It must be immutable, since many threads call it. Counts are numbers of events here,
 * and scores are shares of their range.
 *
 * @since 0.4
 */
public abstract class MarginDistribution {
    /** A tail with less probability adds nothing to the variance. */
    private static final double NEGLIGIBLE = 1e-13;

    /** Counts that reach further from their mean are integrated, in place of summed. */
    private static final int WIDEST_SUM = 100;

    private static final int MOST_STEPS = 400;

    private final Support support;
    private final double mean;

    /** Takes the family's support, and the mean that was given to {@link MarginFamily#create}. */
    protected MarginDistribution(Support support, double mean) {
        this.support = support;
        this.mean = mean;
    }

    /**
     * The log of the probability at an atom, and of the density elsewhere. It is asked only at values that the support
     * {@linkplain Support#holds holds}.
     */
    public abstract double logDensity(double y);

    /**
     * P(Y ≤ y), with any atom at 0 included. It is asked only at whole counts, and otherwise strictly between the ends
     * of the range.
     */
    public abstract double cdf(double y);

    /**
     * Gives the derivatives of {@link #logDensity} in the predictors: first the link of the mean, and then the link of
     * each parameter. The default returns false, and the framework then takes differences.
     *
     * @param gradient receives the first derivatives
     * @param hessian receives the second derivatives, at [j][k] for j ≤ k
     * @return whether they were given
     */
    public boolean derivatives(double y, double[] gradient, double[][] hessian) {
        return false;
    }

    /** The smallest y with P(Y ≤ y) ≥ p, for p strictly between 0 and 1. The default searches the CDF. */
    public double quantile(double p) {
        if (support == Support.COUNTS) {
            return countAt(p);
        }
        if (support.isAtom(0) && p <= mass(0)) {
            return 0;
        }
        if (support.isAtom(1) && p > 1 - mass(1)) {
            return 1;
        }
        Link link = support.scale().link();
        return link.inverse(Root.of(x -> cumulative(link.inverse(x)) - p, link.apply(mean)));
    }

    /** The variance. The default sums the probabilities or integrates the CDF, to about three digits or more. */
    public double variance() {
        double reach = Math.max(Math.abs(quantile(0.9) - mean), Math.abs(quantile(0.1) - mean));
        if (support != Support.COUNTS) {
            OutcomeScale range = support.scale();
            return spread(this::cumulative, reach, range.lower()) + spread(this::cumulative, reach, range.upper());
        }
        if (reach <= WIDEST_SUM) {
            return summedVariance();
        }
        // Spreading each count evenly over a unit makes the CDF continuous, and adds 1/12 to the variance.
        DoubleUnaryOperator smooth = y -> {
            double count = Math.floor(y + 0.5);
            return cdf(count) - (count + 0.5 - y) * mass(count);
        };
        return spread(smooth, reach, -0.5) + spread(smooth, reach, Double.POSITIVE_INFINITY) - 1.0 / 12;
    }

    private double mass(double y) {
        return Math.exp(logDensity(y));
    }

    private double cumulative(double y) {
        return y <= support.scale().lower() ? 0 : y >= support.scale().upper() ? 1 : cdf(y);
    }

    /** Newton's method on the log of the nearer tail, which is almost straight, inside a shrinking bracket. */
    private double countAt(double p) {
        double below = -1;
        double reaches = Double.POSITIVE_INFINITY;
        double count = Math.floor(mean);
        for (int step = 0; step < MOST_STEPS && reaches - below > Math.max(1, Math.ulp(below)); step++) {
            double upTo = cdf(count);
            double mass = mass(count);
            if (Double.isNaN(upTo)) {
                return upTo;
            }
            if (upTo < p) {
                below = count;
            } else if (upTo - mass < p) {
                return count;
            } else {
                reaches = count;
            }
            double move = p < 0.5 ? Math.log(p / upTo) * upTo : Math.log((1 - upTo) / (1 - p)) * (1 - upTo);
            double newton = Math.min(reaches - 1, Math.max(below + 1, count + Math.ceil(move / mass)));
            // Every eighth step is a safe one, which bounds the work where Newton's method crawls.
            count = Double.isFinite(move / mass) && newton <= 4 * count + 16 && step % 8 != 7
                    ? newton
                    : reaches == Double.POSITIVE_INFINITY ? 2 * below + 1 : Math.floor((below + reaches) / 2);
        }
        return reaches;
    }

    private double summedVariance() {
        double sum = 0;
        for (int direction : new int[] {-1, 1}) {
            double count = Math.floor(mean) + Math.max(0, direction);
            for (int step = 0; count >= 0 && step < 1_000_000; step++, count += direction) {
                double mass = mass(count);
                sum += mass * (count - mean) * (count - mean);
                // A mixture may have a second mode beyond a stretch of next to no probability.
                if (!(mass > NEGLIGIBLE) && !((direction < 0 ? cdf(count) : 1 - cdf(count)) > 1e-10)) {
                    break;
                }
            }
        }
        return sum;
    }

    /**
     * One side's share of the variance: the integral of 2|y − mean| times the probability beyond y, from the mean to an
     * end of the range, over panels that double in width.
     */
    private double spread(DoubleUnaryOperator cdf, double reach, double end) {
        DoubleUnaryOperator beyond = y -> end < mean ? cdf.applyAsDouble(y) : 1 - cdf.applyAsDouble(y);
        double sum = 0;
        double from = mean;
        for (double width = reach; width > 0 && width < 1e12 * reach; width *= 2) {
            double to = end < mean ? Math.max(end, from - width) : Math.min(end, from + width);
            sum += GaussLegendre.integral(y -> 2 * (y - mean) * beyond.applyAsDouble(y), from, to);
            if (to == end || !(beyond.applyAsDouble(to) > NEGLIGIBLE)) {
                break;
            }
            from = to;
        }
        return sum;
    }
}
