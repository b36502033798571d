package org.mzoib.its.pooling;

import static org.mzoib.its.reference.Calculus.derivative;
import static org.mzoib.its.reference.Calculus.dot;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.logit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Estimate;
import org.mzoib.api.Observations;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.reference.ExpectedCurve;
import org.mzoib.its.reference.ExpectedSeries;
import org.mzoib.its.reference.Segments;

/** The pooling of docs/model.md, written out. Working series and posteriors are taken as given. */
final class ExpectedPool implements ExpectedCurve {
    final List<Unit> units;
    final Series mean;
    final ExpectedSeries common;
    final ExpectedSpread spread;
    /** What the forecast's error adds to the covariance of the changes. */
    final RealMatrix forecast;

    private final @Nullable ExpectedPeriodEffects shared;
    private final int calendar;
    private final double[] levels;
    private final double[] composition;

    /** Its own period t is the pool's t + delay, and its methods take the pool's. */
    record Unit(Series series, Linearization fit, Segments design, int delay, double weight) {
        WorkingSeries working() {
            return fit.series;
        }

        double value(int period) {
            return series.value(period - delay);
        }

        boolean isObserved(int period) {
            return !Double.isNaN(value(period));
        }

        double line(int period) {
            return dot(design.row(period - delay), fit.coefficients);
        }

        int[] observedFrom(int period) {
            return IntStream.of(working().periods)
                    .map(t -> t + delay)
                    .filter(t -> t >= period)
                    .toArray();
        }

        double cases(int period) {
            return series.hasCounts()
                    ? series.denominator(period - delay)
                    : working().size() / working().binomialShare;
        }
    }

    /** Takes the units that are pooled, the pooled series' designs, and the period effects if there are any. */
    ExpectedPool(
            List<Site> sites,
            List<Segments> candidates,
            @Nullable ExpectedPeriodEffects shared,
            Background background) {
        this.shared = shared;
        calendar = sites.stream().mapToInt(site -> site.series().length()).max().orElseThrow();
        units = units(sites, candidates.get(candidates.size() / 2).lineAlone());
        int length = calendar + units.stream().mapToInt(Unit::delay).max().orElseThrow();
        mean = Series.of(vector(
                length,
                i -> units.stream().anyMatch(unit -> unit.isObserved(i + 1))
                        ? meanOfObserved(i + 1, u -> units.get(u).value(i + 1))
                        : Double.NaN));
        double[] raw = vector(units.size(), u -> level(units.get(u)));
        levels = vector(units.size(), u -> raw[u] - meanOfAll(v -> raw[v]));
        composition = vector(
                length + 1,
                t -> excessOfObserved(t, u -> Math.max(-1.5, Math.min(1.5, aboveMeanLine(u, t) - levels[u]))));

        int[] periods = Segments.observed(mean);
        Observations rows = mean.observations().withDenominators(vector(periods.length, i -> cases(periods[i])));
        WorkingSeries.Rescaling inverse = new WorkingSeries.Rescaling() {
            @Override
            public double value(int period, double logOdds) {
                return new BrentSolver(1e-14).solve(200, x -> average(period, x) - logOdds, logOdds - 8, logOdds + 8);
            }

            @Override
            public double slope(int period, double value) {
                return 1 / derivative(x -> average(period, x), value);
            }
        };
        common = new ExpectedSeries(
                Linearization.seriesOf(rows, Segments.designs(candidates, periods), Segments.assumed(background))
                        .rescaled(inverse),
                candidates,
                background);
        spread = new ExpectedSpread(units, common.chosen, Background.drifting().withSeason(background.seasonLength()));
        int size = spread.variances.length;
        forecast = shared == null || !background.drifts()
                ? MatrixUtils.createRealMatrix(size, size)
                : forecastCovariance(shared).getSubMatrix(2, size + 1, 2, size + 1);
    }

    private List<Unit> units(List<Site> sites, Segments middle) {
        int[] delays = sites.stream()
                .mapToInt(site -> middle.change() - site.intervention().orElse(middle.change()))
                .toArray();
        List<Linearization> each = IntStream.range(0, sites.size())
                .mapToObj(u -> Segments.linearized(
                        sites.get(u).series(),
                        List.of(middle.shifted(-delays[u])),
                        sites.get(u).series().timeline().seasonLength()))
                .toList();
        double[] sizes = vector(sites.size(), u -> each.get(u).series.size());
        double[] capped = vector(sites.size(), u -> Math.min(sizes[u], StatUtils.percentile(sizes, 50) / 4));
        return IntStream.range(0, sites.size())
                .mapToObj(u -> {
                    Segments own = middle.shifted(-delays[u]);
                    return new Unit(
                            sites.get(u).series(),
                            each.get(u).less(this::periodEffect, own.design(each.get(u).series.periods)),
                            own,
                            delays[u],
                            capped[u] / StatUtils.sum(capped));
                })
                .toList();
    }

    private double periodEffect(int calendarPeriod) {
        return shared == null || calendarPeriod > calendar ? 0 : shared.at(calendarPeriod);
    }

    private double meanOfAll(IntToDoubleFunction byUnit) {
        return sum(units.size(), u -> units.get(u).weight * byUnit.applyAsDouble(u));
    }

    /** That of all, in a period in which none was observed. */
    private double meanOfObserved(int period, IntToDoubleFunction byUnit) {
        double present = meanOfAll(u -> units.get(u).isObserved(period) ? 1 : 0);
        return present == 0
                ? meanOfAll(byUnit)
                : meanOfAll(u -> units.get(u).isObserved(period) ? byUnit.applyAsDouble(u) : 0) / present;
    }

    private double excessOfObserved(int period, IntToDoubleFunction byUnit) {
        return meanOfObserved(period, byUnit) - meanOfAll(byUnit);
    }

    private double aboveMeanLine(int unit, int period) {
        return units.get(unit).line(period) - meanOfAll(u -> units.get(u).line(period));
    }

    /** The log odds ratio of a unit's events to those that the pool's shares would give it, each with half an event. */
    private double level(Unit unit) {
        int[] periods = unit.observedFrom(1);
        double size = unit.working().size();
        ToDoubleFunction<IntToDoubleFunction> odds =
                share -> (0.5 + size * sum(periods.length, i -> share.applyAsDouble(periods[i])))
                        / (0.5 + size * sum(periods.length, i -> 1 - share.applyAsDouble(periods[i])));
        return Math.log(odds.applyAsDouble(unit::value) / odds.applyAsDouble(mean::value));
    }

    /** Σ sᵢyᵢ has the variance p(1 − p) Σ sᵢ²/mᵢ. */
    private double cases(int period) {
        double present = meanOfAll(u -> units.get(u).isObserved(period) ? 1 : 0);
        return 1
                / units.stream()
                        .filter(unit -> unit.isObserved(period))
                        .mapToDouble(unit -> Math.pow(unit.weight / present, 2) / unit.cases(period))
                        .sum();
    }

    /** The log odds of the observed units' average, given those that they have in common. */
    private double average(int period, double logOdds) {
        return logit(meanOfObserved(
                period,
                u -> expit(logOdds + levels[u] + composition[period] + periodEffect(period - units.get(u).delay))));
    }

    /** The errors reach the mean of the units' coefficients through Σ wᵢ(Xᵢ′Xᵢ)⁻¹Xᵢ′. */
    private RealMatrix forecastCovariance(ExpectedPeriodEffects effects) {
        RealMatrix influence = MatrixUtils.createRealMatrix(units.get(0).design.row(1).length, calendar);
        for (Unit unit : units) {
            RealMatrix x = MatrixUtils.createRealMatrix(calendar, influence.getRowDimension());
            IntStream.of(unit.working().periods).forEach(t -> x.setRow(t - 1, unit.design.row(t)));
            influence = influence.add(MatrixUtils.inverse(x.transpose().multiply(x))
                    .multiply(x.transpose())
                    .scalarMultiply(unit.weight));
        }
        RealMatrix errors = MatrixUtils.createRealMatrix(IntStream.rangeClosed(1, calendar)
                .mapToObj(t -> vector(calendar, i -> effects.errorCovariance(t, i + 1)))
                .toArray(double[][]::new));
        return influence.multiply(errors).multiply(influence.transpose());
    }

    private Mixture widened(Mixture mixture, double[] onChanges) {
        ToDoubleFunction<RealMatrix> form = matrix -> dot(onChanges, matrix.operate(onChanges));
        return mixture.widened(form.applyAsDouble(spread.between), form.applyAsDouble(spread.within), spread.freedom)
                .plus(form.applyAsDouble(forecast));
    }

    /** The level change is 0, and the trend change 1. */
    Estimate change(int index) {
        return widened(common.coefficient(2 + index), vector(spread.variances.length, j -> j == index ? 1 : 0))
                .interval(ALPHA);
    }

    private double[] onChanges(int[] periods, double[] weights) {
        return vector(
                spread.variances.length,
                j -> sum(periods.length, i -> weights[i] * common.chosen.changes(periods[i])[j]));
    }

    private double deviation(int unit, int period) {
        return dot(spread.deviations.get(unit), common.chosen.changes(period));
    }

    /** The observed units lose their own effects, which may exceed the pool's. */
    private double commonCounterfactual(int period) {
        return common.counterfactual(period) - excessOfObserved(period, u -> deviation(u, period));
    }

    @Override
    public double fitted(int period) {
        return average(period, common.fitted(period));
    }

    @Override
    public double counterfactual(int period) {
        return average(period, commonCounterfactual(period));
    }

    private double[] chained(int[] periods, double[] weights, IntToDoubleFunction at) {
        return vector(
                periods.length,
                i -> weights[i] * derivative(x -> average(periods[i], x), at.applyAsDouble(periods[i])));
    }

    @Override
    public List<Mixture> errors(int[] periods, double[] onFitted, double[] onCounterfactual) {
        double[] without = chained(periods, onCounterfactual, this::commonCounterfactual);
        return List.of(widened(
                common.errors(periods, chained(periods, onFitted, common::fitted), without)
                        .get(0),
                onChanges(periods, without)));
    }

    @Override
    public Mixture logOddsRatio(int[] periods, double[] weights) {
        double[] with = chained(periods, weights, common::fitted);
        double[] without = chained(periods, weights, this::commonCounterfactual);
        double[] both = vector(periods.length, i -> (with[i] + without[i]) / 2);
        return widened(common.logOddsRatio(periods, both), onChanges(periods, both));
    }

    /** The forecast of the common log odds, less what the observed units' own effects add, as their average share. */
    double forecast(int period) {
        return expit(average(period, common.forecast(period) - excessOfObserved(period, u -> deviation(u, period))));
    }

    /** The weighted mean of each unit's average distance over its own periods. */
    double averageDifference() {
        int change = common.chosen.change();
        return IntStream.of(Segments.observed(mean))
                .filter(t -> t >= change)
                .mapToDouble(t -> (mean.value(t) - forecast(t))
                        * meanOfAll(u ->
                                units.get(u).isObserved(t) ? 1.0 / units.get(u).observedFrom(change).length : 0))
                .sum();
    }

    /** A unit's mean share over its periods after the change, with these log odds added to its own place. */
    private double unitMean(int unit, IntToDoubleFunction logOdds) {
        return Arrays.stream(units.get(unit).observedFrom(common.chosen.change()))
                .mapToDouble(t -> expit(
                        logOdds.applyAsDouble(t) + aboveMeanLine(unit, t) + periodEffect(t - units.get(unit).delay)))
                .average()
                .orElseThrow();
    }

    double shrunken(int unit) {
        return unitMean(unit, common::fitted) - unitMean(unit, t -> common.counterfactual(t) - deviation(unit, t));
    }

    /** By the delta method, from the errors of the unit's deviations. */
    double shrunkenVariance(int unit) {
        double[] gradient = vector(
                spread.variances.length,
                j -> derivative(
                        x -> unitMean(
                                unit,
                                t -> common.counterfactual(t)
                                        - deviation(unit, t)
                                        - x * common.chosen.changes(t)[j]),
                        0));
        return dot(gradient, spread.errors.get(unit).operate(gradient));
    }
}
