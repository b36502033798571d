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
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.report.FrontEnd;
import org.mzoib.report.Table;
import org.mzoib.report.format.Text;
import org.mzoib.report.plot.BacktestPlot;
import org.mzoib.report.plot.EventPlot;
import org.mzoib.report.plot.ForestPlot;
import org.mzoib.report.plot.MainPlot;
import org.mzoib.report.plot.SmallPlots;
import org.mzoib.report.plot.UnitsPlot;
import org.mzoib.report.text.BacktestSummary;
import org.mzoib.report.text.ControlSummary;
import org.mzoib.report.text.EffectTables;
import org.mzoib.report.text.Finding;
import org.mzoib.report.text.ItsSummary;
import org.mzoib.report.text.Methods;
import org.mzoib.report.text.ModelSummary;
import org.mzoib.report.text.PoolSummary;
import org.mzoib.report.text.Sensitivity;
import org.mzoib.report.text.UnitTable;

/** One self-contained HTML page. The template escapes everything but the plots, which escape their own text. */
public final class Page {
    private static final int PERIODS_SHOWN = 12;
    private static final int UNITS_SHOWN = 40;

    private final Map<String, Object> page = new HashMap<>();
    private final List<Map<String, Object>> sections = new ArrayList<>();

    private Page(
            String title, String subtitle, List<String> finding, List<String> warnings, String wide, String narrow) {
        page.putAll(Map.of(
                "title",
                Text.safe(title),
                "subtitle",
                Text.safe(subtitle),
                "finding",
                safe(finding).stream()
                        .map(sentence -> sentence.replaceAll("\\(p ([=<\u2264]) ", "(p\u00A0$1\u00A0"))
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

    public static String of(Analysis analysis, FrontEnd frontEnd) {
        ItsSummary summary = new ItsSummary(analysis);
        EffectTables effects = new EffectTables(analysis);
        MainPlot plot = new MainPlot(analysis);
        Map<String, String> facts = summary.facts();
        Page report = new Page(
                "Did " + analysis.outcome() + " change?",
                "Interrupted time series, " + facts.get("Series"),
                Finding.of(analysis),
                Text.messages(analysis.notices(), frontEnd),
                plot.wide(),
                plot.narrow());
        EventPlot.of(analysis)
                .ifPresent(events -> report.figure("Event study", events.wide(), events.narrow(), events.note()));
        report.table(effects.overall(), List.of());
        PoolSummary.of(analysis).ifPresent(pool -> {
            ForestPlot forest = ForestPlot.of(analysis, pool.pool());
            pool.spread().ifPresent(table -> report.table(table, List.of()));
            report.figure("Each unit's effect", forest.wide(), forest.narrow(), "");
            report.table(pool.units(UNITS_SHOWN), List.of());
        });
        report.table(Sensitivity.of(analysis, frontEnd), List.of());
        report.table(effects.byPeriod(PERIODS_SHOWN), List.of());
        report.table(summary.tests(), List.of());
        ControlSummary.of(analysis).ifPresent(controls -> report.table(controls.table(UNITS_SHOWN), List.of()));
        summary.coefficients().ifPresent(table -> report.table(table, List.of()));
        summary.search().ifPresent(grid -> report.table(grid, SmallPlots.profiles(analysis)));
        analysis.result().model().flatMap(ModelSummary::ranking).ifPresent(grid -> report.table(grid, List.of()));
        summary.checks().ifPresent(table -> report.table(table, List.of()));
        report.residuals(analysis.diagnostics());
        report.section(
                "Methods",
                Map.of("paragraph", Text.safe(Methods.of(analysis, Provenance.version())), "facts", facts(facts)));
        return report.render(
                frontEnd, analysis.provenance(), analysis.result().options().seed());
    }

    public static String of(Overview overview, FrontEnd frontEnd) {
        UnitTable table = new UnitTable(overview, frontEnd);
        ForestPlot forest = ForestPlot.of(overview);
        Optional<UnitsPlot> plot = UnitsPlot.of(overview);
        Page report = new Page(
                "Did " + overview.outcome() + " change?",
                "Interrupted time series in " + overview.units().size() + " units",
                table.finding(),
                Text.messages(overview.notices(), frontEnd),
                plot.map(UnitsPlot::wide).orElseGet(forest::wide),
                plot.map(UnitsPlot::narrow).orElseGet(forest::narrow));
        plot.ifPresent(shown -> report.figure("Each unit's effect", forest.wide(), forest.narrow(), ""));
        table.tables().forEach(each -> report.table(each, List.of()));
        report.list("Rows", table.rows());
        report.list("Not analysed", table.failures());
        report.list("Warnings", table.warnings());
        report.section(
                "Methods",
                Map.of(
                        "paragraph",
                        "Each unit was analysed on its own, by the " + overview.methodName()
                                + " method with the settings below. For one"
                                + " unit's full report, replace " + frontEnd.of("by", "") + " with "
                                + frontEnd.of("where", "") + " and give the unit's seed."));
        return report.render(frontEnd, overview.provenance(), overview.options().seed());
    }

    public static String of(BacktestResult result, FrontEnd frontEnd) {
        BacktestSummary summary = new BacktestSummary(result);
        BacktestPlot plot = new BacktestPlot(result);
        Page report = new Page(
                "Can a finding on " + result.outcome() + " be trusted?",
                "A backtest with " + result.windows().size() + " pretended interventions",
                summary.finding(),
                summary.warnings(frontEnd),
                plot.wide(),
                plot.narrow());
        summary.tables().forEach(each -> report.table(each, List.of()));
        return report.render(frontEnd, result.provenance(), result.options().seed());
    }

    /** A method may give no residuals, or one set that stands for both kinds. */
    private void residuals(Diagnostics diagnostics) {
        if (diagnostics.conditional().sorted().length == 0) {
            return;
        }
        boolean twoKinds = !Arrays.equals(
                diagnostics.conditional().values(), diagnostics.marginal().values());
        section(
                twoKinds ? "Residuals given the earlier periods" : "Residuals",
                Map.of(
                        "plots",
                        SmallPlots.of(diagnostics.conditional()),
                        "note",
                        "If the model is right, about 19 bars in 20 stay inside the shaded band, and the points follow the line."));
        if (twoKinds) {
            section(
                    "Residuals of each period alone",
                    Map.of(
                            "plots",
                            SmallPlots.of(diagnostics.marginal()),
                            "note",
                            "These keep the dependence between periods, so the first bars may leave the band."));
        }
    }

    private void table(Table grid, List<String> plots) {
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

    private void figure(String title, String wide, String narrow, String note) {
        section(title, Map.of("figure", Map.of("wide", wide, "narrow", narrow), "note", note));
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
        section.put("figure", false);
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

    private String render(FrontEnd frontEnd, Provenance provenance, long seed) {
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
        section("To repeat this run", Map.of("facts", facts(record)));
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
