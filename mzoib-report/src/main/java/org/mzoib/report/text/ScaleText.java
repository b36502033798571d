package org.mzoib.report.text;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.EffectWords;
import org.mzoib.core.outcome.Families;
import org.mzoib.its.ItsResult;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.report.format.Display;

/** The sentences that name a score's range, and the scale on which measurements were modelled. */
final class ScaleText {
    private ScaleText() {}

    /** Empty for an outcome that has no stated range. */
    static String range(Display display) {
        String range = display.notation().range();
        return range.isEmpty() ? "" : "The " + display.family().words().values() + " are " + range + ".";
    }

    /** Empty if the outcome has no choice of scale, or the method makes no use of it. */
    static String link(Analysis analysis) {
        ItsResult result = analysis.result();
        OutcomeScale scale = result.series().scale();
        return EffectWords.of(scale).chosenScale().isEmpty()
                        || (result.levelChanges().isEmpty()
                                && result.trendChanges().isEmpty())
                ? ""
                : "The values were modelled "
                        + on(scale, analysis.provenance(), result.observations().values()) + ".";
    }

    /** Each unit has a scale of its own. */
    static String link(Overview overview) {
        List<OutcomeScale> scales = IntStream.range(0, overview.units().size())
                .filter(unit -> overview.units()
                        .get(unit)
                        .figures()
                        .filter(figures -> Double.isFinite(figures.level().value())
                                || Double.isFinite(figures.trend().value()))
                        .isPresent())
                .mapToObj(unit -> overview.course(unit).orElseThrow().series().scale())
                .filter(scale -> !EffectWords.of(scale).chosenScale().isEmpty())
                .toList();
        List<String> parts = scales.stream()
                .distinct()
                .map(scale -> {
                    int units = Collections.frequency(scales, scale);
                    return (units == scales.size() ? "" : "in " + units + " of the units ")
                            + on(
                                    scale,
                                    overview.provenance(),
                                    overview.courses().stream()
                                            .filter(course ->
                                                    course.series().scale().equals(scale))
                                            .findFirst()
                                            .orElseThrow()
                                            .series()
                                            .values());
                })
                .toList();
        return parts.isEmpty() ? "" : "The values were modelled " + String.join(", and ", parts) + ".";
    }

    /** A series that was built with its scale has no reason to give. One that was read from a file always has. */
    private static String on(OutcomeScale scale, Provenance provenance, double[] values) {
        return "on the " + EffectWords.of(scale).chosenScale() + " scale"
                + (provenance.given().containsKey(DesignSettings.LINK.name())
                        ? ", on request"
                        : !provenance.given().getOrDefault("margin", "auto").equals("auto")
                                ? ", which is the margin's"
                                : provenance.given().containsKey("measurement")
                                                || Families.ofMeasurements(values)
                                                        .equals(scale)
                                        ? ", since " + EffectWords.reasonFor(scale)
                                        : "");
    }
}
