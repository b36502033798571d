package org.mzoib.its.segmented;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.mzoib.api.Contrast;
import org.mzoib.api.Estimate;
import org.mzoib.core.Distribution;
import org.mzoib.core.MarginalFit;
import org.mzoib.core.ZeroOneInflatedBeta;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.Inference;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.checks.Sides;

/** A margin's mean and standard deviation on each side of the change. */
public final class FittedSides {
    private FittedSides() {}

    /** Takes whether each side gets its own chances of a zero and of a one, in place of the margin's. */
    public static BeforeAfter of(Inference inference, Sides sides, boolean ownChances) {
        int[] before = sides.before;
        int[] after = sides.after;
        MarginalFit fit = inference.marginal();
        List<Distribution> fitted = fit.margins();
        ToDoubleFunction<Distribution> deviation = margin -> Math.sqrt(margin.variance());
        Function<List<Distribution>, Double> rise =
                margins -> average(margins, after, deviation) - average(margins, before, deviation);
        double change = rise.apply(fitted);
        double[][] covariance = inference.covariance();
        double[] gradient = new double[fit.terms().size()];
        for (int j = 0; j < gradient.length; j++) {
            double step = 1e-6 * Math.sqrt(covariance[j][j]);
            double[] moved = fit.estimates();
            moved[j] += step;
            gradient[j] = step > 0 ? (fit.marginsAt(moved).map(rise).orElse(Double.NaN) - change) / step : Double.NaN;
        }
        Estimate linear = Arrays.stream(gradient).allMatch(Double::isFinite)
                ? inference.estimate(Contrast.matrix(fit.terms(), gradient))
                : Estimate.UNKNOWN;
        Side first = ownChances
                ? Side.withOwnChances(fit, before)
                : new Side(average(fitted, before, Distribution::mean), average(fitted, before, deviation), 0);
        Side second = ownChances
                ? Side.withOwnChances(fit, after)
                : new Side(average(fitted, after, Distribution::mean), average(fitted, after, deviation), 0);
        double value = second.deviation - first.deviation;
        double more =
                -Probability.normalQuantile(inference.options().alpha() / 2) * Math.hypot(first.error, second.error);
        return new BeforeAfter(
                first.mean,
                second.mean,
                first.deviation,
                second.deviation,
                new Estimate(
                        value,
                        value - Math.hypot(linear.value() - linear.lower(), more),
                        value + Math.hypot(linear.upper() - linear.value(), more)));
    }

    /**
     * One side's mean and standard deviation, and the error that counting its own zeros and ones adds to the latter.
     */
    private record Side(double mean, double deviation, double error) {
        static Side withOwnChances(MarginalFit fit, int[] rows) {
            List<ZeroOneInflatedBeta> betas = fit.distributions();
            OutcomeFamily family = Families.of(fit.observations().scale());
            double[] values =
                    Matrices.at(rows, row -> family.standard(fit.observations().value(row)));
            double zeros = Arrays.stream(values).filter(y -> y == 0).count() / (rows.length + 1e-9);
            double ones = Arrays.stream(values).filter(y -> y == 1).count() / (rows.length + 1e-9);
            List<Distribution> own = betas.stream()
                    .<Distribution>map(each -> ZeroOneInflatedBeta.of(zeros, ones, each.betaMean(), each.precision()))
                    .toList();
            double mean = average(own, rows, Distribution::mean);
            double deviation = average(own, rows, margin -> Math.sqrt(margin.variance()));
            double fourth = zeros * (1 - zeros) * Math.pow(mean, 4) + ones * (1 - ones) * Math.pow(1 - mean, 4);
            double unit = family.standardUnit();
            return new Side(
                    family.fromStandard(mean),
                    unit * deviation,
                    unit * Math.sqrt(fourth / rows.length) / (2 * deviation));
        }
    }

    private static double average(List<Distribution> margins, int[] rows, ToDoubleFunction<Distribution> property) {
        return Arrays.stream(rows)
                .mapToObj(margins::get)
                .mapToDouble(property)
                .average()
                .orElse(Double.NaN);
    }
}
