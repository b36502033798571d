package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mzoib.core.internal.Matrices;

/** One design's fit to a working series under every structure that the data leave any weight. */
final class DesignFit {
    /** A structure this far below the best, in log weight, cannot move a p-value that anyone reads. */
    private static final double NEGLIGIBLE = 14;

    final Regressors regressors;

    /** The structures with any weight. */
    final List<StructureFit> structures;

    final int freedom;
    /** The weights on the coordinates that give the trend; null if that is free. */
    final double @Nullable [] onTrend;

    final @Nullable Curvature curvature;
    /** The covariance that the series' own noise alone gives, which is the part with that curvature. */
    final double[][] ownInverse;

    /** Takes the first row whose variance may differ; the number of rows if none may. */
    DesignFit(Regressors regressors, TrendPrior trend, int varianceBreak, Optional<SharedPass> shared) {

        this.regressors = regressors;
        double[][] coordinates = regressors.coordinates;
        int rows = coordinates.length;
        int terms = coordinates[0].length;
        SourceRows shape = regressors.series.isLinearized() ? regressors.series.shape : null;
        curvature = shape == null ? null : new Curvature(shape.counting(), coordinates, shape.centres, shape.sizes);
        ownInverse = shape == null
                ? Matrices.zeros(terms)
                : FirthRegression.information(
                                coordinates,
                                Arrays.stream(shape.noise)
                                        .map(own -> 1 / (own * regressors.precision))
                                        .toArray())
                        .inverse();
        int ofSides = uninformativeRows(0, varianceBreak) + uninformativeRows(varianceBreak, rows);
        freedom = regressors.freedom(2, ofSides);
        onTrend = trend.isFree() ? null : regressors.onCoordinates(TrendPrior.weights(regressors.design));
        structures = weighty(
                merged(SharedPass.fits(shared, regressors, ofSides > 0 ? rows : varianceBreak, freedom), trend));
    }

    /** The rows of a side at a bound, but for the two that its line takes anyway. */
    private int uninformativeRows(int from, int until) {
        return regressors.series.isAtOneBound(from, until) ? Math.max(0, until - from - 2) : 0;
    }

    private List<StructureFit> merged(List<LeastSquaresFits> bySeason, TrendPrior prior) {
        double[] weights = onTrend == null ? new double[regressors.width] : regressors.padded(onTrend);
        double start = regressors.start(weights);
        Map<StateComponent, List<ShrunkFit>> byStructure = new LinkedHashMap<>();
        for (int season = 0; season < bySeason.size(); season++) {
            LeastSquaresFits fits = bySeason.get(season);
            LeastSquaresFits.Contrast trend = fits.contrast(weights);
            double[] estimates = trend.estimates();
            for (int lane = 0; lane < estimates.length; lane++) {
                if (Double.isFinite(fits.logWeights[lane])) {
                    byStructure
                            .computeIfAbsent(fits.filters.get(lane).component, none -> new ArrayList<>())
                            .add(new ShrunkFit(
                                    fits,
                                    lane,
                                    season > 0,
                                    prior,
                                    weights,
                                    start + estimates[lane],
                                    trend.variances[lane]));
                }
            }
        }
        return byStructure.values().stream().map(StructureFit::new).toList();
    }

    /** The steady ones are judged among themselves, since they also answer alone. */
    private static List<StructureFit> weighty(List<StructureFit> all) {
        double best = Double.NEGATIVE_INFINITY;
        double bestSteady = Double.NEGATIVE_INFINITY;
        for (StructureFit each : all) {
            best = Math.max(best, each.logWeight);
            bestSteady = each.drifts() ? bestSteady : Math.max(bestSteady, each.logWeight);
        }
        List<StructureFit> weighty = new ArrayList<>();
        for (StructureFit each : all) {
            if (each.logWeight > (each.drifts() ? best : bestSteady) - NEGLIGIBLE) {
                weighty.add(each);
            }
        }
        return weighty;
    }
}
