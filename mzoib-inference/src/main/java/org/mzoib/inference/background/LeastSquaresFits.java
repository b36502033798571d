package org.mzoib.inference.background;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;

/**
 * The generalized least squares fits under one size of season, in {@link Lanes} for the filters. The season's
 * coefficients come first.
 *
 * <p>A fit's weight is the prior's times the restricted likelihood L (Harville 1974). With Cov z = σ²Σ, residuals e and
 * ν degrees of freedom, and up to a constant:
 *
 * <pre>
 * σ² = e′Σ⁻¹e/ν
 * −2 log L = log |Σ| + log |X′Σ⁻¹X| + ν log σ²
 * </pre>
 */
final class LeastSquaresFits {
    final List<Filter> filters;
    final Factors factors;

    /** σ², the unit of all the structure's variances. */
    final double[] scales;

    /** −∞ for a fit that rounding has made singular. */
    final double[] logWeights;

    final Supplier<double[][]> coefficients;

    /** Their covariance over σ². */
    final Supplier<double[][][]> inverse;

    /**
     * Takes factors with every regressor eliminated.
     *
     * @param before the logs of the weights without X′Σ⁻¹X and σ²
     * @param least the least that each e′Σ⁻¹e can be
     */
    LeastSquaresFits(List<Filter> filters, Factors factors, double[] before, double[] least, int freedom) {
        this.filters = filters;
        this.factors = factors;
        scales = new double[before.length];
        logWeights = new double[before.length];
        double[] squares = factors.residualSquares();
        for (int i = 0; i < scales.length; i++) {
            scales[i] = Math.max(least[i], squares[i]) / freedom;
            double logWeight = before[i] - (factors.logDeterminant(i) + freedom * Math.log(scales[i])) / 2;
            logWeights[i] = Double.isNaN(logWeight) ? Double.NEGATIVE_INFINITY : logWeight;
        }
        coefficients = Suppliers.memoize(factors::coefficients);
        inverse = Suppliers.memoize(factors::inverse);
    }

    /**
     * The position after the last filter that has the same structure as this one. A structure's filters are neighbours.
     */
    int nextStructure(int lane) {
        int next = lane + 1;
        while (next < filters.size() && filters.get(next).component == filters.get(lane).component) {
            next++;
        }
        return next;
    }
}
