package org.mzoib.its;

import java.util.OptionalInt;

/**
 * One of the wards, practices or other units that are pooled.
 *
 * @param name what it is called
 * @param series its series, on the same timeline as the others'
 * @param intervention its own change point. Empty if the date is common to all; beside units that have one, if it never
 *     changes
 * @since 0.2
 */
public record Site(String name, Series series, OptionalInt intervention) {
    /** A unit without a date of its own. */
    public static Site of(String name, Series series) {
        return new Site(name, series, OptionalInt.empty());
    }

    /** A unit that changes in this period. */
    public static Site of(String name, Series series, int intervention) {
        return new Site(name, series, OptionalInt.of(intervention));
    }
}
