package org.mzoib.report.text;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mzoib.its.PlaceboCheck;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** The sentence and the table that concern weighted controls. */
public record ControlSummary(Analysis analysis) {
    /** A smaller widening does not show in the figures, and is not spoken of. */
    private static final double NOTABLE = 1.05;

    /** Empty unless the controls were weighted. */
    public static Optional<ControlSummary> of(Analysis analysis) {
        return analysis.result().controlWeights().isEmpty()
                ? Optional.empty()
                : Optional.of(new ControlSummary(analysis));
    }

    /** What the controls showed when each was analysed as if it had been treated, and what they could not show. */
    String sentence() {
        long used = new Words(analysis).controls();
        return analysis.result()
                .placeboCheck()
                .map(check -> Phrases.paragraph(range(check, used), widening(check), rank(check)))
                .orElse(
                        used == 0
                                ? ""
                                : "With " + (used == 1 ? "one control" : "so few controls")
                                        + " there is no check of how far such series move apart by themselves.");
    }

    private String range(PlaceboCheck check, long used) {
        Display display = Display.of(analysis);
        DoubleSummaryStatistics pretended = analysis.result().controlEffects().values().stream()
                .mapToDouble(effect -> effect)
                .filter(Double::isFinite)
                .summaryStatistics();
        return "Analysed as if each had been treated"
                + (display.effects().quotesRatio() ? ", and scaled to its level" : "")
                + ", the controls show differences from "
                + display.notation().brief().bare(display.number(pretended.getMin())) + " to "
                + display.brief(pretended.getMax()) + "; allowing for each one's noise, "
                + (check.asClear() == 0 ? "none" : check.asClear()) + " of " + (check.controls() < used ? "" : "the ")
                + check.controls()
                + (check.controls() < used ? " that were compared" : "")
                + (check.asClear() > 1 ? " stand" : " stands") + " out as much as "
                + (analysis.treated().isEmpty() ? "the treated series" : analysis.treated()) + ".";
    }

    private static String widening(PlaceboCheck check) {
        return check.widening() < NOTABLE
                ? ""
                : "They strayed further than the model expects, so the intervals were made about "
                        + Text.fixed(check.widening(), 1) + " times as wide, and the verdict stricter to match.";
    }

    /** Standing out most among a few series is no rare thing. */
    private String rank(PlaceboCheck check) {
        return 1.0 / (check.controls() + 1) > analysis.result().options().alpha() + 1e-9
                ? "So few cannot confirm a change by themselves, since one of " + (check.controls() + 1)
                        + " series must stand out most."
                : "";
    }

    /** At most this many controls, those with the most weight. */
    public Table table(int most) {
        Display display = Display.of(analysis);
        Map<String, Double> weights = analysis.result().controlWeights();
        Map<String, Double> pretended = analysis.result().controlEffects();
        int columns = pretended.isEmpty() ? 2 : 3;
        List<List<String>> rows = weights.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(most)
                .map(control -> List.of(
                                control.getKey(),
                                Text.fixed(100 * control.getValue(), 1),
                                display.number(pretended.getOrDefault(control.getKey(), Double.NaN)))
                        .subList(0, columns))
                .toList();
        return new Table(
                "Controls",
                Phrases.paragraph(
                        "A control weighs more the closer it tracked the treated series before the change, and the less noisy it is.",
                        pretended.isEmpty()
                                ? ""
                                : "The last column is the average difference that it gets when it is pretended to be treated, and set against the other controls"
                                        + (display.effects().quotesRatio()
                                                ? ", scaled to the treated series' level."
                                                : "."),
                        rows.size() < weights.size()
                                ? "The " + rows.size() + " weightiest of " + weights.size()
                                        + " are shown; the JSON output has all."
                                : ""),
                1,
                List.of(
                                "control",
                                "weight (%)",
                                "if treated" + display.notation().brief().inBrackets())
                        .subList(0, columns),
                rows);
    }
}
