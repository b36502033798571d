package org.mzoib.copulas;

import com.google.auto.service.AutoService;
import java.util.List;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;

/** The Ali-Mikhail-Haq copula, C = uv/(1 − θ(1 − u)(1 − v)). It reaches only weak dependence: τ from −0.18 to 1/3. */
@AutoService(CopulaFamily.class)
public final class AliMikhailHaq implements CopulaFamily {
    @Override
    public String name() {
        return "amh";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("theta", -1, 1));
    }

    @Override
    public Copula create(double... parameters) {
        return new Member(parameters[0]);
    }

    private record Member(double theta) implements Copula.Exchangeable {
        /** Arranged so that nothing cancels at θ = 1 and small u and v. */
        private double denominator(double u, double v) {
            return 1 - theta + theta * (u + v - u * v);
        }

        @Override
        public double cdf(double u, double v) {
            return u * v / denominator(u, v);
        }

        @Override
        public double conditional(double u, double v) {
            double denominator = denominator(u, v);
            return v * (1 - theta + theta * v) / (denominator * denominator);
        }

        @Override
        public double logDensity(double u, double v) {
            double denominator = denominator(u, v);
            double numerator = theta >= 0
                    ? (1 - theta) * denominator + 2 * theta * u * v
                    : (1 + theta) * (1 + theta * (1 - u) * (1 - v)) - 2 * theta * ((1 - u) + (1 - v));
            return Math.log(numerator / (denominator * denominator * denominator));
        }

        @Override
        public double kendallsTau() {
            if (Math.abs(theta) < 1e-3) {
                return 2 * theta / 9 + theta * theta / 18;
            }
            double logTerm = theta == 1 ? 0 : (1 - theta) * (1 - theta) * Elementary.log1p(-theta);
            return 1 - 2 * (theta + logTerm) / (3 * theta * theta);
        }
    }
}
