package org.mzoib.report.text;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mzoib.its.HeadlineEffect;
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
                    List<UnusualRun> others = runs.stream()
                            .filter(startsOnADate.negate())
                            // A late shift has a sentence of its own.
                            .filter(run -> words.result.shifts().stream()
                                    .filter(words.figures::isSetAside)
                                    .noneMatch(shift -> run.contains(shift.from())))
                            .toList();
                    return Phrases.paragraph(
                            runs.stream()
                                    .filter(startsOnADate)
                                    .map(run -> passing(words, run))
                                    .collect(Collectors.joining(" ")),
                            others.isEmpty()
                                    ? ""
                                    : "The " + (isOnePeriod(others) ? "value" : "values") + " of "
                                            + named(words, others)
                                            + (isOnePeriod(others) ? " is unusual, and was" : " are unusual, and were")
                                            + " set aside.",
                            ifKept(words, kept, isOnePeriod(runs) ? "it" : "them"));
                })
                .orElse("");
    }

    static String named(Words words, List<UnusualRun> runs) {
        List<String> names = runs.stream().map(run -> name(words, run)).toList();
        return names.size() > MOST_NAMED ? Names.list(names, MOST_NAMED) : Phrases.series(names);
    }

    private static boolean isOnePeriod(List<UnusualRun> runs) {
        return runs.size() == 1 && runs.get(0).from() == runs.get(0).to();
    }

    private static String name(Words words, UnusualRun run) {
        return words.range(run.from(), run.to());
    }

    private static String passing(Words words, UnusualRun run) {
        double distance = words.figures.distance(run);
        return (run.from() == run.to() ? Text.capitalized(words.in(run.from())) : "Over " + name(words, run)) + " it "
                + (Double.isNaN(distance) ? "stood apart" : "was " + words.than(distance) + " expected")
                + ", but that did not last, and was set aside.";
    }

    private static String ifKept(Words words, ItsResult kept, String them) {
        Verdict verdict = kept.verdict();
        HeadlineEffect headline = kept.headlineEffect();
        boolean same = verdict.established() == words.result.verdict().established()
                && (!verdict.established()
                        || verdict.direction() == words.result.verdict().direction());
        return "With " + them + " kept, "
                + (same
                        ? "the answer is the same"
                        : verdict.established()
                                ? "the data would seem to show " + Words.named(verdict)
                                : "the data could not tell")
                + ", and " + words.during(headline.from(), headline.to()) + " it " + (same ? "is " : "would be ")
                + words.brieflyThan(headline.effect().difference().value())
                + " expected.";
    }
}
