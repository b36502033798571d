package org.mzoib.inference.background;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mzoib.core.internal.Matrices;

/** The fit under one structure: the moments of its fits over the sizes of season and the changes in variance. */
final class Component {
    /** A fit with less of its structure's weight than this does not move the moments. */
    private static final double SLIGHT = 1e-3;

    /** The weightiest fit's. */
    final Filter filter;

    final double logWeight;
    final double seasonShare;
    final double scale;
    final double[] coefficients;
    final double[][] covariance;

    Component(List<LeastSquaresFit> fits) {
        filter = Collections.max(fits, Comparator.comparingDouble(fit -> fit.logWeight)).filter;
        logWeight = logSum(fits, fit -> fit.logWeight);
        seasonShare = fits.stream()
                .filter(fit -> fit.seasonal)
                .mapToDouble(fit -> Math.exp(fit.logWeight - logWeight))
                .sum();
        List<LeastSquaresFit> kept = fits.stream()
                .filter(fit -> fit.logWeight > logWeight + Math.log(SLIGHT))
                .toList();
        double total = logSum(kept, fit -> fit.logWeight);
        ToDoubleFunction<LeastSquaresFit> share = fit -> Math.exp(fit.logWeight - total);
        scale = kept.stream()
                .mapToDouble(fit -> share.applyAsDouble(fit) * fit.scale)
                .sum();
        coefficients = new double[kept.get(0).coefficients.length];
        covariance = Matrices.zeros(coefficients.length);
        for (LeastSquaresFit fit : kept) {
            Matrices.addMultiple(coefficients, share.applyAsDouble(fit), fit.coefficients);
        }
        for (LeastSquaresFit fit : kept) {
            double[] offset = fit.coefficients.clone();
            Matrices.addMultiple(offset, -1, coefficients);
            Matrices.addOuter(covariance, share.applyAsDouble(fit), offset, offset);
            fit.information.addInverse(covariance, share.applyAsDouble(fit) * fit.scale);
        }
    }

    boolean drifts() {
        return filter.structure.drifts();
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
