package org.mzoib.its;

/**
 * Neighbouring periods in which the effect is flat, or follows a straight line.
 *
 * @param from the first period
 * @param to the last
 * @param first the effect in the first period that counts, as a difference
 * @param last that in the last; equal to {@code first} if the stretch is flat
 * @param effect the mean effect over the periods that count
 * @since 0.4
 */
public record Stretch(int from, int to, double first, double last, Effect effect) {}
