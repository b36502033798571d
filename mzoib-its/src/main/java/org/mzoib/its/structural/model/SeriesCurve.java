package org.mzoib.its.structural.model;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.BackgroundEstimates;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.SmoothFit;
import org.mzoib.its.design.SegmentedDesign;

/** The curve of one working series. */
public final class SeriesCurve implements Curve {
    private final BackgroundEstimates.Block block;
    private final Supplier<SmoothFit> fit;
    private final SegmentedDesign design;
    private final List<SegmentedDesign> rivals;

    /** Takes the chosen design, and with a searched plateau the design that stands for each candidate. */
    public SeriesCurve(BackgroundEstimates.Block block, SegmentedDesign design, List<SegmentedDesign> rivals) {
        this.block = block;
        fit = Suppliers.memoize(block.posterior()::smoothFit);
        this.design = design;
        this.rivals = rivals;
    }

    @Override
    public double at(int period, boolean counterfactual) {
        return fit.get().at(period, counterfactual ? design.counterfactualRow(period) : design.row(0, period));
    }

    @Override
    public List<Mixture> errors(int[] periods, double[] fittedWeights, double[] counterfactualWeights) {
        double[] both = fittedWeights.clone();
        Matrices.addMultiple(both, 1, counterfactualWeights);
        Mixture error = fit.get().sum(periods, both, sum(design, periods, fittedWeights, counterfactualWeights));
        // The fitted η is seen, so a spread in the changes falls on the counterfactual.
        return List.of(block.widen(
                sum(
                        design,
                        periods,
                        counterfactualWeights,
                        Arrays.stream(counterfactualWeights)
                                .map(weight -> -weight)
                                .toArray()),
                error));
    }

    @Override
    public Mixture linkDifference(int[] periods, double[] weights) {
        double[] negated = Arrays.stream(weights).map(weight -> -weight).toArray();
        double[] own = sum(design, periods, weights, negated);
        return block.widen(
                own,
                block.posterior()
                        .acrossDesigns(
                                index -> rivals.isEmpty() ? own : sum(rivals.get(index), periods, weights, negated)));
    }

    private double[] sum(SegmentedDesign under, int[] periods, double[] fittedWeights, double[] counterfactualWeights) {
        double[] sum = new double[block.terms().size()];
        for (int i = 0; i < periods.length; i++) {
            double[] row = new double[sum.length];
            Matrices.addMultiple(row, fittedWeights[i], under.row(0, periods[i]));
            Matrices.addMultiple(row, counterfactualWeights[i], under.counterfactualRow(periods[i]));
            Matrices.addMultiple(sum, 1, row);
        }
        return sum;
    }
}
