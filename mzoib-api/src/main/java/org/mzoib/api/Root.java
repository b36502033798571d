package org.mzoib.api;

import java.util.function.DoubleUnaryOperator;

/**
 * The zero of an increasing function, by Chandrupatla's method: inverse quadratic interpolation where that is safe, and
 * bisection elsewhere. It is written out because this module depends on no library.
 */
final class Root {
    private static final int MOST_STEPS = 400;

    private Root() {}

    static double of(DoubleUnaryOperator function, double guess) {
        double near = guess;
        double atNear = function.applyAsDouble(near);
        if (atNear == 0 || Double.isNaN(atNear)) {
            return near + atNear;
        }
        for (double step = Math.copySign(Math.max(1, 1e-9 * Math.abs(guess)), -atNear); ; step *= 2) {
            double far = near + step;
            if (!Double.isFinite(far)) {
                return far;
            }
            double atFar = function.applyAsDouble(far);
            if (Double.isNaN(atFar)) {
                return atFar;
            }
            if (Math.signum(atFar) != Math.signum(atNear)) {
                return between(function, far, atFar, near, atNear);
            }
            near = far;
            atNear = atFar;
        }
    }

    /** The newest point is a, the other end of the bracket is b, and the point that was last dropped is c. */
    private static double between(DoubleUnaryOperator function, double a, double atA, double b, double atB) {
        double share = 0.5;
        for (int step = 0; step < MOST_STEPS && atA != 0; step++) {
            double x = a + share * (b - a);
            double atX = function.applyAsDouble(x);
            if (Double.isNaN(atX)) {
                return atX;
            }
            boolean sameSide = Math.signum(atX) == Math.signum(atA);
            double c = sameSide ? a : b;
            double atC = sameSide ? atA : atB;
            b = sameSide ? b : a;
            atB = sameSide ? atB : atA;
            a = x;
            atA = atX;
            double least = 2 * Math.ulp(a) / Math.abs(b - a);
            if (least > 0.5) {
                break;
            }
            double place = (a - b) / (c - b);
            double rise = (atA - atB) / (atC - atB);
            share = rise * rise < place && (1 - rise) * (1 - rise) < 1 - place
                    ? atA / (atB - atA) * atC / (atB - atC) + (c - a) / (b - a) * atA / (atC - atA) * atB / (atC - atB)
                    : 0.5;
            share = Math.max(least, Math.min(1 - least, share));
        }
        return Math.abs(atA) <= Math.abs(atB) ? a : b;
    }
}
