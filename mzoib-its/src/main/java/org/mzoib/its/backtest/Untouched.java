package org.mzoib.its.backtest;

import java.util.Map;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;

/**
 * One unit's data from before any real intervention.
 *
 * @param name the unit's
 * @param treated the series in which an intervention is pretended; several for a pool
 * @param controls those in which none is
 * @param kind how they are analysed
 */
public record Untouched(String name, Map<String, Series> treated, Map<String, Series> controls, Kind kind) {
    /** The designs. */
    public enum Kind {
        /** One treated series, with or without controls. */
        SERIES,
        /** A pool with one date. */
        POOL,
        /** A pool in which each unit has its own. */
        STAGGERED
    }

    int length() {
        return treated.values().stream().mapToInt(Series::length).max().orElse(0);
    }

    Timeline timeline() {
        return treated.values().iterator().next().timeline();
    }
}
