package org.mzoib.its;

import java.util.Locale;

/** The unit in which a series' periods are counted. */
public enum Cadence {
    /** Days, whose season is the week. */
    DAY(7),
    /** Seven days. */
    WEEK(365.2425 / 7),
    /** Fourteen days. */
    FORTNIGHT(365.2425 / 14),
    /** Calendar months. */
    MONTH(12),
    /** Calendar quarters. */
    QUARTER(4),
    /** Calendar years, which have no season. */
    YEAR(Double.NaN),
    /** Whole numbers with no calendar. */
    NUMBER(Double.NaN);

    private final double seasonLength;

    Cadence(double seasonLength) {
        this.seasonLength = seasonLength;
    }

    double seasonLength() {
        return seasonLength;
    }

    /** The name in lower case, as outputs print it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
