package org.mzoib.core.margins;

import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Support;

/** Positive measurements with mean μ and variance μ²/α, for the shape α. */
public final class Gamma implements MarginFamily {
    @Override
    public String name() {
        return "gamma";
    }

    @Override
    public Support support() {
        return Support.POSITIVE;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.precision("alpha"));
    }

    @Override
    public MarginDistribution create(double mean, double... parameters) {
        double alpha = parameters[0];
        return new MarginDistribution(support(), mean) {
            @Override
            public double logDensity(double y) {
                return -alpha * Stirling.deviance(y / mean)
                        - Stirling.remainder(alpha).value()
                        + Math.log(Math.sqrt(alpha) / y)
                        - Stirling.HALF_LOG_TWO_PI;
            }

            @Override
            public double cdf(double y) {
                double scaled = alpha * (y / mean);
                return scaled == Double.POSITIVE_INFINITY ? 1 : RegularizedGamma.P.value(alpha, scaled);
            }

            @Override
            public boolean derivatives(double y, double[] gradient, double[][] hessian) {
                Stirling remainder = Stirling.remainder(alpha);
                double misfit = -alpha * (Stirling.deviance(y / mean) + remainder.first());
                gradient[0] = alpha * (y - mean) / mean;
                gradient[1] = misfit + 0.5;
                hessian[0][0] = -alpha * y / mean;
                hessian[0][1] = gradient[0];
                hessian[1][1] = misfit - alpha * alpha * remainder.second();
                return true;
            }

            @Override
            public double variance() {
                return mean * mean / alpha;
            }
        };
    }
}
