package org.mzoib.copulas;

import com.google.auto.service.AutoService;
import java.util.List;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;

/** Student's t copula: like the Gaussian, but extreme periods tend to follow one another. */
@AutoService(CopulaFamily.class)
public final class StudentT implements CopulaFamily {
    @Override
    public String name() {
        return "student-t";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("rho", -0.999, 0.999), new Parameter("df", 2, 50));
    }

    @Override
    public Copula create(double... parameters) {
        return new Member(
                parameters[0],
                parameters[1],
                new StudentDistribution(parameters[1]),
                new StudentDistribution(parameters[1] + 1));
    }

    /** Given the first quantile, the second is a shifted and scaled t with one more degree of freedom. */
    private record Member(double rho, double freedom, StudentDistribution margin, StudentDistribution shock)
            implements Copula.Exchangeable {
        @Override
        public double cdf(double u, double v) {
            return Elliptical.cdf(
                    u,
                    v,
                    margin.quantile(u),
                    margin.quantile(v),
                    rho,
                    square -> Math.pow(1 + square / freedom, -freedom / 2));
        }

        @Override
        public double conditional(double u, double v) {
            double x = margin.quantile(u);
            return shock.cdf((margin.quantile(v) - rho * x) / spread(x));
        }

        @Override
        public double logDensity(double u, double v) {
            double x = margin.quantile(u);
            double y = margin.quantile(v);
            return shock.logDensity((y - rho * x) / spread(x)) - Math.log(spread(x)) - margin.logDensity(y);
        }

        @Override
        public double inverseConditional(double u, double p) {
            double x = margin.quantile(u);
            return margin.cdf(rho * x + spread(x) * shock.quantile(p));
        }

        @Override
        public double kendallsTau() {
            return 2 * Math.asin(rho) / Math.PI;
        }

        private double spread(double x) {
            return Math.sqrt((freedom + x * x) * (1 - rho) * (1 + rho) / (freedom + 1));
        }
    }
}
