package org.mzoib.report.format;

import com.google.common.math.Quantiles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;
import org.mzoib.its.analysis.Overview;

/** What most units of an overview did, and which of them stand out. Units are given by their positions. */
public final class Consensus {
    /** Units moved together if so lopsided a split is no likelier than that of five units which all agree. */
    private static final double LOPSIDED = 0.0626;

    /** A unit stands out from so many robust standard deviations on, among at least so many units. */
    private static final double FAR = 3;

    private static final int FEWEST = 5;

    /** The standard deviation of a normal distribution, over its median absolute deviation. */
    private static final double NORMAL_SPREAD = 1.4826;

    /** The units that have a result. */
    public final List<Integer> analysed;

    /** The side of what was expected that more units came out on: 1 or -1. */
    public final int direction;

    private final Overview overview;
    private final boolean relative;
    private final List<Integer> higher;
    private final List<Integer> lower;

    public Consensus(Overview overview) {
        this.overview = overview;
        relative = Display.of(overview).effects().quotesRatio();
        analysed = IntStream.range(0, overview.units().size())
                .filter(unit -> overview.course(unit).isPresent())
                .boxed()
                .toList();
        higher = findOn(1);
        lower = findOn(-1);
        direction = higher.size() > lower.size() ? 1 : -1;
    }

    /** The figure that a unit's own headline quotes. */
    public Effect effect(int unit) {
        return overview.headlineEffect(unit).orElseThrow().effect();
    }

    /** The units that came out on one side of what was expected. One whose values never vary is on neither. */
    public List<Integer> on(int side) {
        return side > 0 ? higher : lower;
    }

    private List<Integer> findOn(int side) {
        return analysed.stream()
                .filter(unit -> side * effect(unit).difference().value() > 0
                        && Arrays.stream(overview.course(unit)
                                                .orElseThrow()
                                                .series()
                                                .values())
                                        .filter(Double::isFinite)
                                        .distinct()
                                        .limit(2)
                                        .count()
                                > 1)
                .toList();
    }

    /** Those of them whose change is established. */
    public List<Integer> clearly(int side) {
        return on(side).stream().filter(overview::isDiscovery).toList();
    }

    /** The sign test. Units share their drift, so it can suggest a question but answer none. */
    public boolean isLopsided() {
        int against = on(-direction).size();
        int count = on(direction).size() + against;
        double logChance = -count * Math.log(2);
        double tail = 0;
        for (int fewer = 0; fewer <= against; fewer++) {
            tail += Math.exp(logChance);
            logChance += Math.log((count - fewer) / (fewer + 1.0));
        }
        return 2 * tail < LOPSIDED;
    }

    /**
     * Whether most units can be said to have moved one way. Either most clearly did, or they lean that way together and
     * several clearly did: one clear unit is no evidence about the others. Few may clearly have gone the other way.
     */
    public boolean mostMoved() {
        int clear = clearly(direction).size();
        return analysed.size() > 1
                && clear >= 4 * clearly(-direction).size()
                && (2 * clear > analysed.size()
                        || (clear > 1 && 4 * on(direction).size() >= 3 * analysed.size() && isLopsided()));
    }

    /**
     * The units that stand out, the furthest first. Where most moved, these are the ones that clearly went the other
     * way or lie far from the rest. Otherwise they are the ones that clearly changed.
     */
    public List<Integer> standouts() {
        double[] sizes = analysed.stream()
                .mapToDouble(unit -> size(unit).value())
                .filter(Double::isFinite)
                .toArray();
        double median = sizes.length == 0 ? 0 : median(sizes);
        double far = sizes.length < FEWEST
                ? Double.POSITIVE_INFINITY
                : FAR
                        * NORMAL_SPREAD
                        * median(Arrays.stream(sizes)
                                .map(size -> Math.abs(size - median))
                                .toArray());
        Set<Integer> against = Set.copyOf(clearly(-direction));
        boolean mostMoved = mostMoved();
        Predicate<Integer> standsOut = mostMoved
                ? unit -> against.contains(unit)
                        || (Math.abs(size(unit).value() - median) > far
                                && (size(unit).lower() > median || size(unit).upper() < median))
                : overview::isDiscovery;
        return analysed.stream()
                .filter(standsOut)
                .sorted(Comparator.comparing((Integer unit) -> !(mostMoved && against.contains(unit)))
                        .thenComparingDouble(unit -> -Math.abs(size(unit).value() - (mostMoved ? median : 0))))
                .toList();
    }

    private static double median(double[] values) {
        return Quantiles.median().compute(values);
    }

    /** Units are compared over all their later periods, and by their ratios where those are a main figure. */
    private Estimate size(int unit) {
        Effect average = overview.averageEffect(unit);
        return relative ? average.ratio().map(Math::log) : average.difference();
    }
}
