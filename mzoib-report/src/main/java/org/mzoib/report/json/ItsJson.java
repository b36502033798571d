package org.mzoib.report.json;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Estimate;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.TestResult;
import org.mzoib.api.Wording;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.inference.Inference;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.Effect;
import org.mzoib.its.Headline;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Onset;
import org.mzoib.its.Phase;
import org.mzoib.its.Pooled;
import org.mzoib.its.Residuals;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Verdict;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Comparison;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Json;
import org.mzoib.report.format.Text;
import org.mzoib.report.text.Finding;

/** The JSON object of an interrupted time series analysis. */
public final class ItsJson {
    private ItsJson() {}

    public static Fields of(Analysis analysis, Wording wording) {
        ItsResult result = analysis.result();
        SortedMap<Integer, Effect> effects = result.effects();
        SortedMap<Integer, Estimate> cumulative = result.cumulativeEffects();
        BeforeAfter sides = result.beforeAfter();
        List<String> finding = Finding.of(analysis);
        OutcomeScale scale = result.series().scale();
        EffectWords words = EffectWords.of(scale);
        return Json.start("ok")
                .put("finding", String.join(" ", finding))
                .put("headline", finding.get(0))
                .put("outcome", analysis.outcome())
                .putAll(ScaleJson.of(Display.of(analysis), analysis.provenance()))
                .put("method", result.method().name())
                .put("verdict", verdict(result.verdict()))
                .putAll(CourseJson.of(analysis))
                .put("threshold", result.threshold())
                .put("detectableChange", result.detectableChange())
                .put(
                        "look",
                        result.look()
                                .map(look -> new Fields()
                                        .put("interim", look.interim())
                                        .put("final", look.finalPeriod()))
                                .orElse(null))
                .put(
                        "sides",
                        result.sides().stream()
                                .map(side -> new Fields()
                                        .put("from", analysis.label(side.from()))
                                        .put("to", analysis.label(side.to()))
                                        .put("observations", side.observations())
                                        .put("mean", side.mean())
                                        .put("slope", side.slope())
                                        .put(
                                                "slopePerYear",
                                                side.slope()
                                                        * analysis.calendar().periodsPerYear()))
                                .toList())
                .put("unusual", unusual(analysis))
                .put("cadence", result.series().timeline().cadence().label())
                .put("changePoint", analysis.label(result.changePoint()))
                .put(
                        "changePoints",
                        result.changePoints().stream().map(analysis::label).toList())
                .put("plateau", boxed(result.plateau()))
                .putAll(ModelJson.model(result))
                .put(
                        "background",
                        result.model()
                                .flatMap(Inference::background)
                                .map(found -> new Fields()
                                        .put("assumed", found.assumed().label())
                                        .put("drift", found.drift())
                                        .put("season", found.season()))
                                .orElse(null))
                .put("tests", tests(result))
                .put("oddsRatios", EffectWords.hasOddsRatios(scale) ? ratios(result) : List.of())
                .put("meanRatios", EffectWords.hasMeanRatios(scale) ? ratios(result) : List.of())
                .put("averageEffect", effect(analysis.result().averageEffect()))
                .put("observedAverage", result.observedAverage())
                .put(
                        "steady",
                        result.steady()
                                .map(steady -> new Fields()
                                        .put("verdict", verdict(steady.verdict()))
                                        .put("tests", tests(steady))
                                        .put("averageEffect", effect(steady.averageEffect())))
                                .orElse(null))
                .put(
                        "phases",
                        result.changePoints().size() > 1
                                ? result.phases().stream()
                                        .map(phase -> phase(analysis, phase))
                                        .toList()
                                : List.of())
                .put(
                        "sensitivity",
                        analysis.comparesMethods()
                                ? analysis.comparisons().stream()
                                        .map(each -> comparison(each, wording))
                                        .toList()
                                : null)
                .put("sensitivityHarmonics", analysis.comparesMethods() ? analysis.comparedHarmonics() : null)
                .put(
                        "controls",
                        result.controlWeights().entrySet().stream()
                                .map(control -> new Fields()
                                        .put("name", control.getKey())
                                        .put("weight", control.getValue())
                                        .put(
                                                "pretendedDifference",
                                                result.controlEffects().get(control.getKey())))
                                .toList())
                .put(
                        "placeboCheck",
                        result.placeboCheck()
                                .map(check -> new Fields()
                                        .put("controls", check.controls())
                                        .put("asClear", check.asClear())
                                        .put("widening", check.widening()))
                                .orElse(null))
                .put(
                        "pooled",
                        result.pooled().map(pool -> pooled(pool, wording)).orElse(null))
                .put(
                        "subgroups",
                        analysis.subgroups()
                                .map(groups -> SubgroupsJson.of(analysis, groups, wording))
                                .orElse(null))
                .put(
                        "eventsGained",
                        result.eventsGained()
                                .filter(events -> words.basis() != EffectWords.Basis.VALUES)
                                .map(Fields::of)
                                .orElse(null))
                .put(
                        "averageOverCases",
                        words.weighting()
                                .flatMap(weighting -> result.averageOverCases())
                                .map(Fields::of)
                                .orElse(null))
                .put(
                        "eventStudy",
                        result.eventStudy().stream()
                                .map(point -> new Fields()
                                        .put("since", point.since())
                                        .put("units", point.units())
                                        .put("difference", Fields.of(point.difference())))
                                .toList())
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
                        effects.entrySet().stream()
                                .map(entry -> new Fields()
                                        .put("at", analysis.label(entry.getKey()))
                                        .put("observed", result.series().value(entry.getKey()))
                                        .putAll(effect(entry.getValue()))
                                        .put(
                                                "cumulative",
                                                Optional.ofNullable(cumulative.get(entry.getKey()))
                                                        .map(Fields::of)
                                                        .orElse(null)))
                                .toList())
                .put(
                        "periods",
                        IntStream.rangeClosed(1, result.series().length())
                                .mapToObj(period -> period(analysis, period, effects.get(period)))
                                .toList())
                .put(
                        "search",
                        result.search().stream()
                                .map(point -> candidate(analysis, point))
                                .toList())
                .put("diagnostics", diagnostics(analysis, wording))
                .put("missing", ModelJson.missing(analysis.missing()))
                .put("rows", analysis.rows().map(ModelJson::rows).orElse(null))
                .put(
                        "cases",
                        analysis.cases()
                                .map(cases -> new Fields()
                                        .put("before", cases.before())
                                        .put("after", cases.after()))
                                .orElse(null))
                .put("events", analysis.events().map(ItsJson::totals).orElse(null))
                .put("exposure", analysis.exposure().map(ItsJson::totals).orElse(null))
                .putAll(NoticeJson.warnings(analysis.notices(), wording))
                .putAll(ModelJson.provenance(
                        analysis.provenance(), result.options().seed()));
    }

    private static List<Fields> ratios(ItsResult result) {
        return Stream.concat(result.levelChanges().stream(), result.trendChanges().stream())
                .map(change -> new Fields()
                        .put("term", change.term().name())
                        .putAll(Fields.of(change.estimate().map(Math::exp))))
                .toList();
    }

    private static Fields totals(Analysis.Totals totals) {
        return new Fields().put("before", totals.before()).put("after", totals.after());
    }

    private static Fields verdict(Verdict verdict) {
        return new Fields()
                .put("established", verdict.established())
                .put("pValue", verdict.pValue())
                .put("direction", verdict.direction() == 0 ? null : verdict.direction() < 0 ? "fall" : "rise")
                .put("onset", verdict.onset().map(onset -> onset.kind().label()).orElse(null))
                .put("onsetPeriods", verdict.onset().map(Onset::periods).orElse(null))
                .put("size", verdict.size());
    }

    /** Each run has the one answer that keeps them all. */
    private static List<Fields> unusual(Analysis analysis) {
        return analysis.result().keepingUnusual().stream()
                .flatMap(kept -> analysis.result().unusual().stream()
                        .map(run -> new Fields()
                                .put("from", analysis.label(run.from()))
                                .put("to", analysis.label(run.to()))
                                .put("verdict", verdict(kept.verdict()))
                                .put("averageEffect", effect(kept.averageEffect()))))
                .toList();
    }

    private static Fields tests(ItsResult result) {
        return new Fields()
                .put("level", test(result.levelTest()))
                .put("trend", test(result.trendTest()))
                .put("any", test(Optional.of(result.anyChangeTest())))
                .put("earlierTrends", result.earlierTrendsTest().isPresent() ? test(result.earlierTrendsTest()) : null);
    }

    /** Before the first change there is no effect, and the counterfactual is the fit. */
    private static Fields period(Analysis analysis, int period, @Nullable Effect effect) {
        Estimate fitted = effect == null ? analysis.result().fitted(period) : effect.fitted();
        return new Fields()
                .put("at", analysis.label(period))
                .put("observed", analysis.result().series().value(period))
                .putAll(means(fitted, effect == null ? fitted : effect.counterfactual()));
    }

    private static Fields pooled(Pooled pool, Wording wording) {
        Function<Pooled.Spread, Fields> spread = found ->
                new Fields().put("spread", found.standardDeviation()).put("newUnit", Fields.of(found.newUnit()));
        return new Fields()
                .put("staggered", pool.staggered())
                .putAll(spread.apply(pool.difference()))
                .put("levelChange", spread.apply(pool.levelChange()))
                .put(
                        "units",
                        pool.units().stream()
                                .map(unit -> new Fields()
                                        .put("unit", unit.name())
                                        .put("changePoint", unit.changePoint())
                                        .put("weight", unit.weight())
                                        .put("own", Fields.of(unit.own()))
                                        .put("shrunken", Fields.of(unit.shrunken())))
                                .toList())
                .put("unchanged", pool.unchanged())
                .put(
                        "leftOut",
                        pool.leftOut().entrySet().stream()
                                .map(unit -> new Fields()
                                        .put("unit", unit.getKey())
                                        .put("code", unit.getValue().code())
                                        .put("reason", unit.getValue().message(wording)))
                                .toList());
    }

    private static Fields phase(Analysis analysis, Phase phase) {
        return new Fields()
                .put("from", analysis.label(phase.from()))
                .put("to", analysis.label(phase.to()))
                .put("observed", phase.observed())
                .putAll(effect(phase.effect()));
    }

    private static Fields comparison(Comparison each, Wording wording) {
        Optional<Headline> found = each.headline();
        return new Fields()
                .put("method", each.name())
                .put("immediate", found.map(Headline::immediate).map(Fields::of).orElse(null))
                .put("average", found.map(Headline::average).map(Fields::of).orElse(null))
                .put("pLevel", found.map(Headline::levelP).orElse(null))
                .put("pTrend", found.map(Headline::trendP).orElse(null))
                .put("pAny", found.map(Headline::anyP).orElse(null))
                .put(
                        "reason",
                        each.failure().map(reason -> reason.message(wording)).orElse(null));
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

    private static Fields means(Estimate fitted, Estimate counterfactual) {
        return new Fields()
                .put("fitted", fitted.value())
                .put("fittedLower", fitted.lower())
                .put("fittedUpper", fitted.upper())
                .put("counterfactual", counterfactual.value())
                .put("counterfactualLower", counterfactual.lower())
                .put("counterfactualUpper", counterfactual.upper());
    }

    static Fields effect(Effect effect) {
        return means(effect.fitted(), effect.counterfactual())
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
