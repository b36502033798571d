package org.mzoib.its.effects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.api.Contrast;
import org.mzoib.api.Design;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.core.internal.Basis;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.StudentT;
import org.mzoib.inference.internal.Bartlett;
import org.mzoib.inference.internal.Periods;
import org.mzoib.inference.internal.Wald;
import org.mzoib.its.Headline;
import org.mzoib.its.design.SegmentedDesign;

/**
 * Segmented regression as most journals know it: least squares, with Newey-West errors times n/(n − k), and t and F
 * tests.
 */
public final class LeastSquares {
    private final List<Term> terms;
    private final double[] estimates;
    private final double[][] covariance;
    private final int freedom;
    private final double alpha;

    private LeastSquares(SegmentedDesign design, InferenceOptions options) {
        Observations observed = design.observations();
        Design columns = design.design();
        terms = columns.terms(Part.MEAN);
        alpha = options.alpha();
        Posterior.requireEnough(observed.size(), terms.size());
        freedom = observed.size() - terms.size();
        // The basis is orthogonal with mean squares of 1, so each coordinate is a mean of products.
        Basis basis = Basis.of(columns, Part.MEAN);
        double[][] rows = basis.rows();
        double[] coordinates = new double[terms.size()];
        IntStream.range(0, rows.length)
                .forEach(row -> Matrices.addMultiple(coordinates, observed.value(row) / rows.length, rows[row]));
        estimates = basis.toCoefficients(coordinates, 0);
        double scale = 1 / Math.sqrt((double) rows.length * freedom);
        double[][] scores = IntStream.range(0, rows.length)
                .mapToObj(row -> {
                    double residual = observed.value(row) - Matrices.dot(rows[row], coordinates);
                    return Arrays.stream(basis.toCoefficients(rows[row], 0))
                            .map(x -> scale * residual * x)
                            .toArray();
                })
                .toArray(double[][]::new);
        Periods periods = new Periods(observed);
        covariance = Bartlett.longRunVariance(periods.distinct(), periods.sum(scores), options.lag(periods.count()));
    }

    /** Takes the periods to average over, and the terms of the level and of the trend changes. */
    public static Headline of(
            SegmentedDesign design, InferenceOptions options, int[] after, List<Term> levels, List<Term> trends) {
        LeastSquares fit = new LeastSquares(design, options);
        double[] average = new double[fit.terms.size()];
        for (int period : after) {
            Matrices.addMultiple(average, 1.0 / after.length, design.row(0, period));
            Matrices.addMultiple(average, -1.0 / after.length, design.counterfactualRow(period));
        }
        return new Headline(
                levels.isEmpty()
                        ? Estimate.UNKNOWN
                        : fit.interval(Contrast.of(levels.get(0)).toMatrix(fit.terms)[0]),
                fit.interval(average),
                fit.pValue(levels),
                fit.pValue(trends),
                fit.pValue(Stream.concat(levels.stream(), trends.stream()).toList()));
    }

    private Estimate interval(double[] weights) {
        double value = Matrices.dot(weights, estimates);
        double reach = TDistribution.of(freedom).inverseSurvivalProbability(alpha / 2)
                * Math.sqrt(Matrices.form(weights, covariance, weights));
        return new Estimate(value, value - reach, value + reach);
    }

    private double pValue(List<Term> tested) {
        return tested.isEmpty()
                ? Double.NaN
                : StudentT.fisherTail(
                        Wald.statistic(Contrast.of(tested.toArray(Term[]::new)).toMatrix(terms), estimates, covariance),
                        tested.size(),
                        freedom);
    }
}
