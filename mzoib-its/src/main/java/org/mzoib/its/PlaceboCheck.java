package org.mzoib.its;

/**
 * What the controls showed when each was analysed as if it had been treated. The intervals of the effect and the
 * verdict already allow for it.
 *
 * @param controls the number that were analysed so. Of very many, an evenly spread sample is
 * @param asClear the number of those that stood out at least as much as the treated series, each for its own noise
 * @param widening the factor by which they strayed further than the model allows for, and at least 1
 * @since 0.4
 */
public record PlaceboCheck(int controls, int asClear, double widening) {}
