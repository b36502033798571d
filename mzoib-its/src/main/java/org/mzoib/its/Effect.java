package org.mzoib.its;

import org.mzoib.api.Estimate;

/**
 * An intervention's effect in one period, or averaged over several. All but the ratio are in the outcome's own units;
 * multiply a difference of proportions by 100 for percentage points.
 *
 * @param fitted the mean under the fitted model
 * @param counterfactual the mean had the earlier trend continued; with controls, had the series changed as they did
 * @param difference fitted less counterfactual
 * @param ratio fitted over counterfactual; unknown where either could be negative
 */
public record Effect(Estimate fitted, Estimate counterfactual, Estimate difference, Estimate ratio) {
    /**
     * Stands for an effect that the data do not determine.
     *
     * @since 0.3
     */
    public static final Effect UNKNOWN =
            new Effect(Estimate.UNKNOWN, Estimate.UNKNOWN, Estimate.UNKNOWN, Estimate.UNKNOWN);
}
