package org.mzoib.its.structural.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.background.Mixture;
import org.mzoib.its.Effect;
import org.mzoib.its.segmented.Effects;

/**
 * Carries a background's η to the scale of the outcome. The fitted mean follows the season and the drift that the data
 * show, and the counterfactual is the same path without the intervention's terms.
 */
public final class CurveEffects implements Effects {
    private final OutcomeFamily family;
    private final IntFunction<Curve> curves;
    private final double alpha;

    /** Takes each series' curve by its chain. */
    public CurveEffects(OutcomeFamily family, IntFunction<Curve> curves, double alpha) {
        this.family = family;
        this.curves = curves;
        this.alpha = alpha;
    }

    @Override
    public Estimate fitted(int chain, int period) {
        Curve curve = curves.apply(chain);
        return around(curve.at(period, false), curve.errors(new int[] {period}, new double[] {1}, new double[1]))
                .map(family::mean);
    }

    @Override
    public Effect over(int[] periods, IntToDoubleFunction weight) {
        Curve curve = curves.apply(0);
        double total = Arrays.stream(periods).mapToDouble(weight).sum();
        double[] shares = Matrices.at(periods, period -> weight.applyAsDouble(period) / total);
        Average fitted = new Average(shares, Arrays.stream(periods).mapToDouble(period -> curve.at(period, false)));
        Average counterfactual =
                new Average(shares, Arrays.stream(periods).mapToDouble(period -> curve.at(period, true)));
        double[] none = new double[periods.length];
        List<Mixture> first = curve.errors(periods, fitted.gradient, none);
        List<Mixture> second = curve.errors(periods, none, counterfactual.gradient);
        double ofDifference = variance(curve.errors(
                periods,
                fitted.gradient,
                Arrays.stream(counterfactual.gradient).map(x -> -x).toArray()));
        double correlation = (variance(first) + variance(second) - ofDifference)
                / (2 * Math.sqrt(variance(first) * variance(second)));

        // With secants for slopes, the periods' differences in η add up to exactly that of the two averages.
        double whole = family.secant(fitted.link, counterfactual.link);
        double[] weights = Matrices.vector(
                periods.length, i -> shares[i] * family.secant(fitted.byPeriod[i], counterfactual.byPeriod[i]) / whole);
        return new TwoMeans(
                        family,
                        around(fitted.link, first),
                        around(counterfactual.link, second),
                        around(fitted.link - counterfactual.link, List.of(curve.linkDifference(periods, weights))),
                        Double.isNaN(correlation) ? 0 : Math.max(-1, Math.min(1, correlation)))
                .effect(total);
    }

    /** The parts' reaches add as the sides of a right angle do. */
    private Estimate around(double value, List<Mixture> errors) {
        double below = 0;
        double above = 0;
        for (Mixture error : errors) {
            Estimate own = error.interval(alpha);
            below = Math.hypot(below, own.value() - own.lower());
            above = Math.hypot(above, own.upper() - own.value());
        }
        return new Estimate(value, value - below, value + above);
    }

    private static double variance(List<Mixture> errors) {
        return errors.stream().mapToDouble(Mixture::variance).sum();
    }

    /** The η of an average of means, and its slope in each period's. */
    private final class Average {
        final double[] byPeriod;
        final double link;
        final double[] gradient;

        Average(double[] shares, DoubleStream periods) {
            byPeriod = periods.map(family::bounded).toArray();
            link = family.link(
                    Matrices.dot(
                            shares, Arrays.stream(byPeriod).map(family::mean).toArray()),
                    Matrices.dot(
                            shares, Arrays.stream(byPeriod).map(family::toUpper).toArray()));
            gradient = Matrices.vector(
                    shares.length,
                    i -> shares[i] * family.secant(byPeriod[i], byPeriod[i]) / family.secant(link, link));
        }
    }
}
