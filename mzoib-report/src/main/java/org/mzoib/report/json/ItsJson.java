package org.mzoib.report.json;

import com.google.common.primitives.Doubles;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.TestResult;
import org.mzoib.api.Wording;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.Effect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Residuals;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;
import org.mzoib.report.format.Text;
import org.mzoib.report.text.Finding;

/** The JSON object of an interrupted time series analysis. */
public final class ItsJson {
    private ItsJson() {}

    public static Fields of(Analysis analysis, Wording wording) {
        ItsResult result = analysis.result();
        BeforeAfter sides = result.beforeAfter();
        return Json.start("ok")
                .put("finding", String.join(" ", Finding.of(analysis)))
                .put("cadence", result.series().timeline().cadence().label())
                .put("changePoint", analysis.label(result.changePoint()))
                .put(
                        "changePoints",
                        result.changePoints().stream().map(analysis::label).toList())
                .put("plateau", boxed(result.plateau()))
                .putAll(ModelJson.model(result.inference()))
                .put(
                        "tests",
                        new Fields()
                                .put("level", test(result.levelTest()))
                                .put("trend", test(result.trendTest()))
                                .put("any", test(Optional.of(result.anyChangeTest())))
                                .put(
                                        "earlierTrends",
                                        result.earlierTrendsTest().isPresent()
                                                ? test(result.earlierTrendsTest())
                                                : null))
                .put(
                        "oddsRatios",
                        Stream.concat(result.levelChanges().stream(), result.trendChanges().stream())
                                .map(change -> new Fields()
                                        .put("term", change.term().name())
                                        .putAll(Fields.of(change.estimate().map(Math::exp))))
                                .toList())
                .put("averageEffect", effect(analysis.average()))
                .put("eventsGained", result.eventsGained().map(Fields::of).orElse(null))
                .put(
                        "before",
                        new Fields()
                                .put("mean", sides.meanBefore())
                                .put("standardDeviation", sides.standardDeviationBefore()))
                .put(
                        "after",
                        new Fields()
                                .put("mean", sides.meanAfter())
                                .put("standardDeviation", sides.standardDeviationAfter()))
                .put("standardDeviationChange", Fields.of(sides.standardDeviationChange()))
                .put(
                        "effects",
                        result.effects().entrySet().stream()
                                .map(entry -> new Fields()
                                        .put("at", analysis.label(entry.getKey()))
                                        .put("observed", result.series().value(entry.getKey()))
                                        .putAll(effect(entry.getValue())))
                                .toList())
                .put(
                        "search",
                        result.search().stream()
                                .map(point -> candidate(analysis, point))
                                .toList())
                .put("diagnostics", diagnostics(analysis, wording))
                .put("missing", ModelJson.missing(analysis.missing()))
                .putAll(NoticeJson.warnings(analysis.notices(), wording))
                .putAll(ModelJson.provenance(
                        analysis.provenance(), result.inference().options().seed()));
    }

    private static @Nullable Integer boxed(OptionalInt value) {
        return value.isPresent() ? value.getAsInt() : null;
    }

    private static Fields test(Optional<TestResult> test) {
        return new Fields()
                .put("statistic", test.map(TestResult::statistic).orElse(null))
                .put("degreesOfFreedom", test.map(TestResult::degreesOfFreedom).orElse(null))
                .put("pValue", test.map(TestResult::pValue).orElse(null));
    }

    private static Fields effect(Effect effect) {
        return new Fields()
                .put("fitted", effect.fitted().value())
                .put("fittedLower", effect.fitted().lower())
                .put("fittedUpper", effect.fitted().upper())
                .put("counterfactual", effect.counterfactual().value())
                .put("counterfactualLower", effect.counterfactual().lower())
                .put("counterfactualUpper", effect.counterfactual().upper())
                .put("difference", Fields.of(effect.difference()))
                .put("ratio", Fields.of(effect.ratio()));
    }

    private static Fields candidate(Analysis analysis, SearchPoint point) {
        return new Fields()
                .put("changePoint", analysis.label(point.changePoint()))
                .put("plateau", boxed(point.plateau()))
                .put("logLikelihood", point.fit().logLikelihood())
                .put("score", point.fit().score())
                .put("winShare", point.winShare())
                .put("chosen", point.chosen())
                .put("reason", point.fit().failure().orElse(null));
    }

    private static Fields diagnostics(Analysis analysis, Wording wording) {
        Diagnostics diagnostics = analysis.diagnostics();
        return new Fields()
                .put("ljungBox", test(Optional.of(diagnostics.ljungBox())))
                .put("marginal", residuals(diagnostics.marginal()))
                .put("conditional", residuals(diagnostics.conditional()))
                .put(
                        "zerosAndOnes",
                        diagnostics.boundaryCounts().stream()
                                .map(count -> new Fields()
                                        .put("side", count.after() ? "after" : "before")
                                        .put("value", count.value())
                                        .put("observed", count.observed())
                                        .put("expected", count.expected())
                                        .put("pValue", count.pValue()))
                                .toList())
                .put(
                        "placebos",
                        analysis.placebos().stream()
                                .map(placebo -> new Fields()
                                        .put("at", placebo.at())
                                        .put(
                                                "difference",
                                                placebo.result()
                                                        .map(found -> Fields.of(found.averageEffect()
                                                                .difference()))
                                                        .orElse(null))
                                        .put(
                                                "pValue",
                                                placebo.result()
                                                        .map(found -> found.anyChangeTest()
                                                                .pValue())
                                                        .orElse(null))
                                        .put(
                                                "reason",
                                                placebo.failure()
                                                        .map(reason -> reason.message(wording))
                                                        .orElse(null)))
                                .toList())
                .put("advice", Text.messages(diagnostics.notices(), wording));
    }

    private static Fields residuals(Residuals residuals) {
        return new Fields()
                .put("residuals", Doubles.asList(residuals.values()))
                .put("acf", Doubles.asList(residuals.autocorrelations()))
                .put("pacf", Doubles.asList(residuals.partialAutocorrelations()));
    }
}
