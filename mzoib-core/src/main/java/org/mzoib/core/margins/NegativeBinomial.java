package org.mzoib.core.margins;

import java.util.List;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Support;

/** Counts with mean μ and variance μ + μ²/θ. As θ grows they become Poisson. */
public final class NegativeBinomial implements MarginFamily {
    @Override
    public String name() {
        return "negative-binomial";
    }

    @Override
    public Support support() {
        return Support.COUNTS;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.precision("theta"));
    }

    @Override
    public MarginDistribution create(double mean, double... parameters) {
        double theta = parameters[0];
        double both = theta + mean;
        return new MarginDistribution(support(), mean) {
            @Override
            public double logDensity(double count) {
                if (count == 0) {
                    return -theta * Math.log1p(mean / theta);
                }
                double total = count + theta;
                return -theta * Stirling.deviance(total / both)
                        - count * Stirling.deviance(total / both * (mean / count))
                        + Stirling.remainder(total).value()
                        - Stirling.remainder(theta).value()
                        - Stirling.remainder(count).value()
                        + Math.log(theta / total / count) / 2
                        - Stirling.HALF_LOG_TWO_PI;
            }

            /** From the smaller of the two shares, since the other may round to 1. */
            @Override
            public double cdf(double count) {
                return mean < theta
                        ? RegularizedBeta.complement(mean / both, count + 1, theta)
                        : RegularizedBeta.value(theta / both, theta, count + 1);
            }

            @Override
            public boolean derivatives(double count, double[] gradient, double[][] hessian) {
                double total = count + theta;
                double excess = (count - mean) / both;
                Stirling ofTotal = Stirling.remainder(total);
                Stirling ofTheta = Stirling.remainder(theta);
                gradient[0] = theta * excess;
                gradient[1] = theta * (ofTotal.first() - ofTheta.first() - Stirling.deviance(total / both))
                        + count / (2 * total);
                hessian[0][0] = -theta / both * mean * (total / both);
                hessian[0][1] = theta / both * mean * excess;
                hessian[1][1] = gradient[1]
                        + theta * theta * (excess * excess / total + ofTotal.second() - ofTheta.second())
                        - count / total * (total + theta) / (2 * total);
                return true;
            }

            @Override
            public double variance() {
                return mean * both / theta;
            }
        };
    }
}
