package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.List;
import org.mzoib.core.internal.Matrices;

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
     * @param rows the harmonics, the regressors, any columns that are only tried afterward, and last the series
     * @param regressors the number of the first two kinds
     */
    static List<LeastSquaresFit> all(
            List<Weighted<Filter>> filters, double[][] rows, Season season, int regressors, int freedom) {
        int count = filters.size();
        CrossProducts products =
                new CrossProducts(filters.stream().map(Weighted::value).toList(), rows);
        List<Weighted<double[]>> sizes = season.sizes(Prior.SEASON_SIZES);
        double[][] ridges = Matrices.zeros(season.columns(), count * sizes.size());
        LogProduct[] volumes = new LogProduct[count * sizes.size()];
        for (int i = 0; i < volumes.length; i++) {
            volumes[i] = new LogProduct();
            for (int j = 0; j < ridges.length; j++) {
                double variance = sizes.get(i / count).value()[j]
                        * filters.get(i % count).value().component.shortTermVariance();
                ridges[j][i] = 1 / variance;
                volumes[i].times(variance);
            }
        }
        Sweep sweep = new Sweep(products, volumes.length, ridges, regressors);
        List<LeastSquaresFit> fits = new ArrayList<>();
        for (int i = 0; i < volumes.length; i++) {
            Weighted<Filter> filter = filters.get(i % count);
            // An exact fit leaves only rounding, which may be 0 or negative, and must not choose among the structures.
            double rounding = Math.max(1e-16, 1e-12 * products.squares(i % count));
            double scale = Math.max(rounding, sweep.residualSquares(i)) / freedom;
            double deviance = products.logDeterminant(i % count)
                    + sweep.logDeterminant(i)
                    + volumes[i].log()
                    + freedom * Math.log(scale);
            if (!Double.isNaN(deviance)) {
                double prior = filter.prior() * sizes.get(i / count).prior();
                fits.add(new LeastSquaresFit(
                        filter.value(), i >= count, scale, Math.log(prior) - deviance / 2, sweep, i));
            }
        }
        return fits;
    }

    /** An entry of the swept matrix: see {@link Sweep#entry}. */
    double entry(int j, int k) {
        return sweep.entry(j, k)[position];
    }

    double[] coefficients() {
        return sweep.coefficients(position);
    }

    /** The covariance of two coefficients, for k ≤ j. */
    double covariance(int j, int k) {
        return scale * sweep.inverse(position, j, k);
    }
}
