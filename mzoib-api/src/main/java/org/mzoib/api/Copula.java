package org.mzoib.api;

/**
 * The joint distribution of two neighbouring periods on the uniform scale: U is the earlier and V the later.
 *
 * <p>Arguments always lie strictly between 0 and 1; the framework handles the edges. An implementation must be
 * immutable, since many threads call it. If C(u, v) = C(v, u), implement {@link Exchangeable}.
 */
public interface Copula {
    /** C(u, v) = P(U ≤ u, V ≤ v). */
    double cdf(double u, double v);

    /** P(V ≤ v | U = u) = ∂C/∂u. */
    double conditional(double u, double v);

    /** P(U ≤ u | V = v) = ∂C/∂v. */
    double reverseConditional(double u, double v);

    /** The log of ∂²C/∂u∂v; negative infinity where there is no density. */
    double logDensity(double u, double v);

    /** The v at which {@link #conditional} equals p. The default takes Newton steps inside a shrinking bracket. */
    default double inverseConditional(double u, double p) {
        double low = 0;
        double high = 1;
        double v = p;
        for (int step = 0; step < 200 && high - low > 1e-15 * high; step++) {
            double excess = conditional(u, v) - p;
            if (Math.abs(excess) <= 1e-13 * Math.min(p, 1 - p)) {
                break;
            }
            if (excess > 0) {
                high = v;
            } else {
                low = v;
            }
            double newton = v - excess / Math.exp(logDensity(u, v));
            // Every fourth step bisects, which bounds the work where Newton's method crawls.
            double next = newton > low && newton < high && step % 4 != 3 ? newton : (low + high) / 2;
            if (next >= 1 || Math.abs(newton - v) <= 1e-15 * v) {
                break;
            }
            v = next;
        }
        return v;
    }

    /** Kendall's τ. The default averages 4 C(U, V) − 1 over a grid of quantiles, and is good to about 0.002. */
    default double kendallsTau() {
        int points = 40;
        double sum = 0;
        for (int i = 0; i < points; i++) {
            for (int j = 0; j < points; j++) {
                double u = (i + 0.5) / points;
                sum += cdf(u, inverseConditional(u, (j + 0.5) / points));
            }
        }
        return 4 * sum / (points * points) - 1;
    }

    /** A copula that is the same with its arguments swapped, so that one conditional gives the other. */
    interface Exchangeable extends Copula {
        @Override
        default double reverseConditional(double u, double v) {
            return conditional(v, u);
        }
    }
}
