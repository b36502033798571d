package org.mzoib.io;

import java.util.Locale;

/** What an outcome's bare numbers are. */
public enum Scale {
    /** From 0 to 1. */
    PROPORTION,
    /** From 0 to 100. */
    PERCENT,
    /** A rate per 1,000, which is also printed so. */
    PER_1000,
    /** A rate per 10,000. */
    PER_10000,
    /** A rate per 100,000. */
    PER_100000;

    /** The number of places by which the decimal point lies further right than in a proportion. */
    public int places() {
        return switch (this) {
            case PROPORTION -> 0;
            case PERCENT -> 2;
            case PER_1000 -> 3;
            case PER_10000 -> 4;
            case PER_100000 -> 5;
        };
    }

    /** The name as settings spell it, such as {@code per-1000}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
