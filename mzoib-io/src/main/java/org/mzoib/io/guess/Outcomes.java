package org.mzoib.io.guess;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.its.analysis.Inspection.Kind;
import org.mzoib.its.internal.Names;

/** The columns that may make the proportion, as settings. The likeliest come first. */
final class Outcomes {
    /** Numbers that accompany an outcome, or describe a case. */
    private static final String BYSTANDERS =
            "confidence|credible|interval|(^|[^a-z])([lu]?c[il]|se|sd|id|no|age|code|week|month|year|day|quarter)$|^([lu]?c[il]|se|sd|age|id)([^a-z]|$)|lower|upper|limit|centile|median|^(national |local )?(target|standard|threshold|goal|benchmark)|(standard|std).?(err|dev)|margin|p.?value|weight$";

    /** Marks of before and after, which are no answers. */
    static final String OF_CHANGE =
            "^(post|after|did|level)($|[^a-z])|interven|policy|^law|treat(ed|ment)?$|treat.*post|post.*treat|rollout";

    private static final String SHARES =
            "%|percent|pct|prop|share|rate|ratio|fraction|compliance|performance|coverage|uptake|value|^[py]$";
    private static final String ABOUT_A_CASE = "consent|sex|gender|male|eligib|includ|exclud|smok|valid|complete";
    private static final Pattern RATE = Pattern.compile("per.?(1|10|100)[ ,._]?(000|k)(?!\\d)");
    private static final Pattern PERCENT = Pattern.compile("%|percent(?!ile)|per cent|^pc(_|$)");
    private static final int MOST_COUNTS = 14;

    private final List<Sampled> all;
    private final List<Sampled> usable;

    private record Pair(Sampled events, Sampled cases) {
        Map<String, Object> settings() {
            return ImmutableMap.of("numerator", events.name(), "denominator", cases.name());
        }

        /** Whether they give a column's numbers, to its rounding, as a share, a percent or a rate. */
        boolean makes(Sampled share) {
            return DoubleStream.of(1, 100, 1000, 1e4, 1e5)
                    .anyMatch(per -> IntStream.range(0, share.cells().size())
                                    .filter(row -> share.numbers().get(row) > 0)
                                    .limit(200)
                                    .mapToDouble(row -> Math.abs(per
                                                    * events.numbers().get(row)
                                                    / cases.numbers().get(row)
                                                    / share.numbers().get(row)
                                            - 1))
                                    .filter(Double::isFinite)
                                    .average()
                                    .orElse(1)
                            < 0.012);
        }
    }

    /** Takes all but the columns of time. */
    Outcomes(List<Sampled> columns) {
        all = columns;
        usable = columns.stream()
                .filter(column -> !column.isNamed(BYSTANDERS) || column.isNamed("^% |within|^no\\.? of"))
                .toList();
    }

    private List<Sampled> varying(Kind... kinds) {
        return usable.stream()
                .filter(column -> column.is(kinds) && column.values().size() > 1)
                .toList();
    }

    /** Takes whether rows share their periods, as single cases do. */
    List<Map<String, Object>> candidates(boolean repeated) {
        Optional<Map<String, Object>> labelled = varying(Kind.COUNT, Kind.NUMBER).stream()
                .findFirst()
                .flatMap(numbers -> inRows().map(rows -> Suggestions.joined(rows, Map.of("value", numbers.name()))));
        if (labelled.isPresent()) {
            return List.of(labelled.get());
        }
        List<Sampled> counts = usable.stream()
                .filter(column -> column.is(Kind.COUNT))
                .limit(MOST_COUNTS)
                .toList();
        List<Pair> pairs = Lists.cartesianProduct(counts, counts).stream()
                .filter(two -> !two.get(0).name().equals(two.get(1).name())
                        && two.get(0).values().size() > 1
                        && two.get(0).shareWithin(two.get(1)) > 0.995)
                .map(two -> new Pair(two.get(0), two.get(1)))
                .toList();
        List<Map<String, Object>> found = new ArrayList<>(ofShares(counts, pairs));
        if (found.isEmpty()) {
            found.addAll(ofCounts(counts, pairs));
        }
        if (found.isEmpty() && repeated) {
            found.addAll(ofAnswers());
        }
        if (found.isEmpty()) {
            varying(Kind.PROPORTION).forEach(column -> found.add(Map.of("outcome", column.name())));
        }
        if (found.isEmpty() && repeated) {
            found.addAll(ofCodes());
        }
        return found;
    }

    /** The file's own shares and rates, each as the counts that make it if there are any. */
    private List<Map<String, Object>> ofShares(List<Sampled> counts, List<Pair> pairs) {
        List<Sampled> cases = counts.stream()
                .filter(column -> Headings.ofCases(column.heading()))
                .toList();
        List<Map<String, Object>> found = new ArrayList<>();
        for (Sampled share : varying(Kind.PROPORTION, Kind.PERCENT, Kind.NUMBER, Kind.COUNT)) {
            Optional<Pair> pair = pairs.stream()
                    .filter(each -> !each.events.equals(share) && !each.cases.equals(share) && each.makes(share))
                    .findFirst();
            if (pair.isPresent()) {
                found.add(pair.get().settings());
            } else if (share.is(Kind.PERCENT) || share.isNamed(SHARES) || share.isNamed(RATE.pattern())) {
                share(share)
                        .map(own -> counts.size() == 1 && cases.size() == 1 && !cases.contains(share)
                                ? Suggestions.joined(
                                        own, Map.of("denominator", cases.get(0).name()))
                                : own)
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    /** Empty if nothing says what numbers above 1 are. */
    Optional<Map<String, Object>> share(Sampled column) {
        Map<String, Object> bare = Map.of("outcome", column.name());
        if (column.cells().stream().anyMatch(cell -> NumberSpelling.isPercent(cell) && NumberSpelling.isNumber(cell))) {
            return Optional.of(bare);
        }
        // A column that says one thing in every row, such as a unit of measure, may give the scale.
        Optional<String> scale = Stream.concat(
                        Stream.of(Names.key(column.heading())),
                        all.stream()
                                .filter(each ->
                                        each.is(Kind.TEXT) && each.values().size() == 1)
                                .map(each -> each.values().get(0)))
                .flatMap(words -> RATE
                        .matcher(words)
                        .results()
                        .map(rate -> "per-" + rate.group(1) + "000")
                        .findFirst()
                        .or(() -> Optional.of("percent")
                                .filter(percent -> PERCENT.matcher(words).find()
                                        && column.largest() > 1
                                        && column.largest() <= 100))
                        .stream())
                .findFirst();
        return scale.map(name -> Suggestions.joined(bare, Map.of("scale", name)))
                .or(() -> Optional.of(bare).filter(same -> column.is(Kind.PROPORTION)));
    }

    private List<Map<String, Object>> ofCounts(List<Sampled> counts, List<Pair> pairs) {
        if (counts.size() == 2
                && Headings.ofNonEvents(counts.get(1).heading())
                && !Headings.ofCases(counts.get(0).heading())) {
            return List.of(ImmutableMap.of(
                    "numerator",
                    counts.get(0).name(),
                    "nonEvents",
                    counts.get(1).name()));
        }
        List<Pair> named = pairs.stream()
                .filter(pair -> Headings.ofCases(pair.cases.heading()))
                .toList();
        boolean onlyTwo = counts.size() == 2 && ofAnswers().isEmpty();
        return (named.isEmpty()
                        ? pairs.stream().filter(pair -> onlyTwo && !Headings.ofCases(pair.events.heading()))
                        : named.stream())
                .sorted(Comparator.comparing(pair -> Headings.ofCases(pair.events.heading())))
                .map(Pair::settings)
                .toList();
    }

    private List<Map<String, Object>> ofAnswers() {
        return usable.stream()
                .filter(column -> column.is(Kind.YES_OR_NO)
                        && !column.isNamed(OF_CHANGE)
                        && (column.values().size() > 1 || column.cells().contains("")))
                .sorted(Comparator.comparing(column -> column.isNamed(ABOUT_A_CASE)))
                .map(column -> Suggestions.joined(
                        ImmutableMap.of("outcome", column.name(), "sum", true),
                        column.values().size() > 1 ? Map.of() : Map.of("emptyIsZero", true)))
                .toList();
    }

    /** A column of two or three words or codes does not say which is the event, so each is offered. */
    private List<Map<String, Object>> ofCodes() {
        return varying(Kind.TEXT, Kind.COUNT).stream()
                .filter(column -> column.values().size() <= 3
                        && !column.isNamed(ABOUT_A_CASE)
                        && !Headings.ofUnits(column.heading()))
                // Beside other counts the rows are no single cases.
                .filter(column -> varying(Kind.COUNT).stream()
                        .allMatch(counts -> counts.values().size() <= 3))
                .flatMap(column -> column.values().stream()
                        .limit(2)
                        .<Map<String, Object>>map(value ->
                                ImmutableMap.of("outcome", column.name(), "event", List.of(value), "sum", true)))
                .toList();
    }

    /** Where some column labels its rows as numerators and denominators. */
    Optional<Map<String, Object>> inRows() {
        for (Sampled column : all) {
            List<String> labels = column.is(Kind.TEXT)
                    ? column.cells().stream()
                            .filter(cell -> !cell.isEmpty())
                            .distinct()
                            .toList()
                    : List.of();
            Optional<String> cases = labels.stream()
                    .filter(label -> Names.key(label).startsWith("denom"))
                    .findFirst()
                    .or(() -> labels.size() == 2
                            ? labels.stream()
                                    .max(Comparator.comparingDouble(label -> largest(column, label)))
                                    .filter(Headings::ofCases)
                            : Optional.empty());
            Optional<String> events = labels.stream()
                    .filter(label -> labels.size() == 2
                            ? !cases.equals(Optional.of(label))
                            : Names.key(label).startsWith("numer"))
                    .findFirst();
            if (cases.isPresent() && events.isPresent() && !column.isNamed("sex|gender|age")) {
                return Optional.of(ImmutableMap.of(
                        "measure", column.name(), "numerator", events.get(), "denominator", cases.get()));
            }
        }
        return Optional.empty();
    }

    /** The largest count in the rows that have a label. */
    private double largest(Sampled labels, String label) {
        return varying(Kind.COUNT).stream()
                .limit(1)
                .flatMap(counts -> IntStream.range(0, labels.cells().size())
                        .filter(row -> labels.cells().get(row).equals(label))
                        .mapToObj(counts.numbers()::get))
                .filter(Double::isFinite)
                .max(Comparator.naturalOrder())
                .orElse(0.0);
    }
}
