package org.mzoib.core.margins;

import java.util.List;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Support;
import org.mzoib.core.internal.Probability;

/** Measurements whose variance does not depend on their mean. */
public final class Normal implements MarginFamily {
    @Override
    public String name() {
        return "normal";
    }

    @Override
    public Support support() {
        return Support.REAL;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.precision("1/variance"));
    }

    @Override
    public MarginDistribution create(double mean, double... parameters) {
        double precision = parameters[0];
        return new MarginDistribution(support(), mean) {
            @Override
            public double logDensity(double y) {
                return (Math.log(precision) - precision * (y - mean) * (y - mean)) / 2 - Stirling.HALF_LOG_TWO_PI;
            }

            @Override
            public double cdf(double y) {
                return Probability.normalCdf((y - mean) * Math.sqrt(precision));
            }

            @Override
            public boolean derivatives(double y, double[] gradient, double[][] hessian) {
                double misfit = -precision * (y - mean) * (y - mean) / 2;
                gradient[0] = precision * (y - mean);
                gradient[1] = misfit + 0.5;
                hessian[0][0] = -precision;
                hessian[0][1] = gradient[0];
                hessian[1][1] = misfit;
                return true;
            }

            @Override
            public double quantile(double p) {
                return mean + Probability.normalQuantile(p) / Math.sqrt(precision);
            }

            @Override
            public double variance() {
                return 1 / precision;
            }
        };
    }
}
