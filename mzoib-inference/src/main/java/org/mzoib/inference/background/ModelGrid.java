package org.mzoib.inference.background;

import static org.mzoib.inference.background.WorkingSeries.each;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mzoib.core.internal.Matrices;

/**
 * Some columns under every model of the background: each filter with each size of season. The harmonics are regressors
 * under a ridge, so one pass of a filter serves every size.
 */
final class ModelGrid {
    private final List<Filter> filters;
    private final double counting;
    private final double magnitude;

    /** By size of season, with the harmonics eliminated. */
    private final List<Factors> factors = new ArrayList<>();

    /**
     * By size and filter: the log of the prior weight, and of what the determinants of Σ and of the ridge add to the
     * likelihood.
     */
    private final List<double[]> logWeights = new ArrayList<>();

    /**
     * Takes rows that begin with the harmonics and end with the series, the sizes of season, each by harmonic, the
     * variance that counting gives the noise, and the size of a large change in the series.
     */
    ModelGrid(
            List<Weighted<Filter>> priors,
            double[][] rows,
            List<Weighted<double[]>> seasons,
            double counting,
            double magnitude) {
        this.counting = counting;
        this.magnitude = magnitude;
        int harmonics = seasons.get(0).value().length;
        filters = List.copyOf(Lists.transform(priors, Weighted::value));
        CrossProducts products = new CrossProducts(filters, rows);
        double[] units =
                Matrices.vector(filters.size(), i -> filters.get(i).component.shortTermVariance());
        double[] ofFilters = each(
                units,
                i -> Math.log(priors.get(i).prior())
                        - (products.logDeterminant(i) + harmonics * Math.log(units[i])) / 2);
        double[] reciprocals = each(units, i -> 1 / units[i]);
        for (Weighted<double[]> size : seasons) {
            double[][] ridges = Matrices.zeros(harmonics, units.length);
            double ofSize = Math.log(size.prior());
            for (int j = 0; j < ridges.length; j++) {
                Matrices.addMultiple(ridges[j], 1 / size.value()[j], reciprocals);
                ofSize -= Math.log(size.value()[j]) / 2;
            }
            factors.add(new Factors(products, ridges));
            double[] sum = new double[units.length];
            Arrays.fill(sum, ofSize);
            Matrices.addMultiple(sum, 1, ofFilters);
            logWeights.add(sum);
        }
    }

    /**
     * The fits under each size of season, of which the first is none and the last the largest.
     *
     * @param columns makes the factors that are carried on from this one's
     * @param terms how many of their columns are regressors, after any harmonics
     */
    List<LeastSquaresFits> fit(UnaryOperator<Factors> columns, int terms, int freedom) {
        List<Factors> chosen = List.copyOf(Lists.transform(factors, columns::apply));
        // An exact fit leaves only rounding, which may be 0 or negative, and must not choose among the structures.
        double[] squares = chosen.get(0).residualSquares();
        double[] roundings = each(squares, i -> Math.max(1e-16 * magnitude * magnitude, 1e-12 * squares[i]));
        List<LeastSquaresFits> fits = new ArrayList<>();
        for (int size = 0; size < chosen.size(); size++) {
            chosen.get(size).eliminate(terms);
            fits.add(new LeastSquaresFits(
                    filters, chosen.get(size), logWeights.get(size), roundings, counting, freedom));
        }
        return fits;
    }
}
