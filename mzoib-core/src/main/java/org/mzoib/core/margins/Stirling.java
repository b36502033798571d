package org.mzoib.core.margins;

import org.mzoib.core.internal.GammaFunctions;

/**
 * What Stirling's formula leaves of log Γ(x), with its first two derivatives. A log density that is written in these
 * and in a {@link #deviance} has no large terms that cancel, so it keeps its digits at counts in the billions.
 */
record Stirling(double value, double first, double second) {
    static final double HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;

    /** From here on, the series are good to 1e-13. */
    private static final double ASYMPTOTIC = 15;

    /** log Γ(x) − (x − ½) log x + x − ½ log 2π. */
    static Stirling remainder(double x) {
        double r = 1 / x;
        double s = r * r;
        if (x >= ASYMPTOTIC) {
            return new Stirling(
                    r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s / 1680))),
                    -s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s / 240))),
                    r * s * (1.0 / 6 - s * (1.0 / 30 - s * (1.0 / 42 - s / 30))));
        }
        GammaFunctions gamma = new GammaFunctions();
        gamma.evaluate(x);
        double log = Math.log(x);
        return new Stirling(
                gamma.logGamma - (x - 0.5) * log + x - HALF_LOG_TWO_PI,
                gamma.digamma - log + r / 2,
                gamma.trigamma - r - s / 2);
    }

    /** r − 1 − log r, which is half the gamma's unit deviance at a ratio r of a value to its mean. */
    static double deviance(double ratio) {
        return ratio - 1 - Math.log(ratio);
    }
}
