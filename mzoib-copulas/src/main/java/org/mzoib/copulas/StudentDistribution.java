package org.mzoib.copulas;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * Student's t distribution. The library's quantile brackets its root, and would make estimating the copula take
 * seconds.
 */
final class StudentDistribution {
    private final double freedom;
    private final double logScale;

    StudentDistribution(double freedom) {
        this.freedom = freedom;
        logScale = -LogBeta.value(freedom / 2, 0.5) - Math.log(freedom) / 2;
    }

    double logDensity(double x) {
        return logScale - (freedom + 1) / 2 * Elementary.log1p(x * x / freedom);
    }

    double cdf(double x) {
        double square = x * x;
        double tails = square < freedom
                ? RegularizedBeta.complement(square / (freedom + square), 0.5, freedom / 2)
                : RegularizedBeta.value(freedom / (freedom + square), freedom / 2, 0.5);
        return x < 0 ? tails / 2 : 1 - tails / 2;
    }

    /** Halley's method, from the normal quantile under a transformation that is close for any degrees of freedom. */
    double quantile(double p) {
        if (p > 0.5) {
            return -quantile(1 - p);
        }
        double z = Gaussian.normalQuantile(p) / (freedom - 0.5);
        double x = -Math.sqrt(freedom * Elementary.expm1(z * z * freedom));
        for (int iteration = 0; iteration < 100; iteration++) {
            double cdf = cdf(x);
            double newton = (cdf - p) / Math.exp(logDensity(x));
            if (Math.abs(newton) > 0.2 * (1 - x)) {
                // Far out the tail is a power law, whose exponent the density gives.
                x *= Math.pow(cdf / p, cdf / (-x * Math.exp(logDensity(x))));
                continue;
            }
            x -= newton / (1 + newton * (freedom + 1) * x / (2 * (freedom + x * x)));
            if (Math.abs(newton) < 1e-6 * (1 - x)) {
                break;
            }
        }
        return x;
    }
}
