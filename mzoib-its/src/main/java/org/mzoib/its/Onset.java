package org.mzoib.its;

import java.util.Locale;
import java.util.Objects;

/**
 * How a change came.
 *
 * @param kind its shape
 * @param periods how long a build or a temporary change lasted, or how late a step was; 0 for the others
 * @since 0.3
 */
public record Onset(Kind kind, int periods) {
    /** The shapes. Later releases may add more. */
    public enum Kind {
        /** All at once, on the date. */
        STEP,
        /** Evenly over some periods, and then no further. */
        BUILD,
        /** All at once, some periods after the date. */
        LATE,
        /** A change of slope, which goes on. */
        BEND,
        /** All at once on the date, and gone again after some periods. */
        TEMPORARY;

        /** The name in lower case, as outputs print it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    // A record's own are built when first called, which takes a twentieth of a short run.
    @Override
    public boolean equals(Object other) {
        return other instanceof Onset onset && kind == onset.kind && periods == onset.periods;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, periods);
    }
}
