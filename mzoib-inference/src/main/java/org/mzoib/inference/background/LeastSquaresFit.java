package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The generalized least squares fit under one filter and one size of season. The season's coefficients come first.
 *
 * <p>Its weight is the prior's times the restricted likelihood L (Harville 1974). With Cov z = σ²Σ, residuals e and ν
 * degrees of freedom, and up to a constant:
 *
 * <pre>
 * σ² = e′Σ⁻¹e/ν
 * −2 log L = log |Σ| + log |X′Σ⁻¹X| + ν log σ²
 * </pre>
 */
final class LeastSquaresFit {
    final Filter filter;
    final boolean seasonal;

    /** σ², the unit of all the structure's variances. */
    final double scale;

    final double logWeight;
    private final Sweep sweep;
    private final int position;

    private LeastSquaresFit(
            Filter filter, boolean seasonal, double scale, double logWeight, Sweep sweep, int position) {
        this.filter = filter;
        this.seasonal = seasonal;
        this.scale = scale;
        this.logWeight = logWeight;
        this.sweep = sweep;
        this.position = position;
    }

    /**
     * A fit for each filter and each size of season. The harmonics are regressors under a ridge, so one pass of a
     * filter serves every size. A fit that rounding has made singular is left out.
     *
     * @param rows the harmonics, the regressors and last the series
     */
    static List<LeastSquaresFit> all(List<Weighted<Filter>> filters, double[][] rows, int harmonics, int freedom) {
        int count = filters.size();
        CrossProducts products =
                new CrossProducts(filters.stream().map(Weighted::value).toList(), rows);
        double[] ridges = new double[count * (harmonics > 0 ? Prior.SEASON_SIZES.size() : 1)];
        Arrays.setAll(
                ridges,
                i -> 1
                        / Season.variance(
                                Prior.SEASON_SIZES.get(i / count).value(),
                                filters.get(i % count).value().component));
        Sweep sweep = new Sweep(products, ridges, harmonics);
        List<LeastSquaresFit> fits = new ArrayList<>();
        for (int i = 0; i < ridges.length; i++) {
            Weighted<Filter> filter = filters.get(i % count);
            int season = i / count;
            // An exact fit leaves only rounding, which may be 0 or negative, and whose log is taken.
            double rounding = Math.max(1e-30, 1e-12 * products.squares(i % count));
            double scale = Math.max(rounding, sweep.residualSquares(i)) / freedom;
            double deviance = products.logDeterminant(i % count)
                    + sweep.logDeterminant(i)
                    - harmonics * Math.log(ridges[i])
                    + freedom * Math.log(scale);
            if (!Double.isNaN(deviance)) {
                double prior = filter.prior() * Prior.SEASON_SIZES.get(season).prior();
                fits.add(new LeastSquaresFit(
                        filter.value(), season > 0, scale, Math.log(prior) - deviance / 2, sweep, i));
            }
        }
        return fits;
    }

    double[] coefficients() {
        return sweep.coefficients(position);
    }

    /** The covariance of two coefficients, for k ≤ j. */
    double covariance(int j, int k) {
        return scale * sweep.inverse(position, j, k);
    }
}
