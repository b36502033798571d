package org.mzoib.api;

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

    @Override
    public String toString() {
        return part.label() + ":" + name;
    }
}
