package org.mzoib.io.guess;

import com.google.common.collect.ImmutableMap;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mzoib.io.spelling.Headings;
import org.mzoib.io.spelling.Headings.Words;
import org.mzoib.io.spelling.NumberSpelling;
import org.mzoib.its.analysis.Inspection.Kind;
import org.mzoib.its.internal.Names;

/** The columns that may make the outcome, as settings. The likeliest come first. */
final class Outcomes {
    /** Marks of before and after, which are no answers. */
    static final String OF_CHANGE =
            "^(post|after|did(?!.?not)|level)($|[^a-z])|interven|policy|^law|treat(ed|ment)?$|treat.*post|post.*treat|rollout";

    /** Any of these makes a column one that accompanies an outcome. */
    private static final Words COMPANIONS = Words.of(
            "(confidence|credible|control) (interval|limit|bound)s?|[lu]?ci|[lu]cl|se|sd|(standard|std) (err|dev)\\w*|margin of error|p value"
                    + "|(lower|upper) (\\d+|limit|bound|quartile)|(lower|upper)$");

    /** Any of these makes it one that measures something else than a proportion. */
    private static final Words ASIDE = Words.of(
            "(per)?centile|median|(%|percent(age)?|pct) (change|difference)|(change|difference) (%|pct)|growth|costs?|price|spend|[\u00A3$\u20AC]|temp(erature)?|length of stay|los"
                    + "|(mean|average|avg) (age|wait|delay|time|stay)|^age (at|in)|^(minutes|mins)|(wait|delay|time) (in )?(minutes|mins)");

    /** A heading of nothing but these does the same. */
    private static final Words DESCRIPTIVE = Words.of(
            "age|weight|week|month|year|day|quarter|patient|national|local|target|standard|threshold|goal|benchmark|lower|upper|limit|mean|average|rate|of|\\d+|%");

    private static final Words PERCENTS =
            Words.of("share|prop(ortion)?|compliance|performance|coverage|uptake|adherence");
    private static final Words SHARES = Words.of(
            "%|percent(age)?s?|per cent|pct|pc|share|prop(ortion)?|rate|ratio|fraction|compliance|performance|coverage|uptake|adherence|value|^[py]$");
    private static final Words ABOUT_A_CASE =
            Words.of("consent\\w*|sex|gender|(fe)?male|eligib\\w+|includ\\w+|exclud\\w+|smok\\w+|valid|completed?");
    private static final Words RESULTS = Words.of("outcome|result|status|disposition");
    private static final Pattern RATE = Pattern.compile("per.?(1|10|100)[ ,._]?(000|k)(?!\\d)");

    private final List<Sampled> all;
    private final List<Sampled> usable;
    private final List<Sampled> varying;
    private final Counts counts;
    private final OtherOutcomes others;

    /**
     * Takes all but the columns of time and the labels, and those that can be no outcome since they only describe
     * units.
     */
    Outcomes(List<Sampled> columns, Predicate<Sampled> constant) {
        all = columns;
        usable = columns.stream().filter(column -> !isAside(column)).toList();
        varying = usable.stream()
                .filter(column -> column.varies() && !constant.test(column))
                .toList();
        counts = new Counts(
                usable.stream().filter(column -> column.is(Kind.COUNT)).toList(), varying::contains);
        List<Sampled> numbers = columns.stream()
                .filter(column -> (column.is(Kind.COUNT, Kind.NUMBER) || column.isMoney())
                        && !isCompanion(column)
                        && (!DESCRIPTIVE.isAllOf(column.heading())
                                || SHARES.isAllOf(column.heading())
                                || OtherOutcomes.isNamedOtherwise(column)))
                .toList();
        others = new OtherOutcomes(
                numbers,
                numbers.stream()
                        .filter(column -> column.varies() && !constant.test(column))
                        .toList());
    }

    private static boolean isAside(Sampled column) {
        return column.has(ASIDE)
                || isCompanion(column)
                || (DESCRIPTIVE.isAllOf(column.heading())
                        && !SHARES.isAllOf(column.heading())
                        && !column.isNamed("^(mean|average|national|local) (rate|%)"));
    }

    private static boolean isCompanion(Sampled column) {
        return column.has(COMPANIONS)
                || (column.isNumeric()
                        && ((Headings.ofIdentifiers(column.heading()) && column.is(Kind.COUNT)) || column.isIndex()));
    }

    private List<Sampled> varying(Kind... kinds) {
        return varying.stream().filter(column -> column.is(kinds)).toList();
    }

    /** The numbers that change from period to period. */
    List<Sampled> measures() {
        return varying(Kind.PROPORTION, Kind.PERCENT, Kind.NUMBER, Kind.COUNT);
    }

    /** Takes whether each row could be a single case. */
    List<Map<String, Object>> candidates(boolean cases) {
        List<Map<String, Object>> answers = cases ? ofAnswers() : List.of();
        List<Map<String, Object>> found = Stream.<Supplier<List<Map<String, Object>>>>of(
                        this::ofShares,
                        () -> ofCounts(!answers.isEmpty()),
                        () -> answers.isEmpty() ? answers : withCodes(answers),
                        () -> varying(Kind.PROPORTION).stream()
                                .map(Outcomes::bare)
                                .toList(),
                        () -> cases ? ofCodes(column -> true) : List.of(),
                        this::ofBareNumbers)
                .map(Supplier::get)
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(List.of());
        // A person-time that is not whole is in no pair of counts.
        return found.isEmpty() || !found.get(0).containsKey("exposure")
                ? found
                : Stream.of(
                                found.subList(0, 1),
                                others.rates().stream()
                                        .filter(rate -> Objects.equals(
                                                rate.get("count"), found.get(0).get("count")))
                                        .toList(),
                                found)
                        .flatMap(List::stream)
                        .distinct()
                        .toList();
    }

    /** Pairs of counts alone: those that make a share, or else those that are likely. */
    List<Counts.Pair> pairs(boolean namedOnly) {
        List<Counts.Pair> making = measures().stream()
                .flatMap(share -> counts.making(share).stream())
                .distinct()
                .toList();
        return making.isEmpty() ? counts.likely(namedOnly) : making;
    }

    private static Map<String, Object> bare(Sampled column) {
        return Map.of("outcome", column.name());
    }

    private static Map<String, Object> scaled(Sampled column, String scale) {
        return Suggestions.joined(bare(column), Map.of("scale", scale));
    }

    /**
     * The file's own shares and rates, each as the counts that make it if there are any. Before them come named counts
     * that make none.
     */
    private List<Map<String, Object>> ofShares() {
        List<Map<String, Object>> shares = measures().stream()
                .flatMap(share -> counts.making(share)
                        .map(Counts.Pair::readings)
                        .orElseGet(() -> share.is(Kind.PERCENT) || share.has(SHARES) || share.isNamed(RATE.pattern())
                                ? share(share).map(own -> withCases(share, own)).stream()
                                : Stream.empty()))
                .distinct()
                .toList();
        return shares.isEmpty()
                        || shares.stream()
                                .anyMatch(
                                        settings -> settings.containsKey("numerator") || settings.containsKey("count"))
                ? shares
                : Stream.concat(counts.likely(true).stream().flatMap(Counts.Pair::readings), shares.stream())
                        .toList();
    }

    /** Adds the only count beside a share, if it is named as the cases. */
    private Map<String, Object> withCases(Sampled share, Map<String, Object> settings) {
        List<Sampled> beside = usable.stream()
                .filter(column -> column.is(Kind.COUNT) && !column.equals(share))
                .toList();
        return beside.size() == 1 && Headings.ofCases(beside.get(0).heading())
                ? Suggestions.joined(
                        settings, Map.of("denominator", beside.get(0).name()))
                : settings;
    }

    /** Empty if nothing says what numbers above 1 are. */
    private Optional<Map<String, Object>> share(Sampled column) {
        List<String> numbers =
                column.cells().stream().filter(NumberSpelling::isNumber).toList();
        if (2 * numbers.stream().filter(NumberSpelling::isPercent).count() > numbers.size()) {
            return Optional.of(bare(column));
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
                                .filter(percent -> Sampled.PERCENT.isIn(words) && column.fitsPercents()))
                        .stream())
                .findFirst();
        return scale.map(name -> scaled(column, name))
                .or(() -> Optional.of(bare(column)).filter(same -> column.is(Kind.PROPORTION)));
    }

    /** Takes whether the headings must bear a pair out, as they must where the counts could describe single cases. */
    private List<Map<String, Object>> ofCounts(boolean namedOnly) {
        List<Counts.Pair> pairs = counts.likely(namedOnly);
        if (pairs.isEmpty()) {
            // Rare events look like answers.
            pairs = new Counts(
                            usable.stream()
                                    .filter(column -> column.is(Kind.COUNT, Kind.YES_OR_NO) && column.isNumeric())
                                    .toList(),
                            column ->
                                    varying.contains(column) && !column.isNamed(OF_CHANGE) && column.is(Kind.YES_OR_NO))
                    .likely(true);
        }
        // Whole numbers under "compliance" may as well be percents.
        return pairs.stream()
                .flatMap(pair -> pair.events().has(PERCENTS) && pair.events().fitsPercents()
                        ? Stream.concat(
                                Stream.of(withCases(pair.events(), scaled(pair.events(), "percent"))), pair.readings())
                        : pair.readings())
                .toList();
    }

    private List<Map<String, Object>> ofAnswers() {
        return usable.stream()
                .filter(column -> column.is(Kind.YES_OR_NO)
                        && !column.isNamed(OF_CHANGE)
                        && (varying.contains(column)
                                || (!column.varies() && column.cells().contains(""))))
                .sorted(Comparator.comparing(column -> column.has(ABOUT_A_CASE)))
                .map(column -> Suggestions.joined(
                        ImmutableMap.of("outcome", column.name(), "sum", true),
                        column.values().stream().map(NumberSpelling::answer).anyMatch(Optional.of(false)::equals)
                                ? Map.of()
                                : Map.of("emptyIsZero", true)))
                .toList();
    }

    /** A yes or a no may only describe the case, so codes that are called its outcome come before it. */
    private List<Map<String, Object>> withCodes(List<Map<String, Object>> answers) {
        return Stream.concat(ofCodes(column -> column.has(RESULTS)).stream(), answers.stream())
                .toList();
    }

    /** A column of two or three words or codes does not say which is the event, so each is offered. */
    private List<Map<String, Object>> ofCodes(Predicate<Sampled> named) {
        return varying(Kind.TEXT, Kind.COUNT).stream()
                .filter(named)
                .filter(column ->
                        column.values().size() <= 3 && !column.has(ABOUT_A_CASE) && !Headings.ofUnits(column.heading()))
                // Beside other counts the rows are no single cases.
                .filter(column -> varying(Kind.COUNT).stream()
                        .allMatch(each -> each.values().size() <= 3))
                .flatMap(column -> column.values().stream()
                        .<Map<String, Object>>map(value ->
                                ImmutableMap.of("outcome", column.name(), "event", List.of(value), "sum", true)))
                .toList();
    }

    /**
     * Numbers whose scale nothing states. Those that are named as a share, or else the only ones, may be percents.
     * Unless a name says so, they may also be no proportion at all.
     */
    private List<Map<String, Object>> ofBareNumbers() {
        List<Sampled> named =
                measures().stream().filter(column -> column.has(SHARES)).toList();
        List<Map<String, Object>> shares = (named.isEmpty() && measures().size() == 1 ? measures() : named)
                .stream()
                        .filter(Outcomes::mayBeShares)
                        .map(column -> withCases(column, asNamed(column)))
                        .toList();
        return orOthers(shares, others.candidates().stream());
    }

    /** Numbers above 100 could be a share of cases only as a rate, which a name would say. */
    private static boolean mayBeShares(Sampled column) {
        return column.has(PERCENTS)
                || column.is(Kind.PROPORTION, Kind.PERCENT)
                || (column.mostly(number -> number >= 0 && number <= 100) && !OtherOutcomes.isNamedOtherwise(column));
    }

    private static List<Map<String, Object>> orOthers(
            List<Map<String, Object>> shares, Stream<Map<String, Object>> others) {
        return shares.stream().anyMatch(share -> share.containsKey("scale"))
                ? shares
                : Stream.concat(shares.stream(), others).toList();
    }

    /** The readings of the cells of a wide table. */
    List<Map<String, Object>> ofCells(Sampled cells) {
        return share(cells)
                .map(List::of)
                .orElseGet(() ->
                        orOthers(mayBeShares(cells) ? List.of(asNamed(cells)) : List.of(), OtherOutcomes.alone(cells)));
    }

    /** Only a name can say that they are percents. Without one they get no scale, and the reading asks. */
    private static Map<String, Object> asNamed(Sampled column) {
        return column.fitsPercents() && column.has(PERCENTS) ? scaled(column, "percent") : bare(column);
    }
}
