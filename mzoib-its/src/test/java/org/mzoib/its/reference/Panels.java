package org.mzoib.its.reference;

import static org.mzoib.its.reference.Calculus.vector;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mzoib.its.Series;

/** Units with sampling noise. */
public final class Panels {
    private Panels() {}

    /** Binomial counts, with the chance by period. Large ones are drawn as normal. */
    public static Series binomial(RandomGenerator random, int length, int cases, IntToDoubleFunction chance) {
        return Series.ofCounts(
                vector(length, i -> {
                    double p = chance.applyAsDouble(i + 1);
                    return cases * p * (1 - p) > 50
                            ? Math.rint(cases * p + Math.sqrt(cases * p * (1 - p)) * random.nextGaussian())
                            : random.doubles(cases)
                                    .filter(u -> u < p)
                                    .map(u -> 1)
                                    .sum();
                }),
                vector(length, i -> cases));
    }

    /** The series in these periods alone, both ends included. */
    public static Series during(Series series, int from, int to) {
        return Draws.without(
                series,
                IntStream.rangeClosed(1, series.length())
                        .filter(t -> t < from || t > to)
                        .toArray());
    }
}
