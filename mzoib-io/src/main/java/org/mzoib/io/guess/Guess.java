package org.mzoib.io.guess;

import static org.mzoib.io.guess.Suggestions.WHEN;
import static org.mzoib.io.guess.Suggestions.joined;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.spelling.Moment;
import org.mzoib.io.spelling.TimeSpelling;
import org.mzoib.its.Cadence;
import org.mzoib.its.analysis.Inspection.Kind;

/** Settings that might read a sheet, from what its columns seem to hold. Only running them shows whether they do. */
public final class Guess {
    private static final String OF_START =
            "first.?treat|adopt|interven|go.?live|rollout|^(start|law|policy|change)([ _]?(date|year|month))?$";
    private static final int MOST_LABELS = 12;

    /** A sample this long may hold only the first period of many units. */
    private static final int SAMPLED_IN_FULL = 2000;

    private final List<Sampled> columns;
    private final int rows;

    private Guess(List<Sampled> columns) {
        this.columns = columns;
        rows = columns.isEmpty() ? 1 : columns.get(0).cells().size();
    }

    /** For a table whose periods run across: takes the columns that are not named by one, and those that are. */
    public static List<Map<String, Object>> wide(List<Sampled> labels, List<Sampled> periods) {
        Outcomes outcomes = new Outcomes(labels);
        Guess guess = new Guess(labels);
        return outcomes
                .inRows()
                .or(() -> outcomes.share(Sampled.of(
                        "value",
                        "value",
                        periods.stream()
                                .flatMap(column -> column.cells().stream().limit(300))
                                .toList())))
                .stream()
                .map(outcome -> joined(joined(Map.of("wide", true), outcome), guess.design(List.of(), outcome)))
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
        return times().stream()
                .flatMap(time -> new Outcomes(columns.stream()
                                .filter(column -> !time.contains(column) && !column.isNamed(OF_START))
                                .toList())
                        .candidates(!isUnique(time) || hasDays(time)).stream()
                                .map(outcome -> joined(
                                        joined(
                                                Map.of(
                                                        "time",
                                                        time.stream()
                                                                .map(Sampled::name)
                                                                .toList()),
                                                outcome),
                                        outcome.containsKey("sum")
                                                ? joined(
                                                        hasDays(time) ? Map.of("cadence", "month") : Map.of(),
                                                        Map.of("intervention", WHEN))
                                                : design(time, outcome))));
    }

    private static boolean hasDays(List<Sampled> time) {
        return time.get(0).cells().stream()
                .flatMap(cell -> TimeSpelling.read(cell).stream())
                .anyMatch(moment -> moment instanceof Moment.Undecided
                        || (moment instanceof Moment.Dated dated && dated.span() == Cadence.DAY));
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
                                    || (column.heading().isEmpty()
                                            && column.cells().subList(0, 3).equals(List.of("1", "2", "3")))))
                    .limit(1)
                    .map(List::of)
                    .toList();
        }
        Sampled first = finest.get(0);
        boolean years = most <= 0.6 * rows
                && (first.cells().get(0).matches("(?i)(fy ?)?\\d{4}(/\\d+)?") || first.isNamed("year|season"));
        Optional<Sampled> part = columns.stream()
                .filter(column -> years
                        && column.is(Kind.COUNT, Kind.TEXT)
                        && column.isNamed("^(mmwr.?|epi.?|iso.?|fiscal.?)?(month|week|quarter|qtr|period|half)"))
                .findFirst();
        return part.isPresent()
                ? List.of(List.of(first, part.get()))
                : finest.stream()
                        .filter(other -> other.equals(first) || distinct(List.of(first, other)) > most)
                        .map(List::of)
                        .toList();
    }

    private long distinct(List<Sampled> keys) {
        return IntStream.range(0, rows)
                .mapToObj(row ->
                        keys.stream().map(column -> column.atOrAbove(row)).toList())
                .distinct()
                .count();
    }

    private boolean isUnique(List<Sampled> keys) {
        return distinct(keys) >= 0.98 * rows;
    }

    /** What tells the series apart, and when they changed. */
    private Map<String, Object> design(List<Sampled> time, Map<String, Object> outcome) {
        List<Sampled> known = Stream.concat(
                        time.stream(),
                        columns.stream().filter(column -> column.name().equals(outcome.get("measure"))))
                .toList();
        Optional<List<Sampled>> units = units(known, outcome);
        if (units.isEmpty()) {
            return ImmutableMap.of("sum", true, "intervention", WHEN);
        }
        List<String> names = units.get().stream().map(Sampled::name).toList();
        Map<String, Object> by = names.isEmpty() ? Map.of() : Map.of("by", names);
        long count = distinct(units.get());
        List<Sampled> marks = columns.stream()
                .filter(column -> column.is(Kind.YES_OR_NO)
                        && column.isNamed(Outcomes.OF_CHANGE)
                        && distinct(with(units.get(), column)) > count)
                .toList();
        // Units that never change, or change at their own dates, can only be put to use in a pool.
        Optional<Sampled> own = Stream.concat(
                        marks.stream().filter(column -> distinct(with(time, column)) > distinct(time)),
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

    private static List<Sampled> with(List<Sampled> some, Sampled more) {
        return Stream.concat(some.stream(), Stream.of(more)).toList();
    }

    /** The fewest labels, up to three, that give each row a period of its own. */
    private Optional<List<Sampled>> units(List<Sampled> known, Map<String, Object> outcome) {
        List<Sampled> labels = Stream.of(Kind.TEXT, Kind.COUNT)
                .flatMap(kind -> columns.stream().filter(column -> column.is(kind)))
                .filter(column -> !known.contains(column)
                        && !outcome.containsValue(column.name())
                        && (known.isEmpty() || 2 * column.values().size() <= rows || rows >= SAMPLED_IN_FULL))
                .filter(column -> column.is(Kind.TEXT)
                        || column.isNamed("id$|code|^no|number")
                        || Headings.ofUnits(column.heading()))
                .limit(MOST_LABELS)
                .toList();
        List<Sampled> keys = new ArrayList<>(known);
        while (!isUnique(keys) && keys.size() < known.size() + 3 && !labels.isEmpty()) {
            keys.add(Collections.max(labels, Comparator.comparingLong(column -> distinct(with(keys, column)))));
        }
        return isUnique(keys) ? Optional.of(List.copyOf(keys.subList(known.size(), keys.size()))) : Optional.empty();
    }
}
