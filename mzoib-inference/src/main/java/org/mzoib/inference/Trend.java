package org.mzoib.inference;

import java.util.Locale;

/**
 * How the earlier trend would have gone on without the intervention.
 *
 * @since 0.3
 */
public enum Trend {
    /** It is extended as far as the data bear it out, and otherwise dies out. */
    AUTO,
    /** The earlier line is extended in full. */
    LINE,
    /** There is no line. The series may still drift. */
    NONE;

    /** The name in lower case, as outputs print it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
