package org.mzoib.copulas;

import static org.mzoib.copulas.Elementary.expm1;
import static org.mzoib.copulas.Elementary.log1p;

import com.google.auto.service.AutoService;
import java.util.List;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;

/** Clayton's copula, C = max(0, u^−θ + v^−θ − 1)^(−1/θ): low values cluster. For θ &lt; 0 a corner has no mass. */
@AutoService(CopulaFamily.class)
public final class Clayton implements CopulaFamily {
    @Override
    public String name() {
        return "clayton";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("theta", -0.99, 50));
    }

    @Override
    public Copula create(double... parameters) {
        return Math.abs(parameters[0]) < 1e-30 ? Independence.COPULA : new Member(parameters[0], log1p(parameters[0]));
    }

    private record Member(double theta, double logOnePlusTheta) implements Copula.Exchangeable {
        /** log(u^−θ + v^−θ − 1), with the larger power factored out so that it cannot overflow. */
        private double logSum(double logU, double logV) {
            double larger = Math.max(-theta * logU, -theta * logV);
            double smaller = Math.min(-theta * logU, -theta * logV);
            double rest = smaller > 40 ? Math.exp(smaller - larger) : expm1(smaller) * Math.exp(-larger);
            return rest > -1 ? larger + log1p(rest) : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double cdf(double u, double v) {
            return Math.exp(-logSum(Math.log(u), Math.log(v)) / theta);
        }

        @Override
        public double conditional(double u, double v) {
            double logU = Math.log(u);
            return Math.exp(-(1 + theta) * (logU + logSum(logU, Math.log(v)) / theta));
        }

        @Override
        public double logDensity(double u, double v) {
            double logU = Math.log(u);
            double logV = Math.log(v);
            double logSum = logSum(logU, logV);
            return logSum == Double.NEGATIVE_INFINITY
                    ? logSum
                    : logOnePlusTheta - (1 + theta) * (logU + logV) - (2 + 1 / theta) * logSum;
        }

        @Override
        public double inverseConditional(double u, double p) {
            double power = -theta * Math.log(u);
            double factor = expm1(-theta / (1 + theta) * Math.log(p));
            return Math.exp(-(power > 600 ? power + Math.log(factor) : log1p(factor * Math.exp(power))) / theta);
        }

        @Override
        public double kendallsTau() {
            return theta / (theta + 2);
        }
    }
}
