package org.mzoib.core.internal;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Part;
import org.mzoib.core.Distribution;

/**
 * A margin's mathematics: one row's log-likelihood, and its derivatives in the linear predictors. Rows pass through in
 * blocks that stay in the processor's cache. A kernel serves one thread.
 */
abstract class Kernel {
    static final int NONZERO = 0;
    static final int ONE = 1;
    static final int MEAN = 2;
    static final int PRECISION = 3;
    static final int LINK = 4;
    /** The parts, at the positions above. A family's shapes follow them. */
    static final List<Part> PARTS = List.of(Part.NONZERO, Part.ONE, Part.MEAN, Part.PRECISION, Part.LINK);

    final Sample sample;
    final BetaDensity beta = new BetaDensity();
    final int blockSize;
    /** By part, then by slot in the block. */
    final double[][] predictor;

    /** (1 − v)/v by slot. A loop of its own lets the processor overlap the exponentials. */
    final double[] oddsAgainst;

    /** By part, then by slot. */
    final double[][] gradient;
    /** Filled for [j][k] with j ≤ k. */
    final double[][][] hessian;
    /** By row: the mean's standardized residual, and the standard deviation of its score. */
    final double[] residuals;

    final double[] scoreScales;
    /** The weight of the barrier that keeps μ inside (0, 1) at zeros and ones. */
    double barrier;
    /** The sum of any penalty that the rows of the last evaluation carried. */
    double penalty;
    /** Set when a zero or a one, rather than the likelihood itself, ruled out the last evaluation. */
    boolean blocked;
    /** The smallest μ(1 − μ) at a zero or a one in the last evaluation. */
    double slack;

    Kernel(Sample sample, int parts) {
        this.sample = sample;
        blockSize = Math.min(sample.values.length, 128);
        predictor = new double[Math.max(parts, PARTS.size())][];
        oddsAgainst = new double[blockSize];
        gradient = new double[parts][];
        hessian = new double[parts][parts][];
        Arrays.setAll(predictor, part -> new double[blockSize]);
        for (int j = 0; j < parts; j++) {
            gradient[j] = new double[blockSize];
            for (int k = j; k < parts; k++) {
                hessian[j][k] = new double[blockSize];
            }
        }
        residuals = new double[sample.values.length];
        scoreScales = new double[sample.values.length];
    }

    /** Returns a row's log-likelihood and fills its slot; negative infinity where the model does not exist. */
    abstract double evaluate(int row, int slot);

    /** A row's distribution under the predictors in its slot; null where the model does not exist. */
    abstract @Nullable Distribution distribution(int row, int slot);
}
