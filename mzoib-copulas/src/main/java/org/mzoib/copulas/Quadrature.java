package org.mzoib.copulas;

import java.util.function.DoubleUnaryOperator;

/**
 * Tanh-sinh quadrature, which copes with the steep ends that the families' integrals have and the library's rules do
 * not.
 */
final class Quadrature {
    private static final double SPACING = 1.0 / 32;
    private static final int NODES_EACH_SIDE = 105;
    private static final double[] DISTANCES = new double[NODES_EACH_SIDE];
    private static final double[] WEIGHTS = new double[NODES_EACH_SIDE];

    static {
        for (int i = 0; i < NODES_EACH_SIDE; i++) {
            double t = (i + 0.5) * SPACING;
            DISTANCES[i] = 1 / (1 + Math.exp(Math.PI * Math.sinh(t)));
            WEIGHTS[i] = SPACING * Math.PI * Math.cosh(t) * DISTANCES[i] * (1 - DISTANCES[i]);
        }
    }

    private Quadrature() {}

    /** The integral from 0 to an end. */
    static double integrate(DoubleUnaryOperator function, double end) {
        double sum = 0;
        for (int i = 0; i < NODES_EACH_SIDE; i++) {
            sum += WEIGHTS[i]
                    * (function.applyAsDouble(end * DISTANCES[i]) + function.applyAsDouble(end * (1 - DISTANCES[i])));
        }
        return end * sum;
    }
}
