package org.mzoib.inference.background;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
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

    StructureFit(List<LeastSquaresFit> fits) {
        filter = Collections.max(fits, Comparator.comparingDouble(fit -> fit.logWeight)).filter;
        logWeight = logSum(fits, fit -> fit.logWeight);
        double[] shares = new double[fits.size()];
        double seasonal = 0;
        double kept = 0;
        for (int i = 0; i < shares.length; i++) {
            double share = Math.exp(fits.get(i).logWeight - logWeight);
            seasonal += fits.get(i).seasonal ? share : 0;
            shares[i] = share > SLIGHT ? share : 0;
            kept += shares[i];
        }
        seasonShare = seasonal;
        coefficients = new double[fits.get(0).coefficients().length];
        double meanScale = 0;
        for (int i = 0; i < shares.length; i++) {
            shares[i] /= kept;
            meanScale += shares[i] * fits.get(i).scale;
            Matrices.addMultiple(coefficients, shares[i], fits.get(i).coefficients());
        }
        scale = meanScale;
        covariance = Matrices.zeros(coefficients.length);
        for (int i = 0; i < shares.length; i++) {
            if (shares[i] > 0) {
                addSquaredError(fits.get(i), shares[i]);
            }
        }
        Matrices.mirrorLower(covariance);
    }

    private void addSquaredError(LeastSquaresFit fit, double share) {
        double[] offset = fit.coefficients();
        Matrices.addMultiple(offset, -1, coefficients);
        for (int j = 0; j < offset.length; j++) {
            for (int k = 0; k <= j; k++) {
                covariance[j][k] += share * (fit.covariance(j, k) + offset[j] * offset[k]);
            }
        }
    }

    boolean drifts() {
        return filter.component.drifts();
    }

    /** The log of a sum of weights that are given as logs. */
    static <T> double logSum(List<T> items, ToDoubleFunction<T> logWeight) {
        double most = Double.NEGATIVE_INFINITY;
        for (T item : items) {
            most = Math.max(most, logWeight.applyAsDouble(item));
        }
        double sum = 0;
        for (T item : items) {
            sum += Math.exp(logWeight.applyAsDouble(item) - most);
        }
        return most + Math.log(sum);
    }
}
