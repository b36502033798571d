package org.mzoib.core.internal;

import org.apache.commons.numbers.gamma.LogGamma;

/**
 * log Γ(x + k) − log Γ(x) and its first two derivatives in x. Nearly binomial counts have a huge x, where subtracting
 * the two would leave only rounding.
 */
final class GammaDifference {
    /** From here on, the series below are good to 1e-13. */
    private static final double LARGE = 1e4;

    private final GammaFunctions from = new GammaFunctions();
    private final GammaFunctions to = new GammaFunctions();
    double value;
    double first;
    double second;

    static double log(double x, double k) {
        if (x < LARGE) {
            return LogGamma.value(x + k) - LogGamma.value(x);
        }
        return (x - 0.5) * Math.log1p(k / x) + k * Math.log(x + k) - k - k / (12 * x * (x + k));
    }

    static double logChoose(double size, double count) {
        double fewer = Math.min(count, size - count);
        return log(size - fewer + 1, fewer) - LogGamma.value(fewer + 1);
    }

    void evaluate(double x, double k) {
        if (x < LARGE) {
            from.evaluate(x);
            to.evaluate(x + k);
            value = to.logGamma - from.logGamma;
            first = to.digamma - from.digamma;
            second = to.trigamma - from.trigamma;
            return;
        }
        double near = 1 / x;
        double far = 1 / (x + k);
        double gap = k * near * far;
        value = log(x, k);
        first = Math.log1p(k * near) + gap / 2 + gap * (near + far) / 12;
        second = -gap * (1 + (near + far) / 2 + (near * near + near * far + far * far) / 6);
    }
}
