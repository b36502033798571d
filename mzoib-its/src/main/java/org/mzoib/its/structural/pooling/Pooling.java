package org.mzoib.its.structural.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.its.Covariate;
import org.mzoib.its.Series;
import org.mzoib.its.Timeline;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.MethodSettings;
import org.mzoib.its.structural.Calibration;

/**
 * Many units as one series: the weighted mean of their values, by time since each one's change. What they share stays
 * in that mean, where the background allows for it, unless unchanged units show it. What is each one's own is averaged
 * away.
 */
public final class Pooling {
    public final Settings settings;
    final UnitSelection selection;
    final PeriodEffects shared;
    final UnitAverage share;
    final Plan plan;
    final Calibration calibration;

    /** Throws a {@link NotEstimableException} if fewer than two units have a change that can be estimated. */
    public Pooling(Settings settings, Calibration calibration) {
        this.calibration = calibration;
        this.settings = settings;
        selection = new UnitSelection(settings, calibration);
        int calendar = settings.series.get(0).length();
        PoolCovariates covariates = new PoolCovariates(selection.all, calendar);
        shared = new PeriodEffects(
                selection.all,
                new TwoWayFit(selection.all, calendar, covariates.own),
                new Assumptions(
                        Background.drifting().withSeason(settings.seasonLength),
                        settings.trend(),
                        Double.NaN,
                        calibration.background),
                selection.isControlled());
        share = new UnitAverage(selection, shared);
        if (!isBalanced(period -> period >= selection.firstChange)) {
            share.standardizeEffects(composition());
        }
        Series mean = Series.of(
                        selection.scale.family().scale(), Arrays.copyOfRange(share.means, 1, share.means.length))
                .on(selection.staggered ? Timeline.numbered(1 - selection.ownDates) : settings.timeline());
        for (Covariate covariate : selection.isControlled() ? List.<Covariate>of() : covariates.shared) {
            mean = mean.with(
                    covariate.select(IntStream.range(0, selection.length).toArray()));
        }
        List<Series> series = List.of(mean);
        plan = new Plan(settings.changed(next -> {
            next.series = series;
            next.sites = List.of();
            next.ofMethod = next.ofMethod.without(MethodSettings.CRITERION);
            next.interventions = selection.ownDates > 0 ? List.of(selection.ownDates) : next.interventions;
        }));
    }

    /** The {@link Composition} by period. */
    private IntToDoubleFunction composition() {
        int first = selection.firstChange;
        LaterRows rows = new LaterRows(
                new UnitModel(selection, shared, period -> true, true, false),
                selection.isControlled(),
                selection.length,
                period -> share.observedMeans[period]);
        double[] excess = Composition.of(
                rows.departures(first),
                selection.length - first + 1,
                selection.scale.magnitudes().link());
        return period -> period < first ? 0 : excess[period - first];
    }

    /** Whether some units never change. */
    public boolean hasUnchanged() {
        return selection.pooled.size() < selection.all.size();
    }

    /**
     * The pool as one series for another method: the average that all units would have in each period, less what the
     * unchanged ones show. The plain average moves whenever a unit enters or leaves.
     */
    public Settings comparable() {
        // A final period lies on the calendar, and this series may count from each unit's change.
        Settings shown =
                plan.settings.changed(next -> next.finalPeriod = settings.hasOwnDates() ? null : next.finalPeriod);
        if (!selection.isControlled() && isBalanced(period -> true)) {
            return shown;
        }
        Series plain = plan.settings.series.get(0);
        Series level = Series.of(
                        plain.scale(),
                        IntStream.rangeClosed(1, selection.length)
                                .mapToDouble(share::ofAll)
                                .toArray())
                .on(plain.timeline());
        for (Covariate covariate : plain.covariates()) {
            level = level.with(covariate);
        }
        List<Series> series = List.of(level);
        return shown.changed(next -> next.series = series);
    }

    /** By period, the weight that it has in the units' own averages over some periods. */
    public double[] periodWeights(IntPredicate counted) {
        double[] weights = new double[selection.length + 1];
        for (PooledUnit unit : selection.pooled) {
            int[] periods = unit.rows().map(unit::pooled).filter(counted).toArray();
            Arrays.stream(periods).forEach(period -> weights[period] += unit.weight / periods.length);
        }
        return weights;
    }

    /** Whether each unit that was observed in some periods was so in a part of them. */
    public boolean holdsEveryUnit(IntPredicate counted, IntPredicate part) {
        return selection.pooled.stream()
                .allMatch(unit -> unit.rows().map(unit::pooled).noneMatch(counted)
                        || unit.rows().map(unit::pooled).anyMatch(counted.and(part)));
    }

    /** Whether the pooled units were all observed in the same ones of some periods. */
    public boolean isBalanced(IntPredicate counted) {
        return selection.pooled.stream()
                        .map(unit -> unit.rows()
                                .map(unit::pooled)
                                .filter(counted)
                                .boxed()
                                .toList())
                        .distinct()
                        .count()
                == 1;
    }

    /** Which units were left out, and from when no unchanged unit shows the background. */
    List<Notice> notices() {
        boolean forecast = selection.isControlled()
                && selection.pooled.stream().anyMatch(unit -> unit.periods[unit.periods.length - 1] > shared.last());
        return Stream.concat(
                        Stream.concat(DesignCautions.leftOut(selection.leftOut).stream(), turnover().stream()),
                        DesignCautions.when(
                                forecast,
                                "background_forecast",
                                "No unit is still unchanged after "
                                        + settings.timeline().label(shared.last())
                                        + ", so from then on the effects rest on a forecast of what the units share. The intervals allow for its error, but not for an event that struck them all.")
                                .map(notice -> notice.remedy(
                                        "To leave those periods out, give {to %s}.",
                                        settings.timeline().label(shared.last())))
                                .stream())
                .toList();
    }

    /**
     * Warns if units that enter or leave would move a plain average. Staggered dates always do that at the ends, which
     * their event study shows.
     */
    private Optional<Notice> turnover() {
        return DesignCautions.when(
                !selection.isControlled()
                        && IntStream.rangeClosed(1, selection.length)
                                .anyMatch(period -> share.weights[period] > 0
                                        && Math.abs(share.observedMeans[period] - share.ofAll(period))
                                                > calibration.pools.turnover
                                                        * Math.sqrt(selection
                                                                        .scale
                                                                        .family()
                                                                        .variance(share.means[period])
                                                                / share.cases[period])),
                "units_come_and_go",
                "Units at different levels enter and leave, which would move their plain average. Each unit keeps its own level, and the average that is shown is the one that all would have had.");
    }
}
