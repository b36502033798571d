package org.mzoib.api;

import java.util.Locale;

/**
 * What an outcome's values are. Later releases may add kinds.
 *
 * @since 0.4
 */
public enum OutcomeKind {
    /** A share between 0 and 1, with or without the cases behind it. */
    PROPORTION,
    /** A value on a stated range, such as 1 to 5. It is analysed as its share of that range. */
    SCORE,
    /** A number of events, perhaps in an exposure such as a population or a person-time. */
    COUNT,
    /** A continuous value, such as a mean wait. */
    MEASUREMENT;

    /** The name in lower case, as outputs print it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
