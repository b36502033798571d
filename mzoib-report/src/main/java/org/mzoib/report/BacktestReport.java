package org.mzoib.report;

import java.util.List;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.report.format.Csv;
import org.mzoib.report.format.Json;
import org.mzoib.report.html.Pages;
import org.mzoib.report.json.BacktestJson;
import org.mzoib.report.plot.BacktestPlot;
import org.mzoib.report.text.BacktestSummary;

/** A backtest in every form. */
record BacktestReport(BacktestResult result, FrontEnd frontEnd) implements Report {
    @Override
    public List<String> finding() {
        return new BacktestSummary(result).finding();
    }

    @Override
    public List<Table> tables() {
        return new BacktestSummary(result).tables();
    }

    @Override
    public String text() {
        return new BacktestSummary(result).text(frontEnd);
    }

    @Override
    public String json() {
        return Json.indented(BacktestJson.of(result, finding(), frontEnd));
    }

    @Override
    public String csv() {
        return Csv.table(BacktestJson.rows(result));
    }

    @Override
    public String svg() {
        return new BacktestPlot(result).wide();
    }

    @Override
    public String html() {
        return Pages.of(result, frontEnd);
    }
}
