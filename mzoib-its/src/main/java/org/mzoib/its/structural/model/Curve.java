package org.mzoib.its.structural.model;

import java.util.List;
import org.mzoib.inference.background.Mixture;

/** The treated series' η over time under a background, with the intervention and without it. */
public interface Curve {
    /** The η in a period. */
    double at(int period, boolean counterfactual);

    /**
     * Independent parts whose errors add up to that of a sum of fitted and of counterfactual η, each weighted by
     * period.
     */
    List<Mixture> errors(int[] periods, double[] fittedWeights, double[] counterfactualWeights);

    /** A weighted sum of periods' fitted less counterfactual η. */
    Mixture linkDifference(int[] periods, double[] weights);
}
