package org.mzoib.its.structural.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.Mixture;
import org.mzoib.its.Effect;
import org.mzoib.its.segmented.Effects;

/**
 * Carries a background's log odds to the scale of proportions. The fitted mean follows the season and the drift that
 * the data show, and the counterfactual is the same path without the intervention's terms.
 */
public final class CurveEffects implements Effects {
    private final IntFunction<Curve> curves;
    private final double alpha;

    /** Takes each series' curve by its chain. */
    public CurveEffects(IntFunction<Curve> curves, double alpha) {
        this.curves = curves;
        this.alpha = alpha;
    }

    @Override
    public Estimate fitted(int chain, int period) {
        Curve curve = curves.apply(chain);
        return around(curve.at(period, false), curve.errors(new int[] {period}, new double[] {1}, new double[1]))
                .map(Probability::expit);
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

        // With secants for slopes, the periods' log odds ratios add up to exactly that of the two averages.
        double whole = secant(fitted.logOdds, counterfactual.logOdds);
        double[] weights = Matrices.vector(
                periods.length, i -> shares[i] * secant(fitted.byPeriod[i], counterfactual.byPeriod[i]) / whole);
        return new TwoProportions(
                        around(fitted.logOdds, first),
                        around(counterfactual.logOdds, second),
                        around(fitted.logOdds - counterfactual.logOdds, List.of(curve.logOddsRatio(periods, weights))),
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

    /** The slope of the proportion between two log odds. */
    private static double secant(double a, double b) {
        double half = (a - b) / 2;
        return (half == 0 ? 1 : Math.sinh(half) / half) / (4 * Math.cosh(a / 2) * Math.cosh(b / 2));
    }

    /** The log odds of an average of proportions, and their slope in each period's. */
    private static final class Average {
        final double[] byPeriod;
        final double logOdds;
        final double[] gradient;

        Average(double[] shares, DoubleStream periods) {
            byPeriod = periods.map(TwoProportions::bounded).toArray();
            logOdds = Math.log(Matrices.dot(
                            shares,
                            Arrays.stream(byPeriod).map(Probability::expit).toArray())
                    / Matrices.dot(
                            shares,
                            Arrays.stream(byPeriod)
                                    .map(x -> Probability.expit(-x))
                                    .toArray()));
            gradient = Matrices.vector(
                    shares.length, i -> shares[i] * secant(byPeriod[i], byPeriod[i]) / secant(logOdds, logOdds));
        }
    }
}
