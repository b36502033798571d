package org.mzoib.io;

/**
 * How the exposures of {@linkplain Reading#sum() summed} rows make that of their period.
 *
 * @since 0.4
 */
public enum ExposureKind {
    /** Each row has its own, as each ward has its bed days. All are added. */
    OWN,
    /** Rows of one date that repeat an exposure share it, and it counts once. Those of different dates are added. */
    SHARED,
    /** A population, or a whole period's exposure on each of its rows. It is shared, and averaged over the dates. */
    POPULATION
}
