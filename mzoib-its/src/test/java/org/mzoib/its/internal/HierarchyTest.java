package org.mzoib.its.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mzoib.its.Series;

class HierarchyTest {
    private static final int LENGTH = 12;

    private static Map<String, Series> wards(long seed, int count) {
        RandomGenerator random = new SplittableRandom(seed);
        Map<String, Series> all = new TreeMap<>();
        IntStream.range(0, count)
                .forEach(i -> all.put(
                        "w" + i,
                        Series.ofCounts(
                                vector(LENGTH, t -> random.nextInt(5, 40)),
                                vector(LENGTH, t -> random.nextInt(50, 90)))));
        return all;
    }

    private static void addTotal(Map<String, Series> all, String name, int from, int until) {
        List<Series> parts =
                IntStream.range(from, until).mapToObj(i -> all.get("w" + i)).toList();
        all.put(
                name,
                Series.ofCounts(
                        vector(
                                LENGTH,
                                t -> parts.stream()
                                        .mapToDouble(part -> Math.rint(part.value(t + 1) * part.denominator(t + 1)))
                                        .sum()),
                        vector(
                                LENGTH,
                                t -> parts.stream()
                                        .mapToDouble(part -> part.denominator(t + 1))
                                        .sum())));
    }

    @Property(seed = "1", tries = 20)
    void totalsAreFoundAtEveryLevel(@ForAll long seed) {
        Map<String, Series> all = wards(seed, 7);
        addTotal(all, "north", 0, 3);
        addTotal(all, "south", 3, 7);
        addTotal(all, "nation", 0, 7);
        Hierarchy totals = new Hierarchy(all);
        assertThat(totals.sums()).containsExactly("nation", "north", "south");
        assertThat(totals.overlapping("w1")).containsExactly("nation", "north");
        assertThat(totals.overlapping("north")).containsExactly("nation", "w0", "w1", "w2");
    }

    @Test
    void theyAreFoundAmongMoreSeriesThanCounts() {
        Map<String, Series> all = wards(1, 60);
        addTotal(all, "north", 0, 25);
        addTotal(all, "south", 25, 60);
        addTotal(all, "nation", 0, 60);
        assertThat(new Hierarchy(all).sums()).containsExactly("nation", "north", "south");
    }

    @Property(seed = "1", tries = 20)
    void unrelatedSeriesHoldNone(@ForAll long seed) {
        assertThat(new Hierarchy(wards(seed, 40)).sums()).isEmpty();
    }

    @Test
    void aCopyOverlapsItsOriginalAndIsNoSum() {
        Map<String, Series> all = wards(1, 3);
        addTotal(all, "copy", 0, 1);
        assertThat(new Hierarchy(all).overlapping("w0")).containsExactly("copy");
        assertThat(new Hierarchy(all).sums()).isEmpty();
    }
}
