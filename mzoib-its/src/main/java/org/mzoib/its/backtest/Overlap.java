package org.mzoib.its.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.mzoib.its.Series;

/** How many independent windows some overlapping ones are worth. */
public final class Overlap {
    /** In real panels, windows whose dates lie this share of their length apart have all but unrelated results. */
    private static final double REACH = 0.2;

    private Overlap() {}

    /**
     * Their number squared, over the sum of the correlations of all pairs. Two windows of one source are alike in full
     * at the same date, and not at all once the dates are far apart. Those of two sources are so only as far as the
     * sources move together, which the signs of their changes show. Windows with random staggered dates are all as of
     * different sources, and count for no more than their units' stretches would.
     */
    public static double independent(List<Window> windows) {
        int count = windows.size();
        double[] signs = windows.stream()
                .mapToDouble(window -> Math.signum(window.ruleOfThumb()))
                .toArray();
        long[] positions = windows.stream().mapToLong(Window::position).toArray();
        double mean = Arrays.stream(signs).average().orElseThrow();
        double own = count;
        double agreeing = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                Window one = windows.get(i);
                Window other = windows.get(j);
                double alike = 2
                        * Math.max(
                                0,
                                1
                                        - Math.abs(positions[i] - positions[j])
                                                / (REACH * (one.length() + other.length()) / 2));
                if (one.source().kind() != Untouched.Kind.STAGGERED
                        && one.source().name().equals(other.source().name())) {
                    own += alike;
                } else {
                    agreeing += alike * (signs[i] - mean) * (signs[j] - mean);
                }
            }
        }
        double independent = (double) count * count / (own + Math.max(0, agreeing));
        return windows.get(0).source().kind() == Untouched.Kind.STAGGERED
                ? Math.min(independent, stretches(windows))
                : independent;
    }

    /** The number of half windows that the units' series hold. */
    private static double stretches(List<Window> windows) {
        double half = windows.stream().mapToInt(Window::length).average().orElseThrow() / 2;
        return windows.stream()
                .map(Window::source)
                .collect(Collectors.toMap(
                        Untouched::name,
                        source -> source.treated().values().stream()
                                .mapToInt(Series::length)
                                .sum(),
                        (first, same) -> first))
                .values()
                .stream()
                .mapToDouble(periods -> periods / half)
                .sum();
    }
}
