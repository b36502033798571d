package org.mzoib.copulas;

import com.google.auto.service.AutoService;
import java.util.List;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;

/** Gumbel's copula, C = exp(−(x^θ + y^θ)^(1/θ)) with x = −log u and y = −log v: high values cluster. */
@AutoService(CopulaFamily.class)
public final class Gumbel implements CopulaFamily {
    @Override
    public String name() {
        return "gumbel";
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
        /** (x^θ + y^θ)^(1/θ), with the larger term factored out. */
        private double norm(double x, double y) {
            double larger = Math.max(x, y);
            return larger * Math.exp(Math.log(1 + Math.exp(theta * Math.log(Math.min(x, y) / larger))) / theta);
        }

        @Override
        public double cdf(double u, double v) {
            return Math.exp(-norm(-Math.log(u), -Math.log(v)));
        }

        @Override
        public double conditional(double u, double v) {
            double x = -Math.log(u);
            double norm = norm(x, -Math.log(v));
            return Math.exp(x - norm + (theta - 1) * Math.log(x / norm));
        }

        @Override
        public double logDensity(double u, double v) {
            double x = -Math.log(u);
            double y = -Math.log(v);
            double larger = Math.max(x, y);
            double logRatio = Math.log(Math.min(x, y) / larger);
            double logExcess = Math.log(1 + Math.exp(theta * logRatio)) / theta;
            double norm = larger * Math.exp(logExcess);
            return x + y - norm + (theta - 1) * (logRatio - 2 * logExcess) + Math.log(1 + (theta - 1) / norm);
        }

        @Override
        public double kendallsTau() {
            return 1 - 1 / theta;
        }
    }
}
