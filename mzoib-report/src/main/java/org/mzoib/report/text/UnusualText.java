package org.mzoib.report.text;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.its.ItsResult;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.Verdict;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.format.Text;

/** The sentences of an opening that name the periods which were set aside, and the answer with them kept. */
final class UnusualText {
    private static final int MOST_NAMED = 4;

    private UnusualText() {}

    /** Empty if there are none. */
    static String of(Words words) {
        return words.result
                .keepingUnusual()
                .map(kept -> {
                    List<UnusualRun> runs = words.result.unusual();
                    Predicate<UnusualRun> startsOnADate = run -> words.result.changePoints().stream()
                            .anyMatch(date -> run.from() == date + words.result.phaseIn());
                    List<UnusualRun> others =
                            runs.stream().filter(startsOnADate.negate()).toList();
                    return Phrases.paragraph(
                            runs.stream()
                                    .filter(startsOnADate)
                                    .map(run -> passing(words, run))
                                    .collect(Collectors.joining(" ")),
                            others.isEmpty()
                                    ? ""
                                    : "The " + (isOnePeriod(others) ? "value" : "values") + " of "
                                            + named(others.stream()
                                                    .map(run -> name(words, run))
                                                    .toList())
                                            + (isOnePeriod(others) ? " is unusual, and was" : " are unusual, and were")
                                            + " set aside.",
                            words.account.holdsBack()
                                    ? "A change would seem to show only once values next to the date are set aside, and no finding may rest on that."
                                    : "",
                            ifKept(words, kept, isOnePeriod(runs) ? "it" : "them"));
                })
                .orElse("");
    }

    private static String named(List<String> runs) {
        return runs.size() > MOST_NAMED ? Names.list(runs, MOST_NAMED) : Phrases.series(runs);
    }

    private static boolean isOnePeriod(List<UnusualRun> runs) {
        return runs.size() == 1 && runs.get(0).from() == runs.get(0).to();
    }

    private static String name(Words words, UnusualRun run) {
        return words.range(run.from(), run.to());
    }

    private static String passing(Words words, UnusualRun run) {
        ItsResult result = words.result;
        double distance = IntStream.rangeClosed(run.from(), run.to())
                .mapToDouble(period -> result.effect(period).difference().value())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        return (run.from() == run.to() ? Text.capitalized(words.in(run.from())) : "Over " + name(words, run)) + " it "
                + (Double.isNaN(distance)
                        ? "stood apart"
                        : "was " + words.than(distance, words.display.differenceUnit()) + " expected")
                + ", but that did not last, and was set aside.";
    }

    private static String ifKept(Words words, ItsResult kept, String them) {
        Verdict verdict = kept.verdict();
        double average = kept.averageEffect().difference().value();
        boolean same = verdict.established() == words.result.verdict().established()
                && (!verdict.established()
                        || verdict.direction() == words.result.verdict().direction());
        return "With " + them + " kept, "
                + (same && words.account.holdsBack()
                        ? "it does not"
                        : same
                                ? "the answer is the same"
                                : verdict.established()
                                        ? "the data would seem to show " + Words.named(verdict)
                                        : "the data could not tell")
                + ", and the average " + (same ? "is " : "would be ") + words.than(average, words.display.shortUnit())
                + " expected.";
    }
}
