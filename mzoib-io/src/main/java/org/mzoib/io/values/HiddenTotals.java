package org.mzoib.io.values;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mzoib.api.InvalidInputException;
import org.mzoib.io.table.Column;
import org.mzoib.io.table.RowNumbers;
import org.mzoib.io.table.Table;

/** Finds totals that have an ordinary name, such as a country among its regions, by their arithmetic. */
final class HiddenTotals {
    /** Totals that have no cases to bear them out must hold so many events. */
    private static final int FEWEST_EVENTS = 50;

    private HiddenTotals() {}

    /**
     * The rows left once those are gone whose events and cases are, in nearly every period, the sums of the period's
     * other rows. An exposure is not compared, since rows may share one.
     */
    static int[] without(Table table, int[] rows, Outcome outcome, IntFunction<String> period, RowNumbers leftOut) {
        List<List<Integer>> crowded = Arrays.stream(rows)
                .boxed()
                .collect(Collectors.groupingBy(period::apply, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(same ->
                        same.stream().mapToInt(table.repeats()::applyAsInt).sum() >= 3)
                .toList();
        if (crowded.stream()
                .limit(5)
                .noneMatch(same -> total(table, same, outcome).isPresent())) {
            return rows;
        }
        Set<Integer> totals = crowded.stream()
                .flatMap(same -> total(table, same, outcome).stream())
                .collect(Collectors.toCollection(TreeSet::new));
        // One period of few small counts can add up by chance.
        if (totals.size() < 0.8 * crowded.size()
                || (outcome.isOutOfCases()
                        ? crowded.size() < 3 && rows.length < 6
                        : totals.stream()
                                        .mapToDouble(row -> outcome.read(row).numerator())
                                        .sum()
                                < FEWEST_EVENTS)) {
            return rows;
        }
        Column any = table.columns().values().iterator().next();
        totals.forEach(row -> leftOut.add(any.number(row)));
        return Arrays.stream(rows).filter(row -> !totals.contains(row)).toArray();
    }

    private static Optional<Integer> total(Table table, List<Integer> rows, Outcome outcome) {
        try {
            Map<Integer, Outcome.Value> values =
                    Maps.filterValues(Maps.toMap(rows, outcome::read), value -> !value.isMissing());
            ToDoubleFunction<ToDoubleFunction<Outcome.Value>> half = count -> values.entrySet().stream()
                            .mapToDouble(row ->
                                    table.repeats().applyAsInt(row.getKey()) * count.applyAsDouble(row.getValue()))
                            .sum()
                    / 2;
            double events = half.applyAsDouble(Outcome.Value::numerator);
            double cases = half.applyAsDouble(Outcome.Value::denominator);
            List<Integer> halves = values.entrySet().stream()
                    .filter(row -> row.getValue().numerator() == events
                            && (row.getValue().denominator() == cases || !outcome.isOutOfCases()))
                    .map(Map.Entry::getKey)
                    .toList();
            return halves.size() == 1 && table.repeats().applyAsInt(halves.get(0)) == 1
                    ? Optional.of(halves.get(0))
                    : Optional.empty();
        } catch (InvalidInputException laterRefused) {
            return Optional.empty();
        }
    }
}
