package org.mzoib.its.pooling;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Mixture;
import org.mzoib.its.design.SegmentedDesign;
import org.mzoib.its.effects.Curve;

/** The log odds of the units' average proportion, from the curve of the log odds that they have in common. */
final class PooledCurve implements Curve {
    private final Curve common;
    private final SegmentedDesign design;
    private final AverageShare share;
    private final Heterogeneity heterogeneity;
    /** By period, from 1: the common log odds with the intervention and without it, and the averages that they give. */
    private final double[] with;

    private final double[] without;
    private final AverageShare.Point[] fitted;
    private final AverageShare.Point[] counterfactual;

    PooledCurve(Curve common, SegmentedDesign design, int length, AverageShare share, Heterogeneity heterogeneity) {
        this.common = common;
        this.design = design;
        this.share = share;
        this.heterogeneity = heterogeneity;
        with = IntStream.rangeClosed(1, length)
                .mapToDouble(period -> common.at(period, false))
                .toArray();
        without = IntStream.rangeClosed(1, length)
                .mapToDouble(period -> common.at(period, true))
                .toArray();
        fitted = IntStream.rangeClosed(1, length)
                .mapToObj(period -> share.at(period, with[period - 1]))
                .toArray(AverageShare.Point[]::new);
        counterfactual = IntStream.rangeClosed(1, length)
                .mapToObj(period -> {
                    double[] changes = changes(period);
                    return share.at(
                            period,
                            without[period - 1]
                                    - share.excessOfObserved(
                                            period,
                                            index -> Matrices.dot(heterogeneity.deviations.get(index), changes)));
                })
                .toArray(AverageShare.Point[]::new);
    }

    /** One unit's log odds. Its effect is the pool's, plus its shrunken deviation. */
    double ofUnit(PooledUnit unit, int index, int period, boolean isCounterfactual) {
        return share.ofUnit(
                unit,
                period,
                isCounterfactual
                        ? without[period - 1] - Matrices.dot(heterogeneity.deviations.get(index), changes(period))
                        : with[period - 1]);
    }

    double[] changes(int period) {
        return heterogeneity.onChanges(design.row(0, period));
    }

    @Override
    public double at(int period, boolean isCounterfactual) {
        return (isCounterfactual ? counterfactual : fitted)[period - 1].logOdds();
    }

    @Override
    public List<Mixture> errors(int[] periods, double[] fittedWeights, double[] counterfactualWeights) {
        return common.errors(
                periods,
                scaled(periods, fittedWeights, i -> fitted[i].slope()),
                scaled(periods, counterfactualWeights, i -> counterfactual[i].slope()));
    }

    @Override
    public Mixture logOddsRatio(int[] periods, double[] weights) {
        return common.logOddsRatio(
                periods, scaled(periods, weights, i -> (fitted[i].slope() + counterfactual[i].slope()) / 2));
    }

    private static double[] scaled(int[] periods, double[] weights, IntToDoubleFunction slope) {
        return IntStream.range(0, periods.length)
                .mapToDouble(i -> weights[i] * slope.applyAsDouble(periods[i] - 1))
                .toArray();
    }
}
