package org.mzoib.io.values;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.Notice;
import org.mzoib.core.internal.Matrices;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.Selection;
import org.mzoib.io.table.Table;
import org.mzoib.io.time.Schedule;
import org.mzoib.its.Series;
import org.mzoib.its.internal.Hierarchy;
import org.mzoib.its.internal.Names;

/** The units behind a sum, as further columns name them. */
final class Membership {
    /** A unit has come or gone after so many periods with it, and so many without. */
    private static final int RUN = 3;

    /** One with fewer cases a period is often absent by chance. */
    private static final int FEWEST_CASES = 5;

    /** Units that come or go with less than this share of a period's cases move it little. */
    private static final double MATERIAL = 0.05;

    /** More units times periods are not searched. */
    private static final long MOST_CELLS = 5_000_000;

    /** Rounded counts add up to within this share. */
    private static final double NEAR = 0.02;

    private final List<Selection.Unit> units;
    private final Outcome outcome;
    private final Schedule calendar;
    private final int length;

    /** By unit and period from 0. */
    private final double[][] events;

    private final double[][] cases;

    Membership(Table table, Outcome outcome, List<Column> names, int[] rows, Schedule calendar) {
        this.outcome = outcome;
        this.calendar = calendar;
        length = Arrays.stream(rows).map(calendar::periodOfRow).max().orElseThrow();
        List<Selection.Unit> all = Selection.by(names, rows);
        units = (long) all.size() * length > MOST_CELLS ? List.of() : all;
        events = new double[units.size()][length];
        cases = new double[units.size()][length];
        for (int i = 0; i < units.size(); i++) {
            for (int row : units.get(i).rows()) {
                Outcome.Value value = outcome.read(row);
                if (!value.isMissing()) {
                    events[i][calendar.periodOfRow(row) - 1] += table.repeats().applyAsInt(row) * value.numerator();
                    cases[i][calendar.periodOfRow(row) - 1] += table.repeats().applyAsInt(row) * value.denominator();
                }
            }
        }
    }

    /** The units whose counts are the sums of others', at any level. */
    Subtotals totals() {
        int[] periods = usualPeriods();
        Map<String, Series> series = new HashMap<>();
        for (int i = 0; i < units.size() && periods.length > 0; i++) {
            double[] some = in(periods, events[i]);
            double[] all = in(periods, cases[i]);
            if (!outcome.isOutOfCases()) {
                series.put(units.get(i).name(), Series.ofEvents(some));
            } else if (IntStream.range(0, all.length)
                    .allMatch(t -> some[t] <= all[t] && some[t] % 1 == 0 && all[t] % 1 == 0)) {
                series.put(units.get(i).name(), Series.ofCounts(some, all));
            }
        }
        Set<String> sums = Set.copyOf(series.isEmpty() ? List.of() : new Hierarchy(series).sums());
        return new Subtotals(
                units.stream().filter(unit -> sums.contains(unit.name())).toList(),
                nearTotal(IntStream.range(0, units.size())
                        .filter(i -> !sums.contains(units.get(i).name()))
                        .toArray()));
    }

    private static double[] in(int[] periods, double[] counts) {
        return Arrays.stream(periods).mapToDouble(t -> counts[t]).toArray();
    }

    /**
     * Those with the commonest set of units, if they are most: a suppressed or mistyped row spoils its period's sums.
     */
    private int[] usualPeriods() {
        return IntStream.range(0, length)
                .boxed()
                .collect(Collectors.groupingBy(t -> IntStream.range(0, cases.length)
                        .filter(i -> cases[i][t] > 0)
                        .boxed()
                        .toList()))
                .entrySet()
                .stream()
                .filter(same -> !same.getKey().isEmpty() && same.getValue().size() > Math.max(2 * RUN, length / 2))
                .map(same -> Ints.toArray(same.getValue()))
                .findFirst()
                .orElseGet(() -> IntStream.range(0, length).toArray());
    }

    /**
     * The largest of some units, if the others add up to it once, twice or three times, far more closely than chance
     * would.
     */
    private Optional<String> nearTotal(int[] some) {
        if (some.length < 3) {
            return Optional.empty();
        }
        double[][] bulk = bulk();
        int largest = Arrays.stream(some)
                .boxed()
                .max(Comparator.comparingDouble(i -> Arrays.stream(bulk[i]).sum()))
                .orElseThrow();
        int[] periods = IntStream.range(0, length)
                .filter(t -> events[largest][t] > 0 && noise(largest, t) > 0)
                .toArray();
        boolean close = periods.length >= 2 * RUN
                && IntStream.rangeClosed(1, 3).anyMatch(levels -> {
                    ToDoubleBiFunction<double[][], Integer> miss = (counts, t) -> Math.abs(
                            Arrays.stream(some).mapToDouble(i -> counts[i][t]).sum() / (levels + 1)
                                    - counts[largest][t]);
                    return Arrays.stream(periods)
                                    .filter(t -> miss.applyAsDouble(bulk, t) <= NEAR * bulk[largest][t]
                                            && miss.applyAsDouble(events, t) <= 0.3 * Math.sqrt(noise(largest, t)))
                                    .count()
                            >= 0.75 * periods.length;
                });
        return Optional.of(units.get(largest).name()).filter(name -> close);
    }

    /** The variance that counting gives to a unit's events. */
    private double noise(int unit, int period) {
        double some = events[unit][period];
        return outcome.isOutOfCases() ? some * (1 - some / cases[unit][period]) : some;
    }

    /** How much each unit holds in each period. */
    private double[][] bulk() {
        return IntStream.range(0, cases.length)
                .mapToObj(i -> Matrices.vector(length, t -> outcome.bulk(events[i][t], cases[i][t])))
                .toArray(double[][]::new);
    }

    /** Names the units that join or leave the sum while others stay. */
    Optional<Notice> changes(String column) {
        // Periods without any unit are gaps in the sum, and no change in what it holds.
        int[] periods = IntStream.range(0, length)
                .filter(t -> Arrays.stream(cases).anyMatch(unit -> unit[t] > 0))
                .toArray();
        double[][] bulk = bulk();
        List<String> changes = new ArrayList<>();
        for (int at = 1; at < periods.length; at++) {
            int[] before = Arrays.copyOfRange(periods, Math.max(0, at - RUN), at);
            int[] after = Arrays.copyOfRange(periods, at, Math.min(periods.length, at + RUN));
            int last = periods[at - 1];
            if (Arrays.stream(cases).anyMatch(unit -> unit[last] > 0 && unit[after[0]] > 0)) {
                String label = calendar.timeline().label(after[0] + 1);
                moved(bulk, after, before).ifPresent(names -> changes.add(names + " joined in " + label));
                moved(bulk, before, after).ifPresent(names -> changes.add(names + " left in " + label));
            }
        }
        return changes.isEmpty()
                ? Optional.empty()
                : Optional.of(Notice.of(
                                "sum_changes_units",
                                "The units behind the sum change: "
                                        + String.join("; ", changes.subList(0, Math.min(4, changes.size())))
                                        + (changes.size() > 4 ? "; and " + (changes.size() - 4) + " more times" : "")
                                        + ". That moves the "
                                        + (outcome.isOutOfCases()
                                                ? "share"
                                                : outcome.family().words().value())
                                        + " even if no unit changed, and can pass for an effect.")
                        .remedy(
                                "Give {pool %s}, which compares each unit with itself, or leave those out with {where}.",
                                column)
                        .inColumn(column));
    }

    /** A unit that has one measurement in each of many periods is not absent by chance, as a few patients would be. */
    private boolean reportsOneValue(int unit) {
        return !outcome.isAdditive()
                && !outcome.isOutOfCases()
                && Arrays.stream(cases[unit]).allMatch(rows -> rows <= 1)
                && Arrays.stream(cases[unit]).sum() >= 2 * RUN;
    }

    /** The units that are in all of some periods and in none of others, if they matter. */
    private Optional<String> moved(double[][] bulk, int[] present, int[] absent) {
        ToDoubleFunction<double[]> size = unit ->
                Arrays.stream(present).mapToDouble(t -> unit[t]).average().orElseThrow();
        int[] moved = IntStream.range(0, cases.length)
                .filter(i -> Arrays.stream(absent).allMatch(t -> cases[i][t] == 0)
                        && Arrays.stream(present).allMatch(t -> cases[i][t] > 0))
                .filter(i -> size.applyAsDouble(bulk[i]) * absent.length >= RUN * FEWEST_CASES
                        || (absent.length == RUN && reportsOneValue(i)))
                .toArray();
        return moved.length > 0
                        && Arrays.stream(moved)
                                        .mapToDouble(i -> size.applyAsDouble(bulk[i]))
                                        .sum()
                                >= MATERIAL
                                        * Arrays.stream(bulk).mapToDouble(size).sum()
                ? Optional.of(Names.list(
                        Arrays.stream(moved)
                                .mapToObj(i -> Names.quote(units.get(i).name()))
                                .toList(),
                        4))
                : Optional.empty();
    }
}
