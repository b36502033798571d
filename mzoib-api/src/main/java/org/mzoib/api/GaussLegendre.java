package org.mzoib.api;

import java.util.function.DoubleUnaryOperator;

/** The eight-point rule, which is exact for polynomials up to the fifteenth degree. */
final class GaussLegendre {
    private static final double[] NODES = {
        0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363
    };
    private static final double[] WEIGHTS = {
        0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763
    };

    private GaussLegendre() {}

    static double integral(DoubleUnaryOperator function, double from, double to) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        double sum = 0;
        for (int i = 0; i < NODES.length; i++) {
            sum += WEIGHTS[i]
                    * (function.applyAsDouble(middle - half * NODES[i])
                            + function.applyAsDouble(middle + half * NODES[i]));
        }
        return half * sum;
    }
}
