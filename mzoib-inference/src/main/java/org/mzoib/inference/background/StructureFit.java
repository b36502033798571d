package org.mzoib.inference.background;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.mzoib.core.internal.Matrices;

/**
 * The fit under one structure: the mean and the covariance of its coefficients over the sizes of season, the changes in
 * variance and the variances of the trend.
 */
final class StructureFit {
    /** A structure with less than this share of the weight cannot move a p-value that anyone reads. */
    static final double IMMATERIAL = 1e-6;

    /** A fit with less of its structure's weight than this does not move the moments. */
    private static final double SLIGHT = 1e-4;

    /** The weightiest fit's. */
    final Filter filter;

    final double logWeight;
    final double seasonShare;
    final double scale;
    final double[] coefficients;
    final double[][] covariance;

    /** The share of the trend's variance that its prior has taken away. */
    final double shrinkage;

    /** Takes the structure's fits that are not singular, of which there is at least one. */
    StructureFit(List<ShrunkFit> fits) {
        double[] shares = Matrices.vector(fits.size(), i -> fits.get(i).logWeight);
        filter = fits.get(Doubles.indexOf(shares, Doubles.max(shares))).filter;
        logWeight = LogSum.toShares(shares);
        seasonShare = Matrices.sum(shares.length, i -> fits.get(i).hasSeason ? shares[i] : 0);
        List<Weighted<ShrunkFit>> weighty = Weighted.above(SLIGHT, fits, shares);
        scale = Weighted.mean(weighty, fit -> fit.scale);
        shrinkage = Weighted.mean(weighty, fit -> fit.shrinkage);
        List<ShrunkFit.Moments> moments = new ArrayList<>();
        weighty.forEach(each -> moments.add(each.value().moments()));
        coefficients = new double[moments.get(0).coefficients.length];
        for (int i = 0; i < moments.size(); i++) {
            Matrices.addMultiple(coefficients, weighty.get(i).prior(), moments.get(i).coefficients);
        }
        covariance = Matrices.zeros(coefficients.length);
        for (int i = 0; i < moments.size(); i++) {
            moments.get(i).addSquaredError(covariance, weighty.get(i).prior(), coefficients);
        }
        Matrices.mirrorLower(covariance);
    }

    boolean drifts() {
        return filter.component.drifts();
    }

    /** The log of its weight, where that of a drift is multiplied by these odds. */
    double logWeight(double driftOdds) {
        return drifts() ? logWeight + Math.log(driftOdds) : logWeight;
    }

    /** Those with any weight, with shares that sum to 1. */
    static List<Weighted<StructureFit>> shares(List<StructureFit> fits, double driftOdds) {
        double[] shares = Matrices.vector(fits.size(), i -> fits.get(i).logWeight(driftOdds));
        LogSum.toShares(shares);
        return Weighted.above(IMMATERIAL, fits, shares);
    }
}
