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
import org.mzoib.its.Verdict;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.format.Text;

/** The first sentences of an opening. They claim a change exactly when the verdict establishes one. */
final class VerdictText {
    private final Words words;
    private final ItsResult result;
    private final Verdict verdict;
    private final String p;

    private VerdictText(Words words) {
        this.words = words;
        result = words.result;
        verdict = result.verdict();
        p = " (" + words.p(verdict.pValue()) + ").";
    }

    static String of(Words words) {
        VerdictText text = new VerdictText(words);
        return text.result.changePoints().size() > 1
                ? text.several()
                : text.verdict.established() ? text.established() : text.notEstablished();
    }

    private String established() {
        int first = result.changePoint() + result.phaseIn();
        return verdict.onset()
                .map(onset -> Phrases.paragraph(how(verdict, onset, first, words.subject()) + p, also(onset)))
                .orElse("From " + words.when(first) + " on, " + words.subject()
                        + " changed by more than chance would readily explain" + p);
    }

    /** A sentence without its end. */
    private String how(Verdict found, Onset onset, int first, String subject) {
        String size = Double.isNaN(found.size()) ? "" : "about " + words.size(found.size());
        String moved = subject + " " + Words.moved(found.direction()) + (size.isEmpty() ? "" : " by " + size);
        return switch (onset.kind()) {
            case STEP -> "In " + words.when(first) + ", " + moved;
            case LATE ->
                "In " + words.when(first + onset.periods())
                        + (words.isStaggered() ? "" : ", " + words.periods(onset.periods()) + " after the intervention")
                        + ", " + moved;
            case BUILD ->
                "From " + words.when(first) + " on, " + moved + ", gradually over some "
                        + words.periods(onset.periods());
            case BEND ->
                "From " + words.when(first) + " on, " + subject + " changed course: its trend "
                        + Words.turned(found.direction())
                        + (size.isEmpty()
                                ? ""
                                : ", and by the end it was " + size + (found.direction() < 0 ? " lower" : " higher")
                                        + " for that");
            case TEMPORARY ->
                "In " + words.when(first) + ", " + moved + ", but that did not last: it was over after some "
                        + words.periods(onset.periods());
        };
    }

    /** A step and a bend each leave room for the other. */
    private String also(Onset onset) {
        List<Coefficient> other = switch (onset.kind()) {
            case STEP -> result.trendChanges();
            case BEND -> result.levelChanges();
            default -> List.of();
        };
        return other.stream()
                .filter(change -> words.rejects(change.pValue()))
                .findFirst()
                .map(change -> (onset.kind() == Onset.Kind.STEP
                                ? "Its trend also "
                                        + Words.turned(change.estimate().value())
                                : "It also " + Words.moved(change.estimate().value()) + " at once")
                        + " (" + words.p(change.pValue()) + ").")
                .orElse("");
    }

    private String notEstablished() {
        int first = result.changePoint() + result.phaseIn();
        boolean passing = result.unusual().stream().anyMatch(run -> run.contains(first));
        Estimate immediate = result.levelChanges().isEmpty()
                ? Estimate.UNKNOWN
                : result.headline().immediate();
        return "No " + (passing ? "lasting " : "") + "change in " + words.subject() + " is established "
                + (words.isStaggered() ? "in " : "at ") + words.when(first) + p
                + " That does not show that there was none"
                + (immediate.covers(0) && !passing
                        ? ": the data allow an immediate change of anything from "
                                + Text.range(immediate, words.display::number) + " " + words.display.differenceUnit()
                                + "."
                        : ".");
    }

    /** No one intervention is singled out unless they are established together. */
    private String several() {
        String together = "Taken together, the changes in " + words.subject();
        if (!verdict.established()) {
            return together + " could be chance" + p + " That does not show that there were none.";
        }
        List<Verdict> own = words.account.byIntervention();
        boolean hasParts = !own.isEmpty()
                || !result.levelChanges().isEmpty()
                || !result.trendChanges().isEmpty();
        return together + " are more than chance would readily explain" + p
                + IntStream.range(0, hasParts ? result.changePoints().size() : 0)
                        .mapToObj(i -> {
                            int first = result.changePoints().get(i) + result.phaseIn();
                            return " "
                                    + (own.isEmpty() ? levelAndTrend(i, first) : shaped(own.get(i), first))
                                            .orElse(
                                                    "In " + words.when(first)
                                                            + " no change is established, which does not show that there was none")
                                    + ".";
                        })
                        .collect(Collectors.joining());
    }

    private Optional<String> shaped(Verdict own, int first) {
        return own.onset()
                .filter(onset -> own.established())
                .map(onset -> how(own, onset, first, "it") + " (" + words.p(own.pValue()) + ")");
    }

    private Optional<String> levelAndTrend(int index, int first) {
        BiFunction<List<Coefficient>, DoubleFunction<String>, Stream<String>> clause =
                (changes, said) -> changes.stream()
                        .skip(index)
                        .limit(1)
                        .filter(change -> words.rejects(change.pValue()))
                        .map(change -> said.apply(change.estimate().value()) + " (" + words.p(change.pValue()) + ")");
        return Stream.concat(
                        clause.apply(result.levelChanges(), size -> "the level " + Words.moved(size)),
                        clause.apply(result.trendChanges(), size -> "the trend " + Words.turned(size)))
                .reduce((level, trend) -> level + " and " + trend)
                .map(found -> "In " + words.when(first) + " " + found);
    }
}
