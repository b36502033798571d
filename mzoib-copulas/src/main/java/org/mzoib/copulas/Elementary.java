package org.mzoib.copulas;

/**
 * exp(x) − 1 and log(1 + x). Before JDK 21, {@link Math#expm1} and {@link Math#log1p} are native calls that cost
 * several times {@link Math#exp} and {@link Math#log}, and they would dominate the estimate of every Archimedean
 * family.
 */
final class Elementary {
    private Elementary() {}

    static double expm1(double x) {
        if (Math.abs(x) > 0.02) {
            return Math.exp(x) - 1;
        }
        return x
                * (1
                        + x
                                * (1.0 / 2
                                        + x
                                                * (1.0 / 6
                                                        + x
                                                                * (1.0 / 24
                                                                        + x
                                                                                * (1.0 / 120
                                                                                        + x
                                                                                                * (1.0 / 720
                                                                                                        + x
                                                                                                                * (1.0
                                                                                                                        / 5040)))))));
    }

    /** The second factor undoes the rounding in 1 + x. */
    static double log1p(double x) {
        double sum = 1 + x;
        return sum == 1 ? x : x > 1 ? Math.log(sum) : Math.log(sum) * (x / (sum - 1));
    }
}
