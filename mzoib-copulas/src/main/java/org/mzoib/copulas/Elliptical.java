package org.mzoib.copulas;

import java.util.function.DoubleUnaryOperator;

/** The CDF of an elliptical copula, by integrating its derivative in the correlation from the nearer of ±1. */
final class Elliptical {
    private Elliptical() {}

    /** Takes the margins u and v, their quantiles x and y, and the chance that the squared radius exceeds a number. */
    static double cdf(double u, double v, double x, double y, double rho, DoubleUnaryOperator radiusTail) {
        double mirrored = rho < 0 ? -y : y;
        double area = Quadrature.integrate(
                        angle -> {
                            double sine = Math.sin(angle);
                            double apart = (x - mirrored) / sine;
                            return radiusTail.applyAsDouble(
                                    apart * apart + 2 * x * mirrored / (1 + Math.sqrt(1 - sine * sine)));
                        },
                        Math.acos(Math.abs(rho)))
                / (2 * Math.PI);
        return rho < 0 ? Math.max(0, u + v - 1) + area : Math.max(0, Math.min(u, v) - area);
    }
}
