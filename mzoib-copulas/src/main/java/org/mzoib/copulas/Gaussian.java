package org.mzoib.copulas;

import com.google.auto.service.AutoService;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;

/** The Gaussian copula: its chain is an AR(1) process in the normal scores. */
@AutoService(CopulaFamily.class)
public final class Gaussian implements CopulaFamily {
    private static final double SQRT_2 = Math.sqrt(2);

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("rho", -0.999, 0.999));
    }

    @Override
    public Copula create(double... parameters) {
        return new Member(parameters[0]);
    }

    static double normalCdf(double z) {
        return Erfc.value(-z / SQRT_2) / 2;
    }

    static double normalQuantile(double p) {
        return -SQRT_2 * InverseErfc.value(2 * p);
    }

    private static final class Member implements Copula.Exchangeable {
        private final double rho;
        private final double spread;
        private final double logSpread;

        Member(double rho) {
            this.rho = rho;
            spread = Math.sqrt((1 - rho) * (1 + rho));
            logSpread = Math.log(spread);
        }

        @Override
        public double cdf(double u, double v) {
            double x = normalQuantile(u);
            double y = normalQuantile(v);
            if (Math.abs(rho) > 0.925) {
                return Elliptical.cdf(u, v, x, y, rho, square -> Math.exp(-square / 2));
            }
            // Away from ±1 the integral from 0 is smooth, and a short rule is exact to rounding. The substitution r =
            // 2t/(1 + t²) removes the square root.
            double end = rho / (1 + spread);
            GaussIntegrator rule = Math.abs(rho) < 0.6 ? Rules.SHORT : Rules.LONG;
            double area = rule.integrate(node -> {
                double t = end * (node + 1) / 2;
                double plus = 1 + t * t;
                double minus = 1 - t * t;
                return Math.exp(plus * (2 * x * y * t - plus * (x * x + y * y) / 2) / (minus * minus)) / plus;
            });
            return Math.max(0, u * v + end * area / (2 * Math.PI));
        }

        @Override
        public double conditional(double u, double v) {
            return normalCdf((normalQuantile(v) - rho * normalQuantile(u)) / spread);
        }

        @Override
        public double logDensity(double u, double v) {
            double y = normalQuantile(v);
            double shock = (y - rho * normalQuantile(u)) / spread;
            return (y * y - shock * shock) / 2 - logSpread;
        }

        @Override
        public double inverseConditional(double u, double p) {
            return normalCdf(rho * normalQuantile(u) + spread * normalQuantile(p));
        }

        @Override
        public double kendallsTau() {
            return 2 * Math.asin(rho) / Math.PI;
        }
    }

    /** Built on first use, since only neighbouring zeros and ones need the CDF. */
    private static final class Rules {
        static final GaussIntegrator SHORT = new GaussIntegratorFactory().legendre(10);
        static final GaussIntegrator LONG = new GaussIntegratorFactory().legendre(24);
    }
}
