package org.mzoib.cli.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mzoib.cli.output.Analysis;
import org.mzoib.cli.output.Finding;
import org.mzoib.cli.output.Grid;
import org.mzoib.cli.output.ItsSummary;
import org.mzoib.cli.output.ModelSummary;
import org.mzoib.cli.output.Provenance;
import org.mzoib.cli.output.Text;
import org.mzoib.cli.output.UnitTable;

/** One self-contained HTML page. The template escapes everything but the plots, which escape their own text. */
public final class Report {
    private static final int PERIODS_SHOWN = 12;

    private final Map<String, Object> page = new HashMap<>();
    private final List<Map<String, Object>> sections = new ArrayList<>();

    private Report(
            String title, String subtitle, List<String> finding, List<String> warnings, String wide, String narrow) {
        page.putAll(Map.of(
                "title",
                Text.safe(title),
                "subtitle",
                Text.safe(subtitle),
                "finding",
                safe(finding).stream()
                        .map(sentence -> sentence.replaceAll("\\(p ([=<]) ", "(p\u00A0$1\u00A0"))
                        .toList(),
                "warnings",
                safe(warnings),
                "hasWarnings",
                !warnings.isEmpty(),
                "wide",
                wide,
                "narrow",
                narrow,
                "sections",
                sections));
    }

    public static String of(Analysis analysis, Provenance provenance) {
        ItsSummary summary = new ItsSummary(analysis);
        MainPlot plot = new MainPlot(analysis);
        Map<String, String> facts = summary.facts();
        Report report = new Report(
                "Did " + analysis.outcome() + " change?",
                "Interrupted time series, " + facts.get("Series"),
                Finding.of(analysis),
                analysis.warnings(),
                plot.wide(),
                plot.narrow());
        report.table(summary.effects(), List.of());
        report.table(summary.byPeriod(PERIODS_SHOWN), List.of());
        report.table(summary.tests(), List.of());
        report.table(ModelSummary.coefficients(analysis.inference()), List.of());
        summary.search().ifPresent(grid -> report.table(grid, SmallPlots.profiles(analysis)));
        ModelSummary.ranking(analysis.inference()).ifPresent(grid -> report.table(grid, List.of()));
        report.table(summary.checks(), List.of());
        report.section(
                "Residuals given the previous period",
                Map.of(
                        "plots",
                        SmallPlots.of(analysis.diagnostics().conditional()),
                        "note",
                        "If the model is right, about 19 bars in 20 stay inside"
                                + " the shaded band, and the points follow the line."));
        report.section(
                "Residuals of each period alone",
                Map.of(
                        "plots",
                        SmallPlots.of(analysis.diagnostics().marginal()),
                        "note",
                        "These keep the dependence between periods, so the first bars may leave the band."));
        report.section(
                "Methods",
                Map.of("paragraph", Text.safe(Methods.of(analysis, provenance.version())), "facts", facts(facts)));
        return report.render(provenance, analysis.inference().options().seed());
    }

    public static String of(UnitTable table, String outcome, List<String> warnings, Provenance provenance, long seed) {
        ForestPlot plot = new ForestPlot(table);
        Report report = new Report(
                "Did " + outcome + " change?",
                "Interrupted time series in " + table.units().size() + " units",
                table.overview(),
                warnings,
                plot.wide(),
                plot.narrow());
        report.table(table.results(), List.of());
        report.list("Not analysed", table.failures());
        report.list("Warnings", table.warnings());
        report.section(
                "Methods",
                Map.of(
                        "paragraph",
                        "Each unit was analysed on its own, by segmented marginalized zero-one-inflated"
                                + " beta regression (Ye, Cruz, Wang and Yu) with the settings below. For one"
                                + " unit's full report, replace --by with --where and give the unit's seed."));
        return report.render(provenance, seed);
    }

    private void table(Grid grid, List<String> plots) {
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
                        grid.note(),
                        "table",
                        Map.of(
                                "header",
                                cells.apply(grid.header()),
                                "rows",
                                grid.rows().stream()
                                        .map(row -> Map.of("cells", cells.apply(row)))
                                        .toList())));
    }

    private void list(String title, List<String> items) {
        if (!items.isEmpty()) {
            section(title, Map.of("list", Map.of("items", safe(items))));
        }
    }

    private void section(String heading, Map<String, Object> content) {
        Map<String, Object> section = new HashMap<>(Map.of(
                "heading",
                heading,
                "plots",
                List.of(),
                "table",
                false,
                "list",
                false,
                "facts",
                false,
                "note",
                "",
                "paragraph",
                ""));
        section.putAll(content);
        sections.add(section);
    }

    private static Map<String, Object> facts(Map<String, String> facts) {
        return Map.of(
                "pairs",
                facts.entrySet().stream()
                        .map(fact -> Map.of("name", fact.getKey(), "value", Text.safe(fact.getValue())))
                        .toList());
    }

    private static List<String> safe(List<String> texts) {
        return texts.stream().map(Text::safe).toList();
    }

    private String render(Provenance provenance, long seed) {
        section(
                "To repeat this run",
                Map.of(
                        "facts",
                        facts(ImmutableMap.of(
                                "Command",
                                provenance.command(),
                                "Version",
                                provenance.version(),
                                "Seed",
                                Long.toString(seed),
                                "Input",
                                provenance.input().name(),
                                "SHA-256",
                                provenance.input().sha256()))));
        try (Reader template = new InputStreamReader(
                requireNonNull(Report.class.getResourceAsStream("report.html")), StandardCharsets.UTF_8)) {
            return Mustache.compiler()
                    .emptyStringIsFalse(true)
                    .compile(template)
                    .execute(page);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
