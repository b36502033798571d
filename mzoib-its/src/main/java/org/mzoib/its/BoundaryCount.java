package org.mzoib.its;

/**
 * The exact zeros, or ones, on one side of the change, against what the model expects.
 *
 * @param after whether this is the side from the change point on
 * @param value 0 for the lower end of the outcome's range, and 1 for the upper
 * @param observed how many there are
 * @param expected how many the model expects
 * @param pValue a two-sided binomial p-value, which ignores serial dependence
 */
public record BoundaryCount(boolean after, int value, int observed, double expected, double pValue) {}
