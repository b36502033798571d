package org.mzoib.its.structural.pooling;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Mixture;
import org.mzoib.its.structural.model.Curve;

/** The η of the units' average, from the curve of the η that all have in common. */
record PooledCurve(Curve common, UnitAverage share) implements Curve {
    @Override
    public double at(int period, boolean counterfactual) {
        return point(period, counterfactual).link();
    }

    private UnitMeans.Point point(int period, boolean counterfactual) {
        return share.at(period, common.at(period, counterfactual));
    }

    @Override
    public List<Mixture> errors(int[] periods, double[] fittedWeights, double[] counterfactualWeights) {
        return common.errors(
                periods,
                scaled(periods, fittedWeights, period -> point(period, false).slope()),
                scaled(
                        periods,
                        counterfactualWeights,
                        period -> point(period, true).slope()));
    }

    @Override
    public Mixture linkDifference(int[] periods, double[] weights) {
        return common.linkDifference(
                periods,
                scaled(
                        periods,
                        weights,
                        period -> (point(period, false).slope()
                                        + point(period, true).slope())
                                / 2));
    }

    private static double[] scaled(int[] periods, double[] weights, IntToDoubleFunction slope) {
        return Matrices.vector(periods.length, i -> weights[i] * slope.applyAsDouble(periods[i]));
    }
}
