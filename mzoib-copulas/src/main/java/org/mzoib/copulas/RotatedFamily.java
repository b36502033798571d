package org.mzoib.copulas;

import java.util.List;
import org.mzoib.api.Copula;
import org.mzoib.api.CopulaFamily;

/**
 * A family turned counter-clockwise: by 90° it is the copula of (1 − U, V), by 180° of (1 − U, 1 − V), and by 270° of
 * (U, 1 − V). The parameter keeps the meaning and range that it has in the unrotated family.
 */
abstract class RotatedFamily implements CopulaFamily {
    private final CopulaFamily base;
    private final int degrees;

    RotatedFamily(CopulaFamily base, int degrees) {
        this.base = base;
        this.degrees = degrees;
    }

    @Override
    public String name() {
        return base.name() + "-" + degrees;
    }

    @Override
    public List<Parameter> parameters() {
        return base.parameters();
    }

    @Override
    public Copula create(double... parameters) {
        return new Member(base.create(parameters), degrees != 270, degrees != 90);
    }

    private record Member(Copula base, boolean flipsU, boolean flipsV) implements Copula {
        private static double flip(boolean flips, double x) {
            return flips ? 1 - x : x;
        }

        /** A flipped argument must not round to 1. */
        private static double argument(boolean flips, double x) {
            return Math.min(flip(flips, x), Math.nextDown(1.0));
        }

        @Override
        public double cdf(double u, double v) {
            double corner = base.cdf(argument(flipsU, u), argument(flipsV, v));
            return Math.max(0, flipsU && flipsV ? u + v - 1 + corner : flipsU ? v - corner : u - corner);
        }

        @Override
        public double conditional(double u, double v) {
            return flip(flipsV, base.conditional(argument(flipsU, u), argument(flipsV, v)));
        }

        @Override
        public double reverseConditional(double u, double v) {
            return flip(flipsU, base.reverseConditional(argument(flipsU, u), argument(flipsV, v)));
        }

        @Override
        public double logDensity(double u, double v) {
            return base.logDensity(argument(flipsU, u), argument(flipsV, v));
        }

        @Override
        public double inverseConditional(double u, double p) {
            return flip(flipsV, base.inverseConditional(argument(flipsU, u), argument(flipsV, p)));
        }

        @Override
        public double kendallsTau() {
            return flipsU == flipsV ? base.kendallsTau() : -base.kendallsTau();
        }
    }
}
