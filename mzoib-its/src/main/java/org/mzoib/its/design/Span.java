package org.mzoib.its.design;

/**
 * Neighbouring periods.
 *
 * @param to the last; {@link #LASTING} if they go on to the end
 */
public record Span(int from, int to) {
    public static final int LASTING = Integer.MAX_VALUE - 1;

    public boolean contains(int period) {
        return period >= from && period <= to;
    }

    /** A regression's column for these periods. */
    public double indicator(int period) {
        return contains(period) ? 1 : 0;
    }
}
