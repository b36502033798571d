package org.mzoib.api;

/** Sizes past which work is refused before any memory is taken for it. */
public final class Limits {
    /** Periods in one series, gaps included. */
    public static final int PERIODS = 1_000_000;
    /** Coefficients in one model. */
    public static final int COEFFICIENTS = 200;
    /** Replicates in one bootstrap, and series in one cell of a study. */
    public static final int REPLICATES = 1_000_000;

    private Limits() {}
}
