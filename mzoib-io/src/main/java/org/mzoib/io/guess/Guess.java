package org.mzoib.io.guess;

import static org.mzoib.io.guess.Suggestions.WHEN;
import static org.mzoib.io.guess.Suggestions.joined;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.its.analysis.Inspection.Kind;

/** Settings that might read a sheet, from what its columns seem to hold. Only running them shows whether they do. */
public final class Guess {
    private static final String OF_START =
            "first.?treat|adopt|interven|go.?live|rollout|^(start|law|policy|change)([ _]?(date|year|month))?$";
    private final List<Sampled> columns;
    private final int rows;

    private Guess(List<Sampled> columns) {
        this.columns = columns;
        rows = columns.isEmpty() ? 1 : columns.get(0).cells().size();
    }

    /** For a table whose periods run across: takes the columns that are not named by one, and those that are. */
    public static List<Map<String, Object>> wide(List<Sampled> labels, List<Sampled> periods) {
        Guess guess = new Guess(labels);
        Layout layout = new Layout(List.of(), labels, periods.get(0).cells().size());
        Sampled values = new Sampled(
                "value",
                "value",
                periods.stream()
                        .flatMap(column -> column.cells().stream().limit(300))
                        .toList());
        List<Map<String, Object>> inRows =
                inRows(layout, periods.stream().limit(24).toList());
        return (!inRows.isEmpty() ? inRows : new Outcomes(labels, column -> false).ofCells(values))
                .stream()
                        .map(outcome -> joined(joined(Map.of("wide", true), outcome), guess.design(layout, outcome)))
                        .toList();
    }

    private static List<Map<String, Object>> inRows(Layout layout, List<Sampled> numbers) {
        return layout.keys.stream()
                .flatMap(labels -> LabelledRows.candidates(layout, labels, numbers).stream())
                .toList();
    }

    /** The likeliest first. Tables that stand side by side are taken one by one. */
    public static List<Map<String, Object>> of(List<Sampled> columns) {
        List<List<Sampled>> tables = new ArrayList<>();
        List<Sampled> table = new ArrayList<>();
        for (Sampled column : columns) {
            if (column.is(Kind.PERIOD)
                    && table.stream()
                            .anyMatch(earlier ->
                                    earlier.is(Kind.PERIOD) && earlier.heading().equals(column.heading()))) {
                tables.add(table);
                table = new ArrayList<>();
            }
            table.add(column);
        }
        tables.add(table);
        return tables.stream().flatMap(each -> new Guess(each).candidates()).toList();
    }

    private Stream<Map<String, Object>> candidates() {
        return times().stream().flatMap(time -> {
            List<Sampled> others = columns.stream()
                    .filter(column -> !time.contains(column) && !column.isNamed(OF_START))
                    .toList();
            Layout layout = new Layout(time, others, rows);
            Map<String, Object> when =
                    Map.of("time", time.stream().map(Sampled::name).toList());
            return outcomes(layout, others).stream()
                    .map(outcome -> joined(
                            joined(when, outcome),
                            outcome.containsKey("sum") || (layout.needsSums && isAveraged(outcome))
                                    ? joined(
                                            joined(
                                                    Map.of("sum", true),
                                                    layout.hasDays() ? Map.of("cadence", "month") : Map.of()),
                                            Map.of("intervention", WHEN))
                                    : design(layout, outcome)));
        });
    }

    /** Several measurements or scores on one day are those of single cases. */
    private static boolean isAveraged(Map<String, Object> outcome) {
        return outcome.containsKey("measurement") || outcome.containsKey("range");
    }

    private static List<Map<String, Object>> outcomes(Layout layout, List<Sampled> others) {
        Outcomes outcomes = new Outcomes(
                others.stream().filter(column -> !layout.isLabel(column)).toList(), layout::isConstantInUnits);
        List<Sampled> measures = outcomes.measures();
        List<Map<String, Object>> inRows = measures.stream()
                .filter(column -> measures.size() == 1 || column.isNamed("value"))
                .limit(1)
                .flatMap(numbers -> inRows(layout, List.of(numbers)).stream()
                        .map(found -> joined(found, Map.of("value", numbers.name()))))
                .toList();
        return inRows.isEmpty() ? outcomes.candidates(layout.mayListCases()) : inRows;
    }

    /** The finest column of dates, and any other that is nearly as fine and tells of something else. */
    private List<List<Sampled>> times() {
        List<Sampled> dates = columns.stream()
                .filter(column -> column.is(Kind.PERIOD)
                        && !column.isNamed(
                                "birth|\\bborn|(^|[^a-z])d\\.?o\\.?b|geburt|naissance|extract|updated|publish|modified")
                        && !column.isNamed(OF_START))
                .toList();
        int most =
                dates.stream().mapToInt(column -> column.values().size()).max().orElse(0);
        List<Sampled> finest = dates.stream()
                .filter(column -> column.values().size() > 0.7 * most)
                .toList();
        if (finest.isEmpty()) {
            return columns.stream()
                    .filter(column -> column.is(Kind.COUNT)
                            && rows > 2
                            && (column.isNamed("^(t|time|period|month|week|day|quarter|wave)$")
                                    || (column.heading().isEmpty() && column.isIndex())))
                    .limit(1)
                    .map(List::of)
                    .toList();
        }
        Sampled first = finest.get(0);
        boolean years = most <= 0.6 * rows
                && (first.cells().stream().limit(2).anyMatch(cell -> cell.matches("(?i)(fy ?)?\\d{4}(/\\d+)?"))
                        || first.isNamed("year|season"));
        Optional<Sampled> part = columns.stream()
                .filter(column -> years
                        && column.is(Kind.COUNT, Kind.TEXT)
                        && column.isNamed("^(mmwr.?|epi.?|iso.?|fiscal.?)?(month|week|quarter|qtr|period|half)"))
                .findFirst();
        return part.isPresent()
                ? List.of(List.of(first, part.get()))
                : finest.stream()
                        .filter(other -> other.equals(first)
                                || IntStream.range(0, rows)
                                                .mapToObj(row -> Layout.key(List.of(first, other), row))
                                                .distinct()
                                                .count()
                                        > most + 1)
                        .map(List::of)
                        .toList();
    }

    /** What tells the series apart, and when they changed. */
    private Map<String, Object> design(Layout layout, Map<String, Object> outcome) {
        if (layout.needsSums) {
            return ImmutableMap.of("sum", true, "intervention", WHEN);
        }
        List<Sampled> units = layout.keys.stream()
                .filter(key -> !key.name().equals(outcome.get("measure")))
                .toList();
        List<String> names = units.stream().map(Sampled::name).toList();
        Map<String, Object> by = names.isEmpty() ? Map.of() : Map.of("by", names);
        long count = layout.distinct(units);
        List<Sampled> marks = columns.stream()
                .filter(column -> column.is(Kind.YES_OR_NO)
                        && column.isNamed(Outcomes.OF_CHANGE)
                        && layout.distinct(units, List.of(column)) > count)
                .toList();
        // Units that never change, or change at their own dates, can only be put to use in a pool.
        Optional<Sampled> own = Stream.concat(
                        marks.stream()
                                .filter(column -> layout.distinct(layout.time, List.of(column))
                                        > layout.distinct(layout.time) + 1),
                        columns.stream()
                                .filter(column -> column.isNamed(OF_START)
                                        && !column.is(Kind.YES_OR_NO, Kind.EMPTY)
                                        && count > 1))
                .filter(column -> names.size() == 1)
                .findFirst();
        return own.<Map<String, Object>>map(
                        column -> ImmutableMap.of("pool", names.get(0), "interventionColumn", column.name()))
                .orElseGet(() -> joined(
                        by,
                        marks.isEmpty()
                                ? Map.of("intervention", WHEN)
                                : Map.of("interventionColumn", marks.get(0).name())));
    }
}
