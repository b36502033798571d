package org.mzoib.inference;

/**
 * What the data say of the background.
 *
 * @param assumed what the analysis assumed
 * @param drift the weight that the data give to a drift, from 0 to 1, whether or not one was assumed
 * @param season the same for a season beyond any fitted harmonics; 0 if the series has no cycle
 * @since 0.2
 */
public record BackgroundWeights(Background assumed, double drift, double season) {}
