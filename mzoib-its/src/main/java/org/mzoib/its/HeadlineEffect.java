package org.mzoib.its;

/**
 * The one figure to quote: the mean effect over some periods.
 *
 * @param from the first period
 * @param to the last
 * @param observed the plain average of the values in those of them that count
 * @param effect the mean effect there
 * @param fixed whether the periods were fixed in advance
 * @since 0.4
 */
public record HeadlineEffect(int from, int to, double observed, Effect effect, boolean fixed) {}
