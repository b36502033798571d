package org.mzoib.report.text;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Onset;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Verdict;
import org.mzoib.its.internal.Phrases;

/**
 * The first sentence of an opening. It claims a change exactly when the verdict establishes one, and then quotes the
 * one figure.
 */
final class VerdictText {
    private final Words words;
    private final ItsResult result;
    private final Verdict verdict;
    private final CourseText course;

    private VerdictText(Words words) {
        this.words = words;
        result = words.result;
        verdict = result.verdict();
        course = new CourseText(words);
    }

    static String of(Words words) {
        VerdictText text = new VerdictText(words);
        return LookText.sentence(
                words.result.look(), text.verdict.established() ? text.established() : text.notEstablished());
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

    private String established() {
        String what = result.changePoints().size() > 1
                ? several() + "; "
                : words.account.story().map(course::story).orElseGet(this::fitted) + ": ";
        return after() + ", " + words.subject() + " " + what + course.figure()
                + (SubgroupSummary.of(words.analysis)
                                .filter(SubgroupSummary::isFromMix)
                                .isPresent()
                        ? "; but no subgroup moved so far, so much of this comes from a change in their mix"
                        : "")
                + (words.figures.restsOnSettingAside()
                        ? "; this finding rests on setting aside " + UnusualText.named(words, result.unusual())
                        : "");
    }

    /** For a method that fits a shape. It may have found a change that its average does not show. */
    private String fitted() {
        Estimate average = result.averageEffect().difference();
        boolean steps =
                verdict.onset().map(onset -> onset.kind() == Onset.Kind.STEP).orElse(true);
        return steps && !average.covers(0) && average.value() * verdict.direction() > 0
                ? Words.moved(verdict.direction()) + words.compared()
                : "changed" + words.compared()
                        + levelAndTrend(0).map(how -> ", as " + how).orElse("");
    }

    private String notEstablished() {
        int first = result.changePoint() + result.phaseIn();
        boolean passing = result.unusual().stream().anyMatch(run -> run.contains(first));
        return "the data cannot " + (words.isInterim() ? "yet " : "") + "tell whether "
                + (passing ? "there was a lasting change in " + words.subject() : words.subject() + " changed")
                + words.compared() + " " + after()
                + (result.headlineEffect().fixed() ? beforeFixedFigure() + course.figure() : "");
    }

    /** The verdict concerns all the later periods, and a clear figure for some of them does not gainsay it. */
    private String beforeFixedFigure() {
        Estimate difference = result.headlineEffect().effect().difference();
        return difference.lower() > 0 || difference.upper() < 0
                ? " when every way of changing is allowed for; but "
                : "; ";
    }

    /** No one intervention is singled out unless they are established together. */
    private String several() {
        List<Verdict> own = words.account.byIntervention();
        List<Integer> dates = result.changePoints();
        List<Optional<String>> parts = IntStream.range(0, dates.size())
                .mapToObj(i -> own.isEmpty()
                        ? levelAndTrend(i)
                        : Optional.of("it " + Words.moved(words.figures.directionAfter(dates.get(i))))
                                .filter(moved -> words.rejects(own.get(i).pValue()))
                                // The first one's effect is the distance from the forecast, which must bear it out.
                                .filter(moved -> i > 0 || words.figures.showsBefore(dates.get(1))))
                .toList();
        String changed = "changed" + words.compared();
        return parts.stream().allMatch(Optional::isEmpty)
                ? changed + ", though the data cannot tell after which"
                : IntStream.range(0, parts.size())
                        .mapToObj(i -> "after that of " + words.range(dates.get(i), dates.get(i)) + " "
                                + parts.get(i).orElse("the data cannot tell"))
                        .collect(Collectors.joining("; ", changed + ": ", ""));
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
