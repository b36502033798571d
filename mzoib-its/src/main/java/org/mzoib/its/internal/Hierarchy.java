package org.mzoib.its.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.Series;

/** Finds the series that are sums of others, such as a region beside its wards, by their counts. */
public final class Hierarchy {
    /** Sums are sought in at most this many periods, and then checked in all. */
    private static final int MOST_PERIODS = 100;

    /** In fewer, small counts can add up by chance. */
    private static final int FEWEST_PERIODS = 6;

    private final List<String> names;
    private final double[][] counts;
    private final List<Boolean> varying;

    /** By total, its parts that are no totals themselves; none where they cannot be told. */
    private final Map<String, Set<String>> parts = new TreeMap<>();

    /** A series that has no value in a period adds nothing to it. */
    public Hierarchy(Map<String, Series> byName) {
        Map<String, Double> sizes =
                Maps.toMap(Maps.filterValues(byName, Series::hasCounts).keySet(), name -> {
                    Series series = requireNonNull(byName.get(name));
                    return IntStream.rangeClosed(1, series.length())
                            .filter(series::isObserved)
                            .mapToDouble(
                                    period -> hasCases(series) ? series.denominator(period) : events(series, period))
                            .sum();
                });
        names = sizes.keySet().stream()
                .sorted(Comparator.comparing((String name) -> requireNonNull(sizes.get(name)))
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        Series largest =
                names.isEmpty() ? Series.of(Double.NaN) : requireNonNull(byName.get(names.get(names.size() - 1)));
        int[] periods = IntStream.rangeClosed(1, largest.length())
                .filter(largest::isObserved)
                .toArray();
        counts = names.stream()
                .map(name -> counts(requireNonNull(byName.get(name)), periods))
                .toArray(double[][]::new);
        varying = names.stream()
                .map(name -> varies(requireNonNull(byName.get(name)), periods))
                .toList();
        if (periods.length >= FEWEST_PERIODS) {
            findBySpan();
            findGrandTotal();
        }
    }

    /** Events that are not out of cases are compared alone: an exposure may be absent, rounded or shared. */
    private static boolean hasCases(Series series) {
        return Double.isFinite(series.scale().upper());
    }

    private static double events(Series series, int period) {
        return Math.rint(series.value(period) * series.denominator(period));
    }

    /** Events and cases by turns, or events alone. */
    private static double[] counts(Series series, int[] periods) {
        return Arrays.stream(periods)
                .mapToObj(period -> series.isObserved(period)
                        ? DoubleStream.of(events(series, period), series.denominator(period))
                        : DoubleStream.of(0, 0))
                .flatMapToDouble(pair -> pair.limit(hasCases(series) ? 2 : 1))
                .toArray();
    }

    /** Series without events add up by their cases alone, which proves nothing. */
    private static boolean varies(Series series, int[] periods) {
        OutcomeFamily family = Families.of(series.scale());
        return Arrays.stream(periods)
                        .filter(period -> series.isObserved(period) && !family.isAtBound(series.value(period)))
                        .count()
                >= FEWEST_PERIODS;
    }

    /**
     * From the smallest up, by Gram and Schmidt's process: a total is a combination of the smaller series, each taken
     * once or not at all. Once there are more series than counts, every series is some combination, and the search
     * ends.
     */
    private void findBySpan() {
        int width = Math.min(2 * MOST_PERIODS, counts[0].length);
        List<Integer> plain = new ArrayList<>();
        List<double[]> basis = new ArrayList<>();
        List<double[]> recipes = new ArrayList<>();
        for (int i = 0; i < counts.length && basis.size() < width; i++) {
            double[] rest = Arrays.copyOf(counts[i], width);
            double squares = Matrices.dot(rest, rest);
            double[] recipe = new double[width];
            for (int j = 0; j < basis.size(); j++) {
                double along = Matrices.dot(rest, basis.get(j));
                Matrices.addMultiple(rest, -along, basis.get(j));
                Matrices.addMultiple(recipe, along, recipes.get(j));
            }
            List<Integer> taken = IntStream.range(0, plain.size())
                    .filter(j -> recipe[j] > 0.5)
                    .mapToObj(plain::get)
                    .toList();
            double norm = Math.sqrt(Matrices.dot(rest, rest));
            if (varying.get(i) && Arrays.equals(sum(taken.stream().mapToInt(j -> j)), counts[i])) {
                parts.put(names.get(i), taken.stream().map(names::get).collect(Collectors.toSet()));
            } else if (norm * norm > 1e-18 * squares) {
                recipe[plain.size()] = -1;
                plain.add(i);
                basis.add(Arrays.stream(rest).map(x -> x / norm).toArray());
                recipes.add(Arrays.stream(recipe).map(x -> -x / norm).toArray());
            }
        }
    }

    /**
     * Among many series the largest may still be the sum of all, and the next largest may add up to it as a level of
     * their own.
     */
    private void findGrandTotal() {
        int last = counts.length - 1;
        double[] others = sum(IntStream.range(0, last));
        double levels = Math.rint(
                Arrays.stream(others).sum() / Arrays.stream(counts[last]).sum());
        if (parts.containsKey(names.get(last))
                || levels < 1
                || !varying.get(last)
                || !Arrays.equals(
                        others,
                        Arrays.stream(counts[last]).map(count -> levels * count).toArray())) {
            return;
        }
        double[] level = new double[others.length];
        for (int i = last - 1, from = last, left = (int) levels; i >= 0 && left > 1; i--) {
            Matrices.addMultiple(level, 1, counts[i]);
            if (Arrays.equals(level, counts[last])) {
                names.subList(i, from).forEach(name -> parts.putIfAbsent(name, Set.of()));
                Arrays.fill(level, 0);
                from = i;
                left--;
            }
        }
        parts.put(
                names.get(last),
                names.subList(0, last).stream()
                        .filter(name -> !parts.containsKey(name))
                        .collect(Collectors.toSet()));
    }

    private double[] sum(IntStream some) {
        double[] sum = new double[counts[0].length];
        some.forEach(i -> Matrices.addMultiple(sum, 1, counts[i]));
        return sum;
    }

    /** The series that are sums of two or more others, in order. */
    public List<String> sums() {
        return parts.keySet().stream().filter(name -> partsOf(name).size() != 1).toList();
    }

    /** The other series that have cases in common with this one: those that contain it, and those that it contains. */
    public List<String> overlapping(String name) {
        Set<String> own = partsOf(name);
        return names.stream()
                .filter(other -> !other.equals(name) && !Collections.disjoint(own, partsOf(other)))
                .sorted()
                .toList();
    }

    private Set<String> partsOf(String name) {
        return parts.getOrDefault(name, Set.of(name));
    }
}
