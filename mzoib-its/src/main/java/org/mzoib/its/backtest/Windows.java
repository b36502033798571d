package org.mzoib.its.backtest;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.core.internal.Median;
import org.mzoib.its.Series;
import org.mzoib.its.Site;

/** Draws windows at random, none of them twice. */
public final class Windows {
    private static final int SHORTEST = 24;
    private static final int LONGEST = 60;

    /** The fewest untouched periods in a row; and the fewest where no stretch has so many. */
    private static final int FEWEST = 12;

    private static final int FEWEST_IN_SHORT_DATA = 8;

    /** A window takes at most half of all the periods, unless that is fewer than this. */
    private static final int ALWAYS_ALLOWED = 18;

    private static final int FEWEST_ON_A_SIDE = 3;
    private static final int TRIES = 30;

    /** A window has at least this share of the values that its series has on average. */
    private static final double COMPLETE = 0.9;

    private final List<Untouched> sources;
    private final int before;
    private final int shortest;
    private final int longest;
    private final IdentityHashMap<Series, Double> densities = new IdentityHashMap<>();

    /** Takes the periods before and after the date; both 0 to let them vary. */
    public Windows(List<Untouched> all, int before, int after) {
        this.before = before;
        int most = all.stream().mapToInt(Untouched::length).max().orElse(0);
        int fewest = Math.max(Ints.constrainToRange(most, FEWEST_IN_SHORT_DATA, FEWEST), before + after);
        sources = all.stream().filter(source -> source.length() >= fewest).toList();
        long total = sources.stream()
                .mapToLong(source -> (long) source.length()
                        * (source.kind() == Untouched.Kind.STAGGERED
                                ? source.treated().size()
                                : 1))
                .sum();
        long needed = Math.max(fewest, 2L * (before + after));
        if (total < needed) {
            throw new NotEstimableException(Notice.of(
                            "too_short_to_backtest",
                            "These data cannot say how a method fares. That takes " + needed
                                    + " periods from before any intervention"
                                    + (needed > fewest ? ", in stretches of at least " + fewest : " in a row")
                                    + ", and "
                                    + (all.size() > 1 ? "the longest stretch has " : "there are ") + most + ".")
                    .remedy(
                            before > 0
                                    ? "Shorten {before} and {after}, or add similar units with {by COL}."
                                    : "Add earlier periods, or similar units with {by COL}."));
        }
        int median = (int) Median.of(sources.stream().mapToDouble(Untouched::length));
        longest = before > 0
                ? before + after
                : (int) Math.min(LONGEST, Math.min(median, Math.max(ALWAYS_ALLOWED, total / 2)));
        shortest = before > 0 ? longest : Math.min(SHORTEST, Math.max(fewest, 2 * longest / 3));
    }

    /** Fewer than were wanted, if the data have no more. */
    public List<Window> draw(int wanted, RandomGenerator random) {
        Map<List<Object>, Window> drawn = new LinkedHashMap<>();
        for (int tried = 0; tried < TRIES * wanted && drawn.size() < wanted; tried++) {
            int index = random.nextInt(sources.size());
            Untouched source = sources.get(index);
            int length = random.nextInt(shortest, longest + 1);
            if (length <= source.length()) {
                int from = 1 + random.nextInt(source.length() - length + 1);
                int date = 1 + (before > 0 ? before : random.nextInt((int) (0.4 * length), (int) (0.75 * length) + 1));
                cut(source, from, length, date, random)
                        .ifPresent(window -> drawn.putIfAbsent(
                                List.of(
                                        index,
                                        from,
                                        length,
                                        window.treated().stream()
                                                .map(Site::intervention)
                                                .toList()),
                                window));
            }
        }
        if (drawn.isEmpty()) {
            throw new NotEstimableException(
                    "too_short_to_backtest",
                    "No stretch of " + shortest
                            + " untouched periods has values that vary, and enough of them on each side of a pretended date.");
        }
        return List.copyOf(drawn.values());
    }

    private Optional<Window> cut(Untouched source, int from, int length, int date, RandomGenerator random) {
        boolean staggered = source.kind() == Untouched.Kind.STAGGERED;
        List<Site> treated = new ArrayList<>();
        source.treated()
                .forEach((name, series) -> part(series, from, length).ifPresent(part -> {
                    int own = staggered ? ownDate(part, random) : date;
                    if (source.kind() == Untouched.Kind.SERIES ? isUsable(series, part, own) : hasSides(part, own, 1)) {
                        treated.add(Site.of(name, part, own));
                    }
                }));
        if (treated.size() < (source.kind() == Untouched.Kind.SERIES ? 1 : 2)
                || treated.stream().noneMatch(site -> varies(site.series()))) {
            return Optional.empty();
        }
        Map<String, Series> controls = new LinkedHashMap<>();
        source.controls()
                .forEach((name, series) -> part(series, from, length).ifPresent(part -> controls.put(name, part)));
        int median = (int) Median.of(treated.stream()
                .mapToDouble(site -> site.intervention().orElseThrow())
                .toArray());
        return Optional.of(new Window(source, from, length, median, treated, controls));
    }

    /** Empty if it has no value there. */
    private static Optional<Series> part(Series series, int from, int length) {
        return IntStream.range(from, from + length).anyMatch(series::isObserved)
                ? Optional.of(series.between(from, from + length - 1).padded(length))
                : Optional.empty();
    }

    /** From 30% to 80% of the way through the unit's own values. */
    private static int ownDate(Series part, RandomGenerator random) {
        int[] periods =
                IntStream.rangeClosed(1, part.length()).filter(part::isObserved).toArray();
        return periods[Math.min(periods.length - 1, (int) Math.round(periods.length * random.nextDouble(0.3, 0.8)))];
    }

    private boolean isUsable(Series whole, Series part, int date) {
        return hasSides(part, date, FEWEST_ON_A_SIDE)
                && density(part) >= COMPLETE * densities.computeIfAbsent(whole, Windows::density);
    }

    private static double density(Series series) {
        return (double) Window.values(series, 1, series.length()).count() / series.length();
    }

    private static boolean hasSides(Series part, int date, int fewest) {
        return Window.values(part, 1, date - 1).count() >= fewest
                && Window.values(part, date, part.length()).count() >= fewest;
    }

    private static boolean varies(Series part) {
        return Window.values(part, 1, part.length()).distinct().count() > 1;
    }
}
