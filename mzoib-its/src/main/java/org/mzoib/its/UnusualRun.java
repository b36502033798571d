package org.mzoib.its;

/**
 * Neighbouring periods that stood apart from the rest, and were set aside.
 *
 * @param from the first period
 * @param to the last
 * @since 0.3
 */
public record UnusualRun(int from, int to) {
    /** Whether a period is one of them. */
    public boolean contains(int period) {
        return period >= from && period <= to;
    }
}
