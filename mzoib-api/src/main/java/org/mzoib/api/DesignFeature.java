package org.mzoib.api;

import java.util.Locale;

/**
 * What a design may have beyond one series with one known date. Later releases may add features.
 *
 * @since 0.3
 */
public enum DesignFeature {
    /** Untreated series: {@link Question#controls()}. */
    CONTROLS,
    /** Several treated units with one average effect: {@link Question#units()}. */
    POOL,
    /** The units of a pool each have their own date. */
    OWN_DATES,
    /** More than one of {@link Question.Unit#changePoints()}. */
    SEVERAL_INTERVENTIONS,
    /** A date to be chosen among {@link Question#candidates()}, and told by {@link MethodFit#changePoint()}. */
    CHANGE_WINDOW,
    /** The first periods after each change are left out. Their values are missing, so most methods need do nothing. */
    PHASE_IN,
    /** The effect stops growing at a known time: {@link Question#plateau()}. */
    PLATEAU,
    /** It stops growing at a time to be chosen, and told by {@link MethodFit#plateau()}. */
    SEARCHED_PLATEAU,
    /** Only the level may change. */
    LEVEL_ONLY,
    /** Only the trend may change. */
    TREND_ONLY,
    /** A stated season: {@link Question#harmonics()}, or a {@link Question#seasonLength()} beside the calendar's. */
    SEASON,
    /** Variables to adjust for: {@link Question#covariates()}. */
    COVARIATES,
    /** The trend runs in the log of the period. */
    LOG_TIME;

    /** The name in lower case, as outputs print it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
