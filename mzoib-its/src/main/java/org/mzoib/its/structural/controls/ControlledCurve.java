package org.mzoib.its.structural.controls;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Mixture;
import org.mzoib.its.structural.model.Curve;

/**
 * The treated series' curve as the controls', which the intervention leaves alone, plus that of its difference from
 * them.
 */
record ControlledCurve(Curve difference, Curve controls, Curve alone) implements Curve {
    @Override
    public double at(int period, boolean counterfactual) {
        return difference.at(period, counterfactual) + controls.at(period, false);
    }

    @Override
    public List<Mixture> errors(int[] periods, double[] fittedWeights, double[] counterfactualWeights) {
        if (Arrays.stream(counterfactualWeights).allMatch(weight -> weight == 0)) {
            // The controls' noise is in both parts, and cancels.
            return alone.errors(periods, fittedWeights, counterfactualWeights);
        }
        double[] both = fittedWeights.clone();
        Matrices.addMultiple(both, 1, counterfactualWeights);
        return Stream.of(
                        difference.errors(periods, fittedWeights, counterfactualWeights),
                        controls.errors(periods, both, new double[periods.length]))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Mixture linkDifference(int[] periods, double[] weights) {
        return difference.linkDifference(periods, weights);
    }
}
