package org.mzoib.its.backtest;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Series;
import org.mzoib.its.Site;

/**
 * Plants a change in a window. Toward a bound it turns some cases over, or takes some events away, at random, and away
 * from every bound it adds events at random, so that counts stay counts and keep their noise. Each period has one
 * random number for every size, so a larger change always turns more.
 */
final class Planting {
    /** Beyond this variance a count is as good as normal. */
    private static final double NORMAL = 100;

    private static final int BUILD_PERIODS = 6;

    /** Where no bound limits a change, the largest that is tried is so many times the magnitude of the values. */
    private static final double WITHOUT_BOUND = 10;

    private final Window window;
    private final int direction;

    /** By treated series and period. */
    private final double[][] draws;

    /** By treated series, the largest change in its later mean. */
    private final double[] rooms;

    /** Takes 1 for a rise and −1 for a fall. */
    Planting(Window window, int direction, RandomGenerator random) {
        this.window = window;
        this.direction = direction;
        draws = window.treated().stream()
                .map(site -> random.doubles(window.length() + 1L, 1e-9, 1).toArray())
                .toArray(double[][]::new);
        rooms = window.treated().stream()
                .mapToDouble(site -> later(site).map(room(site)).average().orElseThrow())
                .toArray();
    }

    private DoubleStream later(Site site) {
        return Window.values(site.series(), site.intervention().orElseThrow(), window.length());
    }

    private double bound(Series series) {
        return direction > 0 ? series.scale().upper() : series.scale().lower();
    }

    /**
     * How far each of a series' values could move. Without a bound, a measurement moves by a constant on the scale of
     * its link, and a count gains events at a constant rate.
     */
    private DoubleUnaryOperator room(Site site) {
        Series series = site.series();
        double bound = bound(series);
        if (Double.isFinite(bound)) {
            return value -> Math.abs(bound - value);
        }
        OutcomeFamily family = Families.of(series.scale());
        OutcomeFamily.Magnitudes magnitudes = family.magnitudes(series.values());
        return value ->
                WITHOUT_BOUND * (series.hasCounts() ? magnitudes.value() : magnitudes.link() * family.slope(value));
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
                    return Site.of(site.name(), planted(site.series(), room(site), share, draws[i]), date);
                })
                .toList());
    }

    private Series planted(Series series, DoubleUnaryOperator room, IntToDoubleFunction share, double[] draws) {
        OutcomeFamily family = Families.of(series.scale());
        boolean bounded = Double.isFinite(bound(series));
        return series.withValues(series.scale(), Matrices.vector(series.length(), i -> {
            int period = i + 1;
            double value = series.value(period);
            double chance = share.applyAsDouble(period);
            if (!series.hasCounts()) {
                double moved = family.clamped(value + direction * room.applyAsDouble(value) * chance);
                return series.scale().holds(moved) ? moved : family.inside(moved);
            }
            double size = series.denominator(period);
            double most = room.applyAsDouble(value) * size;
            double events =
                    bounded ? turned(Math.rint(most), chance, draws[period]) : added(most * chance, draws[period]);
            return (Math.rint(value * size) + direction * events) / size;
        }));
    }

    /** A quantile of the Poisson distribution. */
    private static double added(double mean, double draw) {
        if (!(mean > 0)) {
            return 0;
        }
        return mean > NORMAL
                ? Math.rint(mean + Math.sqrt(mean) * Probability.normalQuantile(draw))
                : PoissonDistribution.of(mean).inverseCumulativeProbability(draw);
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
