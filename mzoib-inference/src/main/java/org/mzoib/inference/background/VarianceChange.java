package org.mzoib.inference.background;

/**
 * A variance that becomes r times as large from one row on:
 *
 * <pre>
 * g(row) = 1/√r before that row, and √r from it on
 * </pre>
 *
 * <p>g multiplies the variance of the noise, and so that of an autoregression, and of the shocks to a drift. The season
 * keeps its own.
 */
final class VarianceChange {
    static final VarianceChange NONE = new VarianceChange(0, 1);

    private final int varianceBreak;
    private final double before;
    private final double after;

    VarianceChange(int varianceBreak, double ratio) {
        this.varianceBreak = varianceBreak;
        after = Math.sqrt(ratio);
        before = 1 / after;
    }

    boolean isNone() {
        return after == 1;
    }

    boolean rises() {
        return after > 1;
    }

    /** The smaller g. */
    double least() {
        return Math.min(before, after);
    }

    /** g. */
    double factor(int row) {
        return row < varianceBreak ? before : after;
    }
}
