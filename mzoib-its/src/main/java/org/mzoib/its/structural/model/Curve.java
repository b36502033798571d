package org.mzoib.its.structural.model;

import java.util.List;
import org.mzoib.inference.background.Mixture;

/** The treated series' log odds over time under a background, with the intervention and without it. */
public interface Curve {
    /** The log odds in a period. */
    double at(int period, boolean counterfactual);

    /**
     * Independent parts whose errors add up to that of a sum of fitted and of counterfactual log odds, each weighted by
     * period.
     */
    List<Mixture> errors(int[] periods, double[] fittedWeights, double[] counterfactualWeights);

    /** A weighted sum of periods' log odds ratios. */
    Mixture logOddsRatio(int[] periods, double[] weights);
}
