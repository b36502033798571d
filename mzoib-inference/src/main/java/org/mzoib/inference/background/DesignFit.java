package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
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
    /** A component this far below the best, in log weight, cannot move a p-value that anyone reads. */
    private static final double NEGLIGIBLE = 14;

    final List<Component> components;
    final int freedom;
    private final WorkingSeries series;
    private final Season season;
    private final Basis basis;
    /** Each row's harmonics, regressors, and value less the start's fit. */
    private final double[][] rows;
    /** The weighted least squares coordinates. The components fit what they leave, which keeps its digits. */
    private final double[] start;
    /** The covariance of the coordinates if all the noise were independent, and σ² were 1. */
    private final double[][] unitInverse;
    /** The least that σ² can be if no error is to be smaller than the binomial one. */
    private final double leastScale;

    private final @Nullable Curvature curvature;
    /** The covariance that the series' own noise alone gives, which is the part with that curvature. */
    private final double[][] ownInverse;

    private final Map<Filter, double[][]> paths = new ConcurrentHashMap<>();

    /** Takes the first row whose variance may differ; the number of rows if none may. */
    DesignFit(
            WorkingSeries series,
            Design design,
            Season season,
            int firstAfter,
            List<Weighted<StateComponent>> structures) {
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
        curvature = series.sizes.length == 0 ? null : new Curvature(regressors, series.logOdds, series.sizes);
        ownInverse = curvature == null
                ? Matrices.zeros(start.length)
                : Logistic.information(
                                regressors,
                                Arrays.stream(series.ownNoise)
                                        .map(own -> 1 / (own * precision))
                                        .toArray())
                        .inverse();

        int idle = idleRows(0, firstAfter) + idleRows(firstAfter, rows.length);
        freedom = Math.max(Math.min(2, rows.length - start.length), rows.length - start.length - idle);
        List<Weighted<Double>> ratios =
                idle > 0 || firstAfter == rows.length ? List.of(Prior.SAME_VARIANCE) : Prior.VARIANCE_RATIOS;
        List<Weighted<Filter>> filters = new ArrayList<>();
        for (Weighted<StateComponent> structure : structures) {
            ratios.forEach(ratio -> filters.add(new Weighted<>(
                    new Filter(structure.value(), series.periods, noise, new VarianceChange(firstAfter, ratio.value())),
                    structure.prior() * ratio.prior())));
        }
        components = weighty(structures, LeastSquaresFit.all(filters, rows, season.columns(), freedom));
    }

    /** The rows of a side at a bound, but for the two that its line takes anyway. */
    private int idleRows(int from, int until) {
        return series.isIdle(from, until) ? Math.max(0, until - from - 2) : 0;
    }

    /** The steady ones are judged among themselves, since they also answer alone. */
    private static List<Component> weighty(List<Weighted<StateComponent>> structures, List<LeastSquaresFit> fits) {
        IdentityHashMap<StateComponent, List<LeastSquaresFit>> byStructure = new IdentityHashMap<>();
        for (LeastSquaresFit fit : fits) {
            byStructure
                    .computeIfAbsent(fit.filter.component, structure -> new ArrayList<>())
                    .add(fit);
        }
        List<Component> all = structures.stream()
                .map(structure -> byStructure.get(structure.value()))
                .filter(Objects::nonNull)
                .map(Component::new)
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

    /** Weighted sums of the coefficients, prepared for asking every component. */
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

        double[] values(Component component) {
            double[] values = Matrices.times(onCoordinates, start);
            Matrices.addMultiple(values, 1, Matrices.times(whole, component.coefficients));
            return values;
        }

        double[][] covariance(Component component) {
            return Matrices.sandwich(whole, component.covariance);
        }

        /** The same, raised where it is below the binomial one. */
        double[][] flooredCovariance(Component component) {
            double[][] covariance = covariance(component);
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

        /** The first sum under a component. */
        Mixture.Member member(Component component, double weight) {
            return member(
                    component,
                    weight,
                    Matrices.dot(onCoordinates[0], start) + Matrices.dot(whole[0], component.coefficients),
                    Matrices.form(whole[0], component.covariance, whole[0]));
        }

        private Mixture.Member member(Component component, double weight, double value, double variance) {
            return floored(component, weight, value, variance, unitCovariance[0][0], ownCovariance[0][0]);
        }

        /** All the sums under a component, as one whose squared t ratio is their Wald statistic. */
        Mixture.Member joint(Component component, double weight) {
            double[] values = values(component);
            ToDoubleFunction<double[][]> variance = covariance -> {
                double statistic = Wald.statistic(values, covariance);
                return statistic > 0 ? 1 / statistic : 0;
            };
            double total = variance.applyAsDouble(covariance(component));
            return floored(
                    component,
                    weight,
                    total > 0 ? 1 : 0,
                    total > 0 ? total : 1,
                    variance.applyAsDouble(unitCovariance),
                    variance.applyAsDouble(ownCovariance));
        }

        /** The first sum plus the season and the drift, weighted over some periods. */
        Function<Component, Mixture.Member> withBackground(
                int[] periods, double[] weights, ToDoubleFunction<Component> weightOf) {
            double[] seasonal = Arrays.copyOf(whole[0], width() + 1);
            for (int i = 0; i < periods.length; i++) {
                season.addTo(seasonal, weights[i], periods[i]);
            }

            return component -> {
                double[] row = seasonal.clone();
                double pathVariance = 0;
                if (component.drifts()) {
                    double[] drift = drift(component.filter, periods, weights);
                    Arrays.setAll(row, j -> row[j] - drift[j]);
                    pathVariance = component.scale * drift[width() + 1];
                }
                double value = Matrices.dot(onCoordinates[0], start)
                        + Matrices.dot(component.coefficients, row)
                        - row[width()];
                double[] onCoefficients = Arrays.copyOf(row, width());
                return member(
                        component,
                        weightOf.applyAsDouble(component),
                        value,
                        Matrices.dot(onCoefficients, Matrices.times(component.covariance, onCoefficients))
                                + pathVariance);
            };
        }
    }

    /** The mean of some components' curves. Each is linear in its coefficients, so those are averaged first. */
    Posterior.Path path(List<Component> among, ToDoubleFunction<Component> share) {
        double[] mean = padded(start);
        double[] drift = new double[rows.length];
        for (Component component : among) {
            double weight = share.applyAsDouble(component);
            Matrices.addMultiple(mean, weight, component.coefficients);
            if (component.drifts() && weight > Posterior.SLIGHT) {
                double[][] path = smoothed(component.filter);
                for (int row = 0; row < drift.length; row++) {
                    drift[row] += weight * (path[row][width()] - Matrices.dot(component.coefficients, path[row]));
                }
            }
        }
        return (period, row) -> {
            double[] whole = padded(basis.toCoordinateWeights(row));
            season.addTo(whole, 1, period);
            Place place = place(period);
            return Matrices.dot(whole, mean)
                    + place.share * drift[place.later]
                    + (1 - place.share) * drift[place.earlier];
        };
    }

    private Mixture.Member floored(
            Component component,
            double weight,
            double value,
            double variance,
            double unitVariance,
            double ownVariance) {
        // The binomial variance is known, so it needs none of the allowance that Student's t makes for an estimated
        // one.
        double least = leastScale * freedom / (freedom + 2.5);
        double total = Math.max(variance, least * unitVariance);
        return new Mixture.Member(
                weight, value, total, Math.min(total, Math.max(component.scale, least) * ownVariance), freedom);
    }

    /**
     * The weighted sum of a drift's smoothed paths, interpolated across gaps, and last its variance. That is the noise
     * of those periods averaged, unless errors that all went one way would be smaller.
     */
    private double[] drift(Filter filter, int[] periods, double[] weights) {
        double[][] path = smoothed(filter);
        double[] sum = new double[width() + 2];
        double together = 0;
        double apart = 0;
        for (int i = 0; i < periods.length; i++) {
            Place place = place(periods[i]);
            Matrices.addMultiple(sum, weights[i] * place.share, path[place.later]);
            Matrices.addMultiple(sum, weights[i] * (1 - place.share), path[place.earlier]);
            together += weights[i] * Math.sqrt(path[place.later][width() + 1]);
            apart += weights[i] * weights[i] * filter.noise(place.later);
        }
        sum[width() + 1] = Math.min(together * together, apart);
        return sum;
    }

    private double[][] smoothed(Filter filter) {
        return paths.computeIfAbsent(filter, each -> Smoother.smooth(each, rows));
    }

    /** Where a period lies: this share of the way from one row to another. Outside a gap they are the same row. */
    private record Place(int earlier, int later, double share) {}

    private Place place(int period) {
        int[] periods = series.periods;
        int found = Arrays.binarySearch(periods, period);
        int later = Math.min(rows.length - 1, found >= 0 ? found : -found - 1);
        int earlier = found >= 0 || period > periods[later] ? later : Math.max(0, later - 1);
        return new Place(
                earlier,
                later,
                earlier == later ? 1 : (period - periods[earlier]) / (double) (periods[later] - periods[earlier]));
    }
}
