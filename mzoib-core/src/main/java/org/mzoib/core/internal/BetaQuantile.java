package org.mzoib.core.internal;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The beta quantile on the logit scale. The library's bracketing solver is several times slower, and loses the distance
 * from 1 that the likelihood takes the log of.
 */
public final class BetaQuantile {
    /** Beyond this, the value or its complement underflows. */
    private static final double LOGIT_LIMIT = 700;

    private BetaQuantile() {}

    /** The value with this logit, kept strictly between 0 and 1. */
    public static double toInterior(double logit) {
        double y = Probability.expit(logit);
        return y < Double.MIN_NORMAL ? Double.MIN_NORMAL : y < 1 ? y : Math.nextDown(1.0);
    }

    /** The logit of the p-quantile of Beta(a, b). */
    public static double logit(double p, double a, double b) {
        return p <= 0.5 ? lowerTail(p, a, b) : -lowerTail(1 - p, b, a);
    }

    /** Halley's method on log F, which is concave in the logit, inside a bracket. */
    private static double lowerTail(double p, double a, double b) {
        if (p <= 0) {
            return -LOGIT_LIMIT;
        }
        double logBeta = LogBeta.value(a, b);
        double spread = Math.sqrt(1 / a + 1 / b);
        double low = -LOGIT_LIMIT;
        double high = LOGIT_LIMIT;
        double x = Math.max(low, Math.min(high, Math.log(a / b) + Probability.normalQuantile(p) * spread));
        for (int iteration = 0; iteration < 200 && high - low > 1e-13; iteration++) {
            double y = Probability.expit(x);
            double rest = Probability.expit(-x);
            double cdf = x < 0 ? RegularizedBeta.value(y, a, b) : RegularizedBeta.complement(rest, b, a);
            double excess = Math.log(cdf / p);
            if (excess > 0) {
                high = x;
            } else {
                low = x;
            }
            double slope = Math.exp(a * Math.log(y) + b * Math.log(rest) - logBeta) / cdf;
            double newton = excess / slope;
            double bend = newton * (a * rest - b * y - slope) / 2;
            double step = Math.abs(bend) < 0.5 ? newton / (1 - bend) : newton;
            if (Math.abs(step) < 1e-5 * Math.min(1, spread)) {
                return x - step;
            }
            x = x - step > low && x - step < high ? x - step : (low + high) / 2;
        }
        return x;
    }
}
