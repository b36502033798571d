package org.mzoib.calibration;

import com.google.common.math.Stats;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.its.Its;
import org.mzoib.its.Series;
import org.mzoib.its.Site;

/** Some units of a panel over the same periods, with the first period after a pretended intervention. */
record Window(String panel, List<Series> units, int date) {
    /** The most that twice the noise counts for, in log odds, so that a planted change leaves some events. */
    private static final double LARGEST_NOISE = 1.5;

    /** The analysis of this window, with a change planted in its treated units. */
    Experiment planted(Design design, Change change, RandomGenerator random) {
        int treated = design.isPool() ? units.size() : 1;
        List<Series> changed = units.stream()
                .limit(treated)
                .map(unit -> thinned(unit, change, random))
                .toList();
        Its its = design.isPool()
                ? Its.pooled(IntStream.range(0, treated)
                        .mapToObj(i -> design == Design.STAGGERED
                                ? Site.of("unit " + i, changed.get(i), ownDate(random))
                                : Site.of("unit " + i, changed.get(i)))
                        .toList())
                : Its.of(design == Design.BARE ? bare(changed.get(0)) : changed.get(0));
        for (int i = treated; i < units.size(); i++) {
            its = its.control("unit " + i, units.get(i));
        }
        double[] effects = IntStream.rangeClosed(date, units.get(0).length())
                .mapToDouble(period -> IntStream.range(0, treated)
                        .filter(i -> units.get(i).isObserved(period))
                        .mapToDouble(
                                i -> changed.get(i).value(period) - units.get(i).value(period))
                        .average()
                        .orElse(Double.NaN))
                .toArray();
        double ruleOfThumb = meanChange(changed) - meanChange(units.subList(treated, units.size()));
        return new Experiment(panel, design.dated(its, date), date, effects, ruleOfThumb);
    }

    private static Series bare(Series counts) {
        return Series.of(Matrices.vector(counts.length(), i -> counts.value(i + 1)))
                .on(counts.timeline());
    }

    /** A date 30% to 80% of the way through. */
    private int ownDate(RandomGenerator random) {
        return 1 + (int) (random.nextDouble(0.3, 0.8) * units.get(0).length());
    }

    /** The mean after the date less that of the twelve periods before it, averaged over some units; 0 for none. */
    private double meanChange(List<Series> some) {
        return some.stream()
                .mapToDouble(unit -> values(unit, date, unit.length()).average().orElseThrow()
                        - values(unit, Math.max(1, date - 12), date - 1)
                                .average()
                                .orElseThrow())
                .average()
                .orElse(0);
    }

    /** Lowers the odds of the rarer outcome by turning some of its cases over at random, so that counts stay counts. */
    private Series thinned(Series unit, Change change, RandomGenerator random) {
        int length = unit.length();
        double[] cases = Matrices.vector(length, i -> unit.isObserved(i + 1) ? unit.denominator(i + 1) : 0);
        double[] events = Matrices.vector(length, i -> cases[i] > 0 ? Math.rint(unit.value(i + 1) * cases[i]) : 0);
        boolean common = Matrices.sum(events) > Matrices.sum(cases) / 2;
        double[] rare = Matrices.vector(length, i -> common ? cases[i] - events[i] : events[i]);
        double share = Matrices.sum(rare) / Matrices.sum(cases);
        double unitOfSize = Math.min(LARGEST_NOISE, twiceTheNoise(rare, cases));
        double[] left = Matrices.vector(length, i -> {
            double odds = Math.exp(unitOfSize * change.size(i + 1 - date, length - date));
            return Draws.binomial((int) rare[i], 1 / (share + (1 - share) * odds), random);
        });
        return Series.ofCounts(Matrices.vector(length, i -> common ? cases[i] - left[i] : left[i]), cases)
                .on(unit.timeline());
    }

    /** In log odds, from the differences between neighbours. */
    private static double twiceTheNoise(double[] events, double[] cases) {
        double[] logOdds = IntStream.range(0, cases.length)
                .filter(i -> cases[i] > 0)
                .mapToDouble(i -> Math.log((events[i] + 0.5) / (cases[i] - events[i] + 0.5)))
                .toArray();
        return Math.sqrt(2
                * Stats.of(Matrices.vector(logOdds.length - 1, i -> logOdds[i + 1] - logOdds[i]))
                        .populationVariance());
    }

    /** The observed values from one period to another. */
    static DoubleStream values(Series series, int from, int to) {
        return IntStream.rangeClosed(from, to).filter(series::isObserved).mapToDouble(series::value);
    }
}
