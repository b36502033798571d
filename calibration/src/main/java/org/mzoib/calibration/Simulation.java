package org.mzoib.calibration;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.Background;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;

/** Made-up monthly series, for what real panels seldom show. */
enum Simulation {
    /**
     * A trend that simply goes on, straight in the share or in its log odds, and up to twenty times the noise in each
     * period.
     */
    TREND("Trend") {
        @Override
        Experiment draw(RandomGenerator random) {
            int cases = (int) Math.pow(10, random.nextDouble(3, 6));
            double slope = random.nextDouble(0.002, 0.01);
            return random.nextBoolean()
                    ? unchanged(cases, 0, (t, last) -> 5 * slope * t, random)
                    : series(name(), cases, (t, last) -> 0.55 + slope * t, Change.NONE, random);
        }
    },
    /** An autoregression with ρ from 0 to 0.8 beside the counting noise, analysed under a steady background. */
    ASSUMED_STEADY("Assumed steady") {
        @Override
        Experiment draw(RandomGenerator random) {
            double rho = random.nextDouble(0, 0.8);
            double[] noise = Matrices.vector(100, i -> random.nextGaussian(0, 0.2));
            for (int i = 1; i < noise.length; i++) {
                noise[i] += rho * noise[i - 1];
            }
            return unchanged(
                            List.of(20, 100, 10_000).get(random.nextInt(3)),
                            random.nextDouble(0, 2),
                            (t, last) -> noise[t + 60],
                            random)
                    .analysed(its -> its.background(Background.steady()));
        }
    },
    /** Two hundred cases a month, with five to ten events. */
    FEW_EVENTS("Few events") {
        @Override
        Experiment draw(RandomGenerator random) {
            return unchanged(200, random.nextDouble(-3.6, -2.9), Change.NONE, random);
        }
    },
    /** One month in each year lies six times the noise from the others. A step of half that size comes on the date. */
    SHARP_SEASON("Sharp season") {
        @Override
        Experiment draw(RandomGenerator random) {
            int peak = random.nextInt(12);
            return series(
                    name(),
                    400,
                    (t, last) -> Math.floorMod(t, 12) == peak ? 0.55 : 0.4,
                    Change.STEP.times(0.075),
                    random);
        }
    },
    /** Ten units of 50 cases and two of 20,000, with a shared drift and one of their own. */
    UNEQUAL_POOL("Unequal units") {
        @Override
        Experiment draw(RandomGenerator random) {
            double[] shared = walk(0.03, random);
            List<Site> sites = IntStream.range(0, 12)
                    .mapToObj(unit -> {
                        double[] own = walk(0.03, random);
                        return Site.of(
                                "unit " + unit,
                                counts(
                                        unit < 10 ? 50 : 20_000,
                                        36,
                                        i -> Probability.expit(0.1 * unit - 1 + shared[i] + own[i]),
                                        random));
                    })
                    .toList();
            return new Experiment(name(), Its.pooled(sites).intervention(19), 19, new double[18], Double.NaN);
        }
    },
    /** Changes that anyone can see, at the date or far from it. */
    STORIES("Stories") {
        @Override
        Experiment draw(RandomGenerator random) {
            int k = random.nextInt(3, 10);
            List<Change> effects = List.of(
                    Change.STEP,
                    Change.build(k),
                    Change.build(k).delayed(k),
                    Change.STEP.delayed(k - 2),
                    Change.BEND,
                    Change.between(0, k),
                    Change.between(2, 2 + k),
                    Change.between(0, 14),
                    Change.build(k).plus(Change.build(k).delayed(k + 2).times(-1)),
                    (t, last) -> t < 0 ? 0 : Math.pow(1 - 1.0 / k, t));
            List<Change> histories =
                    List.of(Change.between(-100, -k - 3), Change.between(-k - 5, -5), Change.STEP.delayed(14));
            int story = random.nextInt(effects.size() + histories.size());
            // The cases, the share at the start, and the size of the change.
            double[] counts = new double[][] {
                        {400, 0.4, 0.25}, {25, 0.94, -0.6}, {8000, 0.0004, 0.004}, {150, 0.3, -0.3}
                    }
                    [random.nextInt(4)];
            boolean earlier = story >= effects.size();
            Change background = earlier ? histories.get(story - effects.size()).times(counts[2]) : Change.NONE;
            return series(
                    "story " + story,
                    (int) counts[0],
                    (t, last) -> counts[1] + background.size(t, last),
                    earlier ? Change.NONE : effects.get(story).times(counts[2]),
                    random);
        }
    };

    final String title;

    Simulation(String title) {
        this.title = title;
    }

    abstract Experiment draw(RandomGenerator random);

    List<Experiment> experiments(int count, long seed) {
        RandomGenerator random = new SplittableRandom(31 * seed + name().hashCode());
        return Stream.generate(() -> draw(random)).limit(count).toList();
    }

    /** Takes the log odds at the date, and how they move. */
    final Experiment unchanged(int cases, double level, Change course, RandomGenerator random) {
        return series(name(), cases, (t, last) -> Probability.expit(level + course.size(t, last)), Change.NONE, random);
    }

    private static Experiment series(String group, int cases, Change share, Change effect, RandomGenerator random) {
        int before = random.nextInt(18, 37);
        int after = random.nextInt(18, 25);
        Series series = counts(
                cases,
                before + after,
                i -> share.size(i - before, after - 1) + effect.size(i - before, after - 1),
                random);
        return new Experiment(
                group,
                Its.of(series).intervention(before + 1),
                before + 1,
                Matrices.vector(after, t -> effect.size(t, after - 1)),
                Double.NaN);
    }

    private static Series counts(int cases, int length, IntToDoubleFunction share, RandomGenerator random) {
        return Series.ofCounts(
                        Matrices.vector(length, i -> Draws.binomial(cases, share.applyAsDouble(i), random)),
                        Matrices.vector(length, i -> cases))
                .on(Timeline.monthly(YearMonth.of(2020, 1)));
    }

    private static double[] walk(double step, RandomGenerator random) {
        double[] walk = Matrices.vector(100, i -> random.nextGaussian(0, step));
        Arrays.parallelPrefix(walk, Double::sum);
        return walk;
    }
}
