package org.mzoib.its;

import org.mzoib.api.Estimate;

/**
 * One point of an event study.
 *
 * @param since the periods since the change: 0 in the first one after it, and negative before it
 * @param units how many units were observed
 * @param difference their average, standardized to all the units, less what was expected. Before the change that is
 *     what the unchanged units and their own mean level give, or without such units their fitted course
 * @since 0.3
 */
public record EventEffect(int since, int units, Estimate difference) {}
