package org.mzoib.its.structural.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.Mixture;

/**
 * The error of a weighted sum of the pooled series' later values, as the units show it. The series alone does not show
 * the error of a short unit's level, nor how the units' effects differ.
 */
final class PanelErrors {
    private final UnitModel model;
    private final boolean drifts;
    private final int length;

    /** The later rows, at the averages that were observed. */
    private final LaterRows changed;

    /** The later rows, at the averages that would have been had the earlier level gone on. */
    private final LaterRows unchanged;

    private final Optional<ControlError> controls;

    /** The variance of a period's step in a unit's drift, over that of its noise. */
    private final double drift;

    /**
     * The variances of one sum.
     *
     * @param within what the units' own noise and wander explain
     * @param between what the differences between the units' results suggest
     * @param controls that of the background which they are set against
     * @param squares the sum of the squares of the units' shares in it
     */
    record Variances(double within, double between, double controls, double squares) {
        /** Kish's effective number of units, less one. */
        int freedom() {
            return (int) Math.max(1, Math.round(1 / squares) - 1);
        }

        /** Adds the spread of the true effects, which a sample of units has. */
        Mixture sampled(Mixture error) {
            return error.widened(between, within, freedom());
        }

        /** The variance of the true effects between units, by Cochran's (1954) moment estimator. */
        double spread() {
            return Math.max(0, between - within) / squares;
        }
    }

    PanelErrors(Pooling pooling, IntPredicate kept, boolean drifts) {
        UnitSelection selection = pooling.selection;
        UnitAverage share = pooling.share;
        this.drifts = drifts;
        length = selection.length;
        model = new UnitModel(pooling.selection, pooling.shared, kept, drifts, false);
        boolean controlled = selection.isControlled();
        double earlier = IntStream.range(1, selection.firstChange)
                .mapToDouble(period -> controlled ? 0 : pooling.shared.at(period))
                .average()
                .orElseThrow();
        changed = new LaterRows(model, controlled, length, period -> share.observedMeans[period]);
        unchanged = new LaterRows(
                model,
                controlled,
                length,
                period -> share.ofObserved(
                        period,
                        model.scale.mean(
                                share.at(period, share.centre + earlier).link())));
        controls = controlled ? Optional.of(new ControlError(model)) : Optional.empty();
        drift = UnitSizes.median(model.departures.stream()
                .mapToDouble(each -> each.mean(UnitStateFit::walkVariance) / each.mean(fit -> fit.scale)));
    }

    /** The variances of a sum of forecasts, with weights by period. */
    Variances ofForecast(double[] weights) {
        return of(weights, unchanged);
    }

    /** The variances of a weighted sum of the sizes of some effects, each of which is a function of the period. */
    Variances ofSizes(int[] later, List<IntToDoubleFunction> effects, double[] weights) {
        return of(LocalContrast.of(later, effects, weights, drift, length), changed);
    }

    private Variances of(double[] weights, LaterRows scale) {
        double within = 0;
        double between = 0;
        double[] calendar = new double[model.shared.length() + 1];
        double[] shares = new double[model.units.size()];
        double[] results = new double[shares.length];
        for (int i = 0; i < shares.length; i++) {
            int index = i;
            PooledUnit unit = model.units.get(i);
            IntToDoubleFunction weight = row -> weights[unit.pooled(row)] * scale.influence(index, row);
            double total = 0;
            for (int row = unit.earlier; row < unit.periods.length; row++) {
                double own = weight.applyAsDouble(row);
                total += own;
                shares[i] += Math.abs(own);
                calendar[unit.periods[row]] += own;
                results[i] += weights[unit.pooled(row)]
                        * unit.weight
                        * changed.residual(i, row)
                        / scale.slopes[unit.pooled(row)];
            }
            if (shares[i] > 0) {
                within += model.restored(i) * model.variance(i, weight, row -> unchanged.mean(index, row));
                addBaseline(calendar, unit, -total);
            }
        }
        double all = Arrays.stream(shares).sum();
        if (!(all > 0)) {
            return new Variances(0, 0, 0, 1);
        }
        Arrays.setAll(shares, i -> shares[i] / all);
        for (int i = 0; i < shares.length; i++) {
            // Taking away the mean has also taken this much of the unit's own result.
            between += results[i] * results[i] / Math.max(0.01, 1 - shares[i]);
        }
        return new Variances(
                within,
                between,
                controls.map(error -> error.variance(calendar, drifts)).orElse(0.0),
                Matrices.dot(shares, shares));
    }

    /** A unit is set against its own earlier rows. The more it drifts, the more the last of them count. */
    private void addBaseline(double[] calendar, PooledUnit unit, double total) {
        double kept = 1 + drift / 2 - Math.sqrt(drift + drift * drift / 4);
        double[] weights = unit.earlierRows()
                .mapToDouble(row -> Math.pow(kept, unit.earlier - 1.0 - row))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        unit.earlierRows().forEach(row -> calendar[unit.periods[row]] += total * weights[row] / sum);
    }
}
