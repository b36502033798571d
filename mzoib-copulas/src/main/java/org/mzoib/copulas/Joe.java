package org.mzoib.copulas;

import static org.mzoib.copulas.Elementary.expm1;
import static org.mzoib.copulas.Elementary.log1p;

import com.google.auto.service.AutoService;
import java.util.List;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;

/** Joe's copula, C = 1 − (a + b − ab)^(1/θ) with a = (1 − u)^θ and b = (1 − v)^θ: high values cluster strongly. */
@AutoService(CopulaFamily.class)
public final class Joe implements CopulaFamily {
    @Override
    public String name() {
        return "joe";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("theta", 1, 30));
    }

    @Override
    public Copula create(double... parameters) {
        return new Member(parameters[0]);
    }

    private record Member(double theta) implements Copula.Exchangeable {
        /** log(a + b − ab), with the larger term factored out so that it cannot underflow. */
        private static double logSum(double logA, double logB) {
            double larger = Math.max(logA, logB);
            return larger + log1p(-Math.exp(Math.min(logA, logB) - larger) * expm1(larger));
        }

        @Override
        public double cdf(double u, double v) {
            return Math.max(0, -expm1(logSum(theta * log1p(-u), theta * log1p(-v)) / theta));
        }

        @Override
        public double conditional(double u, double v) {
            double logA = theta * log1p(-u);
            double logB = theta * log1p(-v);
            return -expm1(logB) * Math.exp((1 - 1 / theta) * (logA - logSum(logA, logB)));
        }

        @Override
        public double logDensity(double u, double v) {
            double logA = theta * Math.log(1 - u);
            double logB = theta * Math.log(1 - v);
            double logSum = logSum(logA, logB);
            return (1 / theta - 2) * logSum + (1 - 1 / theta) * (logA + logB) + Math.log(theta - 1 + Math.exp(logSum));
        }

        /** 1 + 4 ∫ φ/φ′, for the generator φ(t) = −log(1 − (1 − t)^θ). */
        @Override
        public double kendallsTau() {
            return 1
                    + 4
                            / theta
                            * Quadrature.integrate(
                                    s -> {
                                        double power = Math.pow(s, theta);
                                        return power >= 1
                                                ? 0
                                                : s * (1 - power) * (power == 0 ? -1 : log1p(-power) / power);
                                    },
                                    1);
        }
    }
}
