package org.mzoib.its.backtest;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.mzoib.core.internal.Probability;
import org.mzoib.its.Covariate;
import org.mzoib.its.Series;
import org.mzoib.its.Site;

/**
 * Plants a change in a window by turning some cases over at random, so that counts stay counts and keep their noise.
 * Each period has one random number for every size, so a larger change always turns more.
 */
final class Planting {
    /** Beyond this variance a binomial count is as good as normal. */
    private static final double NORMAL = 100;

    private static final int BUILD_PERIODS = 6;

    private final Window window;
    private final int direction;

    /** By treated series and period. */
    private final double[][] draws;

    /** By treated series, the mean share of its later cases that could be turned. */
    private final double[] rooms;

    /** Takes 1 for a rise and −1 for a fall. */
    Planting(Window window, int direction, RandomGenerator random) {
        this.window = window;
        this.direction = direction;
        draws = window.treated().stream()
                .map(site -> random.doubles(window.length() + 1L, 1e-9, 1).toArray())
                .toArray(double[][]::new);
        rooms = window.treated().stream()
                .mapToDouble(
                        site -> Window.values(site.series(), site.intervention().orElseThrow(), window.length())
                                .map(this::room)
                                .average()
                                .orElseThrow())
                .toArray();
    }

    private double room(double value) {
        return direction > 0 ? 1 - value : value;
    }

    /** The largest change that there is room for. */
    double largest() {
        return Arrays.stream(rooms).average().orElseThrow();
    }

    /** The noise in the treated series' average, from the differences between neighbours. */
    double noise() {
        return Math.sqrt(window.treated().stream()
                        .map(site ->
                                Window.values(site.series(), 1, window.length()).toArray())
                        .mapToDouble(values -> IntStream.range(1, values.length)
                                .mapToDouble(i -> Math.pow(values[i] - values[i - 1], 2) / 2)
                                .average()
                                .orElseThrow())
                        .sum())
                / rooms.length;
    }

    /** The window with a change of this size in its average, at once or reached over six periods. */
    Window planted(double size, boolean builds) {
        double turned = size / largest();
        return window.with(IntStream.range(0, rooms.length)
                .mapToObj(i -> {
                    Site site = window.treated().get(i);
                    int date = site.intervention().orElseThrow();
                    IntToDoubleFunction share = period -> period < date
                            ? 0
                            : Math.min(1, turned) * (builds ? Math.min(1, (period - date + 1.0) / BUILD_PERIODS) : 1);
                    return Site.of(site.name(), planted(site.series(), share, draws[i]), date);
                })
                .toList());
    }

    private Series planted(Series series, IntToDoubleFunction share, double[] draws) {
        Function<IntToDoubleFunction, double[]> each = value ->
                IntStream.rangeClosed(1, series.length()).mapToDouble(value).toArray();
        Series changed = series.hasCounts()
                ? Series.ofCounts(
                        each.apply(period -> {
                            double cases = series.denominator(period);
                            return Math.rint(series.value(period) * cases)
                                    + direction
                                            * turned(
                                                    Math.rint(room(series.value(period)) * cases),
                                                    share.applyAsDouble(period),
                                                    draws[period]);
                        }),
                        each.apply(series::denominator))
                : Series.of(each.apply(period -> Math.min(
                        1,
                        series.value(period) + direction * room(series.value(period)) * share.applyAsDouble(period))));
        changed = changed.on(series.timeline());
        for (Covariate covariate : series.covariates()) {
            changed = changed.with(covariate);
        }
        return changed;
    }

    /** A quantile of the binomial distribution. */
    private static double turned(double cases, double chance, double draw) {
        if (!(cases > 0) || chance == 0) {
            return 0;
        }
        double variance = cases * chance * (1 - chance);
        return variance > NORMAL || cases > Integer.MAX_VALUE
                ? Doubles.constrainToRange(
                        Math.rint(cases * chance + Math.sqrt(variance) * Probability.normalQuantile(draw)), 0, cases)
                : BinomialDistribution.of((int) cases, chance).inverseCumulativeProbability(draw);
    }
}
