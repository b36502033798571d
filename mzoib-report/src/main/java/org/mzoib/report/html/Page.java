package org.mzoib.report.html;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.report.FrontEnd;
import org.mzoib.report.Table;
import org.mzoib.report.format.Text;

/**
 * One self-contained HTML page: an opening, and sections. The template escapes everything but the plots, which escape
 * their own text.
 */
final class Page {
    /** A longer table or list is folded, and is then not printed. */
    private static final int MOST_UNFOLDED = 40;

    private static final int ITEMS_SHOWN = 6;

    private final Map<String, Object> page = new HashMap<>();
    private final List<Map<String, Object>> front = new ArrayList<>();
    private final List<Map<String, Object>> appendix = new ArrayList<>();
    private List<Map<String, Object>> sections = front;

    Page(String title, List<String> finding, List<String> warnings, String wide, String narrow) {
        page.putAll(Map.of(
                "title",
                Text.safe(title),
                "headline",
                Text.safe(finding.get(0)),
                "detail",
                Text.safe(String.join(" ", finding.subList(1, finding.size()))),
                "warnings",
                safe(warnings),
                "hasWarnings",
                !warnings.isEmpty(),
                "wide",
                wide,
                "narrow",
                narrow));
    }

    /** The further sections are for specialists. */
    void startAppendix() {
        sections = appendix;
    }

    void table(Table grid) {
        table(grid, List.of());
    }

    void table(Table grid, List<String> plots) {
        Function<List<String>, List<Map<String, Object>>> cells = row -> IntStream.range(0, row.size())
                .mapToObj(i -> Map.<String, Object>of(
                        "text",
                        Text.safe(row.get(i)),
                        "number",
                        i >= grid.labels(),
                        "word",
                        row.get(i).length() < 16 && !row.get(i).contains(" ")))
                .toList();
        section(
                grid.title(),
                Map.of(
                        "plots",
                        plots,
                        "note",
                        Text.safe(grid.note()),
                        "table",
                        Map.of(
                                "folded",
                                        grid.rows().size() > MOST_UNFOLDED
                                                ? Text.count(grid.rows().size(), "row")
                                                : "",
                                "header", cells.apply(grid.header()),
                                "rows",
                                        grid.rows().stream()
                                                .map(row -> Map.of("cells", cells.apply(row)))
                                                .toList())));
    }

    void figure(String title, String wide, String narrow, String note) {
        section(title, Map.of("figure", Map.of("wide", wide, "narrow", narrow), "note", note));
    }

    void plots(String title, List<String> plots, String note) {
        if (!plots.isEmpty()) {
            section(title, Map.of("plots", plots, "note", note));
        }
    }

    void list(String title, List<String> items) {
        list(title, items, Math.min(ITEMS_SHOWN, items.size()));
    }

    /** A list with nothing folded away, so that all of it is printed. */
    void wholeList(String title, List<String> items) {
        list(title, items, items.size());
    }

    private void list(String title, List<String> items, int shown) {
        if (shown > 0) {
            section(
                    title,
                    Map.of(
                            "list",
                            Map.of(
                                    "items",
                                    safe(items.subList(0, shown)),
                                    "folded",
                                    shown < items.size() ? items.size() - shown + " more" : "",
                                    "rest",
                                    safe(items.subList(shown, items.size())))));
        }
    }

    void facts(String title, String paragraph, Map<String, String> facts) {
        section(
                title,
                Map.of(
                        "paragraph",
                        Text.safe(paragraph),
                        "facts",
                        facts.isEmpty()
                                ? false
                                : Map.of(
                                        "pairs",
                                        facts.entrySet().stream()
                                                .map(fact -> Map.of(
                                                        "name", fact.getKey(), "value", Text.safe(fact.getValue())))
                                                .toList())));
    }

    private void section(String heading, Map<String, Object> content) {
        Map<String, Object> section = new HashMap<>(Map.of(
                "heading",
                heading,
                "level",
                sections == front ? 2 : 3,
                "plots",
                List.of(),
                "table",
                false,
                "list",
                false,
                "facts",
                false,
                "figure",
                false,
                "note",
                "",
                "paragraph",
                ""));
        section.putAll(content);
        sections.add(section);
    }

    private static List<String> safe(List<String> texts) {
        return texts.stream().map(Text::safe).toList();
    }

    String render(FrontEnd frontEnd, Provenance provenance, long seed) {
        Map<String, String> record = new LinkedHashMap<>();
        frontEnd.command(provenance)
                .ifPresentOrElse(
                        command -> record.put("Command", command),
                        () -> record.put(
                                "Settings",
                                Joiner.on("; ").withKeyValueSeparator(" = ").join(provenance.given())));
        record.putAll(ImmutableMap.of(
                "Version",
                Provenance.version(),
                "Seed",
                Long.toString(seed),
                "Input",
                provenance.input(),
                "SHA-256",
                provenance.sha256()));
        record.values().removeIf(String::isEmpty);
        facts("To repeat this run", "", record);
        page.put(
                "parts",
                Stream.of(Map.of("appendix", false, "sections", front), Map.of("appendix", true, "sections", appendix))
                        .limit(appendix.isEmpty() ? 1 : 2)
                        .toList());
        try (Reader template = new InputStreamReader(
                requireNonNull(Page.class.getResourceAsStream("report.html")), StandardCharsets.UTF_8)) {
            return Mustache.compiler()
                    .emptyStringIsFalse(true)
                    .compile(template)
                    .execute(page);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
