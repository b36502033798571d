package org.mzoib.report.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.TestResult;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.Effect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Phase;
import org.mzoib.its.Pooled;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.Account;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/**
 * The finding in plain sentences, for a reader who will read nothing else. What is established comes first. They say
 * what changed and how surely, and not what caused it.
 */
public final class Finding {
    private final Analysis analysis;
    private final ItsResult result;
    private final Display display;
    private final Account account;
    private final double alpha;
    private final String subject;

    private Finding(Analysis analysis) {
        this.analysis = analysis;
        result = analysis.result();
        display = Display.of(analysis.provenance());
        account = Account.of(result.fit());
        alpha = result.options().alpha();
        subject = analysis.outcome()
                + result.pooled()
                        .map(pool -> " across " + pool.units().size() + " units")
                        .orElse("")
                + (analysis.treated().isEmpty() ? "" : " in " + analysis.treated());
    }

    public static List<String> of(Analysis analysis) {
        Finding finding = new Finding(analysis);
        boolean several = finding.result.changePoints().size() > 1;
        Stream<String> body = several
                ? Stream.concat(
                        Stream.of(finding.interventions()),
                        finding.result.phases().stream().map(finding::phase))
                : Stream.of(finding.change(), finding.average());
        return Stream.concat(
                        body,
                        Stream.of(
                                finding.ifSteady(),
                                PoolSummary.of(analysis)
                                        .map(PoolSummary::sentence)
                                        .orElse(""),
                                finding.limit()))
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    private String change() {
        int first = result.changePoint() + result.phaseIn();
        String when = isStaggered() ? "the first period after the change" : analysis.label(first);
        if (!partsLevelFromTrend()) {
            return overall(when);
        }
        boolean level = finds(result.levelTest());
        boolean trend = finds(result.trendTest());
        Effect immediate = result.effect(first);
        String p = result.levelTest().map(this::p).orElse("");
        String trendClause = result.trendTest()
                .map(test -> trend
                        ? "trend " + turned(result.trendChanges().get(0)) + " (" + p(test) + ")"
                        : "No change in its trend is established (" + p(test) + ").")
                .orElse("");
        if (level) {
            String size = Double.isNaN(immediate.difference().value())
                    ? " ("
                    : " by " + size(immediate.difference()) + ", to "
                            + display.level(immediate.fitted().value()) + " from an expected "
                            + display.level(immediate.counterfactual().value()) + " ("
                            + interval(immediate.difference())
                            + "; ";
            return ("In " + when + ", " + subject + " "
                            + moved(result.levelChanges().get(0)) + size + p + "). "
                            + (trend ? "Its " + trendClause + "." : trendClause))
                    .strip();
        }
        if (trend) {
            return "From " + when + " on, " + subject + " changed course: its " + trendClause + "."
                    + (p.isEmpty() ? "" : " No immediate change is established (" + p + ").");
        }
        if (finds(Optional.of(result.anyChangeTest()))) {
            return changed(when) + ", though the data do not tell whether in its level or in its trend.";
        }
        return notEstablished(when)
                + (p.isEmpty() || Double.isNaN(immediate.difference().lower())
                        ? "."
                        : ": the data allow an immediate change of anything from "
                                + Text.range(immediate.difference(), display::number) + " " + display.differenceUnit()
                                + ".");
    }

    /**
     * Whether the fit says by how much the level and the trend each changed. Otherwise only its overall test speaks.
     */
    private boolean partsLevelFromTrend() {
        return !result.levelChanges().isEmpty() || !result.trendChanges().isEmpty();
    }

    private String overall(String when) {
        return finds(Optional.of(result.anyChangeTest())) ? changed(when) + "." : notEstablished(when) + ".";
    }

    private String changed(String when) {
        return "From " + when + " on, " + subject + " changed by more than chance would readily explain ("
                + p(result.anyChangeTest()) + ")";
    }

    private String notEstablished(String when) {
        return "No change in " + subject + " is established " + (isStaggered() ? "in " : "at ") + when + " ("
                + p(result.anyChangeTest()) + "). That does not show that there was none";
    }

    private boolean isStaggered() {
        return result.pooled().filter(Pooled::staggered).isPresent();
    }

    /** The fitted average is named where the plain one could not stand in for it, as after a long swing. */
    private String averaged(double observed, Effect effect) {
        if (account.mean() == Account.Mean.OBSERVED) {
            return display.level(observed) + ". That is " + compared(effect);
        }
        double fitted = effect.fitted().value();
        boolean apart =
                Math.abs(fitted - observed) > Math.max(0.05 * Math.min(fitted, 1 - fitted), 0.5 / display.per());
        return display.level(observed) + ". The fitted average" + (apart ? ", " + display.level(fitted) + "," : "")
                + " is " + compared(effect);
    }

    private String average() {
        Effect average = result.averageEffect();
        String sentence = "From then on it averaged " + averaged(result.observedAverage(), average) + " "
                + account.expectation() + " (" + interval(average.difference()) + ").";
        boolean lessSure = partsLevelFromTrend()
                && average.difference().covers(0)
                && (finds(result.levelTest()) || finds(result.trendTest()));
        return sentence
                + (lessSure
                        ? " That long-run figure is less sure, because with each " + analysis.periodName()
                                + " the earlier data say less about what would have happened anyway."
                        : "");
    }

    private String interventions() {
        List<String> each = IntStream.range(
                        0, partsLevelFromTrend() ? result.changePoints().size() : 0)
                .mapToObj(i -> {
                    List<String> found = Stream.concat(
                                    result.levelChanges().stream()
                                            .skip(i)
                                            .limit(1)
                                            .filter(this::finds)
                                            .map(change ->
                                                    "the level " + moved(change) + " (" + p(change.pValue()) + ")"),
                                    result.trendChanges().stream()
                                            .skip(i)
                                            .limit(1)
                                            .filter(this::finds)
                                            .map(change ->
                                                    "the trend " + turned(change) + " (" + p(change.pValue()) + ")"))
                            .toList();
                    return "In " + analysis.label(result.changePoints().get(i) + result.phaseIn()) + " "
                            + (found.isEmpty()
                                    ? "no change is established, which does not show that there was none"
                                    : String.join(" and ", found))
                            + ".";
                })
                .toList();
        return "Taken together, the changes in " + subject
                + (finds(Optional.of(result.anyChangeTest()))
                        ? " are more than chance would readily explain ("
                        : " could be chance (")
                + p(result.anyChangeTest()) + ")."
                + each.stream().map(sentence -> " " + sentence).collect(Collectors.joining());
    }

    private String phase(Phase phase) {
        return "From " + analysis.label(phase.from()) + " to " + analysis.label(phase.to()) + " it averaged "
                + averaged(phase.observed(), phase.effect())
                + " with no intervention at all (" + interval(phase.effect().difference()) + ").";
    }

    /** What a steady background would find beyond this analysis. */
    private String ifSteady() {
        List<String> more = result.steady().stream().flatMap(this::foundOnlyBy).toList();
        return more.isEmpty()
                ? ""
                : "Only if the series could be trusted not to drift would it also be established that "
                        + String.join(", and that ", more)
                        + ". Real series often wander that much by themselves, so these data neither show this nor rule it out.";
    }

    private Stream<String> foundOnlyBy(ItsResult steady) {
        boolean one = result.changePoints().size() == 1;
        Estimate immediate = steady.headline().immediate();
        Estimate average = steady.averageEffect().difference();
        List<String> clauses = Stream.of(
                        steady.levelTest()
                                .filter(test -> test.pValue() < alpha && !finds(result.levelTest()))
                                .map(test -> "the level "
                                        + (one
                                                ? moved(steady.levelChanges().get(0))
                                                        + (Double.isNaN(immediate.value())
                                                                ? ""
                                                                : " by " + size(immediate))
                                                : "changed")
                                        + " (" + p(test) + ")"),
                        steady.trendTest()
                                .filter(test -> test.pValue() < alpha && !finds(result.trendTest()))
                                .map(test -> "the trend "
                                        + (one ? turned(steady.trendChanges().get(0)) : "changed") + " (" + p(test)
                                        + ")"),
                        Optional.of(average)
                                .filter(found -> !found.covers(0)
                                        && result.averageEffect().difference().covers(0))
                                .map(found -> "the average was " + size(found)
                                        + (found.value() < 0 ? " lower (" : " higher (") + interval(found) + ")"))
                .flatMap(Optional::stream)
                .toList();
        boolean jointOnly = clauses.isEmpty()
                && steady.anyChangeTest().pValue() < alpha
                && !(result.anyChangeTest().pValue() < alpha)
                && !finds(result.levelTest())
                && !finds(result.trendTest());
        return jointOnly
                ? Stream.of("the level or the trend changed (" + p(steady.anyChangeTest()) + ")")
                : clauses.stream();
    }

    private String limit() {
        return account.caveat().map(sentence -> sentence + " ").orElse("")
                + (analysis.searchedChangePoint() ? "The date was chosen from the data, and this" : "This")
                + " design cannot tell the intervention from anything else that changed "
                + (result.controls().isEmpty() ? "at the same time." : "in the treated series alone.");
    }

    private String compared(Effect effect) {
        return size(effect.difference()) + (effect.difference().value() < 0 ? " lower" : " higher") + " than the "
                + display.level(effect.counterfactual().value()) + " expected";
    }

    private String size(Estimate difference) {
        return display.number(Math.abs(difference.value())) + " " + display.differenceUnit();
    }

    private String interval(Estimate difference) {
        return Text.level(analysis) + " interval for the difference: " + Text.range(difference, display::number);
    }

    private static String moved(Coefficient level) {
        return level.estimate().value() < 0 ? "fell" : "rose";
    }

    private static String turned(Coefficient trend) {
        return trend.estimate().value() < 0 ? "turned downward" : "turned upward";
    }

    private boolean finds(Optional<TestResult> test) {
        return test.filter(found -> found.pValue() < alpha).isPresent();
    }

    private boolean finds(Coefficient change) {
        return change.pValue() < alpha;
    }

    private String p(TestResult test) {
        return p(test.pValue());
    }

    private String p(double value) {
        return Text.p(value, result.fit().smallestPValue());
    }
}
