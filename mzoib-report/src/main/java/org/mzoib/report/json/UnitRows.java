package org.mzoib.report.json;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.Wording;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.its.Effect;
import org.mzoib.its.Headline;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.Look;
import org.mzoib.its.Timeline;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Course;
import org.mzoib.its.analysis.Failure;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.UnitSummary;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Text;

/** A flat row for each unit. */
public final class UnitRows {
    private UnitRows() {}

    public static List<Fields> of(Overview overview, Wording wording) {
        boolean linked = linksCanDiffer(overview);
        return IntStream.range(0, overview.units().size())
                .mapToObj(i -> row(overview, i, wording).putAll(headline(overview, i, linked)))
                .toList();
    }

    /** One analysis' row, and then one for each of its subgroups that has an estimate. */
    public static List<Fields> of(Analysis analysis, Wording wording) {
        Function<Analysis, Fields> row = each -> of(Overview.of(each), wording).get(0);
        return analysis.subgroups()
                .map(subgroups -> Stream.concat(
                                Stream.of(row.apply(analysis)
                                        .put("subgroup", "")
                                        .put("p_subgroups_differ", subgroups.pValue())),
                                subgroups.groups().stream()
                                        .flatMap(group -> group.result().stream()
                                                .map(result -> row.apply(Analysis.of(analysis.outcome(), result))
                                                        .put("subgroup", group.name())
                                                        .put("p_subgroups_differ", null))))
                        .toList())
                .orElseGet(() -> List.of(row.apply(analysis)));
    }

    /** The units' rows, with what a CSV file has no place for. */
    public static List<Fields> withCodes(Overview overview, Wording wording) {
        boolean linked = linksCanDiffer(overview);
        return IntStream.range(0, overview.units().size())
                .mapToObj(i -> row(overview, i, wording)
                        .put("established", overview.isDiscovery(i))
                        .put("key", overview.key(i))
                        .put(
                                "error",
                                overview.units()
                                        .get(i)
                                        .failure()
                                        .map(failure -> NoticeJson.of(failure.notice(), wording))
                                        .orElse(null))
                        .put(
                                "notices",
                                overview.units().get(i).notices().stream()
                                        .map(notice -> NoticeJson.of(notice, wording))
                                        .toList())
                        .putAll(headline(overview, i, linked)))
                .toList();
    }

    private static Fields row(Overview overview, int index, Wording wording) {
        UnitSummary unit = overview.units().get(index);
        UnitSummary.PValues adjusted = overview.adjusted(index);
        Optional<UnitSummary.Figures> figures = unit.figures();
        Fields row = new Fields()
                .put("unit", unit.unit())
                .put("status", unit.failure().map(Failure::status).orElse("ok"))
                .put(
                        "observations",
                        figures.map(UnitSummary.Figures::observations).orElse(null))
                .put("missing", figures.map(UnitSummary.Figures::missing).orElse(null))
                .put("margin", figures.map(UnitSummary.Figures::margin).orElse(null))
                .put(
                        "change_point",
                        figures.map(UnitSummary.Figures::changePoint).orElse(null));
        put(row, "level_change", figures.map(UnitSummary.Figures::level).orElse(Estimate.UNKNOWN));
        put(row, "trend_change", figures.map(UnitSummary.Figures::trend).orElse(Estimate.UNKNOWN));
        put(row, "average_difference", unit.difference());
        UnitSummary.PValues raw = unit.pValues();
        row.put("p_level", raw.level())
                .put("p_level_adjusted", adjusted.level())
                .put("p_trend", raw.trend())
                .put("p_trend_adjusted", adjusted.trend())
                .put("p_any", raw.any())
                .put("p_any_adjusted", adjusted.any())
                .put("seed", unit.seed())
                .put(
                        "reason",
                        unit.failure()
                                .map(failure -> failure.notice().message(wording))
                                .orElse(""))
                .put("warnings", String.join(" ", Text.messages(unit.notices(), wording)))
                .put("p_any_steady", figures.map(UnitSummary.Figures::steadyP).orElse(null));
        for (String compared : overview.compared()) {
            Optional<Headline> found = overview.comparisons(index).stream()
                    .filter(each -> each.name().equals(compared))
                    .flatMap(each -> each.headline().stream())
                    .findFirst();
            String name = compared.replace('-', '_');
            put(row, name + "_average_difference", found.map(Headline::average).orElse(Estimate.UNKNOWN));
            row.put(name + "_p_any", found.map(Headline::anyP).orElse(null));
        }
        if (overview.provenance().given().containsKey("final")) {
            Optional<Look> look = overview.course(index).flatMap(Course::look);
            row.put(
                            "look",
                            look.map(each -> each.interim() ? "interim" : "final")
                                    .orElse(null))
                    .put("threshold", look.map(Look::threshold).orElse(null));
        }
        return row;
    }

    /** These come last, since programs may count on the places of the others. */
    private static Fields headline(Overview overview, int index, boolean linked) {
        Fields row = new Fields();

        Optional<HeadlineEffect> headline = overview.headlineEffect(index);
        Optional<Timeline> timeline =
                overview.course(index).map(course -> course.series().timeline());
        row.put(
                        "headline_from",
                        headline.map(each -> timeline.orElseThrow().label(each.from()))
                                .orElse(null))
                .put(
                        "headline_to",
                        headline.map(each -> timeline.orElseThrow().label(each.to()))
                                .orElse(null));
        Effect effect = headline.map(HeadlineEffect::effect).orElse(Effect.UNKNOWN);
        put(row, "headline_difference", effect.difference());
        put(row, "headline_ratio", effect.ratio());
        if (linked) {
            row.put(
                    "link",
                    overview.course(index)
                            .map(course -> course.series().scale().link().label())
                            .orElse(null));
        }
        return row;
    }

    /** Where each unit may have a link of its own, its changes in level and trend cannot be read without it. */
    private static boolean linksCanDiffer(Overview overview) {
        return overview.courses().stream()
                .anyMatch(course ->
                        !EffectWords.of(course.series().scale()).chosenScale().isEmpty());
    }

    private static void put(Fields row, String name, Estimate estimate) {
        row.put(name, estimate.value()).put(name + "_lower", estimate.lower()).put(name + "_upper", estimate.upper());
    }
}
