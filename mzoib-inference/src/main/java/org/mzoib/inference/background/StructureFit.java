package org.mzoib.inference.background;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.mzoib.core.internal.Matrices;

/** The fit under one structure: the moments of its fits over the sizes of season and the changes in variance. */
final class StructureFit {
    /** A structure with less than this share of the weight cannot move a p-value that anyone reads. */
    static final double IMMATERIAL = 1e-6;

    /** A fit with less of its structure's weight than this does not move the moments. */
    private static final double SLIGHT = 1e-3;

    /** The weightiest fit's. */
    final Filter filter;

    final double logWeight;
    final double seasonShare;
    final double scale;
    final double[] coefficients;
    final double[][] covariance;

    /** The share of the trend's variance that its prior has taken away. */
    final double shrinkage;

    /** That of the filters in some lanes; empty if all their fits are singular. */
    static Optional<StructureFit> of(List<LeastSquaresFits> bySeason, int from, int until) {
        int lanes = until - from;
        double[] logWeights = new double[bySeason.size() * lanes];
        for (int size = 0; size < bySeason.size(); size++) {
            System.arraycopy(bySeason.get(size).logWeights, from, logWeights, size * lanes, lanes);
        }
        return Doubles.max(logWeights) > Double.NEGATIVE_INFINITY
                ? Optional.of(new StructureFit(bySeason, from, lanes, logWeights))
                : Optional.empty();
    }

    /** Takes the logs of the fits' weights, by size of season and then by lane, and turns them into shares. */
    private StructureFit(List<LeastSquaresFits> bySeason, int from, int lanes, double[] shares) {
        shrinkage = 0;
        int best = Doubles.indexOf(shares, Doubles.max(shares));
        filter = bySeason.get(0).filters.get(from + best % lanes);
        logWeight = LogSum.toShares(shares);
        double seasonal = 0;
        for (int i = 0; i < shares.length; i++) {
            seasonal += i < lanes ? 0 : shares[i];
            shares[i] = shares[i] > SLIGHT ? shares[i] : 0;
        }
        seasonShare = seasonal;
        double kept = Matrices.sum(shares);
        coefficients = new double[bySeason.get(best / lanes).coefficients.get().length];
        double meanScale = 0;
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] > 0) {
                shares[i] /= kept;
                meanScale += shares[i] * bySeason.get(i / lanes).scales[from + i % lanes];
                Matrices.addMultiple(
                        coefficients,
                        shares[i],
                        Lanes.lane(bySeason.get(i / lanes).coefficients.get(), from + i % lanes));
            }
        }
        scale = meanScale;
        covariance = Matrices.zeros(coefficients.length);
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] > 0) {
                addSquaredError(bySeason.get(i / lanes), from + i % lanes, shares[i]);
            }
        }
        Matrices.mirrorLower(covariance);
    }

    /**
     * A fit whose trend was free, under a {@link TrendPrior}: the moments over that prior's variances.
     *
     * @param onTrend the weights on the coefficients that give the trend
     * @param start what is to be added to that sum
     */
    StructureFit(StructureFit free, TrendPrior prior, double[] onTrend, double start, int freedom) {
        filter = free.filter;
        seasonShare = free.seasonShare;
        double[] withTrend = Matrices.times(free.covariance, onTrend);
        double m = start + Matrices.dot(onTrend, free.coefficients);
        double s = Matrices.dot(onTrend, withTrend) / free.scale;
        double[] totals = new double[prior.sizes().size()];
        double[] scales = new double[totals.length];
        double[] shares = new double[totals.length];
        for (int i = 0; i < totals.length; i++) {
            totals[i] = s + prior.variance(i, filter.component, free.scale);
            scales[i] = (freedom * free.scale + m * m / totals[i]) / (freedom + 1);
            double odds = prior.sizes().get(i).prior();
            shares[i] = free.logWeight
                    - (Math.log(totals[i] * scales[i] / (odds * odds)) + freedom * Math.log(scales[i] / free.scale))
                            / 2;
        }
        logWeight = LogSum.toShares(shares);
        scale = Matrices.dot(shares, scales);
        shrinkage = Matrices.dot(shares, WorkingSeries.each(totals, i -> s / totals[i]));
        double spread = Matrices.dot(
                shares,
                WorkingSeries.each(
                        totals, i -> Math.pow(m * (s / totals[i] - shrinkage), 2) - scales[i] * s * s / totals[i]));
        // Under each variance, the coefficients move along one direction: their regression on the trend.
        double[] direction = WorkingSeries.each(withTrend, j -> withTrend[j] / (s * free.scale));
        coefficients = free.coefficients.clone();
        Matrices.addMultiple(coefficients, -shrinkage * m, direction);
        covariance = Matrices.zeros(coefficients.length);
        for (int j = 0; j < coefficients.length; j++) {
            Matrices.addMultiple(covariance[j], scale / free.scale, free.covariance[j]);
            Matrices.addMultiple(covariance[j], spread * direction[j], direction);
        }
    }

    private void addSquaredError(LeastSquaresFits fits, int lane, double share) {
        double[] offset = Lanes.lane(fits.coefficients.get(), lane);
        Matrices.addMultiple(offset, -1, coefficients);
        double[][][] inverse = fits.inverse.get();
        double weight = share * fits.scales[lane];
        for (int j = 0; j < offset.length; j++) {
            double[] row = covariance[j];
            double[][] own = inverse[j];
            double weighted = share * offset[j];
            for (int k = 0; k <= j; k++) {
                row[k] += weight * own[k][lane] + weighted * offset[k];
            }
        }
    }

    boolean drifts() {
        return filter.component.drifts();
    }

    /** Those with any weight once it is multiplied by a factor, with shares that sum to 1. */
    static List<Weighted<StructureFit>> shares(List<StructureFit> fits, ToDoubleFunction<StructureFit> logFactor) {
        double[] shares =
                Matrices.vector(fits.size(), i -> fits.get(i).logWeight + logFactor.applyAsDouble(fits.get(i)));
        LogSum.toShares(shares);
        Arrays.setAll(shares, i -> shares[i] > IMMATERIAL ? shares[i] : 0);
        double kept = Matrices.sum(shares);
        Arrays.setAll(shares, i -> shares[i] / kept);
        List<Weighted<StructureFit>> weighty = Weighted.all(fits, shares);
        weighty.removeIf(each -> !(each.prior() > 0));
        return weighty;
    }
}
