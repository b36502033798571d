package org.mzoib.its;

/**
 * A lasting or long change that is not put down to an intervention. The counterfactual allows for one that comes before
 * an intervention. The periods of one that comes after the last are set aside, and are among the
 * {@linkplain ItsResult#unusual() unusual} ones.
 *
 * @param from its first period
 * @param to its last, which for one that lasts is the series' last
 * @param lasting whether it goes on to the end
 * @param size the difference that it made
 * @since 0.4
 */
public record Shift(int from, int to, boolean lasting, double size) {}
