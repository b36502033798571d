package org.mzoib.report.text;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** The sentence and the table that concern weighted controls. */
public record ControlSummary(Analysis analysis) {
    /** Fewer say nothing of how controls differ. */
    private static final int FEWEST = 3;

    /** Empty unless the controls were weighted. */
    public static Optional<ControlSummary> of(Analysis analysis) {
        return analysis.result().controlWeights().isEmpty()
                ? Optional.empty()
                : Optional.of(new ControlSummary(analysis));
    }

    /** Sets the treated series' effect among those that the controls get by pretence. */
    String sentence() {
        Display display = Display.of(analysis);
        double[] pretended = analysis.result().controlEffects().values().stream()
                .mapToDouble(effect -> effect)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (pretended.length < FEWEST) {
            return "";
        }
        double own = Math.abs(analysis.result().averageEffect().difference().value());
        long larger = Arrays.stream(pretended)
                .filter(effect -> Math.abs(effect) >= own)
                .count();
        return "Analysed in the same way" + (display.effects().quotesRatio() ? ", and scaled to its level" : "")
                + ", the " + pretended.length + " controls show differences from "
                + display.notation().brief().bare(display.number(pretended[0])) + " to "
                + display.brief(pretended[pretended.length - 1]) + "; "
                + (larger == 0
                        ? "none is"
                        : larger == 1 ? "one is" : larger == pretended.length ? "all are" : larger + " are")
                + " as large"
                + (larger == 0 ? ", as happens by chance one time in " + (pretended.length + 1) + "." : ".");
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
