package org.mzoib.report;

import java.util.List;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.report.format.Csv;
import org.mzoib.report.format.Json;
import org.mzoib.report.html.Pages;
import org.mzoib.report.json.ItsJson;
import org.mzoib.report.json.UnitRows;
import org.mzoib.report.plot.ForestPlot;
import org.mzoib.report.plot.MainPlot;
import org.mzoib.report.text.Finding;
import org.mzoib.report.text.ItsSummary;
import org.mzoib.report.text.SubgroupSummary;

/** One unit's analysis in every form. */
record AnalysisReport(Analysis analysis, FrontEnd frontEnd) implements Report {
    @Override
    public List<String> finding() {
        return Finding.of(analysis);
    }

    @Override
    public List<Table> tables() {
        return new ItsSummary(analysis).tables(frontEnd);
    }

    @Override
    public String text() {
        return new ItsSummary(analysis).text(frontEnd);
    }

    @Override
    public String json() {
        return Json.indented(ItsJson.of(analysis, frontEnd));
    }

    @Override
    public String csv() {
        return Csv.table(UnitRows.of(analysis, frontEnd));
    }

    @Override
    public String svg() {
        MainPlot plot = new MainPlot(analysis);
        return SubgroupSummary.of(analysis)
                .map(groups -> plot.above(ForestPlot.of(groups)))
                .orElseGet(plot::wide);
    }

    @Override
    public String html() {
        return Pages.of(analysis, frontEnd);
    }
}
