package org.mzoib.report.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Onset;
import org.mzoib.its.Phase;
import org.mzoib.its.Series;
import org.mzoib.its.Verdict;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.Account;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/**
 * The finding in plain sentences, for a reader who will read nothing else. The first is the verdict, and stands alone.
 * They say what changed and how surely, and not what caused it.
 */
public final class Finding {
    /** An average below this share of a step's size is at odds with a lasting step. */
    private static final double FADED = 1 / 3.0;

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
                                result.look().map(LookText::caution).orElse(""),
                                DataText.of(words),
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
            return display.level(observed) + ", which is " + compared(effect);
        }
        boolean apart = mean == Account.Mean.FORECAST
                || Math.abs(fitted - observed) > Math.max(0.05 * Math.min(fitted, 1 - fitted), 0.5 / display.per());
        return display.level(observed) + ". The fitted average" + (apart ? ", " + display.level(fitted) + "," : "")
                + " is " + compared(effect);
    }

    private String average() {
        Effect average = result.averageEffect();
        int first = result.changePoint() + result.phaseIn();
        return Phrases.paragraph(
                (words.isStaggered() ? "After the change" : "From " + words.range(first, first) + " on")
                        + " it averaged " + averaged(result.observedAverage(), average) + " "
                        + words.account.expectation() + ".",
                allowed(average.difference()),
                reconciled(average.difference()),
                overCases(average.difference()));
    }

    /**
     * Small periods can pull the average away from the share that a reader would work out. A pool has a sentence of its
     * own.
     */
    private String overCases(Estimate difference) {
        Series series = result.series();
        if (!series.hasCounts() || result.pooled().isPresent()) {
            return "";
        }
        int[] later = IntStream.rangeClosed(result.changePoint(), series.length())
                .filter(result::counts)
                .toArray();
        double share = Arrays.stream(later)
                        .mapToDouble(period -> series.value(period) * series.denominator(period))
                        .sum()
                / Arrays.stream(later).mapToDouble(series::denominator).sum();
        return Math.abs(share - result.observedAverage()) > (difference.upper() - difference.lower()) / 10
                ? "Each " + analysis.periodName()
                        + " counts equally in that average, however few its cases; over all their cases the share was "
                        + display.level(share) + "."
                : "";
    }

    private String allowed(Estimate difference) {
        return Double.isNaN(difference.lower())
                ? ""
                : "The true difference could be anything from " + words.interval(difference) + " ("
                        + Text.level(analysis) + " interval).";
    }

    /** Why the average's interval may seem to contradict the verdict. */
    private String reconciled(Estimate average) {
        Verdict verdict = result.verdict();
        if (!verdict.established()) {
            return words.account.holdsBack() || Double.isNaN(average.lower()) || average.covers(0)
                    ? ""
                    : result.look().isPresent()
                            ? "That range leaves out 0, but it does not allow for looking again and again."
                            : "That range leaves out 0, but the average is only one of several places where a change was sought, and one of them can stand out by chance.";
        }
        if (hasFaded(verdict, average)) {
            return "That average is far less than the change at first. Either the change did not last, or the series would have moved that way by itself.";
        }
        if (!average.covers(0)
                || verdict.onset()
                        .filter(onset -> onset.kind() != Onset.Kind.TEMPORARY)
                        .isEmpty()) {
            return "";
        }
        return "That range includes 0, although the change itself is clear, because with each " + analysis.periodName()
                + " the earlier data say less about what would have happened anyway"
                + (result.pooled()
                                .filter(pool -> pool.difference().standardDeviation() > 0)
                                .isPresent()
                        ? ", and because the units' effects differ."
                        : ".");
    }

    /** A brief dip that is too slight to be set aside can pass for a step. */
    private static boolean hasFaded(Verdict verdict, Estimate average) {
        return verdict.onset().filter(onset -> onset.kind() == Onset.Kind.STEP).isPresent()
                && average.value() / verdict.size() < FADED;
    }

    private String phase(Phase phase) {
        return Phrases.paragraph(
                "Over " + words.range(phase.from(), phase.to()) + " it averaged "
                        + averaged(phase.observed(), phase.effect()) + " with no intervention at all.",
                allowed(phase.effect().difference()));
    }

    /** What a steady background would find where this analysis finds nothing. */
    private String ifSteady() {
        return result.verdict().established()
                ? ""
                : result.steady()
                        .map(ItsResult::verdict)
                        .filter(Verdict::established)
                        .map(
                                steady -> "This would count as "
                                        + (result.changePoints().size() > 1 ? "a change" : Words.named(steady))
                                        + " if the series could be trusted not to wander by itself, but real series often wander that much.")
                        .orElse("");
    }

    private String limit() {
        return words.account.caveat().map(sentence -> sentence + " ").orElse("")
                + (analysis.searchedChangePoint() ? "The date was chosen from the data, and this" : "This")
                + " analysis cannot separate " + words.scope.intervention() + " from anything else that changed "
                + (!result.controls().isEmpty()
                        ? "in " + (analysis.treated().isEmpty() ? "the treated series" : analysis.treated()) + " alone."
                        : result.pooled()
                                        .filter(pool -> pool.staggered()
                                                || !pool.unchanged().isEmpty())
                                        .isPresent()
                                ? "in each unit at the same time."
                                : "at the same time.");
    }

    private String compared(Effect effect) {
        return words.than(effect.difference().value(), display.differenceUnit()) + " the "
                + display.level(effect.counterfactual().value()) + " expected";
    }
}
