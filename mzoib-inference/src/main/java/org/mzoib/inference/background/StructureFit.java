package org.mzoib.inference.background;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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

    StructureFit(List<LeastSquaresFit> fits) {
        shrinkage = 0;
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
        double[] logWeights = new double[totals.length];
        for (int i = 0; i < totals.length; i++) {
            totals[i] = s + prior.variance(i, filter.component, free.scale);
            scales[i] = (freedom * free.scale + m * m / totals[i]) / (freedom + 1);
            logWeights[i] = free.logWeight
                    + Math.log(prior.sizes().get(i).prior())
                    - (Math.log(totals[i] * scales[i]) + freedom * Math.log(scales[i] / free.scale)) / 2;
        }
        logWeight = logSum(Doubles.asList(logWeights), each -> each);
        IntToDoubleFunction share = i -> Math.exp(logWeights[i] - logWeight);
        ToDoubleFunction<IntToDoubleFunction> mean = value -> IntStream.range(0, totals.length)
                .mapToDouble(i -> share.applyAsDouble(i) * value.applyAsDouble(i))
                .sum();
        scale = mean.applyAsDouble(i -> scales[i]);
        shrinkage = mean.applyAsDouble(i -> s / totals[i]);
        // Under each variance, the coefficients move along one direction: their regression on the trend.
        double[] direction =
                Arrays.stream(withTrend).map(each -> each / (s * free.scale)).toArray();
        coefficients = free.coefficients.clone();
        Matrices.addMultiple(coefficients, -shrinkage * m, direction);
        covariance = Matrices.zeros(coefficients.length);
        for (int j = 0; j < coefficients.length; j++) {
            Matrices.addMultiple(covariance[j], scale / free.scale, free.covariance[j]);
        }
        Matrices.addOuter(
                covariance,
                mean.applyAsDouble(i -> Math.pow(m * (s / totals[i] - shrinkage), 2) - scales[i] * s * s / totals[i]),
                direction,
                direction);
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

    /** Those with any weight once it is multiplied by a factor, with shares that sum to 1. */
    static List<Weighted<StructureFit>> shares(List<StructureFit> fits, ToDoubleFunction<StructureFit> logFactor) {
        ToDoubleFunction<StructureFit> logWeight = fit -> fit.logWeight + logFactor.applyAsDouble(fit);
        double least = logSum(fits, logWeight) + Math.log(IMMATERIAL);
        List<StructureFit> kept = fits.stream()
                .filter(fit -> logWeight.applyAsDouble(fit) > least)
                .toList();
        double total = logSum(kept, logWeight);
        return kept.stream()
                .map(fit -> new Weighted<>(fit, Math.exp(logWeight.applyAsDouble(fit) - total)))
                .toList();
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
