package org.mzoib.its.design;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.mzoib.api.CopulaFamily;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Trend;
import org.mzoib.its.Impact;
import org.mzoib.its.TimeScale;
import org.mzoib.its.Timeline;

/** An analysis' settings in the names and spellings of a request, so that its result can say how it was made. */
public final class GivenSettings {
    private GivenSettings() {}

    /** Those that are not at their default. */
    public static Map<String, Object> of(Settings settings) {
        Timeline timeline = settings.timeline();
        Map<String, Object> given = new LinkedHashMap<>();
        given.put("treated", settings.treatedName);
        given.put(
                "intervention",
                settings.interventions.stream().map(timeline::label).toList());
        given.put("changeWindow", settings.window.stream().map(timeline::label).collect(Collectors.joining("..")));
        given.put("timeScale", settings.timeScale == TimeScale.LINEAR ? "" : lower(settings.timeScale));
        given.put("impact", settings.impact == Impact.BOTH ? "" : lower(settings.impact));
        given.put("phaseIn", settings.phaseIn);
        given.put(
                "plateau",
                settings.plateau == Settings.SEARCHED
                        ? "auto"
                        : settings.plateau > 0 ? Integer.toString(settings.plateau) : "");
        given.put("season", settings.harmonics);
        given.put(
                "seasonLength",
                Double.compare(settings.seasonLength, timeline.seasonLength()) == 0 ? "" : settings.seasonLength);
        given.put("final", settings.finalPeriod == null ? "" : timeline.label(settings.finalPeriod));
        given.put("method", settings.method == null ? "" : settings.method.name());
        given.put("background", settings.background == null ? "" : settings.background.label());
        given.put("trend", settings.trend == Trend.AUTO ? "" : settings.trend.label());
        given.put("keepUnusual", settings.keepUnusual);
        given.put("margin", settings.margin == null ? "" : settings.margin.label());
        given.put("copula", settings.copulas.stream().map(CopulaFamily::name).collect(Collectors.joining(",")));
        given.put("variance", settings.estimator == null ? "" : settings.estimator.name());
        given.put("criterion", settings.criterion == Criterion.LIKELIHOOD ? "" : settings.criterion.label());
        given.values().removeAll(List.of("", 0, false, List.of()));
        return Collections.unmodifiableMap(given);
    }

    private static String lower(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }
}
