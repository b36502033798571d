package org.mzoib.copulas;

import static org.mzoib.copulas.Elementary.expm1;
import static org.mzoib.copulas.Elementary.log1p;

import com.google.auto.service.AutoService;
import java.util.List;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;

/** Frank's copula, C = −log(1 + g(u) g(v)/g(1))/θ with g(x) = exp(−θx) − 1: symmetric, with light tails. */
@AutoService(CopulaFamily.class)
public final class Frank implements CopulaFamily {
    @Override
    public String name() {
        return "frank";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("theta", -100, 100));
    }

    @Override
    public Copula create(double... parameters) {
        return Math.abs(parameters[0]) < 1e-30 ? Independence.COPULA : new Member(parameters[0], expm1(-parameters[0]));
    }

    private record Member(double theta, double atOne) implements Copula.Exchangeable {
        /** g(1) + g(u) g(v) cancels when θ is large. It equals this plus {@link #above}, and the two have one sign. */
        private double below(double u, double v) {
            return Math.exp(-theta * u) * expm1(-theta * v);
        }

        private double above(double v) {
            return Math.exp(-theta * v) * expm1(-theta * (1 - v));
        }

        @Override
        public double cdf(double u, double v) {
            double ratio = expm1(-theta * u) * expm1(-theta * v) / atOne;
            return -(ratio > -0.5 ? log1p(ratio) : Math.log((below(u, v) + above(v)) / atOne)) / theta;
        }

        @Override
        public double conditional(double u, double v) {
            double below = below(u, v);
            return below / (below + above(v));
        }

        @Override
        public double logDensity(double u, double v) {
            double sum = below(u, v) + above(v);
            return Math.log(-theta * atOne / (sum * sum)) - theta * (u + v);
        }

        @Override
        public double inverseConditional(double u, double p) {
            double other = (1 - p) * Math.exp(-theta * u);
            double ratio = p * atOne / (p + other);
            return -(ratio > -0.5 ? log1p(ratio) : Math.log((p * Math.exp(-theta) + other) / (p + other))) / theta;
        }

        @Override
        public double kendallsTau() {
            if (Math.abs(theta) < 1e-3) {
                return theta / 9;
            }
            double debye = Quadrature.integrate(t -> t / expm1(t), theta) / theta;
            return 1 - 4 * (1 - debye) / theta;
        }
    }
}
