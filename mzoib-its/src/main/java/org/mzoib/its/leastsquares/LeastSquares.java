package org.mzoib.its.leastsquares;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.api.Contrast;
import org.mzoib.api.Design;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.api.Term;
import org.mzoib.api.TestResult;
import org.mzoib.core.internal.Basis;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.Coefficient;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.StudentT;
import org.mzoib.inference.internal.Bartlett;
import org.mzoib.inference.internal.Periods;
import org.mzoib.inference.internal.Wald;
import org.mzoib.its.Effect;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.segmented.Effects;

/**
 * Segmented regression as most journals know it: least squares, with Newey-West errors times n/(n − k), and t and F
 * tests.
 */
public final class LeastSquares implements Effects {
    private final SegmentedDesign design;
    private final List<Term> terms;
    private final double[] estimates;
    private final double[][] covariance;
    private final int freedom;
    private final int lag;
    /** How many standard errors an interval extends on each side. */
    private final double quantile;

    public LeastSquares(SegmentedDesign design, InferenceOptions options) {
        this.design = design;
        Observations observed = design.observations();
        Design columns = design.design();
        terms = columns.terms(Part.MEAN);

        Posterior.requireEnough(observed.size(), terms.size());
        freedom = observed.size() - terms.size();
        quantile = TDistribution.of(freedom).inverseSurvivalProbability(options.alpha() / 2);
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
        lag = options.lag(periods.count());
        covariance = Bartlett.longRunVariance(periods.distinct(), periods.sum(scores), lag);
    }

    public int lag() {
        return lag;
    }

    @Override
    public Estimate fitted(int chain, int period) {
        return interval(design.row(chain, period));
    }

    @Override
    public Effect over(int[] periods, IntToDoubleFunction weight) {
        double[] fitted = new double[terms.size()];
        double[] counterfactual = new double[terms.size()];
        for (int period : periods) {
            Matrices.addMultiple(fitted, weight.applyAsDouble(period), design.row(0, period));
            Matrices.addMultiple(counterfactual, weight.applyAsDouble(period), design.counterfactualRow(period));
        }
        double[] difference = fitted.clone();
        Matrices.addMultiple(difference, -1, counterfactual);
        return new Effect(
                interval(fitted), interval(counterfactual), interval(difference), ratio(fitted, counterfactual));
    }

    /**
     * Fieller's interval: the r for which fitted − r · counterfactual could be 0. So it excludes 1 exactly when the
     * difference excludes 0. It has no ends if the counterfactual could be 0.
     */
    private Estimate ratio(double[] fitted, double[] counterfactual) {
        double below = Matrices.dot(counterfactual, estimates);
        if (!(below > 0)) {
            return Estimate.UNKNOWN;
        }
        double square = beyondError(counterfactual, counterfactual);
        double cross = beyondError(fitted, counterfactual);
        double root =
                square > 0 ? Math.sqrt(Math.max(0, cross * cross - square * beyondError(fitted, fitted))) : Double.NaN;
        return new Estimate(Matrices.dot(fitted, estimates) / below, (cross - root) / square, (cross + root) / square);
    }

    /** The product of two sums, less t² times their covariance. */
    private double beyondError(double[] first, double[] second) {
        return Matrices.dot(first, estimates) * Matrices.dot(second, estimates)
                - quantile * quantile * Matrices.form(first, covariance, second);
    }

    public List<Coefficient> coefficients() {
        return terms.stream().map(this::coefficient).toList();
    }

    public Coefficient coefficient(Term term) {
        int index = terms.indexOf(term);
        return new Coefficient(
                term,
                interval(Contrast.of(term).toMatrix(terms)[0]),
                Math.sqrt(covariance[index][index]),
                test(List.of(term)).pValue());
    }

    private Estimate interval(double[] weights) {
        double value = Matrices.dot(weights, estimates);
        double halfWidth = quantile * Math.sqrt(Matrices.form(weights, covariance, weights));
        return new Estimate(value, value - halfWidth, value + halfWidth);
    }

    /** The F test that these terms are 0. */
    public TestResult test(List<Term> tested) {
        double statistic =
                Wald.statistic(Contrast.of(tested.toArray(Term[]::new)).toMatrix(terms), estimates, covariance);
        return new TestResult(statistic, tested.size(), StudentT.fisherTail(statistic, tested.size(), freedom));
    }
}
