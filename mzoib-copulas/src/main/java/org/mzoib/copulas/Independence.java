package org.mzoib.copulas;

import com.google.auto.service.AutoService;
import java.util.List;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;

/** No dependence: C(u, v) = uv. */
@AutoService(CopulaFamily.class)
public final class Independence implements CopulaFamily {
    static final Copula COPULA = new Product();

    @Override
    public String name() {
        return "independence";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public Copula create(double... parameters) {
        return COPULA;
    }

    private static final class Product implements Copula.Exchangeable {
        @Override
        public double cdf(double u, double v) {
            return u * v;
        }

        @Override
        public double conditional(double u, double v) {
            return v;
        }

        @Override
        public double logDensity(double u, double v) {
            return 0;
        }

        @Override
        public double inverseConditional(double u, double p) {
            return p;
        }

        @Override
        public double kendallsTau() {
            return 0;
        }
    }
}
