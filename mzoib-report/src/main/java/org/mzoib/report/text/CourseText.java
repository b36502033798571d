package org.mzoib.report.text;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Shift;
import org.mzoib.its.Stretch;
import org.mzoib.its.internal.OpeningFigures;
import org.mzoib.its.internal.Phrases;
import org.mzoib.its.internal.Story;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/**
 * The words for what happened: the story of the stretches, the headline's figure, and the shifts that are no part of
 * the effect.
 */
final class CourseText {
    private final Words words;
    private final ItsResult result;
    private final Display display;
    private final HeadlineEffect headline;

    CourseText(Words words) {
        this.words = words;
        result = words.result;
        display = words.display;
        headline = result.headlineEffect();
    }

    /** What follows the subject, as in "fell, but that did not last". */
    String story(Story story) {
        boolean up = story.direction() > 0;
        // Values that only failed to follow their forecast did not rise or fall.
        boolean reverses = Set.of(Story.End.REVERSED, Story.End.REVERSED_FOR_A_TIME, Story.End.RESUMED)
                .contains(story.end());
        boolean moved = words.controls() > 0 || headline.fixed() || reverses || words.figures.valuesMoved();
        int late = story.began() - result.changePoint();
        int soonest = story.earliest() - result.changePoint();
        String verb = Words.moved(story.direction());
        boolean twice = story.start() == Story.Start.IN_STAGES && story.end() != Story.End.STILL_GROWING && !reverses;
        return (moved
                        ? verb
                                + (story.start() == Story.Start.GRADUALLY
                                        ? " gradually"
                                        : twice ? " and then " + verb + " further" : "")
                                + words.compared()
                        : "ran " + (up ? "above" : "below") + " what was expected")
                + (late > 0
                        ? ", starting " + (soonest == late ? "" : soonest == 0 ? "at most " : soonest + " to ")
                                + words.periods(late) + " later"
                                + (story.remote() ? ", which may be too late for it to be the cause" : "")
                        : "")
                + switch (story.end()) {
                    case STAYED -> stayed(moved, up, late > 0 || twice);
                    case STILL_GROWING ->
                        words.figures.stillGrows()
                                ? ", and the gap was still growing at the end"
                                : stayed(moved, up, late > 0);
                    case UNCERTAIN -> ", though the data cannot tell whether that lasted";
                    case PARTLY_LASTED -> ", and part of that lasted";
                    case FADING -> ", and that was fading at the end";
                    case FADED -> ", but that faded";
                    case ENDED -> ", but that did not last";
                    case RESUMED -> ", " + (up ? "fell" : "rose") + " back for a time, and " + verb + " again";
                    case PERHAPS_REVERSED ->
                        ", but that did not last, and it ended at "
                                + display.level(words.figures.levelAtEnd().mean()) + ", " + (up ? "below" : "above")
                                + " what was expected, perhaps by chance";
                    case REVERSED, REVERSED_FOR_A_TIME ->
                        ", and then " + (up ? "fell below" : "rose above") + " what was expected"
                                + (story.end() == Story.End.REVERSED ? "" : " for a time");
                };
    }

    /** An effect that lasted is said to have stayed only where the last values show that too. */
    private String stayed(boolean moved, boolean up, boolean afterClause) {
        if (!words.figures.lastValuesAgree()) {
            return ", though its last values do not show that";
        }
        return moved ? (afterClause ? "," : "") + " and stayed " + (up ? "higher" : "lower") : "";
    }

    /** The headline's periods, its size with the interval, and the relative change or a score's range. */
    String figure() {
        Estimate difference = headline.effect().difference();
        return words.during(headline.from(), headline.to())
                + (headline.fixed() ? ", as fixed in advance" + partly() + "," : "")
                + " it was " + (headline.to() > headline.from() ? "on average " : "")
                + words.than(difference.value()) + " expected"
                + (result.changePoints().size() > 1 ? " with no intervention" : "")
                + (Double.isNaN(difference.lower())
                        ? ""
                        : " (" + Text.level(words.analysis) + " interval " + words.interval(difference) + ")")
                + new RatioText(words).clause()
                + (display.notation().range().isEmpty()
                        ? ""
                        : ", " + display.notation().range());
    }

    /** Empty if all the headline's periods count. */
    private String partly() {
        long counted = IntStream.rangeClosed(headline.from(), headline.to())
                .filter(result::counts)
                .count();
        int all = headline.to() - headline.from() + 1;
        return counted == all
                ? ""
                : " (only " + counted + " of those " + words.periods(all) + (counted == 1 ? " counts)" : " count)");
    }

    /** The rest of an established change's course, in order of time; empty if the headline has told it all. */
    String stretches() {
        if (!result.verdict().established() || words.account.story().isEmpty()) {
            return "";
        }
        Map<Boolean, List<Stretch>> bySlight = result.course().stream()
                .filter(each -> !Double.isNaN(each.first()) && !words.figures.isAPhase(each))
                .map(words.figures::trimmed)
                .collect(Collectors.partitioningBy(each ->
                        each.effect().difference().covers(0) && (headline.fixed() || Story.isSlight(each, headline))));
        String clear = requireNonNull(bySlight.get(false)).stream()
                .filter(each -> each.first() != each.last() || !words.figures.quotes(each))
                .map(this::stretch)
                .collect(Collectors.joining("; "));
        RangeSet<Integer> unclear = TreeRangeSet.create();
        requireNonNull(bySlight.get(true)).forEach(each -> unclear.add(Range.closedOpen(each.from(), each.to() + 1)));
        String when = unclear.asRanges().stream()
                .map(range -> words.during(range.lowerEndpoint(), range.upperEndpoint() - 1))
                .collect(Collectors.joining(", and "));
        return Phrases.paragraph(
                clear.isEmpty() ? "" : Text.capitalized(clear) + ".",
                when.isEmpty()
                        ? ""
                        : Text.capitalized(when) + ", any difference from what was expected could be chance.");
    }

    private String stretch(Stretch stretch) {
        Estimate difference = stretch.effect().difference();
        DoubleFunction<String> than = size -> words.brieflyThan(size) + " expected";
        boolean flat = stretch.first() == stretch.last();
        return words.during(stretch.from(), stretch.to())
                + (flat
                        ? " it was " + than.apply(difference.value())
                        : " it went from " + than.apply(stretch.first()) + " to " + than.apply(stretch.last()))
                + (difference.covers(0)
                        ? ", which could be chance"
                        : flat ? " (" + words.interval(difference) + ")" : "");
    }

    /** Where the values started and ended, if the headline's periods do not show that. */
    String levels() {
        Stretch last = Story.last(result.course());
        boolean told = words.figures.quotes(last)
                && !words.figures.forecastMoves()
                && (result.verdict().established() || last.first() == last.last());
        if (told || words.account.story().isEmpty() || result.changePoints().size() > 1) {
            return "";
        }
        OpeningFigures.Level before = words.figures.levelBefore();
        OpeningFigures.Level end = words.figures.levelAtEnd();
        // The same periods get the same figure as in the headline, which may weigh them unequally.
        HeadlineEffect headline = result.headlineEffect();
        double ended = end.from() == headline.from() && end.to() == headline.to() ? headline.observed() : end.mean();
        return Double.isNaN(before.mean() + end.mean())
                ? ""
                : "It stood at " + display.level(before.mean()) + " " + words.during(before.from(), before.to())
                        + ", and at " + display.level(ended) + " " + words.during(end.from(), end.to()) + ".";
    }

    /** Empty if there are none. */
    String shifts() {
        return result.shifts().stream()
                .map(shift -> {
                    String size = words.size(shift.size());
                    return Text.capitalized(
                                    shift.lasting() ? words.in(shift.from()) : words.during(shift.from(), shift.to()))
                            + (shift.from() < result.changePoint() ? ", before " : ", long after ")
                            + words.scope.intervention() + ", it "
                            + (shift.lasting()
                                    ? (shift.size() < 0 ? "dropped" : "jumped") + " by about " + size
                                    : "was about " + size + (shift.size() < 0 ? " lower" : " higher") + " for a time")
                            + (!words.figures.isSetAside(shift)
                                    ? "; what was expected allows for that." + doubt(shift)
                                    : "; that is too far from the date to count as its effect, so "
                                            + (shift.lasting()
                                                    ? "the " + words.analysis.periodName() + "s from then on"
                                                    : "those " + words.analysis.periodName() + "s")
                                            + " were set aside.");
                })
                .collect(Collectors.joining(" "));
    }

    /** The other way in which an earlier shift can be read; empty if there is none. */
    private String doubt(Shift shift) {
        if (words.figures.undoes(shift)) {
            return " The later change took it back to about where it had been, as it might have gone by itself.";
        }
        return words.figures.mayBeEarlyEffect(shift)
                ? " If an effect could have come that early, move the date or search for it."
                : "";
    }
}
