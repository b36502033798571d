package org.mzoib.api;

import org.jspecify.annotations.Nullable;

/**
 * Identifies one coefficient.
 *
 * @param part the predictor that it belongs to
 * @param name the name of its column in the design
 */
public record Term(Part part, String name) {
    /** A term of the mean. */
    public static Term mean(String name) {
        return new Term(Part.MEAN, name);
    }

    // Written out, since linking a record's own costs a short command a twentieth of its time.
    @Override
    @SuppressWarnings("exports") // Callers need no annotation library.
    public boolean equals(@Nullable Object other) {
        return other instanceof Term term && part == term.part && name.equals(term.name);
    }

    @Override
    public int hashCode() {
        return 31 * part.hashCode() + name.hashCode();
    }

    @Override
    public String toString() {
        return part.label() + ":" + name;
    }
}
