package org.mzoib.core.internal;

/**
 * Log-gamma, digamma and trigamma of one argument. The likelihood needs all three twice a row, and together they share
 * one recurrence and one logarithm; three library calls would take most of a fit's time.
 */
public final class GammaFunctions {
    /** From here on, the asymptotic series below are good to 1e-13. */
    private static final double ASYMPTOTIC = 8;

    private static final double HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;

    public double logGamma;
    public double digamma;
    public double trigamma;

    public void evaluate(double argument) {
        double x = argument;
        double product = 1;
        double reciprocals = 0;
        double squares = 0;
        for (; x < ASYMPTOTIC; x++) {
            double reciprocal = 1 / x;
            product *= x;
            reciprocals += reciprocal;
            squares += reciprocal * reciprocal;
        }
        double log = Math.log(x);
        double r = 1 / x;
        double s = r * r;
        logGamma = (x - 0.5) * log
                - x
                + HALF_LOG_TWO_PI
                + r
                        * (1.0 / 12
                                - s
                                        * (1.0 / 360
                                                - s
                                                        * (1.0 / 1260
                                                                - s
                                                                        * (1.0 / 1680
                                                                                - s
                                                                                        * (1.0 / 1188
                                                                                                - s
                                                                                                        * (691.0
                                                                                                                / 360360))))));
        digamma = log
                - r / 2
                - reciprocals
                - s
                        * (1.0 / 12
                                - s
                                        * (1.0 / 120
                                                - s
                                                        * (1.0 / 252
                                                                - s
                                                                        * (1.0 / 240
                                                                                - s
                                                                                        * (1.0 / 132
                                                                                                - s
                                                                                                        * (691.0
                                                                                                                / 32760))))));
        trigamma = squares
                + r
                + s / 2
                + r
                        * s
                        * (1.0 / 6
                                - s
                                        * (1.0 / 30
                                                - s
                                                        * (1.0 / 42
                                                                - s
                                                                        * (1.0 / 30
                                                                                - s
                                                                                        * (5.0 / 66
                                                                                                - s
                                                                                                        * (691.0
                                                                                                                / 2730))))));
        if (argument < ASYMPTOTIC) {
            logGamma -= Math.log(product);
        }
    }
}
