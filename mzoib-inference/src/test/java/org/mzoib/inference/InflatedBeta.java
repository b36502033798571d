package org.mzoib.inference;

import java.util.List;
import org.mzoib.api.Link;
import org.mzoib.api.MarginDistribution;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Support;
import org.mzoib.core.ZeroOneInflatedBeta;

/** The paper's margin with constant chances, as a plugin would write it: a density, a CDF and nothing more. */
class InflatedBeta implements MarginFamily {
    @Override
    public String name() {
        return "inflated";
    }

    @Override
    public Support support() {
        return Support.UNIT_INTERVAL_WITH_BOTH;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.shape("p1", Link.LOGIT).startingAt(0.9).withoutZeros(1),
                Parameter.precision("phi").startingAt(5),
                Parameter.shape("p2", Link.LOGIT).startingAt(0.1).withoutOnes(0));
    }

    @Override
    public boolean exists(double mean, double... parameters) {
        return mean > parameters[0] * parameters[2] && mean < parameters[0];
    }

    @Override
    public MarginDistribution create(double mean, double... parameters) {
        double p1 = parameters[0];
        double p2 = parameters[2];
        ZeroOneInflatedBeta beta = ZeroOneInflatedBeta.of(1 - p1, p1 * p2, (mean / p1 - p2) / (1 - p2), parameters[1]);
        return new MarginDistribution(support(), mean) {
            @Override
            public double logDensity(double y) {
                return beta.logDensity(y);
            }

            @Override
            public double cdf(double y) {
                return beta.cdf(y);
            }
        };
    }
}
