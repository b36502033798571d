package org.mzoib.its;

/**
 * The periods from one intervention to the next, or to the end.
 *
 * @param from the first period, after any phase-in
 * @param to the last
 * @param observed the plain average of the observed values
 * @param effect the average effect there, against no intervention at all
 * @since 0.2
 */
public record Phase(int from, int to, double observed, Effect effect) {}
