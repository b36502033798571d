package org.mzoib.its.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.math.PairedStatsAccumulator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Site;

/**
 * The error that the spread of the effects within two pooled subgroups gives their difference. Subgroups differ only if
 * they do by more than their units do among themselves.
 *
 * @param whole the analysis of all the subgroups together
 * @param relative whether that error is wanted on the log scale
 */
record UnitSpread(Analysis whole, boolean relative) {
    /** The half-width that it adds to an interval; 0 unless both are pools. */
    double reach(ItsResult first, ItsResult second) {
        double one = variance(first);
        double other = variance(second);
        if (!(one + other > 0)) {
            return 0;
        }
        Map<String, Pooled.Unit> theirs = Maps.uniqueIndex(units(second), Pooled.Unit::name);
        List<Pooled.Unit> paired = units(first).stream()
                .filter(unit -> theirs.containsKey(unit.name()) && unit.weight() > 0)
                .toList();
        double shared = paired.size() < 2
                ? 0
                : correlation(paired, theirs)
                        * paired.size()
                        / Math.sqrt((double) units(first).size() * theirs.size());
        double freedom = paired.size() < 2
                ? Math.pow(one + other, 2) / (one * one / freedom(first) + other * other / freedom(second))
                : Math.min(freedom(first), freedom(second));
        return Math.sqrt(Math.max(0, one + other - 2 * shared * Math.sqrt(one * other)))
                * TDistribution.of(freedom)
                        .inverseSurvivalProbability(whole.result().options().alpha() / 2);
    }

    private static List<Pooled.Unit> units(ItsResult result) {
        return result.pooled().orElseThrow().units();
    }

    private static double squares(ItsResult result) {
        return units(result).stream()
                .mapToDouble(unit -> unit.weight() * unit.weight())
                .sum();
    }

    /** Kish's effective number of units, less one. */
    private static double freedom(ItsResult result) {
        return Math.max(1, 1 / squares(result) - 1);
    }

    private double variance(ItsResult result) {
        double deviation = result.pooled()
                .map(pool -> pool.difference().standardDeviation())
                .orElse(0.0);
        return deviation > 0 ? squares(result) * Math.pow(deviation / (relative ? result.observedAverage() : 1), 2) : 0;
    }

    /**
     * Where the same units are in both subgroups, as with the sexes, what a unit did for both cancels. Noise draws this
     * correlation of their effects toward 0, which errs on the wide side.
     */
    private double correlation(List<Pooled.Unit> paired, Map<String, Pooled.Unit> theirs) {
        Map<String, Site> sites = Maps.uniqueIndex(whole.sites(), Site::name);
        PairedStatsAccumulator effects = new PairedStatsAccumulator();
        for (Pooled.Unit unit : paired) {
            Site site = sites.get(unit.name());
            double level = relative && site != null
                    ? Arrays.stream(site.series().values())
                            .filter(Double::isFinite)
                            .average()
                            .orElse(0)
                    : 1;
            double own = unit.own().value() / level;
            double other = requireNonNull(theirs.get(unit.name())).own().value() / level;
            if (Double.isFinite(own + other)) {
                effects.add(own, other);
            }
        }
        return effects.count() > 1
                        && effects.xStats().populationVariance()
                                        * effects.yStats().populationVariance()
                                > 0
                ? effects.pearsonsCorrelationCoefficient()
                : 0;
    }
}
