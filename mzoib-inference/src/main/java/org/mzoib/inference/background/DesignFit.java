package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.core.internal.Matrices;

/** One design's fit to a working series under every structure that the data leave any weight. */
final class DesignFit {
    /** A structure this far below the best, in log weight, cannot move a p-value that anyone reads. */
    private static final double NEGLIGIBLE = 14;

    final Regressors regressors;
    /** Those with any weight. */
    final List<StructureFit> structures;

    final int freedom;
    /** The weights on the coordinates that give the trend; null if that is free. */
    final double @Nullable [] onTrend;

    final @Nullable Curvature curvature;
    /** The covariance that the series' own noise alone gives, which is the part with that curvature. */
    final double[][] ownInverse;

    /** With the trend left free. */
    private final List<StructureFit> free;

    /** Takes the first row whose variance may differ; the number of rows if none may. */
    DesignFit(
            Regressors regressors,
            Design design,
            TrendPrior trend,
            int firstAfter,
            List<Weighted<StateComponent>> prior) {
        this.regressors = regressors;
        double[][] coordinates = regressors.coordinates;
        int rows = coordinates.length;
        int terms = coordinates[0].length;
        BinomialShape shape = regressors.series.isLinearized() ? regressors.series.shape : null;
        curvature = shape == null ? null : new Curvature(coordinates, shape.logOdds, shape.sizes);
        ownInverse = shape == null
                ? Matrices.zeros(terms)
                : Logistic.information(
                                coordinates,
                                Arrays.stream(shape.noise)
                                        .map(own -> 1 / (own * regressors.precision))
                                        .toArray())
                        .inverse();
        int uninformative = uninformativeRows(0, firstAfter) + uninformativeRows(firstAfter, rows);
        freedom = Math.max(Math.min(2, rows - terms), rows - terms - uninformative);

        free = merged(LeastSquaresFit.all(
                regressors.filters(prior, uninformative > 0 ? rows : firstAfter),
                regressors.rows,
                regressors.season,
                regressors.width,
                freedom));
        onTrend = trend.isFree() ? null : regressors.onCoordinates(TrendPrior.weights(design));
        structures = weighty(under(trend));
    }

    /** The rows of a side at a bound, but for the two that its line takes anyway. */
    private int uninformativeRows(int from, int until) {
        return regressors.series.isAtOneBound(from, until) ? Math.max(0, until - from - 2) : 0;
    }

    private static List<StructureFit> merged(List<LeastSquaresFit> fits) {
        Map<StateComponent, List<LeastSquaresFit>> byStructure = new LinkedHashMap<>();
        fits.forEach(fit -> byStructure
                .computeIfAbsent(fit.filter.component, structure -> new ArrayList<>())
                .add(fit));
        return byStructure.values().stream().map(StructureFit::new).toList();
    }

    /**
     * Every structure that could be fitted, whatever its weight, under a prior that frees the trend only if this fit's
     * did.
     */
    List<StructureFit> under(TrendPrior trend) {
        if (onTrend == null) {
            return free;
        }
        double[] weights = regressors.padded(onTrend);
        return free.stream()
                .map(each -> new StructureFit(each, trend, weights, regressors.start(weights), freedom))
                .toList();
    }

    /** The steady ones are judged among themselves, since they also answer alone. */
    private static List<StructureFit> weighty(List<StructureFit> all) {
        double best = all.stream().mapToDouble(each -> each.logWeight).max().orElse(0);
        double bestSteady = all.stream()
                .filter(each -> !each.drifts())
                .mapToDouble(each -> each.logWeight)
                .max()
                .orElse(0);
        return all.stream()
                .filter(each -> each.logWeight > (each.drifts() ? best : bestSteady) - NEGLIGIBLE)
                .toList();
    }
}
