package org.mzoib.report.text;

import java.util.List;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Onset;
import org.mzoib.its.Phase;
import org.mzoib.its.Verdict;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.Account;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.format.Display;

/**
 * The finding in plain sentences, for a reader who will read nothing else. The verdict comes first. They say what
 * changed and how surely, and not what caused it.
 */
public final class Finding {
    private final Words words;
    private final Analysis analysis;
    private final ItsResult result;
    private final Display display;

    private Finding(Analysis analysis) {
        this.analysis = analysis;
        words = new Words(analysis);
        result = words.result;
        display = words.display;
    }

    public static List<String> of(Analysis analysis) {
        return new Finding(analysis).sentences();
    }

    private List<String> sentences() {
        return Stream.of(
                        Stream.of(VerdictText.of(words)),
                        result.changePoints().size() > 1
                                ? result.phases().stream().map(this::phase)
                                : Stream.of(average()),
                        Stream.of(
                                UnusualText.of(words),
                                ifSteady(),
                                ControlSummary.of(analysis)
                                        .map(ControlSummary::sentence)
                                        .orElse(""),
                                PoolSummary.of(analysis)
                                        .map(PoolSummary::sentence)
                                        .orElse(""),
                                limit()))
                .flatMap(each -> each)
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    /** The fitted average is named where the plain one could not stand in for it, as after a long swing. */
    private String averaged(double observed, Effect effect) {
        double fitted = effect.fitted().value();
        Account.Mean mean = words.account.mean();
        if (mean == Account.Mean.OBSERVED
                || (mean == Account.Mean.FORECAST && display.level(fitted).equals(display.level(observed)))) {
            return display.level(observed) + ". That is " + compared(effect);
        }
        boolean apart = mean == Account.Mean.FORECAST
                || Math.abs(fitted - observed) > Math.max(0.05 * Math.min(fitted, 1 - fitted), 0.5 / display.per());
        return display.level(observed) + ". The fitted average" + (apart ? ", " + display.level(fitted) + "," : "")
                + " is " + compared(effect);
    }

    private String average() {
        Effect average = result.averageEffect();
        boolean isLate = result.verdict().established()
                && result.verdict()
                        .onset()
                        .filter(onset -> onset.kind() == Onset.Kind.LATE)
                        .isPresent();
        return Phrases.paragraph(
                "From " + (isLate ? words.when(result.changePoint()) : "then") + " on it averaged "
                        + averaged(result.observedAverage(), average) + " " + words.account.expectation() + " ("
                        + words.interval(average.difference()) + ").",
                reconciled(average.difference()));
    }

    /** Why the average's interval may seem to contradict the verdict. */
    private String reconciled(Estimate average) {
        Verdict verdict = result.verdict();
        if (!verdict.established()) {
            return words.account.holdsBack() || Double.isNaN(average.lower()) || average.covers(0)
                    ? ""
                    : "That interval leaves out 0, but it is only one way to look for a change, and the verdict allows for them all.";
        }
        if (!average.covers(0)
                || verdict.onset()
                        .filter(onset -> onset.kind() != Onset.Kind.TEMPORARY)
                        .isEmpty()) {
            return "";
        }
        return "That long-run figure is less sure, because with each " + analysis.periodName()
                + " the earlier data say less about what would have happened anyway"
                + (result.pooled()
                                .filter(pool -> pool.difference().standardDeviation() > 0)
                                .isPresent()
                        ? ", and because the units' effects differ."
                        : ".");
    }

    private String phase(Phase phase) {
        return "From " + analysis.label(phase.from()) + " to " + analysis.label(phase.to()) + " it averaged "
                + averaged(phase.observed(), phase.effect()) + " with no intervention at all ("
                + words.interval(phase.effect().difference()) + ").";
    }

    /** What a steady background would find where this analysis finds nothing. */
    private String ifSteady() {
        return result.verdict().established()
                ? ""
                : result.steady()
                        .map(ItsResult::verdict)
                        .filter(Verdict::established)
                        .map(
                                steady -> "Only if the series could be trusted not to drift would "
                                        + (result.changePoints().size() > 1 ? "a change" : Words.named(steady))
                                        + " be established (" + words.p(steady.pValue())
                                        + "). Real series often wander that much by themselves, so these data neither show this nor rule it out.")
                        .orElse("");
    }

    private String limit() {
        return words.account.caveat().map(sentence -> sentence + " ").orElse("")
                + (analysis.searchedChangePoint() ? "The date was chosen from the data, and this" : "This")
                + " design cannot tell the intervention from anything else that changed "
                + (!result.controls().isEmpty()
                        ? "in the treated series alone."
                        : result.pooled()
                                        .filter(pool -> pool.staggered()
                                                || !pool.unchanged().isEmpty())
                                        .isPresent()
                                ? "in each unit at the same time."
                                : "at the same time.");
    }

    private String compared(Effect effect) {
        return words.size(effect.difference().value()) + (effect.difference().value() < 0 ? " lower" : " higher")
                + " than the " + display.level(effect.counterfactual().value()) + " expected";
    }
}
