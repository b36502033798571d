package org.mzoib.report.json;

import java.util.List;
import org.mzoib.api.Estimate;
import org.mzoib.api.Wording;
import org.mzoib.its.BacktestScore;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;

/** A backtest as JSON, and as a row for each method. */
public final class BacktestJson {
    private BacktestJson() {}

    public static Fields of(BacktestResult result, List<String> finding, Wording wording) {
        Fields conclusions = new Fields();
        result.scores()
                .forEach(score -> conclusions.put(
                        score.method(),
                        score.conclusion(result.options().alpha()).label()));
        return Json.start("ok")
                .put("finding", String.join(" ", finding))
                .putAll(ScaleJson.of(Display.of(result), result.provenance()))
                .put("independentWindows", result.independent())
                .put("direction", result.direction() > 0 ? "rise" : "fall")
                .put("conclusions", conclusions)
                .put(
                        "realEffects",
                        result.realEffects().stream()
                                .map(effect -> new Fields()
                                        .put("difference", effect)
                                        .put(
                                                "windowsAsLarge",
                                                result.scores().get(0).asLargeAs(effect)))
                                .toList())
                .put(
                        "methods",
                        result.scores().stream()
                                .map(score -> new Fields()
                                        .put("method", score.method())
                                        .put("answered", score.answered())
                                        .put("falseAlarms", Fields.of(score.falseAlarms()))
                                        .put("coverage", Fields.of(score.coverage()))
                                        .put("error", Fields.of(score.error()))
                                        .put("errorRatio", score.errorRatio())
                                        .put("step", detection(score.step()))
                                        .put("build", detection(score.build()))
                                        .put(
                                                "reason",
                                                score.failure()
                                                        .map(reason -> reason.message(wording))
                                                        .orElse(null)))
                                .toList())
                .put(
                        "windows",
                        result.windows().stream()
                                .map(window -> new Fields()
                                        .put("unit", window.unit())
                                        .put("from", window.from())
                                        .put("at", window.at())
                                        .put("to", window.to()))
                                .toList())
                .putAll(NoticeJson.warnings(result.notices(), wording))
                .putAll(ModelJson.provenance(
                        result.provenance(), result.options().seed()));
    }

    private static Fields detection(BacktestScore.Detection found) {
        return Fields.of(found.size())
                .put(
                        "curve",
                        found.curve().entrySet().stream()
                                .map(point ->
                                        new Fields().put("size", point.getKey()).put("found", point.getValue()))
                                .toList());
    }

    public static List<Fields> rows(BacktestResult result) {
        return result.scores().stream()
                .map(score -> new Fields()
                        .put("method", score.method())
                        .put("windows", result.windows().size())
                        .put("independent_windows", result.independent())
                        .put("answered", score.answered())
                        .putAll(columns("false_alarms", score.falseAlarms()))
                        .putAll(columns("coverage", score.coverage()))
                        .putAll(columns("error", score.error()))
                        .put("error_ratio", score.errorRatio())
                        .putAll(columns("step", score.step().size()))
                        .putAll(columns("build", score.build().size())))
                .toList();
    }

    private static Fields columns(String name, Estimate estimate) {
        return new Fields()
                .put(name, estimate.value())
                .put(name + "_lower", estimate.lower())
                .put(name + "_upper", estimate.upper());
    }
}
