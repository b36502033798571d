package org.mzoib.report.text;

import java.util.List;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Phase;
import org.mzoib.its.Verdict;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/**
 * The finding in plain sentences, for a reader who will read nothing else. The first is the verdict, and stands alone.
 * They say what changed and how surely, and not what caused it.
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
        CourseText course = new CourseText(words);
        return Stream.of(
                        Stream.of(VerdictText.of(words)),
                        result.changePoints().size() > 1 ? phases() : Stream.of(average()),
                        Stream.of(
                                result.verdict().established()
                                                || result.headlineEffect().fixed()
                                        ? ""
                                        : ScaleText.range(display),
                                course.stretches(),
                                course.levels(),
                                OutlookText.of(words),
                                course.shifts(),
                                UnusualText.of(words),
                                ifSteady(),
                                ControlSummary.of(analysis)
                                        .map(ControlSummary::sentence)
                                        .orElse(""),
                                PoolSummary.of(analysis)
                                        .map(PoolSummary::sentence)
                                        .orElse(""),
                                SubgroupSummary.of(analysis)
                                        .map(SubgroupSummary::sentence)
                                        .orElse(""),
                                result.look().map(LookText::caution).orElse(""),
                                ScaleText.link(analysis),
                                DataText.of(words),
                                limit()))
                .flatMap(each -> each)
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    /** The fitted average is named where the plain one could not stand in for it, as after a long swing. */
    private String averaged(double observed, Effect effect) {
        double fitted = effect.fitted().value();
        MethodDescription.Mean mean = words.account.mean();
        if (mean == MethodDescription.Mean.OBSERVED
                || (mean == MethodDescription.Mean.FORECAST
                        && display.level(fitted).equals(display.level(observed)))) {
            return display.level(observed) + ", which is " + compared(effect);
        }
        boolean apart = mean == MethodDescription.Mean.FORECAST || display.areApart(fitted, observed);
        return display.level(observed) + ". The fitted average" + (apart ? ", " + display.level(fitted) + "," : "")
                + " is " + compared(effect);
    }

    /** The levels behind the headline's figure, and the figure itself if the first sentence has not given it. */
    private String average() {
        HeadlineEffect headline = result.headlineEffect();
        Effect effect = headline.effect();
        if (!result.verdict().established() && !headline.fixed()) {
            return Phrases.paragraph(
                    Text.capitalized(words.during(headline.from(), headline.to())) + " it averaged "
                            + averaged(headline.observed(), effect) + " " + words.account.expectation() + ".",
                    allowed(effect.difference()),
                    new RatioText(words).sentence(),
                    EventsText.of(words),
                    reconciled(effect.difference()),
                    weighted());
        }
        boolean fitted = words.account.mean() != MethodDescription.Mean.OBSERVED
                && words.account.mean() != MethodDescription.Mean.FORECAST;
        return Phrases.paragraph(
                "It " + (headline.to() > headline.from() ? "averaged " : "was ") + display.level(headline.observed())
                        + " then"
                        + (fitted ? ", or " + display.level(effect.fitted().value()) + " as fitted" : "") + ", where "
                        + display.level(effect.counterfactual().value()) + " was expected "
                        + words.account.expectation() + ".",
                EventsText.of(words),
                reconciled(effect.difference()),
                weighted());
    }

    /**
     * Small periods can pull the average away from the share that a reader would work out. A rate is weighted by its
     * exposure, and a pool has a sentence of its own.
     */
    private String weighted() {
        HeadlineEffect headline = result.headlineEffect();
        return !words.figures.sizesDisagree()
                ? ""
                : "Each " + analysis.periodName()
                        + " counts equally in that average, however few its cases; over all their cases the share was "
                        + display.level(words.figures.weightedMean(headline.from(), headline.to())) + ", against "
                        + display.level(words.figures.weightedMean(1, result.changePoint() - 1))
                        + " before the change.";
    }

    private String allowed(Estimate difference) {
        return Double.isNaN(difference.lower())
                ? ""
                : "The true difference could be anything from " + words.interval(difference) + " ("
                        + Text.level(analysis) + " interval).";
    }

    /**
     * Why an interval that is not the verdict's own, such as that of fixed periods or of another method's average, may
     * seem to speak against it.
     */
    private String reconciled(Estimate difference) {
        if (Double.isNaN(difference.lower()) || result.verdict().established() != difference.covers(0)) {
            return "";
        }
        if (result.verdict().established()) {
            return "The interval includes 0: the test finds some change, but not that "
                    + (result.headlineEffect().fixed()
                            ? "it held in those periods."
                            : "the average over these periods moved.");
        }
        return result.look().isPresent()
                ? "The interval leaves out 0, but it does not allow for looking again and again."
                : "The interval leaves out 0, but the test of any change also allows for the other ways in which one could have shown.";
    }

    private Stream<String> phases() {
        return Stream.concat(result.phases().stream().map(this::phase), Stream.of(EventsText.overAll(words, false)));
    }

    private String phase(Phase phase) {
        return Phrases.paragraph(
                "Over " + words.range(phase.from(), phase.to()) + " it averaged "
                        + averaged(phase.observed(), phase.effect()) + " with no intervention at all.",
                // The headline has given its own interval, which allows for the choice among the phases.
                result.verdict().established()
                                && phase.effect().difference().value()
                                        == result.verdict().size()
                        ? ""
                        : allowed(phase.effect().difference()));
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
                + (words.controls() > 0
                        ? "in " + (analysis.treated().isEmpty() ? "the treated series" : analysis.treated()) + " alone."
                        : result.pooled()
                                        .filter(pool -> pool.staggered()
                                                || !pool.unchanged().isEmpty())
                                        .isPresent()
                                ? "in each unit at the same time."
                                : "at the same time.");
    }

    private String compared(Effect effect) {
        double difference = effect.difference().value();
        // The level that comes just before has named any unit that they all share.
        return (display.notation().level().equals(display.notation().difference())
                        ? words.brieflyThan(difference)
                        : words.than(difference))
                + " the " + display.levelAgain(effect.counterfactual().value()) + " expected";
    }
}
