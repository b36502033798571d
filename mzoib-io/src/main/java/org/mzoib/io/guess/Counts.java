package org.mzoib.io.guess;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.io.spelling.CountPair;
import org.mzoib.io.spelling.Headings;

/** The pairs of counts that may make a proportion. The values propose them, and the headings can only object. */
final class Counts {
    private static final int MOST = 14;

    /** Among more counts than this, some never exceed others by chance, so the cases must be named as such. */
    private static final int MOST_UNNAMED = 4;

    /** Below this share of a population or a person-time, a count is more likely one of events than of a part. */
    private static final double RARE = 0.01;

    private final List<Sampled> counts;
    private final Predicate<Sampled> mayBeEvents;

    /** Takes the events, and either the cases or, if they are opposites, the non-events. */
    record Pair(Sampled events, Sampled other, boolean opposites) {
        /** As a share; or as a rate, where the other count is an exposure; or as both, the likelier first. */
        Stream<Map<String, Object>> readings() {
            Map<String, Object> share =
                    ImmutableMap.of("numerator", events.name(), opposites ? "nonEvents" : "denominator", other.name());
            Map<String, Object> rate = asRate();
            if (opposites) {
                return Stream.of(share);
            }
            if (!isNested(this)) {
                return Stream.of(share, rate);
            }
            if (!Headings.ofExposure(other.heading()) || events.isNamed("days|hours|nights")) {
                return Stream.of(share);
            }
            boolean rare = Arrays.stream(rows(events, other))
                            .mapToDouble(row -> events.number(row) - RARE * other.number(row))
                            .sum()
                    < 0;
            if (Headings.ofPopulation(other.heading())) {
                return rare ? Stream.of(rate, share) : Stream.of(share);
            }
            return rare || Headings.ofEvents(events.heading()) ? Stream.of(rate) : Stream.of(share, rate);
        }

        Map<String, Object> asRate() {
            return ImmutableMap.of("count", events.name(), "exposure", other.name());
        }

        Pair reversed() {
            return new Pair(/* events= */ other, /* other= */ events, opposites);
        }

        Pair asOpposites() {
            return new Pair(events, other, true);
        }

        boolean uses(Sampled column) {
            return events.equals(column) || other.equals(column);
        }

        /** Whether they give a column's numbers, to its rounding, as a share, a percent or a rate. */
        boolean makes(Sampled share) {
            return !uses(share)
                    && DoubleStream.of(1, 100, 1000, 1e4, 1e5).anyMatch(per -> {
                        double[] errors = IntStream.range(0, share.cells().size())
                                .filter(row -> share.number(row) > 0)
                                .limit(200)
                                .mapToDouble(row -> Math.abs(per
                                                * events.number(row)
                                                / (other.number(row) + (opposites ? events.number(row) : 0))
                                                / share.number(row)
                                        - 1))
                                .filter(Double::isFinite)
                                .sorted()
                                .toArray();
                        // The worst rows may be slips.
                        return Arrays.stream(errors)
                                        .limit(errors.length < 5 ? errors.length : errors.length * 19L / 20)
                                        .average()
                                        .orElse(1)
                                < 0.012;
                    });
        }
    }

    Counts(List<Sampled> counts, Predicate<Sampled> mayBeEvents) {
        this.counts = counts.stream().limit(MOST).toList();
        this.mayBeEvents = mayBeEvents;
    }

    private Stream<Pair> ordered(boolean opposites) {
        return counts.stream()
                .filter(mayBeEvents)
                .flatMap(events -> counts.stream()
                        .filter(other -> !other.equals(events))
                        .map(other -> new Pair(events, other, opposites)));
    }

    private static CountPair named(Pair pair) {
        return CountPair.of(pair.events.heading(), pair.other.heading());
    }

    /** The rows that have both numbers. */
    private static int[] rows(Sampled one, Sampled other) {
        return IntStream.range(0, one.cells().size())
                .filter(row -> !Double.isNaN(one.number(row) + other.number(row)))
                .toArray();
    }

    /** Whether the events exceed the other count in no more rows than slips would explain. */
    private static boolean isNested(Pair pair) {
        int[] rows = rows(pair.events, pair.other);
        long above = Arrays.stream(rows)
                .filter(row -> pair.events.number(row) > pair.other.number(row))
                .count();
        long below = Arrays.stream(rows)
                .filter(row -> pair.events.number(row) < pair.other.number(row))
                .count();
        return rows.length >= Math.min(3, pair.events.cells().size())
                && above <= below
                && Sampled.isMost(rows.length - above, rows.length);
    }

    private static boolean addUpTo(Pair parts, Sampled whole) {
        int[] rows = rows(parts.events, whole);
        return Sampled.isMost(
                Arrays.stream(rows)
                        .filter(row -> parts.events.number(row) + parts.other.number(row) == whole.number(row))
                        .count(),
                rows.length);
    }

    /**
     * Whether their sum is far steadier than the larger count, as that of events and non-events out of a fixed number
     * is.
     */
    private static boolean tradeOff(Pair pair) {
        int[] rows = rows(pair.events, pair.other);
        return rows.length >= 8
                && 4
                                * Stats.of(Arrays.stream(rows)
                                                .mapToDouble(row -> pair.events.number(row) + pair.other.number(row)))
                                        .sampleVariance()
                        < Stats.of(Arrays.stream(rows).mapToDouble(pair.other::number))
                                .sampleVariance();
    }

    /** The pair that gives a column of shares or rates. */
    Optional<Pair> making(Sampled share) {
        return Stream.concat(ordered(false).filter(Counts::isNested), ordered(true))
                .filter(pair -> pair.makes(share))
                .findFirst();
    }

    /**
     * The likeliest first.
     *
     * @param namedOnly whether the headings must bear a pair out
     */
    List<Pair> likely(boolean namedOnly) {
        List<Pair> opposites = ordered(true).filter(this::areOpposites).toList();
        List<Pair> nested = ordered(false)
                .filter(Counts::isNested)
                // Of two opposites, neither is the other's cases, and the share of the second only mirrors that of the
                // first.
                .filter(pair ->
                        opposites.stream().noneMatch(two -> two.other.equals(pair.events) || two.uses(pair.other)))
                .toList();
        boolean anyNamed = nested.stream().anyMatch(pair -> Headings.ofCases(pair.other.heading()));
        List<Pair> found = new ArrayList<>();
        nested.stream()
                .filter(pair -> (anyNamed || namedOnly || counts.size() > MOST_UNNAMED)
                        ? Headings.ofCases(pair.other.heading())
                        : nested.stream().noneMatch(further -> further.events.equals(pair.other)))
                .sorted(Comparator.comparing(
                                (Pair pair) -> !mayBeEvents.test(pair.other) && !Headings.ofCases(pair.other.heading()))
                        .thenComparing(pair -> Headings.ofCases(pair.events.heading())))
                .forEach(pair -> found.addAll(
                        switch (named(pair)) {
                            // The reading then says that these are more events than cases.
                            case WHOLE_AND_PART -> List.of(pair.reversed());
                            case UNCLEAR -> List.of(pair.asOpposites(), pair);
                            default -> tradeOff(pair) ? List.of(pair, pair.asOpposites()) : List.of(pair);
                        }));
        opposites.stream()
                .filter(two ->
                        found.stream().noneMatch(pair -> pair.events.equals(two.events) && addUpTo(two, pair.other)))
                .forEach(found::add);
        return found;
    }

    /** True for one order of the two: that of the file, unless the first only denies the second. */
    private boolean areOpposites(Pair pair) {
        Pair reversed = pair.reversed();
        boolean denies = CountPair.isNegative(pair.events.heading());
        boolean inOrder = denies == CountPair.isNegative(pair.other.heading())
                ? counts.indexOf(pair.events) < counts.indexOf(pair.other)
                : !denies;
        if (!inOrder && mayBeEvents.test(pair.other)) {
            return false;
        }
        if (isNested(pair) || isNested(reversed)) {
            return named(isNested(pair) ? pair : reversed) == CountPair.OPPOSITES;
        }
        // Each exceeds the other at times, so neither is the cases.
        return Stream.of(pair, reversed)
                .anyMatch(each -> named(each) == CountPair.OPPOSITES
                        || (counts.size() == 2
                                && (named(each) == CountPair.UNCLEAR
                                        || (each.events.isNamed("^y$") && each.other.isNamed("^n$")))));
    }
}
