package org.mzoib.core.margins;

import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Support;

/** Counts whose variance is their mean. */
public final class Poisson implements MarginFamily {
    @Override
    public String name() {
        return "poisson";
    }

    @Override
    public Support support() {
        return Support.COUNTS;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public MarginDistribution create(double mean, double... parameters) {
        return new MarginDistribution(support(), mean) {
            @Override
            public double logDensity(double count) {
                return count == 0
                        ? -mean
                        : -count * Stirling.deviance(mean / count)
                                - Stirling.remainder(count).value()
                                - Math.log(count) / 2
                                - Stirling.HALF_LOG_TWO_PI;
            }

            @Override
            public double cdf(double count) {
                return RegularizedGamma.Q.value(count + 1, mean);
            }

            @Override
            public boolean derivatives(double count, double[] gradient, double[][] hessian) {
                gradient[0] = count - mean;
                hessian[0][0] = -mean;
                return true;
            }

            @Override
            public double variance() {
                return mean;
            }
        };
    }
}
