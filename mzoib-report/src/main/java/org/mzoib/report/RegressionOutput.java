package org.mzoib.report;

import org.mzoib.inference.Inference;
import org.mzoib.its.analysis.RegressionAnalysis;
import org.mzoib.its.internal.ModelFacts;
import org.mzoib.report.format.Csv;
import org.mzoib.report.format.Json;
import org.mzoib.report.format.Text;
import org.mzoib.report.json.ModelJson;
import org.mzoib.report.text.ModelSummary;

/** A general regression in every form. */
record RegressionOutput(RegressionAnalysis analysis, FrontEnd frontEnd) implements Output {
    @Override
    public String text() {
        Inference inference = analysis.inference();
        return Text.wrap("", "Regression of " + analysis.outcome() + ".")
                + ModelSummary.coefficients(inference).toText()
                + ModelSummary.ranking(inference).map(Table::toText).orElse("")
                + ModelSummary.text(ModelSummary.facts(
                        inference.marginal().observations(), analysis.missing(), ModelFacts.ofChain(inference)));
    }

    @Override
    public String json() {
        return Json.indented(ModelJson.of(analysis, frontEnd));
    }

    @Override
    public String csv() {
        return Csv.table(ModelJson.coefficients(analysis.inference()));
    }
}
