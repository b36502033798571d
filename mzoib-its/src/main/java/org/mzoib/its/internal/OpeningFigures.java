package org.mzoib.its.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Pooled;
import org.mzoib.its.Series;
import org.mzoib.its.Shift;
import org.mzoib.its.Stretch;
import org.mzoib.its.UnusualRun;

/** The figures of an opening that a result does not give by name. A report only words them. */
public record OpeningFigures(ItsResult result) {
    /** The level before the change is the mean of at most so many last values. */
    private static final int RECENT = 6;

    /** A level that is quoted is the mean of at most so many, which takes the season out of monthly values. */
    private static final int SETTLED = 12;

    /** At the end of a slope it is the mean of only so many. */
    private static final int MOVING = 3;

    /**
     * The values have moved if they made at least this share of the difference. Otherwise it is the forecast that
     * moved.
     */
    private static final double MOVED = 1 / 3.0;

    /** A longer stretch is read in every few periods, since each takes an interval to be worked out. */
    private static final int MOST_READ = 500;

    /** A gap is still growing if it keeps this share of its line's slope. */
    private static final double GROWS = 0.5;

    /** An intervention is often announced, or begun in part, up to so many periods before its date. */
    private static final int EARLY = 3;

    /** Whether the values themselves went the way of the headline, from where they were before the change. */
    public boolean valuesMoved() {
        HeadlineEffect headline = result.headlineEffect();
        double before = level(1, result.changePoint() - 1, RECENT).mean();
        double after = level(headline.from(), headline.to(), Integer.MAX_VALUE).mean();
        return (after - before) / headline.effect().difference().value() >= MOVED;
    }

    /**
     * Whether the last two values, set aside or not, still show some of the last stretch's effect. In a noisy series a
     * flat stretch can hide that they do not.
     */
    public boolean lastValuesAgree() {
        double latest = IntStream.iterate(
                        result.series().length(), period -> period >= result.changePoint(), period -> period - 1)
                .filter(result.series()::isObserved)
                .limit(2)
                .mapToDouble(period -> result.effect(period).difference().value())
                .average()
                .orElse(Double.NaN);
        return latest / Story.last(result.course()).last() >= MOVED;
    }

    /** The plain average of the values that count from one period to another. */
    public record Level(int from, int to, double mean) {}

    /** Where the values stood just before the change, and since any lasting shift. */
    public Level levelBefore() {
        int since = result.shifts().stream()
                .filter(shift -> shift.lasting() && shift.from() < result.changePoint())
                .mapToInt(Shift::from)
                .max()
                .orElse(1);
        return level(since, result.changePoint() - 1, SETTLED);
    }

    /** Whether what was expected lies so far from that level that a reader could not take the one for the other. */
    public boolean forecastMoves() {
        Effect effect = result.headlineEffect().effect();
        Estimate difference = effect.difference();
        return Math.abs(effect.counterfactual().value() - levelBefore().mean())
                > MOVED * Math.max(Math.abs(difference.value()), (difference.upper() - difference.lower()) / 2);
    }

    /** Whether the change that was found is about as large as an earlier, lasting shift, and goes against it. */
    public boolean undoes(Shift shift) {
        return result.verdict().established()
                && shift.lasting()
                && shift.from() < result.changePoint()
                && Math.abs(result.verdict().size() / shift.size() + 1) < MOVED;
    }

    /** Whether a lasting shift came so shortly before the date that it could be an early effect. */
    public boolean mayBeEarlyEffect(Shift shift) {
        return shift.lasting() && shift.from() < result.changePoint() && result.changePoint() - shift.from() <= EARLY;
    }

    /** The number of a pool's units whose own effect lies clear of 0 in a direction, 1 or −1. */
    public long unitsClearly(int direction) {
        return result.pooled().orElseThrow().units().stream()
                .map(Pooled.Unit::own)
                .filter(own -> direction * own.lower() > 0 && direction * own.upper() > 0)
                .count();
    }

    /** Whether a stretch is flat and is all that came between two interventions, or after the last of several. */
    public boolean isAPhase(Stretch stretch) {
        return stretch.first() == stretch.last()
                && result.changePoints().size() > 1
                && result.phases().stream()
                        .anyMatch(phase -> phase.effect().difference().value() == Story.mean(stretch));
    }

    /** Whether any stretch that began before a period lies clear of the forecast. */
    public boolean showsBefore(int period) {
        return result.course().stream().anyMatch(each -> each.from() < period && Story.isClear(each));
    }

    /** Where they stood at the end of the last stretch; NaN if no such period counts. */
    public Level levelAtEnd() {
        Stretch last = Story.last(result.course());
        return level(last.from(), last.to(), last.first() == last.last() ? SETTLED : MOVING);
    }

    /** Over at most so many of the last periods that count. */
    private Level level(int from, int to, int most) {
        int[] periods = IntStream.iterate(to, period -> period >= from, period -> period - 1)
                .filter(result::counts)
                .limit(most)
                .toArray();
        return new Level(
                Arrays.stream(periods).min().orElse(from),
                Arrays.stream(periods).max().orElse(to),
                result.series().mean(periods));
    }

    /** A stretch from the first to the last of its periods that count. */
    public Stretch trimmed(Stretch stretch) {
        Level counted = level(stretch.from(), stretch.to(), Integer.MAX_VALUE);
        return new Stretch(counted.from(), counted.to(), stretch.first(), stretch.last(), stretch.effect());
    }

    /**
     * Whether the later half of the last stretch still grows at some of its rate. A line also fits a build that has
     * levelled off.
     */
    public boolean stillGrows() {
        Stretch last = trimmed(Story.last(result.course()));
        SimpleRegression line = new SimpleRegression();
        int stride = 1 + (last.to() - last.from()) / MOST_READ;
        IntStream.iterate((last.from() + last.to()) / 2, period -> period <= last.to(), period -> period + stride)
                .filter(result::counts)
                .forEach(period ->
                        line.addData(period, result.effect(period).difference().value()));
        return line.getSlope() * (last.to() - last.from()) / (last.last() - last.first()) >= GROWS;
    }

    /** Whether a pool's finding has intervals for its very units, since as a sample they leave the average unclear. */
    public boolean concernsTheseUnits() {
        return MethodDescription.of(result.fit()).narrowsToTheseUnits()
                // A single stretch has the average's periods, so its other interval needs explaining in any event.
                && (result.pooled().orElseThrow().difference().standardDeviation() > 0
                        || result.course().size() == 1)
                && !result.headlineEffect().fixed();
    }

    /** Whether a study that is looked at as its data arrive has fewer periods left than this. */
    public boolean endsWithin(int periods) {
        int last = result.series().length();
        return result.look()
                .filter(look -> IntStream.range(last, last + periods)
                        .mapToObj(result.series().timeline()::label)
                        .anyMatch(look.finalPeriod()::equals))
                .isPresent();
    }

    /** Whether a shift came after the last intervention, so that its periods do not count. */
    public boolean isSetAside(Shift shift) {
        return shift.from() > Collections.max(result.changePoints());
    }

    /** Whether the headline's figure is this stretch's. */
    public boolean quotes(Stretch stretch) {
        return stretch.effect().equals(result.headlineEffect().effect());
    }

    /** Which way the effect went after one of several interventions, from where the one before had left it: 1 or −1. */
    public int directionAfter(int date) {
        int until = result.changePoints().stream()
                .filter(next -> next > date)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        double before = result.course().stream()
                .filter(each -> each.to() < date)
                .mapToDouble(Stretch::last)
                .reduce(0, (earlier, later) -> later);
        return result.course().stream()
                        .filter(each -> each.from() >= date && each.from() < until)
                        .map(each ->
                                (each.effect().difference().value() - before) * Math.sqrt(each.to() - each.from() + 1))
                        .max(Comparator.comparingDouble(Math::abs))
                        .filter(move -> move < 0)
                        .isPresent()
                ? -1
                : 1;
    }

    /**
     * Whether small periods pull one series' average in the headline's periods away from the mean that weighs each by
     * its cases or its exposure.
     */
    public boolean sizesDisagree() {
        HeadlineEffect headline = result.headlineEffect();
        Estimate difference = headline.effect().difference();
        return result.pooled().isEmpty()
                && Math.abs(weightedMean(headline.from(), headline.to()) - headline.observed())
                        > (difference.upper() - difference.lower()) / 10;
    }

    /** The events over all the cases or the exposure in those of some periods that count; NaN without counts. */
    public double weightedMean(int from, int to) {
        Series series = result.series();
        int[] periods = IntStream.rangeClosed(from, to).filter(result::counts).toArray();
        return Arrays.stream(periods)
                        .mapToDouble(period -> series.value(period) * series.denominator(period))
                        .sum()
                / Arrays.stream(periods).mapToDouble(series::denominator).sum();
    }

    /** Whether a change in this direction is established only with the unusual periods set aside. */
    public boolean restsOnSettingAside() {
        return result.verdict().established()
                && result.keepingUnusual()
                        .filter(kept -> !kept.verdict().established()
                                || kept.verdict().direction()
                                        != result.verdict().direction())
                        .isPresent();
    }

    /** The mean distance of a run from what was expected; NaN if that is not known. */
    public double distance(UnusualRun run) {
        return IntStream.rangeClosed(run.from(), run.to())
                .mapToDouble(period -> result.effect(period).difference().value())
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
