package org.mzoib.inference.background;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.mzoib.core.internal.Matrices;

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
 *
 * <p>Where σ² lies below what counting alone gives, the last term is that of the {@link ProfileLikelihood}.
 */
final class LeastSquaresFits {
    final List<Filter> filters;
    final Factors factors;

    /** ν. */
    final int freedom;

    /** σ², the unit of all the structure's variances. */
    final double[] scales;

    /** The least that counting noise lets σ² be. */
    final double[] leastScales;

    /** The logs of the weights without the term in σ²; NaN for a fit that rounding has made singular. */
    final double[] unscaledWeights;

    /** −∞ for a fit that rounding has made singular. */
    final double[] logWeights;

    final Supplier<double[][]> coefficients;

    /** Their covariance over σ². */
    final Supplier<double[][][]> inverse;

    /**
     * Takes factors with every regressor eliminated.
     *
     * @param before the logs of the weights without X′Σ⁻¹X and σ²
     * @param roundings the least that each e′Σ⁻¹e can be
     * @param counting the variance that counting gives the noise
     */
    LeastSquaresFits(
            List<Filter> filters, Factors factors, double[] before, double[] roundings, double counting, int freedom) {
        this.filters = filters;
        this.factors = factors;
        this.freedom = freedom;
        scales = new double[before.length];
        leastScales = new double[before.length];
        unscaledWeights = new double[before.length];
        logWeights = new double[before.length];
        double[] squares = factors.residualSquares();
        for (int i = 0; i < scales.length; i++) {
            scales[i] = Math.max(roundings[i], squares[i]) / freedom;
            leastScales[i] = counting
                    / (filters.get(i).component.noiseVariance()
                            * filters.get(i).change.least());
            unscaledWeights[i] = before[i] - factors.logDeterminant(i) / 2;
            double logWeight = unscaledWeights[i] - freedom * ProfileLikelihood.deviance(scales[i], leastScales[i]) / 2;
            logWeights[i] = Double.isNaN(logWeight) ? Double.NEGATIVE_INFINITY : logWeight;
        }
        coefficients = Suppliers.memoize(factors::coefficients);
        inverse = Suppliers.memoize(factors::inverse);
    }

    /** A weighted sum of the coefficients, in {@link Lanes}. */
    final class Contrast {
        /** The weights, times L⁻¹. */
        private final double[][] solved;

        /** Its variance over σ². */
        final double[] variances = new double[filters.size()];

        Contrast(double[] weights) {
            solved = Matrices.zeros(weights.length, variances.length);
            for (int j = 0; j < weights.length; j++) {
                Arrays.fill(solved[j], weights[j]);
            }
            factors.solve(solved);
            double[] squares = new double[variances.length];
            for (int j = 0; j < weights.length; j++) {
                Lanes.multiply(squares, solved[j], solved[j]);
                Lanes.plus(variances, variances, squares, factors.entries[j][j]);
            }
        }

        /** Its estimate in the series. */
        double[] estimates() {
            return estimatesIn(factors.entries.length - 1);
        }

        /** Its estimate if a column that was not eliminated is fitted in the series' place. */
        double[] estimatesIn(int column) {
            double[] sum = new double[variances.length];
            for (int j = 0; j < solved.length; j++) {
                Lanes.plus(sum, sum, solved[j], factors.entries[column][j]);
            }
            return sum;
        }
    }

    Contrast contrast(double[] weights) {
        return new Contrast(weights);
    }

    /**
     * The position after the last filter that has the same structure as this one. A structure's filters are neighbours.
     */
    int nextStructure(int lane) {
        int next = lane + 1;
        while (next < filters.size() && filters.get(next).component.equals(filters.get(lane).component)) {
            next++;
        }
        return next;
    }
}
