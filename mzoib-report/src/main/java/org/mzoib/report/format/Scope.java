package org.mzoib.report.format;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Phrases;
import org.mzoib.its.internal.Ranges;

/**
 * What a run was asked about, in words: the intervention, the rows that were selected and the periods that were left
 * out.
 */
public record Scope(Provenance provenance) {

    private List<String> given(String setting) {
        Object value = provenance.given().getOrDefault(setting, List.of());
        return (value instanceof List<?> several ? several.stream() : Stream.of(value))
                .map(each -> each.toString().strip())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** Empty unless it was given one. */
    public Optional<String> name() {
        return given("name").stream().findFirst();
    }

    /** The column of the weights that a pool's units count by; empty if they count equally. */
    public Optional<String> weight() {
        return given("weight").stream().findFirst();
    }

    /** What the subgroups' column is called. */
    public String subgroup() {
        return given("subgroup").stream()
                .filter(name -> !name.startsWith("#"))
                .findFirst()
                .orElse("subgroup");
    }

    public String intervention() {
        return name().orElse("the intervention");
    }

    /** As in " for ward North"; empty if every row was used. Takes the name of a unit, if the data were split. */
    public String selection(String unit) {
        ListMultimap<String, String> values =
                MultimapBuilder.linkedHashKeys().arrayListValues().build();
        for (String condition : given("where")) {
            List<String> sides = Splitter.on('=').limit(2).splitToList(condition);
            values.put(sides.get(0), Iterables.getLast(sides));
        }
        // A choice of controls says nothing of where the outcome was measured.
        given("group").forEach(column -> values.keySet().removeAll(Set.of(column, column + "!")));
        if (!unit.isEmpty()) {
            values.put(String.join(" / ", given("by")), unit);
        }
        Function<Boolean, String> listed = refused -> values.keySet().stream()
                .filter(column -> column.endsWith("!") == refused)
                .map(column -> selected(column.replaceFirst("!$", ""), values.get(column)))
                .collect(Collectors.joining(", "));
        String kept = listed.apply(false);
        String dropped = listed.apply(true);
        return (kept.isEmpty() ? "" : " for " + kept) + (dropped.isEmpty() ? "" : " (without " + dropped + ")");
    }

    /** A column's name is left out where it is a mere position, or where the value repeats it, as in "Ward 5". */
    private static String selected(String column, List<String> values) {
        boolean named = !column.isEmpty()
                && !column.startsWith("#")
                && !values.stream().allMatch(value -> Names.key(value).contains(Names.key(column)));
        return (named ? column + " " : "") + (values.size() > 4 ? Names.list(values, 4) : Phrases.series(values));
    }

    /** As in " in the sheet 'North'"; empty unless one was named. */
    public String sheet() {
        return given("sheet").stream()
                .map(sheet -> " in the sheet " + Names.quote(sheet))
                .collect(Collectors.joining());
    }

    /** The periods that were left out on request. */
    private List<String> excluded(List<String> ranges) {
        return Stream.of(
                        given("from").stream().map(from -> "everything before " + Spoken.label(from)),
                        ranges.stream()
                                .map(Ranges::ends)
                                .map(ends -> ends.size() == 1
                                        ? Spoken.label(ends.get(0))
                                        : Spoken.range(ends.get(0), ends.get(1))),
                        given("to").stream()
                                .map(to -> to.equalsIgnoreCase(Ranges.COMPLETE)
                                        ? "any part-filled last period"
                                        : "everything after " + Spoken.label(to)))
                .flatMap(each -> each)
                .toList();
    }

    /** A sentence that names those and any others; empty if there are none. */
    public String leftOut(List<String> excluded, Stream<String> others) {
        List<String> asked = excluded(excluded);
        List<String> all = Stream.concat(
                        asked.isEmpty() ? Stream.empty() : Stream.of(Phrases.series(asked) + ", on request"), others)
                .toList();
        return all.isEmpty() ? "" : "Left out: " + String.join("; ", all) + ".";
    }

    /** What was left out of many units, with the ranges as they were typed. */
    public String leftOut() {
        return leftOut(given("exclude"), Stream.empty());
    }
}
