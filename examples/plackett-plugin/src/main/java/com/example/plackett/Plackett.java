package com.example.plackett;

import java.util.List;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;

/** Plackett's copula: wherever the unit square is cut in four, the odds ratio of the parts is θ. */
public final class Plackett implements CopulaFamily {
    @Override
    public String name() {
        return "plackett";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(new Parameter("theta", 0.005, 200));
    }

    @Override
    public Copula create(double... parameters) {
        return new Member(parameters[0]);
    }

    /** The inverse conditional and Kendall's τ are left to their numerical defaults. */
    private record Member(double theta) implements Copula.Exchangeable {
        private double sum(double u, double v) {
            return 1 + (theta - 1) * (u + v);
        }

        private double root(double u, double v) {
            return Math.sqrt(sum(u, v) * sum(u, v) - 4 * theta * (theta - 1) * u * v);
        }

        /** The usual form divides by θ − 1; this one also holds at independence. */
        @Override
        public double cdf(double u, double v) {
            return 2 * theta * u * v / (sum(u, v) + root(u, v));
        }

        @Override
        public double conditional(double u, double v) {
            return (1 - (sum(u, v) - 2 * theta * v) / root(u, v)) / 2;
        }

        @Override
        public double logDensity(double u, double v) {
            double root = root(u, v);
            return Math.log(theta * (1 + (theta - 1) * (u + v - 2 * u * v)) / (root * root * root));
        }
    }
}
