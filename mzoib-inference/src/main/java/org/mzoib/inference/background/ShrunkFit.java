package org.mzoib.inference.background;

import org.mzoib.core.internal.Matrices;

/**
 * One filter's fit under one size of season, averaged over the variances of a {@link TrendPrior}. Under each variance
 * the free fit's coefficients move along one direction, their covariance with the trend.
 */
final class ShrunkFit {
    final Filter filter;
    final boolean hasSeason;
    final double logWeight;

    /** The mean of σ². */
    final double scale;

    /** The share of the trend's variance that its prior has taken away. */
    final double shrinkage;

    private final LeastSquaresFits free;
    private final int lane;
    private final double[] onTrend;

    /** How far the coefficients move along that direction. */
    private final double pull;

    /** What their covariance gains along it. */
    private final double spread;

    /**
     * Applies the prior to one lane of some fits.
     *
     * @param onTrend the weights on the coefficients that give the trend
     * @param estimate the free trend m
     * @param variance its variance s, over σ²
     */
    ShrunkFit(
            LeastSquaresFits free,
            int lane,
            boolean hasSeason,
            TrendPrior prior,
            double[] onTrend,
            double estimate,
            double variance) {
        this.free = free;
        this.lane = lane;
        this.hasSeason = hasSeason;
        this.onTrend = onTrend;
        filter = free.filters.get(lane);
        double own = free.scales[lane];
        if (prior.isFree()) {
            logWeight = free.logWeights[lane];
            scale = own;
            shrinkage = 0;
            pull = 0;
            spread = 0;
            return;
        }
        int sizes = prior.sizes().size();
        double[] pulls = new double[sizes];
        double[] scales = new double[sizes];
        double[] shares = new double[sizes];
        for (int i = 0; i < sizes; i++) {
            pulls[i] = prior.pull(i, variance, filter.component, own);
            scales[i] = (free.freedom * own + estimate * estimate * pulls[i]) / (free.freedom + 1);
            shares[i] = prior.logWeight(i, pulls[i])
                    - (free.freedom + 1) * ProfileLikelihood.deviance(scales[i], free.leastScales[lane]) / 2;
        }
        logWeight = free.unscaledWeights[lane] + LogSum.toShares(shares);
        scale = Matrices.dot(shares, scales);
        double meanPull = Matrices.dot(shares, pulls);
        shrinkage = variance * meanPull;
        pull = estimate * meanPull;
        double sum = 0;
        for (int i = 0; i < sizes; i++) {
            double apart = estimate * pulls[i] - pull;
            sum += shares[i] * (apart * apart - scales[i] * pulls[i]);
        }
        spread = sum;
    }

    Moments moments() {
        return new Moments();
    }

    /** The coefficients and their covariance, which are worked out only for a fit that has any weight. */
    final class Moments {
        final double[] coefficients = Lanes.lane(free.coefficients.get(), lane);
        private final double[][][] inverse = free.inverse.get();
        private final double[] direction = new double[coefficients.length];

        private Moments() {
            for (int k = 0; k < onTrend.length; k++) {
                for (int j = 0; j < direction.length && onTrend[k] != 0; j++) {
                    direction[j] += onTrend[k] * inverse[k][j][lane];
                }
            }
            Matrices.addMultiple(coefficients, -pull, direction);
        }

        /** Adds a multiple of their mean squared distance from a centre, to a lower triangle. */
        void addSquaredError(double[][] sum, double multiple, double[] centre) {
            double[] offset = coefficients.clone();
            Matrices.addMultiple(offset, -1, centre);
            double ofInverse = multiple * scale;
            for (int j = 0; j < offset.length; j++) {
                double[] row = sum[j];
                double[][] own = inverse[j];
                double ofOffset = multiple * offset[j];
                double ofDirection = multiple * spread * direction[j];
                for (int k = 0; k <= j; k++) {
                    row[k] += ofInverse * own[k][lane] + ofOffset * offset[k] + ofDirection * direction[k];
                }
            }
        }
    }
}
