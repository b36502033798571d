package org.mzoib.report;

import java.util.List;
import org.mzoib.its.analysis.Overview;
import org.mzoib.report.format.Csv;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Json;
import org.mzoib.report.html.Pages;
import org.mzoib.report.json.ModelJson;
import org.mzoib.report.json.NoticeJson;
import org.mzoib.report.json.ScaleJson;
import org.mzoib.report.json.UnitRows;
import org.mzoib.report.plot.ForestPlot;
import org.mzoib.report.plot.UnitsPlot;
import org.mzoib.report.text.UnitTable;

/** Many units' results in every form. */
record OverviewReport(Overview overview, FrontEnd frontEnd) implements Report {
    @Override
    public List<String> finding() {
        return new UnitTable(overview, frontEnd).finding();
    }

    @Override
    public List<Table> tables() {
        return new UnitTable(overview, frontEnd).tables();
    }

    @Override
    public String text() {
        return new UnitTable(overview, frontEnd).text();
    }

    @Override
    public String json() {
        List<String> finding = finding();
        return Json.indented(Json.start("ok")
                .put("finding", String.join(" ", finding))
                .put("headline", finding.get(0))
                .put("outcome", overview.outcome())
                .putAll(ScaleJson.of(overview.scale(), Display.of(overview), overview.provenance()))
                .put("method", overview.methodName())
                .put("units", UnitRows.withCodes(overview, frontEnd))
                .put("rows", overview.rows().map(ModelJson::rows).orElse(null))
                .putAll(NoticeJson.warnings(overview.notices(), frontEnd))
                .putAll(ModelJson.provenance(
                        overview.provenance(), overview.options().seed())));
    }

    @Override
    public String csv() {
        return Csv.table(UnitRows.of(overview, frontEnd));
    }

    @Override
    public String svg() {
        ForestPlot forest = ForestPlot.of(overview);
        return UnitsPlot.of(overview).map(units -> units.above(forest)).orElseGet(forest::wide);
    }

    @Override
    public String html() {
        return Pages.of(overview, frontEnd);
    }
}
