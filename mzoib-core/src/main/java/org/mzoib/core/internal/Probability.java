package org.mzoib.core.internal;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The scales that a probability moves between. */
public final class Probability {
    private static final double SQRT_2 = Math.sqrt(2);
    private static final double EDGE = 1e-15;

    private Probability() {}

    public static double logit(double p) {
        return Math.log(p / (1 - p));
    }

    public static double expit(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    public static double normalCdf(double z) {
        return Erfc.value(-z / SQRT_2) / 2;
    }

    public static double normalQuantile(double p) {
        return -SQRT_2 * InverseErfc.value(2 * p);
    }

    public static double chiSquaredTail(double x, int degreesOfFreedom) {
        return RegularizedGamma.Q.value(degreesOfFreedom / 2.0, x / 2);
    }

    /** Moves a probability just far enough from 0 and 1 that both it and its complement are positive. */
    public static double inside(double p) {
        return p < EDGE ? EDGE : p > 1 - EDGE ? 1 - EDGE : p;
    }
}
