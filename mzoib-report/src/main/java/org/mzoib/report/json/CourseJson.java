package org.mzoib.report.json;

import org.mzoib.core.outcome.EffectWords;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.report.format.Fields;

/** The fields that say what happened: the headline's figure, the course of the effect, and the shifts. */
final class CourseJson {
    private CourseJson() {}

    static Fields of(Analysis analysis) {
        ItsResult result = analysis.result();
        HeadlineEffect headline = result.headlineEffect();
        return new Fields()
                .put(
                        "headlineEffect",
                        periods(analysis, headline.from(), headline.to())
                                .put("fixed", headline.fixed())
                                .put("observed", headline.observed())
                                .put(
                                        "counterfactual",
                                        headline.effect().counterfactual().value())
                                .put("difference", Fields.of(headline.effect().difference()))
                                .put("ratio", Fields.of(headline.effect().ratio()))
                                .put(
                                        "eventsGained",
                                        result.eventsGainedInFixedPeriods()
                                                .filter(events -> EffectWords.of(result.series()
                                                                        .scale())
                                                                .basis()
                                                        != EffectWords.Basis.VALUES)
                                                .map(Fields::of)
                                                .orElse(null)))
                .put(
                        "course",
                        result.course().stream()
                                .map(each -> periods(analysis, each.from(), each.to())
                                        .put("first", each.first())
                                        .put("last", each.last())
                                        .put(
                                                "difference",
                                                Fields.of(each.effect().difference())))
                                .toList())
                .put(
                        "shifts",
                        result.shifts().stream()
                                .map(each -> periods(analysis, each.from(), each.to())
                                        .put("lasting", each.lasting())
                                        .put("size", each.size()))
                                .toList());
    }

    private static Fields periods(Analysis analysis, int from, int to) {
        return new Fields().put("from", analysis.label(from)).put("to", analysis.label(to));
    }
}
