package org.mzoib.its.backtest;

import java.util.Map;
import java.util.stream.Stream;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;

/**
 * One unit's data from before any real intervention.
 *
 * @param name the unit's
 * @param treated the series in which an intervention is pretended; several for a pool
 * @param controls those in which none is
 * @param kind how they are analysed
 * @param weights by name, what the units of a pool count for; empty if they count equally
 */
public record Untouched(
        String name,
        Map<String, Series> treated,
        Map<String, Series> controls,
        Kind kind,
        Map<String, Double> weights) {
    /** Data without weights. */
    public Untouched(String name, Map<String, Series> treated, Map<String, Series> controls, Kind kind) {
        this(name, treated, controls, kind, Map.of());
    }

    /** The designs. */
    public enum Kind {
        /** One treated series, with or without controls. */
        SERIES,
        /** A pool with one date. */
        POOL,
        /** A pool in which each unit has its own. */
        STAGGERED
    }

    Its pooled(Stream<Site> sites) {
        return Its.pooled(sites.map(
                        site -> weights.isEmpty() ? site : site.weighted(weights.getOrDefault(site.name(), 0.0)))
                .toList());
    }

    int length() {
        return treated.values().stream().mapToInt(Series::length).max().orElse(0);
    }

    Timeline timeline() {
        return treated.values().iterator().next().timeline();
    }
}
