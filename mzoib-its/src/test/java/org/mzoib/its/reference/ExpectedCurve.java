package org.mzoib.its.reference;

import static org.mzoib.its.reference.Calculus.derivative;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.logit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mzoib.api.Estimate;
import org.mzoib.inference.background.Mixture;
import org.mzoib.its.Effect;

/** Log odds with the intervention and without it, and the effects that docs/model.md derives from them. */
public interface ExpectedCurve {
    double ALPHA = 0.05;

    double fitted(int period);

    double counterfactual(int period);

    /** The independent errors of a weighted sum of both. */
    List<Mixture> errors(int[] periods, double[] onFitted, double[] onCounterfactual);

    Mixture linkDifference(int[] periods, double[] weights);

    default Estimate mean(int period) {
        return around(fitted(period), errors(new int[] {period}, new double[] {1}, new double[1]))
                .map(Calculus::expit);
    }

    default Effect effect(int... periods) {
        return effect(periods, vector(periods.length, i -> 1.0 / periods.length));
    }

    /** Takes shares that sum to 1. */
    default Effect effect(int[] periods, double[] shares) {
        int size = periods.length;
        double[] with = vector(size, i -> fitted(periods[i]));
        double[] without = vector(size, i -> counterfactual(periods[i]));
        double[] onFitted = gradient(shares, with);
        double[] onCounterfactual = gradient(shares, without);
        List<Mixture> first = errors(periods, onFitted, new double[size]);
        List<Mixture> second = errors(periods, new double[size], onCounterfactual);
        double ofDifference = variance(errors(periods, onFitted, vector(size, i -> -onCounterfactual[i])));
        double covariance = (variance(first) + variance(second) - ofDifference) / 2;

        double f = average(shares, with);
        double c = average(shares, without);
        double[] weights = vector(size, i -> shares[i] * chord(with[i], without[i]) / chord(f, c));
        return Ellipse.effect(
                around(f, first),
                around(c, second),
                around(f - c, List.of(linkDifference(periods, weights))),
                covariance / Math.sqrt(variance(first) * variance(second)));
    }

    private static double average(double[] shares, double[] logOdds) {
        return logit(sum(shares.length, i -> shares[i] * expit(logOdds[i])));
    }

    private static double[] gradient(double[] shares, double[] logOdds) {
        return vector(
                shares.length,
                i -> derivative(x -> average(shares, vector(shares.length, j -> j == i ? x : logOdds[j])), logOdds[i]));
    }

    private static double chord(double a, double b) {
        return a == b ? expit(a) * expit(-a) : (expit(a) - expit(b)) / (a - b);
    }

    private static double variance(List<Mixture> errors) {
        return errors.stream().mapToDouble(Mixture::variance).sum();
    }

    private static Estimate around(double value, List<Mixture> errors) {
        List<Estimate> parts = errors.stream().map(each -> each.interval(ALPHA)).toList();
        ToDoubleFunction<ToDoubleFunction<Estimate>> combined = end -> Math.sqrt(parts.stream()
                .mapToDouble(part -> Math.pow(end.applyAsDouble(part) - part.value(), 2))
                .sum());
        return new Estimate(
                value,
                value - combined.applyAsDouble(Estimate::lower),
                value + combined.applyAsDouble(Estimate::upper));
    }
}
