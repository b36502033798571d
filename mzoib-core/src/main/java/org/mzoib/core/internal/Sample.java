package org.mzoib.core.internal;

import org.mzoib.api.Part;
import org.mzoib.core.Margin;

/** One data set's values, with the logs that every iteration needs. */
final class Sample {
    final double[] values;
    final double[] logs;
    final double[] complementLogs;
    final boolean hasZeros;
    final boolean hasOnes;

    Sample(double[] values) {
        this.values = values;
        logs = new double[values.length];
        complementLogs = new double[values.length];
        boolean zeros = false;
        boolean ones = false;
        for (int row = 0; row < values.length; row++) {
            zeros |= values[row] == 0;
            ones |= values[row] == 1;
            logs[row] = Math.log(values[row]);
            complementLogs[row] = Math.log(1 - values[row]);
        }
        hasZeros = zeros;
        hasOnes = ones;
    }

    boolean isInterior(int row) {
        return values[row] > 0 && values[row] < 1;
    }

    /** Whether the model for these values has a part. */
    boolean has(Part part, Margin margin) {
        return switch (part) {
            case NONZERO -> hasZeros && margin != Margin.BETA_BINOMIAL;
            case ONE -> hasOnes && margin != Margin.BETA_BINOMIAL;
            case MEAN, PRECISION -> true;
            case SHAPE -> false;
            case LINK -> margin == Margin.LINKED && (hasZeros || hasOnes);
        };
    }
}
