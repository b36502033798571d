package org.mzoib.report.text;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.Effect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Onset;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Side;
import org.mzoib.its.Verdict;
import org.mzoib.its.internal.Phrases;

/** The first sentence of an opening. It claims a change exactly when the verdict establishes one. */
final class VerdictText {
    /** A turn is spoken of beside a step if by the end it comes to this share of it. */
    private static final double VISIBLE_TURN = 0.25;

    private final Words words;
    private final ItsResult result;
    private final Verdict verdict;

    private VerdictText(Words words) {
        this.words = words;
        result = words.result;
        verdict = result.verdict();
    }

    static String of(Words words) {
        VerdictText text = new VerdictText(words);
        return LookText.sentence(
                words.result.look(),
                !text.verdict.established()
                        ? text.notEstablished()
                        : text.result.changePoints().size() > 1 ? text.several() : text.established());
    }

    private String after() {
        boolean several = result.changePoints().size() > 1;
        return "after " + words.scope.name().orElse(several ? "the interventions" : "the intervention")
                + (words.isStaggered()
                        ? " at each unit's own date"
                        : words.analysis.searchedChangePoint() && !several
                                ? searched()
                                : " "
                                        + Phrases.series(result.changePoints().stream()
                                                .map(words::in)
                                                .toList()));
    }

    /** Without a change, the date that fits best means nothing. */
    private String searched() {
        List<SearchPoint> tried = result.search();
        return verdict.established()
                ? ", most likely " + words.in(result.changePoint())
                : ", at any time from "
                        + words.range(
                                tried.get(0).changePoint(),
                                tried.get(tried.size() - 1).changePoint());
    }

    private String compared() {
        return words.controls() == 0
                ? ""
                : " relative to " + (words.controls() == 1 ? "its control" : "its " + words.controls() + " controls");
    }

    private String established() {
        int first = result.changePoint() + result.phaseIn();
        return after() + ", " + words.subject() + " "
                + verdict.onset()
                        .map(onset -> how(verdict, onset, first) + alsoTurned(onset))
                        .orElseGet(this::onAverage);
    }

    /** For a method that tells no shape. */
    private String onAverage() {
        double average = result.averageEffect().difference().value();
        return "changed" + compared() + ", and was on average " + words.than(average, words.display.differenceUnit())
                + " expected";
    }

    /** What follows the subject. */
    private String how(Verdict found, Onset onset, int first) {
        String size = Double.isNaN(found.size()) ? "" : "about " + words.size(possible(found.size(), onset));
        Optional<Double> sudden = result.changePoints().size() == 1 ? clear(result.levelChanges()) : Optional.empty();
        String moved = Words.moved(found.direction()) + (size.isEmpty() ? "" : " by " + size) + compared();
        return switch (onset.kind()) {
            case STEP -> moved;
            case LATE ->
                moved + ", starting " + words.periods(onset.periods()) + " later"
                        + (words.isStaggered() ? "" : ", " + words.in(first + onset.periods()));
            case BUILD -> moved + ", gradually over some " + words.periods(onset.periods());
            case BEND ->
                "changed course" + compared() + ": "
                        + sudden.map(step -> "it " + Words.moved(step) + " at once, ")
                                .orElse("") + "its trend " + Words.turned(found.direction())
                        + (size.isEmpty()
                                ? ""
                                : ", and by the end it was " + size + (found.direction() < 0 ? " lower" : " higher")
                                        + " than expected");
            case TEMPORARY ->
                moved + ", but that did not last: it was over after some " + words.periods(onset.periods());
        };
    }

    /**
     * The level on the date may differ from the later average. A step that the average has no room for would read as
     * passing 0% or 100%.
     */
    private double possible(double size, Onset onset) {
        Effect average = result.averageEffect();
        boolean beyond = Math.abs(average.counterfactual().value() + size - 0.5) > 0.5;
        return beyond
                        && onset.kind() == Onset.Kind.STEP
                        && result.changePoints().size() == 1
                        && size * average.difference().value() > 0
                ? average.difference().value()
                : size;
    }

    private Optional<Double> clear(List<Coefficient> changes) {
        return changes.stream()
                .filter(change -> words.rejects(change.pValue()))
                .findFirst()
                .map(change -> change.estimate().value());
    }

    /** Near 0% and 100% the log odds can turn where the values barely do, so the turn must also show in them. */
    private String alsoTurned(Onset onset) {
        List<Side> sides = result.sides();
        Side after = sides.get(sides.size() - 1);
        double gained = (after.slope() - sides.get(0).slope()) * (after.to() - after.from());
        return clear(result.trendChanges())
                .filter(turn -> onset.kind() == Onset.Kind.STEP
                        && Math.signum(turn) * gained
                                > VISIBLE_TURN
                                        * Math.abs(result.headline().immediate().value()))
                .map(turn -> ", and its trend " + Words.turned(turn))
                .orElse("");
    }

    private String notEstablished() {
        int first = result.changePoint() + result.phaseIn();
        boolean passing = result.unusual().stream().anyMatch(run -> run.contains(first));
        return "the data cannot " + (words.isInterim() ? "yet " : "") + "tell whether "
                + (passing ? "there was a lasting change in " + words.subject() : words.subject() + " changed")
                + compared() + " " + after()
                + reach();
    }

    /** How large a change the data would have shown, as a clause. */
    private String reach() {
        double detectable = result.detectableChange();
        double level = result.averageEffect().counterfactual().value();
        if (!(detectable > 0)) {
            return "";
        }
        return detectable > Math.max(level, 1 - level)
                ? "; they could have missed even a very large change"
                : "; they would probably have shown "
                        + (Double.isNaN(result.headline().immediate().lower()) ? "an average" : "a sudden")
                        + " change of " + words.size(detectable) + " or more";
    }

    /** No one intervention is singled out unless they are established together. */
    private String several() {
        List<Verdict> own = words.account.byIntervention();
        List<Optional<String>> parts = IntStream.range(0, result.changePoints().size())
                .mapToObj(i -> own.isEmpty()
                        ? levelAndTrend(i)
                        : shaped(
                                own.get(i).at(result.threshold()),
                                result.changePoints().get(i) + result.phaseIn()))
                .toList();
        String changed = after() + ", " + words.subject() + " changed" + compared();
        return parts.stream().allMatch(Optional::isEmpty)
                ? changed + ", though the data cannot tell after which"
                : IntStream.range(0, parts.size())
                        .mapToObj(i -> words.in(result.changePoints().get(i)) + " "
                                + parts.get(i).orElse("the data cannot tell"))
                        .collect(Collectors.joining("; ", changed + ": ", ""));
    }

    private Optional<String> shaped(Verdict own, int first) {
        return own.onset().filter(onset -> own.established()).map(onset -> "it " + how(own, onset, first));
    }

    private Optional<String> levelAndTrend(int index) {
        BiFunction<List<Coefficient>, DoubleFunction<String>, Stream<String>> clause =
                (changes, said) -> changes.stream()
                        .skip(index)
                        .limit(1)
                        .filter(change -> words.rejects(change.pValue()))
                        .map(change -> said.apply(change.estimate().value()));
        return Stream.concat(
                        clause.apply(result.levelChanges(), size -> "the level " + Words.moved(size)),
                        clause.apply(result.trendChanges(), size -> "the trend " + Words.turned(size)))
                .reduce((level, trend) -> level + " and " + trend);
    }
}
