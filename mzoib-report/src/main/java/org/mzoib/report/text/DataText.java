package org.mzoib.report.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.its.Series;
import org.mzoib.its.Side;
import org.mzoib.its.internal.PhaseIn;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.format.Text;

/** What a finding rests on, and the periods that were left out. */
final class DataText {
    private static final int MOST_NAMED = 3;

    private DataText() {}

    static String of(Words words) {
        List<Side> sides = words.result.sides();
        int change = words.result.changePoint();
        ToIntFunction<Boolean> observations = after -> sides.stream()
                .filter(side -> (side.from() >= change) == after)
                .mapToInt(Side::observations)
                .sum();
        return Phrases.paragraph(
                "This rests on " + (words.isStaggered() ? "up to " : "") + words.periods(observations.applyAsInt(false))
                        + " before the change and "
                        + String.format(Locale.ROOT, "%,d", observations.applyAsInt(true)) + " from it on"
                        + words.analysis
                                .cases()
                                .map(cases -> ", and on " + Text.count(cases.before() + cases.after(), "case"))
                                .orElse("")
                        + words.analysis
                                .events()
                                .map(events -> ", and on " + events(words, events.before() + events.after()))
                                .orElse("")
                        + words.scope.sheet() + ".",
                controls(words),
                leftOut(words));
    }

    private static String events(Words words, double count) {
        return count == 1
                ? "1 event"
                : Text.grouped(count, 0) + " " + words.display.notation().events();
    }

    private static String controls(Words words) {
        List<String> names = words.usedControls();
        return names.isEmpty() || names.size() > MOST_NAMED
                ? ""
                : (names.size() == 1 ? "The control is " : "The controls are ") + Phrases.series(names) + ".";
    }

    static String leftOut(Words words) {
        int phaseIn = words.result.phaseIn();
        Stream<String> phases = words.result.changePoints().stream()
                .filter(change -> phaseIn > 0)
                .map(change -> words.range(change, change + phaseIn - 1) + ", while the change came in");
        List<String> missing = empty(words);
        Stream<String> empty = missing.isEmpty()
                ? Stream.empty()
                : Stream.of((missing.size() > MOST_NAMED ? words.periods(missing.size()) : Phrases.series(missing))
                        + ", for lack of a value");
        return words.scope.leftOut(words.analysis.excluded(), Stream.concat(phases, empty));
    }

    /** The periods of the series that is shown. Those that a control or a single unit lacks are for the appendix. */
    private static List<String> empty(Words words) {
        Set<String> labels = words.analysis.missing().stream()
                .map(each -> each.at().substring(each.at().lastIndexOf(' ') + 1))
                .collect(Collectors.toSet());
        Series series = words.result.series();
        return IntStream.rangeClosed(1, series.lastObserved())
                .filter(period -> !words.isStaggered()
                        && Double.isNaN(series.value(period))
                        && !PhaseIn.holds(period, words.result.changePoints(), words.result.phaseIn())
                        && labels.contains(words.analysis.label(period)))
                .mapToObj(period -> words.range(period, period))
                .toList();
    }
}
