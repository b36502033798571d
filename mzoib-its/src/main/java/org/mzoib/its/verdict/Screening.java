package org.mzoib.its.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.NotEstimableException;
import org.mzoib.inference.background.UnusualRuns;
import org.mzoib.its.Onset;
import org.mzoib.its.UnusualRun;
import org.mzoib.its.background.Backgrounds;
import org.mzoib.its.background.Subject;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.SegmentedDesign;

/** Sets unusual periods aside, the clearest first, fitting again after each round. */
public final class Screening {
    /** The Bayes factor that a run needs in a short series. It grows with the number of places to look. */
    private static final double FACTOR = 1000;

    /** That of a run which ends just before the date, where it does most harm, or which only suggests a shape. */
    private static final double AT_DATE = 40;

    private static final int SHORT = 60;
    private static final int MOST_ROUNDS = 4;
    /** Each side of each change keeps at least this many rows. */
    private static final int FEWEST_KEPT = 4;
    /** A step more than this many periods after the date is not taken for its effect. */
    private static final int LATEST = 12;

    /** A run that touches the periods this near to a date is next to it. */
    private static final int NEAR = 4;

    private final Trial all;
    private final Trial usual;
    /** The same as the last with the runs next to a date put back; empty if there are none. */
    private final Optional<Trial> nearKept;

    private final List<UnusualRun> runs = new ArrayList<>();
    /** A shape that turns later than any in the usual list, if the data show one. */
    private Optional<Onset> found = Optional.empty();

    /** Throws a {@link NotEstimableException} if the data cannot answer. */
    public Screening(Subject subject) {
        Trial first = new Trial(subject, period -> true, found);
        Trial latest = first;
        for (int round = 0; round < MOST_ROUNDS && !latest.own.isLinearized() && look(latest); round++) {
            latest = without(subject, runs);
            first = runs.isEmpty() ? latest : first;
        }
        all = first;
        usual = latest;
        List<UnusualRun> far =
                runs.stream().filter(run -> !isNear(subject.plan(), run)).toList();
        nearKept =
                far.size() == runs.size() ? Optional.empty() : Optional.of(far.isEmpty() ? all : without(subject, far));
    }

    private Trial without(Subject subject, List<UnusualRun> some) {
        BitSet aside = new BitSet();
        some.forEach(run -> aside.set(run.from(), run.to() + 1));
        return new Trial(subject, period -> !aside.get(period), found);
    }

    /** In order of time. A later round's run may reach across an earlier one, which is then part of it. */
    public List<UnusualRun> runs() {
        List<UnusualRun> outer = new ArrayList<>();
        int reached = 0;
        for (UnusualRun run :
                runs.stream().sorted(Comparator.comparingInt(UnusualRun::from)).toList()) {
            if (run.to() > reached) {
                outer.add(run);
                reached = run.to();
            }
        }
        return List.copyOf(outer);
    }

    private static boolean isNear(Plan plan, UnusualRun run) {
        return plan.designs.stream()
                .flatMap(design -> design.timing.changePoints().stream())
                .anyMatch(date -> run.to() >= date - NEAR && run.from() < date + plan.settings.phaseIn + NEAR);
    }

    /**
     * Returns whether anything was found. Runs that lie far apart do not disturb each other, and are taken together.
     */
    private boolean look(Trial trial) {
        Plan plan = trial.subject.plan();
        int[] periods = trial.series.periods;
        int firstAfter = (int) Arrays.stream(periods)
                .filter(period -> period < trial.design.timing.changePoints().get(0))
                .count();
        boolean mayEnd = found.isEmpty() && trial.onsets.size() == 1;
        UnusualRuns search = new UnusualRuns(
                trial.series,
                flexible(trial).design(),
                Backgrounds.assumptions(plan),
                firstAfter,
                mayEnd ? firstAfter : -1,
                trial.shared);
        TreeSet<Integer> taken = new TreeSet<>();
        double needed = FACTOR * Math.max(1, (double) periods.length / SHORT);
        for (UnusualRuns.Run rows :
                search.above((first, until) -> first == firstAfter || until == firstAfter ? AT_DATE : needed)) {
            UnusualRun run = new UnusualRun(periods[rows.first()], periods[rows.until() - 1]);
            if (mayEnd && taken.isEmpty() && rows.first() == firstAfter) {
                found = turning(
                        trial.series.values,
                        rows,
                        run.to() + 1 - trial.design.timing.changePoints().get(0));
                if (found.isPresent()) {
                    return true;
                }
            }
            boolean clear = rows.until() == firstAfter || rows.logFactor() > Math.log(needed);
            if (clear
                    && rows.until() - rows.first() <= UnusualRuns.LONGEST
                    && !plan.settings.keepUnusual
                    && taken.subSet(rows.first() - SHORT, rows.first() + SHORT).isEmpty()
                    && leavesEnough(plan, periods, run)
                    && !liesBetween(trial.series.values, rows, firstAfter)) {
                taken.add(rows.first());
                runs.add(run);
            }
        }
        return !taken.isEmpty();
    }

    /**
     * A run from the date is a late start if the series moves at its end alone, and a temporary change if it moves back
     * there.
     */
    private static Optional<Onset> turning(double[] values, UnusualRuns.Run rows, int periods) {
        int length = rows.until() - rows.first();
        if (length < UnusualRuns.LONGEST || values.length - rows.until() < FEWEST_KEPT) {
            return Optional.empty();
        }
        double ratio = jump(values, rows.first()) / jump(values, rows.until());
        if (Math.abs(ratio) < 1 / 3.0 && periods <= LATEST) {
            return Optional.of(new Onset(Onset.Kind.LATE, periods));
        }
        return Optional.of(new Onset(Onset.Kind.TEMPORARY, periods))
                .filter(onset -> length > UnusualRuns.LONGEST && ratio < -0.5 && ratio > -2);
    }

    private static double jump(double[] values, int row) {
        return mean(values, row, row + FEWEST_KEPT) - mean(values, Math.max(0, row - FEWEST_KEPT), row);
    }

    private static double mean(double[] values, int from, int until) {
        return Arrays.stream(values, from, until).average().orElseThrow();
    }

    /** The effects that fit best, and room for them to have come otherwise. */
    private static SegmentedDesign flexible(Trial trial) {
        if (trial.onsets.isEmpty()) {
            return trial.design;
        }
        List<IntToDoubleFunction> effects = new ArrayList<>();
        for (OnsetTrial each : trial.onsets) {
            Onset best = each.best();
            Stream.of(
                            best,
                            new Onset(Onset.Kind.BEND, 0),
                            best.kind() == Onset.Kind.BUILD ? new Onset(Onset.Kind.STEP, 0) : best)
                    .distinct()
                    .map(each::column)
                    .forEach(effects::add);
        }
        return trial.usable(trial.design.withEffects(effects));
    }

    private static boolean leavesEnough(Plan plan, int[] periods, UnusualRun run) {
        return plan.designs.stream().allMatch(design -> {
            List<Integer> dates = design.timing.changePoints();
            return IntStream.rangeClosed(0, dates.size()).allMatch(side -> {
                int from = side == 0 ? 1 : dates.get(side - 1);
                int until = side == dates.size() ? Integer.MAX_VALUE : dates.get(side);
                return run.to() < from
                        || run.from() >= until
                        || Arrays.stream(periods)
                                        .filter(period -> period >= from && period < until && !run.contains(period))
                                        .limit(FEWEST_KEPT)
                                        .count()
                                == FEWEST_KEPT;
            });
        });
    }

    /**
     * Whether a run is no further out than the values on its two sides, and so is part of a change. One at the end may
     * be a return to the level before the date.
     */
    private static boolean liesBetween(double[] values, UnusualRuns.Run rows, int firstAfter) {
        if (rows.first() == 0) {
            return false;
        }
        double before = values[rows.first() - 1];
        double after = rows.until() < values.length
                ? values[rows.until()]
                : mean(values, Math.max(0, firstAfter - FEWEST_KEPT), firstAfter);
        return Math.abs(mean(values, rows.first(), rows.until()) - (before + after) / 2)
                < 0.75 * Math.abs(after - before);
    }

    /** The answer without the unusual periods. */
    public Answer usual(boolean drifts) {
        return new Answer(usual, drifts);
    }

    /** The answer with all of them kept. */
    public Answer all(boolean drifts) {
        return new Answer(all, drifts);
    }

    /** The answer with only those next to a date kept; empty if there are none. */
    public Optional<Answer> nearKept(boolean drifts) {
        return nearKept.map(trial -> new Answer(trial, drifts));
    }
}
