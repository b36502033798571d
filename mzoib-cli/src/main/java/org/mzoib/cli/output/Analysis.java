package org.mzoib.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.cli.input.Missing;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Inference;
import org.mzoib.its.Cadence;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.Effect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.TimeScale;
import org.mzoib.its.Timeline;

/**
 * One series' analysis, with what each output needs worked out once.
 *
 * @param outcome what the proportion is called
 * @param treated the treated series' name; empty without controls
 * @param result the analysis
 * @param timeScale the scale of its trend
 * @param criterion how a search chose
 * @param average its average effect
 * @param diagnostics its checks
 * @param placebos the analyses of pretended interventions
 * @param missing the periods without a value
 * @param warnings all that the analyst should know, advice included
 */
public record Analysis(
        String outcome,
        String treated,
        ItsResult result,
        TimeScale timeScale,
        Criterion criterion,
        Effect average,
        Diagnostics diagnostics,
        List<Placebo> placebos,
        List<Missing> missing,
        List<String> warnings) {
    /** The test of any change at a pretended date, or why there is none. */
    public record Placebo(String at, Optional<ItsResult> result, String failure) {}

    /** Puts the warnings about the file as a whole before the series' own. */
    public Analysis withFirst(List<String> fileWarnings) {
        return new Analysis(
                outcome,
                treated,
                result,
                timeScale,
                criterion,
                average,
                diagnostics,
                placebos,
                missing,
                Stream.concat(fileWarnings.stream(), warnings.stream()).toList());
    }

    public Inference inference() {
        return result.inference();
    }

    public String label(int period) {
        return result.series().timeline().label(period);
    }

    /** "month", or "period" where the cadence has no simple name. */
    public String periodName() {
        Timeline timeline = result.series().timeline();
        return timeline.cadence() == Cadence.NUMBER || timeline.unitsPerPeriod() > 1
                ? "period"
                : timeline.cadence().label();
    }

    public String level() {
        return Text.level(inference().options().level());
    }

    public boolean searchedChangePoint() {
        return result.search().stream().map(SearchPoint::changePoint).distinct().count() > 1;
    }

    public boolean searchedPlateau() {
        return result.search().stream().map(SearchPoint::plateau).distinct().count() > 1;
    }
}
