package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mzoib.core.internal.Cholesky;
import org.mzoib.core.internal.Matrices;

/**
 * The generalized least squares fit under one filter and one size of season. The season's coefficients come first.
 *
 * <p>Its weight is the prior's times the restricted likelihood (Harville 1974).
 */
final class LeastSquaresFit {
    final Filter filter;
    final boolean seasonal;
    final double[] coefficients;
    /** σ², the unit of all the structure's variances. */
    final double scale;

    final double logWeight;
    final Cholesky information;

    private LeastSquaresFit(
            Filter filter,
            boolean seasonal,
            double[] coefficients,
            double scale,
            double logWeight,
            Cholesky information) {
        this.filter = filter;
        this.seasonal = seasonal;
        this.coefficients = coefficients;
        this.scale = scale;
        this.logWeight = logWeight;
        this.information = information;
    }

    /**
     * A fit for each size of season. The harmonics are regressors under a ridge, so one pass of the filter serves them
     * all. One that rounding has made singular is left out.
     *
     * @param rows the harmonics, the regressors and last the series
     */
    static List<LeastSquaresFit> all(Filter filter, double prior, double[][] rows, int harmonics, int freedom) {
        int size = rows[0].length - 1;
        double[][] products = Matrices.zeros(size + 1);
        double logDeterminant = filter.crossProducts(rows, products);
        double[] moments = products[size];
        double[] diagonal = new double[harmonics];
        Arrays.setAll(diagonal, j -> products[j][j]);
        List<LeastSquaresFit> fits = new ArrayList<>();
        for (Structure.Level season : Structure.SEASONS.subList(0, harmonics > 0 ? Structure.SEASONS.size() : 1)) {
            double variance = season.value() * (1 + filter.structure.shocks());
            for (int j = 0; j < harmonics; j++) {
                products[j][j] = diagonal[j] + 1 / variance;
            }
            Cholesky information = new Cholesky(size);
            if (information.factor(products)) {
                double[] coefficients = new double[size];
                information.solve(moments, coefficients);
                double scale = Math.max(
                                1e-30,
                                Math.max(1e-12 * moments[size], moments[size] - Matrices.dot(coefficients, moments)))
                        / freedom;
                double deviance = logDeterminant
                        + information.logDeterminant()
                        + harmonics * Math.log(variance)
                        + freedom * Math.log(scale);
                fits.add(new LeastSquaresFit(
                        filter,
                        !season.equals(Structure.SEASONS.get(0)),
                        coefficients,
                        scale,
                        Math.log(prior * season.prior()) - deviance / 2,
                        information));
            }
        }
        return fits;
    }
}
