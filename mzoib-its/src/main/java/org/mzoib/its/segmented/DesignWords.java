package org.mzoib.its.segmented;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.inference.Inference;
import org.mzoib.its.Cadence;
import org.mzoib.its.Covariate;
import org.mzoib.its.TimeScale;
import org.mzoib.its.Timeline;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Timing;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.Phrases;

/** The sentences of a methods paragraph that every segmented regression has. */
public record DesignWords(Plan plan, Timing timing) {
    public static final String CLOSING =
            "Effects compare the fitted mean with the counterfactual in which the intervention's terms are zero.";
    public static final String ON_COURSE = "had its earlier course continued";
    public static final String AS_CONTROLS = "had it changed as the control series did";

    /**
     * The trend and its changes.
     *
     * @param mean what follows the trend, as a sentence's subject
     * @param likelihood what the method calls its likelihood
     */
    public String trend(String mean, String likelihood) {
        Settings settings = plan.settings;
        Timeline timeline = settings.timeline();
        String period = Phrases.periodName(timeline);
        String changes = switch (settings.impact()) {
            case BOTH -> "level and trend";
            case LEVEL -> "level";
            case TREND -> "trend";
        };
        String criterion = switch (settings.criterion()) {
            case LIKELIHOOD -> likelihood;
            case CBIC -> "composite BIC";
            case CAIC -> "composite AIC";
        };
        List<Integer> candidates = plan.candidates();
        return Phrases.paragraph(
                mean + " followed a trend in " + (settings.timeScale() == TimeScale.LOG ? "log time" : "time")
                        + ", with a change in " + changes
                        + (timeline.cadence() == Cadence.NUMBER ? " at period " : " at ")
                        + timing.changePoints().stream().map(timeline::label).collect(Collectors.joining(" and "))
                        + ".",
                candidates.size() > 1
                        ? "The change point was chosen by " + criterion + " between "
                                + timeline.label(candidates.get(0)) + " and "
                                + timeline.label(candidates.get(candidates.size() - 1)) + "."
                        : "",
                timing.plateau() > 0
                        ? "The effect levelled off after " + timing.plateau() + " " + period + "s"
                                + (settings.plateau == Settings.SEARCHED
                                        ? ", a time chosen by " + criterion + "."
                                        : ".")
                        : "",
                settings.phaseIn() > 0
                        ? "A phase-in of " + settings.phaseIn() + " " + period + "(s) was left out."
                        : "");
    }

    /** Takes how the controls were used, as words that follow a comma. */
    public String controls(String how) {
        Settings settings = plan.settings;
        return plan.panel.isControlled()
                ? "Changes in " + (settings.treatedName.isEmpty() ? "the treated series" : settings.treatedName)
                        + " were measured beyond those in " + settings.controlNames.size() + " control series, " + how
                        + "allowing for different earlier trends and for shocks that the series share."
                : "";
    }

    public String adjustments() {
        int harmonics = plan.settings.harmonics();
        List<String> terms = Stream.concat(
                        harmonics > 0
                                ? Stream.of("the season (" + harmonics + " harmonic" + (harmonics > 1 ? "s)" : ")"))
                                : Stream.empty(),
                        plan.panel.treated().covariates().stream().map(Covariate::name))
                .toList();
        return terms.isEmpty() ? "" : "We adjusted for " + String.join(", ", terms) + ".";
    }

    /** Takes words that follow "came from". */
    public String uncertainty(String source) {
        return Phrases.level(plan.settings.options.level()) + " intervals and two-sided tests came from " + source
                + ".";
    }

    public String uncertainty(Inference inference) {
        return uncertainty(
                inference.uncertainty().description().orElse("the " + inference.estimator() + " variance estimator"));
    }

    /** The shape of a fit that has nothing but its regression. */
    public MethodDescription.Mean mean() {
        return plan.panel.treated().covariates().isEmpty() && plan.settings.harmonics() == 0
                ? MethodDescription.Mean.STRAIGHT
                : MethodDescription.Mean.WINDING;
    }
}
