package org.mzoib.io.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.core.internal.Median;
import org.mzoib.its.Cadence;
import org.mzoib.its.Timeline;

/** Counts that run on, from the start of each year or from any earlier time. A fall shows where a year starts. */
final class RunningCounts {
    /** A start leaves less than this of the cases before it. A smaller fall is a revision. */
    private static final double START = 0.75;

    private static final int FEWEST_RISES = 6;

    /** So many of the steps may be revisions. */
    private static final double REVISED = 0.15;

    /** Among more starts than this, no slip is sought. */
    private static final int MOST_SEARCHED = 50;

    /** False where only the events run on, as over a population. */
    final boolean casesRun;

    private final List<Outcome.Value> values;
    private final Timeline timeline;
    private final Outcome outcome;
    private final int[] seen;

    /** Positions, from 0, of the values that start afresh. */
    private final int[] starts;

    RunningCounts(List<Outcome.Value> values, Timeline timeline, Outcome outcome) {
        this.outcome = outcome;
        this.values = values;
        this.timeline = timeline;
        seen = IntStream.range(0, values.size())
                .filter(i -> !values.get(i).isMissing())
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(seen).mapToDouble(this::cases).summaryStatistics();
        DoubleSummaryStatistics events = Arrays.stream(seen)
                .mapToDouble(at -> values.get(at).numerator())
                .summaryStatistics();
        // A population grows far more slowly than the events that add up in it.
        casesRun = range.getMax() / range.getMin() > Math.min(1.9, Math.pow(events.getMax() / events.getMin(), 0.25))
                && IntStream.range(1, seen.length)
                                .filter(k -> cases(seen[k]) > cases(seen[k - 1]))
                                .count()
                        > 0.6 * (seen.length - 1);
        starts = IntStream.range(1, seen.length)
                .filter(k -> running(seen[k]) < START * running(seen[k - 1]))
                .map(k -> seen[k])
                .toArray();
    }

    private double cases(int at) {
        return values.get(at).denominator();
    }

    private double running(int at) {
        return casesRun ? cases(at) : values.get(at).numerator();
    }

    private boolean isStart(int at) {
        return Arrays.binarySearch(starts, at) >= 0;
    }

    private boolean runsOn(int from, int to) {
        double events = values.get(to).numerator() - values.get(from).numerator();
        double added = cases(to) - cases(from);
        return events >= 0 && (!casesRun || events <= added || (added > 0 && !outcome.isOutOfCases()));
    }

    /** Whether every period adds to the one before, but for those that start a year. */
    boolean seemsSo() {
        return mostlyRises() && (restarts() || (starts.length == 0 && (beginsWithTheFile() || beganEarlier())));
    }

    private boolean mostlyRises() {
        int[] rises =
                IntStream.range(1, seen.length).filter(k -> !isStart(seen[k])).toArray();
        return rises.length >= Math.max(FEWEST_RISES, 2 * starts.length)
                && Arrays.stream(rises)
                                .filter(k -> runsOn(seen[k - 1], seen[k]) && running(seen[k]) > running(seen[k - 1]))
                                .count()
                        >= (1 - REVISED) * rises.length;
    }

    /**
     * The position of the one value without which they would seem so. A slip there looks like a fresh start, or makes
     * the next value look like one.
     */
    private OptionalInt slip() {
        return starts.length > MOST_SEARCHED || !mostlyRises() || seemsSo()
                ? OptionalInt.empty()
                : Arrays.stream(starts)
                        .flatMap(at -> IntStream.of(seen[Arrays.binarySearch(seen, at) - 1], at))
                        .filter(at -> without(at).seemsSo())
                        .findFirst();
    }

    RunningCounts withoutSlip() {
        OptionalInt slip = slip();
        return slip.isPresent() ? without(slip.getAsInt()) : this;
    }

    private RunningCounts without(int at) {
        List<Outcome.Value> rest = new ArrayList<>(values);
        rest.set(at, Outcome.Value.missing(""));
        return new RunningCounts(rest, timeline, outcome);
    }

    private boolean beginsWithTheFile() {
        return running(seen[seen.length - 1]) > 0.5 * seen.length * Math.max(1, running(seen[0]));
    }

    /**
     * Totals that began before the file grow too slowly to be told by that, but are too smooth to be any period's own.
     */
    private boolean beganEarlier() {
        return casesRun && new SharedCases(values, outcome.family()).isTooSmooth();
    }

    /** Whether they fall back, either at even steps, as each quarter, or never twice within most of a year. */
    boolean restarts() {
        double year = timeline.seasonLength() > 1 ? timeline.seasonLength() : 4;
        return starts.length > 0
                && timeline.cadence() != Cadence.YEAR
                && (gaps().allMatch(gap -> gap > 0.7 * year) || cycle().isPresent());
    }

    private IntStream gaps() {
        return IntStream.range(1, starts.length).map(k -> starts[k] - starts[k - 1]);
    }

    /** The periods from one start to the next, if there are several such and all are equal. */
    private OptionalInt cycle() {
        return casesRun && starts.length > 3 && gaps().distinct().count() == 1
                ? gaps().findFirst()
                : OptionalInt.empty();
    }

    /**
     * Each period's own counts. One that follows a gap, or the file's start within a year, holds several and is
     * missing.
     *
     * @param error about the row of a period, from 0
     */
    List<Outcome.Value> own(BiFunction<Integer, Notice, InvalidInputException> error) {
        slip().ifPresent(at -> {
            throw error.apply(
                    at,
                    Notice.of(
                            "not_cumulative",
                            runningOn() + " with the periods beside " + (outcome.isOutOfCases() ? "them" : "it")
                                    + ", as all others do. Correct this row."));
        });
        List<Outcome.Value> own = new ArrayList<>(values);
        int[] revised = Arrays.stream(seen)
                .filter(at -> follows(at) && !isStart(at) && !runsOn(at - 1, at))
                .toArray();
        if (revised.length > Math.max(1, REVISED * seen.length) || (starts.length > 0 && !restarts())) {
            int at = revised.length > 0 ? revised[0] : starts[starts.length - 1];
            throw error.apply(
                    at,
                    Notice.of(
                                    "not_cumulative",
                                    runningOn() + " from " + (outcome.isOutOfCases() ? "those" : "the count") + " of "
                                            + timeline.label(at) + ", nor start a year, and other periods are like it.")
                            .remedy("Check that the counts are {cumulative}."));
        }
        for (int at : seen) {
            if (follows(at) && !isStart(at)) {
                double events = values.get(at).numerator() - values.get(at - 1).numerator();
                double cases = casesRun ? cases(at) - cases(at - 1) : cases(at);
                own.set(
                        at,
                        runsOn(at - 1, at)
                                ? new Outcome.Value(
                                        events / cases,
                                        events,
                                        cases,
                                        outcome.isOutOfCases() ? "denominator 0" : "exposure 0")
                                : Outcome.Value.missing("the running count was revised"));
            } else if (!follows(at) && !opensAYear(at)) {
                own.set(at, Outcome.Value.missing("no earlier count to subtract"));
            }
        }
        return own;
    }

    private String runningOn() {
        return outcome.isOutOfCases() ? "and its cases do not run on" : "does not run on";
    }

    private boolean follows(int at) {
        return at > 0 && !values.get(at - 1).isMissing();
    }

    /** By the other years' starts; without any, by holding no more than a usual period adds. */
    private boolean opensAYear(int at) {
        int[] known = Arrays.stream(starts).filter(this::follows).toArray();
        double year = cycle().isPresent() ? cycle().getAsInt() : timeline.seasonLength();
        if (known.length > 0 && year > 1 && year % 1 == 0) {
            return (at - known[0]) % year == 0;
        }
        double[] added = Arrays.stream(seen)
                .filter(each -> follows(each) && !isStart(each))
                .mapToDouble(each -> running(each) - running(each - 1))
                .toArray();
        return added.length > 0 && running(at) <= 1.5 * Median.of(added);
    }
}
