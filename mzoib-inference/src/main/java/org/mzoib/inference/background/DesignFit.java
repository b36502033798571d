package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.core.internal.Basis;
import org.mzoib.core.internal.Cholesky;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.internal.Wald;

/** One design's fit to a working series under every structure that the data leave any weight. */
final class DesignFit {
    /** A structure this far below the best, in log weight, cannot move a p-value that anyone reads. */
    private static final double NEGLIGIBLE = 14;

    final List<StructureFit> structures;
    final int freedom;
    private final WorkingSeries series;
    private final Season season;
    private final Basis basis;
    /** Each row's harmonics, regressors, and value less the start's fit. */
    private final double[][] rows;
    /** The weighted least squares coordinates. The structures fit what they leave, which keeps its digits. */
    private final double[] start;
    /** The covariance of the coordinates if all the noise were independent, and σ² were 1. */
    private final double[][] unitInverse;
    /** The least that σ² can be if no error is to be smaller than the binomial one. */
    private final double leastScale;

    private final @Nullable Curvature curvature;
    /** The covariance that the series' own noise alone gives, which is the part with that curvature. */
    private final double[][] ownInverse;

    private final SmoothedDrift drifts;

    /** Takes the first row whose variance may differ; the number of rows if none may. */
    DesignFit(
            WorkingSeries series, Design design, Season season, int firstAfter, List<Weighted<StateComponent>> prior) {
        this.series = series;
        this.season = season;
        basis = Basis.of(design, Part.MEAN);
        double[][] regressors = basis.rows();
        double precision = series.precision();
        double[] noise = Arrays.stream(series.noise)
                .map(variance -> variance * precision)
                .toArray();
        double[] weights = Arrays.stream(noise).map(variance -> 1 / variance).toArray();
        leastScale = series.binomialShare / precision;
        Cholesky unitInformation = Logistic.information(regressors, weights);
        unitInverse = unitInformation.inverse();
        start = new double[regressors[0].length];
        for (int row = 0; row < regressors.length; row++) {
            Matrices.addMultiple(start, weights[row] * series.values[row], regressors[row]);
        }
        unitInformation.solve(start, start);
        rows = IntStream.range(0, regressors.length)
                .mapToObj(row -> {
                    double[] whole = Arrays.copyOf(padded(regressors[row]), width() + 1);
                    season.addTo(whole, 1, series.periods[row]);
                    whole[width()] = series.values[row] - Matrices.dot(regressors[row], start);
                    return whole;
                })
                .toArray(double[][]::new);
        drifts = new SmoothedDrift(series.periods, rows);
        BinomialShape shape = series.shape;
        curvature = shape == null ? null : new Curvature(regressors, shape.logOdds, shape.sizes);
        ownInverse = shape == null
                ? Matrices.zeros(start.length)
                : Logistic.information(
                                regressors,
                                Arrays.stream(shape.noise)
                                        .map(own -> 1 / (own * precision))
                                        .toArray())
                        .inverse();

        int uninformative = uninformativeRows(0, firstAfter) + uninformativeRows(firstAfter, rows.length);
        freedom = Math.max(Math.min(2, rows.length - start.length), rows.length - start.length - uninformative);
        List<Weighted<Double>> ratios =
                uninformative > 0 || firstAfter == rows.length ? List.of(Prior.SAME_VARIANCE) : Prior.VARIANCE_RATIOS;
        List<Weighted<Filter>> filters = new ArrayList<>();
        for (Weighted<StateComponent> structure : prior) {
            ratios.forEach(ratio -> filters.add(new Weighted<>(
                    new Filter(structure.value(), series.periods, noise, new VarianceChange(firstAfter, ratio.value())),
                    structure.prior() * ratio.prior())));
        }
        structures = weighty(prior, LeastSquaresFit.all(filters, rows, season.columns(), freedom));
    }

    /** The rows of a side at a bound, but for the two that its line takes anyway. */
    private int uninformativeRows(int from, int until) {
        return series.shape != null && series.shape.isAtOneBound(from, until) ? Math.max(0, until - from - 2) : 0;
    }

    /** The steady ones are judged among themselves, since they also answer alone. */
    private static List<StructureFit> weighty(List<Weighted<StateComponent>> prior, List<LeastSquaresFit> fits) {
        IdentityHashMap<StateComponent, List<LeastSquaresFit>> byStructure = new IdentityHashMap<>();
        for (LeastSquaresFit fit : fits) {
            byStructure
                    .computeIfAbsent(fit.filter.component, structure -> new ArrayList<>())
                    .add(fit);
        }
        List<StructureFit> all = prior.stream()
                .map(structure -> byStructure.get(structure.value()))
                .filter(Objects::nonNull)
                .map(StructureFit::new)
                .toList();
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

    private int width() {
        return season.columns() + start.length;
    }

    private double[] padded(double[] coordinateWeights) {
        double[] whole = new double[width()];
        System.arraycopy(coordinateWeights, 0, whole, season.columns(), coordinateWeights.length);
        return whole;
    }

    /** Weighted sums of the coefficients, prepared for asking every structure. */
    Sums sums(double[]... weights) {
        return new Sums(weights);
    }

    final class Sums {
        private final double[][] onCoordinates;
        private final double[][] whole;
        private final double[][] unitCovariance;
        private final double[][] ownCovariance;

        private Sums(double[][] weights) {
            onCoordinates =
                    Arrays.stream(weights).map(basis::toCoordinateWeights).toArray(double[][]::new);
            whole = Arrays.stream(onCoordinates).map(DesignFit.this::padded).toArray(double[][]::new);
            unitCovariance = Matrices.sandwich(onCoordinates, unitInverse);
            ownCovariance = Matrices.sandwich(onCoordinates, ownInverse);
        }

        int size() {
            return whole.length;
        }

        double[] values(StructureFit structure) {
            double[] values = Matrices.times(onCoordinates, start);
            Matrices.addMultiple(values, 1, Matrices.times(whole, structure.coefficients));
            return values;
        }

        double[][] covariance(StructureFit structure) {
            return Matrices.sandwich(whole, structure.covariance);
        }

        /** The same, raised where it is below the binomial one. */
        double[][] flooredCovariance(StructureFit structure) {
            double[][] covariance = covariance(structure);
            double[] factors = IntStream.range(0, size())
                    .mapToDouble(j -> Math.sqrt(Math.max(1, leastScale * unitCovariance[j][j] / covariance[j][j])))
                    .toArray();
            for (int j = 0; j < size(); j++) {
                for (int k = 0; k < size(); k++) {
                    covariance[j][k] *= factors[j] * factors[k];
                }
            }
            return covariance;
        }

        /** The {@link Curvature} at each multiple of a distance from the sums' estimates. */
        DoubleUnaryOperator curvature(double... distance) {
            return curvature == null ? multiple -> 1 : curvature.along(onCoordinates, distance);
        }

        /** The first sum under a structure. */
        Mixture.Component component(StructureFit structure, double weight) {
            return component(
                    structure,
                    weight,
                    Matrices.dot(onCoordinates[0], start) + Matrices.dot(whole[0], structure.coefficients),
                    Matrices.form(whole[0], structure.covariance, whole[0]));
        }

        private Mixture.Component component(StructureFit structure, double weight, double value, double variance) {
            return floored(structure, weight, value, variance, unitCovariance[0][0], ownCovariance[0][0]);
        }

        /** All the sums under a structure, as one whose squared t ratio is their Wald statistic. */
        Mixture.Component joint(StructureFit structure, double weight) {
            double[] values = values(structure);
            ToDoubleFunction<double[][]> variance = covariance -> {
                double statistic = Wald.statistic(values, covariance);
                return statistic > 0 ? 1 / statistic : 0;
            };
            double total = variance.applyAsDouble(covariance(structure));
            return floored(
                    structure,
                    weight,
                    total > 0 ? 1 : 0,
                    total > 0 ? total : 1,
                    variance.applyAsDouble(unitCovariance),
                    variance.applyAsDouble(ownCovariance));
        }

        /** The first sum plus the season and the drift, weighted over some periods. */
        Function<StructureFit, Mixture.Component> withBackground(
                int[] periods, double[] weights, ToDoubleFunction<StructureFit> weightOf) {
            double[] seasonal = Arrays.copyOf(whole[0], width() + 1);
            for (int i = 0; i < periods.length; i++) {
                season.addTo(seasonal, weights[i], periods[i]);
            }

            return structure -> {
                double[] row = seasonal.clone();
                double pathVariance = 0;
                if (structure.drifts()) {
                    double[] drift = drifts.sum(structure.filter, periods, weights);
                    Arrays.setAll(row, j -> row[j] - drift[j]);
                    pathVariance = structure.scale * drift[width() + 1];
                }
                double value = Matrices.dot(onCoordinates[0], start)
                        + Matrices.dot(structure.coefficients, row)
                        - row[width()];
                double[] onCoefficients = Arrays.copyOf(row, width());
                return component(
                        structure,
                        weightOf.applyAsDouble(structure),
                        value,
                        Matrices.dot(onCoefficients, Matrices.times(structure.covariance, onCoefficients))
                                + pathVariance);
            };
        }
    }

    /** The mean of some structures' curves. Each is linear in its coefficients, so those are averaged first. */
    FittedPath path(List<StructureFit> among, ToDoubleFunction<StructureFit> share) {
        double[] mean = padded(start);
        double[] drift = new double[rows.length];
        for (StructureFit structure : among) {
            double weight = share.applyAsDouble(structure);
            Matrices.addMultiple(mean, weight, structure.coefficients);
            if (structure.drifts() && weight > StructureFit.IMMATERIAL) {
                double[][] path = drifts.paths(structure.filter);
                for (int row = 0; row < drift.length; row++) {
                    drift[row] += weight * (path[row][width()] - Matrices.dot(structure.coefficients, path[row]));
                }
            }
        }
        return (period, row) -> {
            double[] whole = padded(basis.toCoordinateWeights(row));
            season.addTo(whole, 1, period);
            return drifts.plus(Matrices.dot(whole, mean), drift, period);
        };
    }

    private Mixture.Component floored(
            StructureFit structure,
            double weight,
            double value,
            double variance,
            double unitVariance,
            double ownVariance) {
        // The binomial variance is known, so it needs none of the allowance that Student's t makes for an estimated
        // one.
        // At 95%, t² is about z²(1 + (z² + 1)/2ν), or z²(ν + 2.5)/ν, and that factor is taken out here.
        double least = leastScale * freedom / (freedom + 2.5);
        double total = Math.max(variance, least * unitVariance);
        return new Mixture.Component(
                weight, value, total, Math.min(total, Math.max(structure.scale, least) * ownVariance), freedom);
    }
}
