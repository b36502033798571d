package org.mzoib.its;

/**
 * One of the looks at a study that is analysed as its data arrive.
 *
 * @param interim whether the study has yet to reach its final period
 * @param finalPeriod that period's label
 * @param threshold the p-value below which this look establishes a change
 * @since 0.3
 */
public record Look(boolean interim, String finalPeriod, double threshold) {}
