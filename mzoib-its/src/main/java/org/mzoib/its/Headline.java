package org.mzoib.its;

import org.mzoib.api.Estimate;

/**
 * What an analysis found, on a scale that every method has. A figure that does not apply is NaN.
 *
 * @param immediate the difference at the first change, as a proportion
 * @param average the average difference, as a proportion
 * @param levelP the p-value of no level change
 * @param trendP the p-value of no trend change
 * @param anyP the p-value of no change at all
 * @since 0.2
 */
public record Headline(Estimate immediate, Estimate average, double levelP, double trendP, double anyP) {}
