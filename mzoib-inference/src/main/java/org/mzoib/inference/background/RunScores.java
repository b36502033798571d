package org.mzoib.inference.background;

import org.mzoib.core.internal.Matrices;

/** What the fits under one size of season say of {@link OutlierRuns}, in {@link Lanes} for some of their filters. */
final class RunScores {
    /** A model this far below all together, in log weight, can gain only from a run that the best one sees too. */
    private static final double HOPELESS = 40;

    /**
     * A run that lowers the sum of squares by less than so many σ² has a factor under 20, which cannot help it to be
     * found.
     */
    private static final double SLIGHT = 6;

    private final Factors factors;
    private final double[][] coefficients;

    /** D^−½ of the regressors' factors. */
    private final double[][] roots;

    private final int freedom;

    /** Working space. */
    private final double[] excess;

    /** 1/τ. */
    private final double[] ridges;

    /** z′Pz. */
    private final double[] squares;

    /** What a run must lower z′Pz by to count; infinite for a hopeless model. */
    private final double[] slight;

    /** What a run must lower z′Pz by for a model's weighted factor to exceed its allowance. */
    private final double[] telling;

    /** The least share of z′Pz that a run can leave. */
    private final double[] least;

    /** The log of the model's share of the weight, over its likelihood without the run. */
    private final double[] offsets;

    /**
     * Takes the log of the weight of all models, the rows that were fitted, and what each model is allowed to add to a
     * bound unseen.
     */
    RunScores(LeastSquaresFits fits, int[] lanes, double total, int freedom, Regressors regressors, double allowance) {
        this.freedom = freedom;
        factors = fits.factors.select(lanes);
        coefficients = factors.coefficients();
        roots = Matrices.zeros(coefficients.length, lanes.length);
        for (int j = 0; j < roots.length; j++) {
            Lanes.root(roots[j], factors.entries[j][j]);
        }
        ridges = new double[lanes.length];
        squares = new double[lanes.length];
        slight = new double[lanes.length];
        least = new double[lanes.length];
        telling = new double[lanes.length];
        excess = new double[lanes.length];
        offsets = new double[lanes.length];
        for (int i = 0; i < lanes.length; i++) {
            double unit = fits.filters.get(lanes[i]).component.shortTermVariance();
            double scale = fits.scales[lanes[i]];
            double logShare = fits.logWeights[lanes[i]] - total;
            ridges[i] = 1 / (regressors.calibration.runVariance * unit);
            squares[i] = freedom * scale;
            slight[i] = counts(fits, lanes[i], total, regressors.calibration)
                    ? SLIGHT * squares[i] / (freedom + SLIGHT)
                    : Double.POSITIVE_INFINITY;
            // A factor is at most (1 − s)^(−ν/2), for the share s of the squares that a run takes.
            telling[i] = Math.max(slight[i], -squares[i] * Math.expm1(2 * (logShare - Math.log(allowance)) / freedom));

            least[i] = Math.max(1e-12, fits.leastScales[lanes[i]] / scale);
            offsets[i] = logShare + freedom * ProfileLikelihood.deviance(1, least[i]) / 2;
        }
    }

    /** Whether a model has a part in the factors, given the log of the weight of all. */
    static boolean counts(LeastSquaresFits fits, int lane, double total, BackgroundCalibration calibration) {
        return fits.logWeights[lane] - total
                > (fits.filters.get(lane).change.isNone() ? -HOPELESS : Math.log(calibration.likelyChange));
    }

    /** Adds a row of Pz: its error in the series, less what the regressors explain of that. */
    void addScore(double[][] errors, double[] sum) {
        Lanes.add(sum, errors[coefficients.length]);
        Lanes.subtractDot(sum, coefficients, errors, 0, coefficients.length);
    }

    /**
     * Adds a row's errors in the regressors, whitened. The squares of their sums over a run are what the regressors
     * take from x′Σ⁻¹x.
     */
    void addLeverage(double[][] errors, double[][] work, double[][] sum) {
        Lanes.copy(work, errors);
        factors.solve(work);
        for (int j = 0; j < sum.length; j++) {
            Lanes.plus(sum[j], sum[j], work[j], roots[j]);
        }
    }

    /**
     * Adds each model's weighted factor, given x′Pz and x′Px + 1/τ; for a bound, only those that may exceed their
     * allowance.
     */
    void addFactors(LogSum sum, double[] scores, double[] precisions, boolean bound) {
        Lanes.multiply(excess, scores, scores);
        Lanes.subtract(excess, bound ? telling : slight, precisions);
        for (int i = 0; i < scores.length; i++) {
            if (excess[i] > 0) {
                double left = 1 - scores[i] * scores[i] / (precisions[i] * squares[i]);
                sum.add(
                        offsets[i] - freedom * ProfileLikelihood.deviance(left, least[i]) / 2,
                        Math.sqrt(ridges[i] / precisions[i]));
            }
        }
    }

    /** Turns x′Px into x′Px + 1/τ. */
    void addRidges(double[] precisions) {
        for (int i = 0; i < precisions.length; i++) {
            // Rounding can leave less than nothing, and a singular fit NaN.
            precisions[i] = precisions[i] > 0 ? precisions[i] + ridges[i] : ridges[i];
        }
    }
}
