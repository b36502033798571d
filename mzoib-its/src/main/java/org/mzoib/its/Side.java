package org.mzoib.its;

/**
 * The values before the first change, or from one change until the next. These figures describe them, and test nothing.
 *
 * @param from the first period with a value
 * @param to the last
 * @param observations the number of values, less any that were set aside
 * @param mean their average, which for a rate is weighted by exposure; after a change, weighted as its effect is
 * @param slope that of their least-squares line, less any season, in the outcome's units per period; NaN for too few
 *     values
 * @since 0.3
 */
public record Side(int from, int to, int observations, double mean, double slope) {}
