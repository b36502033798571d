package org.mzoib.report.html;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.report.FrontEnd;
import org.mzoib.report.format.Scope;
import org.mzoib.report.format.Text;
import org.mzoib.report.plot.BacktestPlot;
import org.mzoib.report.plot.EffectPlot;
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
import org.mzoib.report.text.SubgroupSummary;
import org.mzoib.report.text.UnitTable;

/** What each kind of report holds, and in which order. */
public final class Pages {
    private static final int PERIODS_SHOWN = 12;
    private static final int UNITS_SHOWN = 40;
    private static final int CLEAREST_UNITS = 15;

    private Pages() {}

    public static String of(Analysis analysis, FrontEnd frontEnd) {
        ItsSummary summary = new ItsSummary(analysis);
        MainPlot plot = new MainPlot(analysis);
        Page page = new Page(
                question(
                        analysis.outcome() + (analysis.treated().isEmpty() ? "" : " in " + analysis.treated()),
                        analysis.unit(),
                        analysis.provenance()),
                Finding.of(analysis),
                Text.messages(analysis.notices(), frontEnd),
                plot.wide(),
                plot.narrow());
        page.table(summary.sides());
        SubgroupSummary.of(analysis).ifPresent(groups -> {
            ForestPlot forest = ForestPlot.of(groups);
            page.figure("By " + groups.column(), forest.wide(), forest.narrow(), "");
            groups.tables().forEach(page::table);
        });
        page.plots(
                "The difference from what was expected",
                Stream.of(EffectPlot.eachPeriod(analysis), EffectPlot.addedUp(analysis))
                        .flatMap(panel -> panel.draw().stream())
                        .toList(),
                "Each shaded range is a " + Text.level(analysis)
                        + " interval. Where it includes 0, that figure alone could be chance.");
        PoolSummary.of(analysis)
                .map(pool -> ForestPlot.of(analysis, pool.pool()))
                .ifPresent(forest -> page.figure("Each unit", forest.wide(), forest.narrow(), ""));
        page.startAppendix();
        appendix(page, analysis, summary, frontEnd);
        return page.render(
                frontEnd, analysis.provenance(), analysis.result().options().seed());
    }

    private static void appendix(Page page, Analysis analysis, ItsSummary summary, FrontEnd frontEnd) {
        EffectTables effects = new EffectTables(analysis);
        String methods = Methods.of(analysis, Provenance.version());
        page.facts("Methods", methods, summary.facts());
        page.table(summary.tests());
        page.table(effects.course());
        page.table(effects.overall());
        page.table(Sensitivity.of(analysis, frontEnd));
        page.table(effects.byPeriod(PERIODS_SHOWN));
        EventPlot.of(analysis)
                .ifPresent(events -> page.figure("Event study", events.wide(), events.narrow(), events.note()));
        PoolSummary.of(analysis).ifPresent(pool -> {
            pool.spread().ifPresent(page::table);
            page.table(pool.units(UNITS_SHOWN));
        });
        ControlSummary.of(analysis).ifPresent(controls -> page.table(controls.table(UNITS_SHOWN)));
        summary.coefficients().ifPresent(page::table);
        summary.search().ifPresent(grid -> page.table(grid, SmallPlots.profiles(analysis)));
        analysis.result().model().flatMap(ModelSummary::ranking).ifPresent(page::table);
        summary.checks().ifPresent(page::table);
        residuals(page, analysis.diagnostics());
        page.wholeList("References", Methods.references(methods));
    }

    /** A method may give no residuals, or one set that stands for both kinds. */
    private static void residuals(Page page, Diagnostics diagnostics) {
        if (diagnostics.conditional().sorted().length == 0) {
            return;
        }
        boolean twoKinds = !Arrays.equals(
                diagnostics.conditional().values(), diagnostics.marginal().values());
        page.plots(
                twoKinds ? "Residuals given the earlier periods" : "Residuals",
                SmallPlots.of(diagnostics.conditional()),
                "If the model is right, about 19 bars in 20 stay inside the shaded band, and the points follow the line.");
        if (twoKinds) {
            page.plots(
                    "Residuals of each period alone",
                    SmallPlots.of(diagnostics.marginal()),
                    "These keep the dependence between periods, so the first bars may leave the band.");
        }
    }

    public static String of(Overview overview, FrontEnd frontEnd) {
        UnitTable table = new UnitTable(overview, frontEnd);
        ForestPlot forest = ForestPlot.of(overview);
        Optional<UnitsPlot> plot = UnitsPlot.of(overview);
        Page page = new Page(
                question(overview.outcome(), "", overview.provenance()),
                table.finding(),
                Text.messages(overview.notices(), frontEnd),
                plot.map(UnitsPlot::wide).orElseGet(forest::wide),
                plot.map(UnitsPlot::narrow).orElseGet(forest::narrow));
        plot.ifPresent(shown -> {
            page.table(table.clearest(CLEAREST_UNITS));
            page.figure(
                    "Each unit",
                    forest.wide(),
                    forest.narrow(),
                    "A unit that changed is shown over the periods that its own finding quotes, and any other over all the later periods.");
        });
        page.list("Not analysed", table.failures());
        page.list("Warnings about units", table.warnings());
        page.list("Periods set aside", table.setAside());
        page.startAppendix();
        String methods = Methods.of(overview, Provenance.version());
        page.facts(
                "Methods",
                methods + " For one unit's full report, replace " + frontEnd.of("by", "") + " with "
                        + frontEnd.of("where", "") + " and give the unit's seed.",
                Map.of());
        table.tables().forEach(page::table);
        page.list("Rows", table.rows());

        page.wholeList("References", Methods.references(methods));
        return page.render(frontEnd, overview.provenance(), overview.options().seed());
    }

    public static String of(BacktestResult result, FrontEnd frontEnd) {
        BacktestSummary summary = new BacktestSummary(result);
        BacktestPlot plot = new BacktestPlot(result);
        Page page = new Page(
                "Can a finding on " + result.outcome() + " be trusted?",
                summary.finding(),
                summary.warnings(frontEnd),
                plot.wide(),
                plot.narrow());
        summary.tables().forEach(page::table);
        return page.render(frontEnd, result.provenance(), result.options().seed());
    }

    private static String question(String outcome, String unit, Provenance provenance) {
        Scope scope = new Scope(provenance);
        return "Did " + outcome + scope.selection(unit) + " change"
                + scope.name().map(name -> " after " + name).orElse("") + "?";
    }
}
