package org.mzoib.its.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Series;

/**
 * The units' average proportion as a function of log odds that they have in common, each adding its own constant level.
 *
 * <p>Units are averaged as proportions, where zeros and ones are no trouble and the result is what readers see. But an
 * average of units at different levels moves less than their log odds do. This map undoes that, so the pooled changes
 * are those of the average unit. It also allows for which units were observed in each period.
 */
final class AverageShare implements WorkingSeries.Rescaling {
    /** A line that runs off toward a bound says no more of the composition than one this far from the others. */
    private static final double FURTHEST = 1.5;

    private final List<PooledUnit> units;
    private final Forecast shared;
    private final double[] levels;
    /**
     * By period: the mean of all the units' lines, and how far those of the observed ones lie from it beyond their
     * levels.
     */
    private final double[] meanLine;

    private final double[] composition;

    /** The log odds of an average of proportions, and their slope in a shift of all. */
    record Point(double logOdds, double slope) {}

    AverageShare(List<PooledUnit> units, Forecast shared, Series mean) {
        this.units = units;
        this.shared = shared;
        levels = units.stream().mapToDouble(unit -> level(unit, mean)).toArray();
        double centre = IntStream.range(0, levels.length)
                .mapToDouble(i -> units.get(i).weight() * levels[i])
                .sum();
        Arrays.setAll(levels, i -> levels[i] - centre);
        meanLine = IntStream.rangeClosed(0, mean.length())
                .mapToDouble(period -> period == 0
                        ? 0
                        : units.stream()
                                .mapToDouble(unit -> unit.weight() * unit.line(period))
                                .sum())
                .toArray();
        composition = IntStream.rangeClosed(0, mean.length())
                .mapToDouble(period -> period == 0 ? 0 : composition(period))
                .toArray();
    }

    /** How far a unit's log odds lie above the pool's over its own periods. */
    private static double level(PooledUnit unit, Series mean) {
        int[] periods = unit.observedFrom(1).toArray();
        double half = 0.5 / unit.detrended().working.size();
        ToDoubleFunction<IntToDoubleFunction> logOdds = value -> Probability.logit(
                (Arrays.stream(periods).mapToDouble(value).sum() + half) / (periods.length + 2 * half));
        return logOdds.applyAsDouble(period -> unit.series().value(period + unit.shift()))
                - logOdds.applyAsDouble(mean::value);
    }

    private double composition(int period) {
        double all = 0;
        double observed = 0;
        double weights = 0;
        for (int i = 0; i < units.size(); i++) {
            PooledUnit unit = units.get(i);
            double departure = unit.weight()
                    * Math.max(-FURTHEST, Math.min(FURTHEST, unit.line(period) - meanLine[period] - levels[i]));
            all += departure;
            observed += unit.isObserved(period) ? departure : 0;
            weights += unit.isObserved(period) ? unit.weight() : 0;
        }
        return weights > 0 ? observed / weights - all : 0;
    }

    /** A unit's log odds, as its own line places them, when the common ones are these. */
    double ofUnit(PooledUnit unit, int period, double common) {
        return common + unit.line(period) - meanLine[period] + shared.at(period + unit.shift());
    }

    /** The mean of a quantity over the units observed in a period, less that over all. */
    double excessOfObserved(int period, IntToDoubleFunction byUnit) {
        ToDoubleFunction<IntPredicate> mean = among -> IntStream.range(0, units.size())
                        .filter(among)
                        .mapToDouble(i -> units.get(i).weight() * byUnit.applyAsDouble(i))
                        .sum()
                / IntStream.range(0, units.size())
                        .filter(among)
                        .mapToDouble(i -> units.get(i).weight())
                        .sum();
        return mean.applyAsDouble(counted(period)) - mean.applyAsDouble(i -> true);
    }

    /** The units that were observed in a period, or all where none was. */
    private IntPredicate counted(int period) {
        return units.stream().anyMatch(unit -> unit.isObserved(period))
                ? i -> units.get(i).isObserved(period)
                : i -> true;
    }

    Point at(int period, double common) {
        IntPredicate counted = counted(period);
        double events = 0;
        double others = 0;
        double variances = 0;
        for (int i = 0; i < units.size(); i++) {
            if (counted.test(i)) {
                PooledUnit unit = units.get(i);
                double mean = Probability.inside(
                        Probability.expit(common + levels[i] + composition[period] + shared.at(period + unit.shift())));
                events += unit.weight() * mean;
                others += unit.weight() * (1 - mean);
                variances += unit.weight() * mean * (1 - mean);
            }
        }
        return new Point(Math.log(events / others), variances * (events + others) / (events * others));
    }

    /** The common log odds that give the average these, by damped Newton steps. */
    @Override
    public double value(int period, double logOdds) {
        double common = logOdds;
        for (int round = 0; round < 50; round++) {
            Point point = at(period, common);
            double step = (logOdds - point.logOdds) / point.slope;
            common += Math.max(-1, Math.min(1, step));
            if (Math.abs(step) < 1e-5) {
                break;
            }
        }
        return common;
    }

    @Override
    public double slope(int period, double common) {
        return 1 / at(period, common).slope;
    }
}
