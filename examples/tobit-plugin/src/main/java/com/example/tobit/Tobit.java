package com.example.tobit;

import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Support;

/**
 * The marginalized Tobit model: a normal variable, censored at 0 and at 1. The coefficients describe the mean of the
 * censored value, so the normal's own location is solved for.
 */
public final class Tobit implements MarginFamily {
    private static final double SQRT_2 = Math.sqrt(2);
    private static final double HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;

    @Override
    public String name() {
        return "tobit";
    }

    @Override
    public Support support() {
        return Support.UNIT_INTERVAL_WITH_BOTH;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.precision("1/sigma").startingAt(5));
    }

    @Override
    public MarginDistribution create(double mean, double... parameters) {
        double sigma = 1 / parameters[0];
        // The model is symmetric about a half, and the lower side keeps more digits.
        double lower = Math.min(mean, 1 - mean);
        double solved = MarginFamily.solve(each -> censoredMean(each, sigma), lower, lower);
        double location = mean <= 0.5 ? solved : 1 - solved;
        return new MarginDistribution(support(), mean) {
            @Override
            public double logDensity(double y) {
                double z = (y - location) / sigma;
                if (y == 0 || y == 1) {
                    return Math.log(normalCdf(y == 0 ? z : -z));
                }
                return -z * z / 2 - HALF_LOG_TWO_PI - Math.log(sigma);
            }

            @Override
            public double cdf(double y) {
                return normalCdf((y - location) / sigma);
            }

            @Override
            public double quantile(double p) {
                return Math.max(0, Math.min(1, location - sigma * SQRT_2 * InverseErfc.value(2 * p)));
            }
        };
    }

    /** A value that is censored at both ends is its excess over 0, less its excess over 1. */
    private static double censoredMean(double location, double sigma) {
        return sigma * (meanExcess(location / sigma) - meanExcess((location - 1) / sigma));
    }

    /** The mean of max(0, z + Z), for a standard normal Z. */
    private static double meanExcess(double z) {
        return z * normalCdf(z) + Math.exp(-z * z / 2 - HALF_LOG_TWO_PI);
    }

    private static double normalCdf(double z) {
        return Erfc.value(-z / SQRT_2) / 2;
    }
}
