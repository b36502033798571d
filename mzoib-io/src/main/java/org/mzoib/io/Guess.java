package org.mzoib.io;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.its.analysis.Inspection;
import org.mzoib.its.internal.Names;

/** The settings that would probably read a sheet, from what its columns seem to hold. */
final class Guess {
    private static final String CASES =
            "denom|total|^n$|^m$|cases|audited|patients|eligible|all|attend|births|specimens|diagnosed|plus";
    private static final String NON_EVENTS = "fail|non.?|not|miss|breach|negative|without";

    final Map<String, Object> settings = new LinkedHashMap<>();
    private final List<Sampled> columns;

    private Guess(List<Sampled> columns) {
        this.columns = columns;
    }

    /** Takes the columns that are not named by a period. */
    static Map<String, Object> wide(List<Sampled> labels, List<Sampled> periods) {
        Guess guess = new Guess(labels);
        guess.settings.put("wide", true);
        if (!guess.inRows()) {
            guess.share(Sampled.of(
                    "value",
                    periods.stream().flatMap(column -> column.cells().stream()).toList()));
        }
        guess.units(List.of());
        return guess.settings;
    }

    /** Empty if no periods or no proportion were found. */
    static Map<String, Object> of(List<Sampled> columns) {
        List<Sampled> time = time(columns);
        Guess guess = new Guess(
                columns.stream().filter(column -> !time.contains(column)).toList());
        guess.settings.put("time", time.stream().map(Sampled::name).toList());
        if (time.isEmpty() || !guess.outcome()) {
            return Map.of();
        }
        if (!guess.settings.containsKey("sum")) {
            guess.units(time);
            guess.first(column -> column.is(Inspection.Kind.YES_OR_NO)
                            && column.isNamed("post|after|interven|policy|law|treat|level"))
                    .ifPresent(column -> guess.settings.put("interventionColumn", column.name()));
        }
        return guess.settings;
    }

    private static List<Sampled> time(List<Sampled> columns) {
        Optional<Sampled> dates = columns.stream()
                .filter(column -> column.is(Inspection.Kind.PERIOD))
                .max(Comparator.comparingLong(
                        column -> column.cells().stream().distinct().count()));
        boolean years = dates.filter(
                        column -> column.cells().stream().distinct().count()
                                <= 0.6 * column.cells().size())
                .filter(column ->
                        column.cells().get(0).matches("(?i)(fy ?)?\\d{4}(/\\d+)?") || column.isNamed("year|season"))
                .isPresent();
        Optional<Sampled> part = columns.stream()
                .filter(column -> years
                        && column.is(Inspection.Kind.COUNT, Inspection.Kind.TEXT)
                        && column.isNamed("month|week|quarter|qtr|period|half"))
                .findFirst();
        Optional<Sampled> numbered = columns.stream()
                .filter(column -> column.is(Inspection.Kind.COUNT)
                        && column.cells().size() > 2
                        && (column.isNamed("^(t|time|period|month|week|day)$")
                                || column.cells().subList(0, 3).equals(List.of("1", "2", "3"))))
                .findFirst();
        return Stream.of(dates.or(() -> numbered), part)
                .flatMap(Optional::stream)
                .toList();
    }

    private boolean outcome() {
        Optional<Sampled> share = first(
                column -> column.is(Inspection.Kind.PROPORTION, Inspection.Kind.PERCENT) || column.isNamed("per.?10"));
        List<Sampled> counts = columns.stream()
                .filter(column -> column.is(Inspection.Kind.COUNT))
                .limit(12)
                .toList();
        Optional<Sampled> numbers = first(column -> column.is(Inspection.Kind.COUNT, Inspection.Kind.NUMBER));
        if (numbers.isPresent() && inRows()) {
            settings.put("value", numbers.get().name());
            return true;
        }
        // Counts are preferred where the file's own share, or their names, say which they are.
        Optional<List<Sampled>> pair = Lists.cartesianProduct(counts, counts).stream()
                .filter(two -> !two.get(0).equals(two.get(1))
                        && two.get(0).shareOfRows(two.get(1), (events, cases) -> events <= cases) == 1)
                .filter(two -> share.map(given -> makes(two, given)).orElse(true))
                .max(Comparator.comparing(two -> two.get(1).isNamed(CASES)));
        if (counts.size() == 2
                && share.isEmpty()
                && counts.get(1).isNamed(NON_EVENTS)
                && !counts.get(0).isNamed(CASES)) {
            settings.putAll(ImmutableMap.of(
                    "numerator",
                    counts.get(0).name(),
                    "nonEvents",
                    counts.get(1).name()));
        } else if (pair.isPresent()) {
            settings.putAll(ImmutableMap.of(
                    "numerator",
                    pair.get().get(0).name(),
                    "denominator",
                    pair.get().get(1).name()));
        } else if (share.isPresent()) {
            share(share.get());
            counts.stream()
                    .filter(column -> counts.size() == 1 && column.isNamed(CASES))
                    .forEach(column -> settings.put("denominator", column.name()));
        } else {
            first(column -> column.is(Inspection.Kind.YES_OR_NO))
                    .ifPresent(column -> settings.putAll(
                            ImmutableMap.of("outcome", column.name(), "sum", true, "cadence", "month")));
        }
        return settings.size() > 1;
    }

    private static boolean makes(List<Sampled> counts, Sampled share) {
        double whole = share.is(Inspection.Kind.PERCENT) ? 100 : 1;
        return IntStream.range(0, share.cells().size())
                        .mapToDouble(row -> Math.abs(Sampled.number(
                                                counts.get(0).cells().get(row))
                                        / Sampled.number(counts.get(1).cells().get(row))
                                - Sampled.number(share.cells().get(row)) / whole))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(1)
                < 0.004;
    }

    private void share(Sampled column) {
        settings.put("outcome", column.name());
        if (column.isNamed("per.?10")) {
            settings.put(
                    "scale",
                    column.isNamed("100.?(000|k)")
                            ? "per-100000"
                            : column.isNamed("10.?(000|k)") ? "per-10000" : "per-1000");
        } else if (!column.is(Inspection.Kind.PROPORTION)
                && column.cells().stream().noneMatch(NumberSpelling::isPercent)) {
            settings.put("scale", "percent");
        }
    }

    /** Whether some column labels its rows as numerators and denominators. */
    private boolean inRows() {
        for (Sampled column : columns) {
            Function<String, Optional<String>> label = start -> column.cells().stream()
                    .filter(cell -> Names.key(cell).startsWith(start))
                    .findFirst();
            if (column.is(Inspection.Kind.TEXT)
                    && label.apply("numer").isPresent()
                    && label.apply("denom").isPresent()) {
                settings.putAll(ImmutableMap.of(
                        "measure",
                        column.name(),
                        "numerator",
                        label.apply("numer").orElseThrow(),
                        "denominator",
                        label.apply("denom").orElseThrow()));
                return true;
            }
        }
        return false;
    }

    /** Where periods repeat: the column that tells the series apart, or else their sum. */
    private void units(List<Sampled> time) {
        List<Sampled> known = Stream.concat(
                        time.stream(),
                        columns.stream().filter(column -> column.name().equals(settings.get("measure"))))
                .toList();
        int rows = Stream.concat(known.stream(), columns.stream())
                .findFirst()
                .map(column -> column.cells().size())
                .orElse(1);
        Predicate<List<Sampled>> unique = keys -> IntStream.range(0, rows)
                        .mapToObj(row -> keys.stream()
                                .map(column -> column.atOrAbove(row))
                                .toList())
                        .distinct()
                        .count()
                >= 0.98 * rows;
        if (!unique.test(known)) {
            Stream.of(Inspection.Kind.TEXT, Inspection.Kind.COUNT)
                    .flatMap(kind -> columns.stream()
                            .filter(column -> column.is(kind) && !settings.containsValue(column.name())))
                    .filter(column -> unique.test(
                            Stream.concat(known.stream(), Stream.of(column)).toList()))
                    .findFirst()
                    .ifPresentOrElse(
                            column -> settings.put("by", List.of(column.name())), () -> settings.put("sum", true));
        }
    }

    private Optional<Sampled> first(Predicate<Sampled> test) {
        return columns.stream().filter(test).findFirst();
    }
}
