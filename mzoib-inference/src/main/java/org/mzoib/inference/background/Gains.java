package org.mzoib.inference.background;

import org.mzoib.core.internal.Matrices;

/**
 * What some Kalman filters do in one row, in {@link Lanes}. It does not depend on the data, so it serves every column
 * (de Jong 1991).
 */
final class Gains {
    /** Every field below. */
    final double[][] all;

    /** 1/F, for the innovation's variance F. */
    final double[] precision;

    /** λ. */
    final double[] loading;

    /** K, the share of an innovation that is added to the state. */
    final double[] gain;

    /** T, the share of the state that is left from the row before, over any gap. */
    final double[] decay;

    Gains(int lanes) {
        all = Matrices.zeros(4, lanes);
        precision = all[0];
        loading = all[1];
        gain = all[2];
        decay = all[3];
    }

    /** Turns a column's values into their distances from what its state predicts, and updates that state. */
    void innovate(double[] values, double[] states) {
        for (int i = 0; i < values.length; i++) {
            double predicted = decay[i] * states[i];
            double innovation = values[i] - loading[i] * predicted;
            values[i] = innovation;
            states[i] = predicted + gain[i] * innovation;
        }
    }
}
