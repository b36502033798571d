package org.mzoib.its;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.mzoib.api.Contrast;
import org.mzoib.api.Estimate;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.ZeroOneInflatedBeta;
import org.mzoib.inference.Inference;

/**
 * The fitted mean and standard deviation of the outcome, as proportions, averaged over the observed periods before the
 * first change and from the last change on.
 *
 * @param meanBefore the mean before
 * @param meanAfter the mean after
 * @param standardDeviationBefore the standard deviation before
 * @param standardDeviationAfter the standard deviation after
 * @param standardDeviationChange after less before, with an interval by the delta method
 */
public record BeforeAfter(
        double meanBefore,
        double meanAfter,
        double standardDeviationBefore,
        double standardDeviationAfter,
        Estimate standardDeviationChange) {
    static BeforeAfter of(Inference inference, int[] before, int[] after) {
        MarginalFit fit = inference.marginal();
        List<ZeroOneInflatedBeta> fitted = fit.distributions();
        ToDoubleFunction<ZeroOneInflatedBeta> deviation = margin -> Math.sqrt(margin.variance());
        Function<List<ZeroOneInflatedBeta>, Double> rise =
                margins -> average(margins, after, deviation) - average(margins, before, deviation);
        double change = rise.apply(fitted);
        double[][] covariance = inference.covariance();
        double[] gradient = new double[covariance.length];
        for (int j = 0; j < gradient.length; j++) {
            double step = 1e-6 * Math.sqrt(covariance[j][j]);
            double[] moved = fit.estimates();
            moved[j] += step;
            gradient[j] =
                    step > 0 ? (fit.distributionsAt(moved).map(rise).orElse(Double.NaN) - change) / step : Double.NaN;
        }
        Estimate linear = Arrays.stream(gradient).allMatch(Double::isFinite)
                ? inference.estimate(Contrast.matrix(fit.terms(), gradient))
                : Estimate.UNKNOWN;
        return new BeforeAfter(
                average(fitted, before, ZeroOneInflatedBeta::mean),
                average(fitted, after, ZeroOneInflatedBeta::mean),
                average(fitted, before, deviation),
                average(fitted, after, deviation),
                new Estimate(
                        change, change + linear.lower() - linear.value(), change + linear.upper() - linear.value()));
    }

    private static double average(
            List<ZeroOneInflatedBeta> margins, int[] rows, ToDoubleFunction<ZeroOneInflatedBeta> property) {
        return Arrays.stream(rows)
                .mapToObj(margins::get)
                .mapToDouble(property)
                .average()
                .orElse(Double.NaN);
    }
}
