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

    // K, the shares of an innovation that are added to the level and to the slope.
    final double[] levelGain;
    final double[] slopeGain;

    // The transition from the row before, over any gap: T = [levelDecay, slopeToLevel; 0, slopeDecay].
    final double[] levelDecay;
    final double[] slopeToLevel;
    final double[] slopeDecay;

    Gains(int lanes) {
        all = Matrices.zeros(7, lanes);
        precision = all[0];
        loading = all[1];
        levelGain = all[2];
        slopeGain = all[3];
        levelDecay = all[4];
        slopeToLevel = all[5];
        slopeDecay = all[6];
    }

    /** Turns a column's values into their distances from what its state predicts, and updates that state. */
    void innovate(double[] values, double[] levels, double[] slopes) {
        Lanes.combine(levels, levelDecay, levels, slopeToLevel, slopes);
        Lanes.subtract(values, loading, levels);
        Lanes.plus(levels, levels, levelGain, values);
        Lanes.combine(slopes, slopeDecay, slopes, slopeGain, values);
    }
}
