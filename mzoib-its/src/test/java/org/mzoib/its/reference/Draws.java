package org.mzoib.its.reference;

import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.mzoib.its.Series;

/** Small series. Expected figures are worked out from whatever is drawn, so no test rests on its seed. */
public final class Draws {
    private Draws() {}

    /** Log odds by period, with normal noise of this standard deviation. */
    public static Series shares(long seed, int length, double noise, IntToDoubleFunction logOdds) {
        RandomGenerator random = new SplittableRandom(seed);
        return Series.of(vector(length, i -> expit(logOdds.applyAsDouble(i + 1) + noise * random.nextGaussian())));
    }

    /** The nearest counts, which add no sampling noise. */
    public static Series counts(Series shares, IntUnaryOperator cases) {
        return Series.ofCounts(
                vector(shares.length(), i -> Math.rint(shares.value(i + 1) * cases.applyAsInt(i + 1))),
                vector(shares.length(), i -> cases.applyAsInt(i + 1)));
    }

    public static Series without(Series series, int... gaps) {
        double[] values = series.values();
        Arrays.stream(gaps).forEach(period -> values[period - 1] = Double.NaN);
        Series shares = Series.of(values);
        return (series.hasCounts() ? counts(shares, t -> (int) series.denominator(t)) : shares).on(series.timeline());
    }

    /** A random walk, by period. */
    public static IntToDoubleFunction walk(long seed, double step) {
        RandomGenerator random = new SplittableRandom(seed);
        double[] path = vector(100, i -> step * random.nextGaussian());
        Arrays.parallelPrefix(path, Double::sum);
        return period -> path[period];
    }

    public static double effect(int period, int change, double level, double trend) {
        return period >= change ? level + trend * (period - change) : 0;
    }
}
