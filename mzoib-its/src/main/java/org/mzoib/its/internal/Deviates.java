package org.mzoib.its.internal;

import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Probability;

/** Evidence as the size of a standard normal deviate, on which scale it can be compared and rescaled. */
public final class Deviates {
    /** Smaller p-values are not told apart, so that each has a finite deviate. */
    private static final double LEAST = 1e-300;

    private Deviates() {}

    /** The one that has a two-sided p-value. */
    public static double of(double pValue) {
        return Math.abs(Probability.normalQuantile(Math.max(LEAST, Math.min(1, pValue)) / 2));
    }

    /**
     * An estimate's distance from 0, as its interval implies it. An interval that just ends in 0 was cut off there, so
     * its other side is taken if that is longer.
     */
    public static double of(Estimate estimate, double alpha) {
        double size = Math.abs(estimate.value());
        double near = estimate.value() > 0 ? estimate.lower() : estimate.upper();
        double far = estimate.value() > 0 ? estimate.upper() : estimate.lower();
        double reach =
                near == 0 ? Math.max(size * (1 + 1e-9), Math.abs(far) - size) : Math.abs(near - estimate.value());
        return size == 0 ? 0 : of(alpha) * size / reach;
    }

    /** The two-sided p-value of one. */
    public static double pValue(double deviate) {
        return Double.isInfinite(deviate) ? LEAST : Math.max(LEAST, Probability.chiSquaredTail(deviate * deviate, 1));
    }
}
