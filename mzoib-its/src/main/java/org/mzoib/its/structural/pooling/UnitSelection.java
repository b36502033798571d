package org.mzoib.its.structural.pooling;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.its.Site;
import org.mzoib.its.TimeScale;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.SettingsCheck;
import org.mzoib.its.internal.Names;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.controls.ControlBreaks;
import org.mzoib.its.structural.controls.Leverage;

/**
 * Sorts the units into those whose effects are pooled, those that only show the background, and those that cannot be
 * used.
 */
final class UnitSelection {

    private static final int FEWEST_ON_A_SIDE = 3;

    /** The usable units in the order of their names, so that no sum depends on the order in which they were given. */
    final List<PooledUnit> all;

    final List<PooledUnit> pooled;
    final Map<String, Notice> leftOut = new LinkedHashMap<>();

    /** The latest of the units' own dates, which is the pooled series' change point; 0 if the date is common. */
    final int ownDates;

    final boolean staggered;
    final PoolScale scale;

    /** The pooled series' first period that may have changed, and its last. */
    final int firstChange;

    final int length;
    private final Settings settings;
    final Calibration calibration;

    UnitSelection(Settings settings, Calibration calibration) {
        this.calibration = calibration;
        SettingsCheck.ofPool(settings);
        this.settings = settings;
        scale = PoolScale.of(settings.sites.stream().map(Site::series).toList());
        boolean dated = settings.hasOwnDates();
        int common = dated
                ? 0
                : Collections.min(Stream.concat(settings.interventions.stream(), settings.window.stream())
                        .toList());
        Function<Site, PooledUnit> unshifted =
                site -> unit(site, dated ? site.intervention().orElse(PooledUnit.NEVER) : common, 0);
        List<Site> usable = new ArrayList<>();
        for (Site site : settings.sites) {
            DesignCautions.weightless(site)
                    .or(() -> problem(unshifted.apply(site), dated))
                    .ifPresentOrElse(reason -> leftOut.put(site.name(), reason), () -> usable.add(site));
        }
        List<Site> changing =
                usable.stream().filter(site -> unshifted.apply(site).changes()).toList();
        requireTwo(changing.size());
        IntSummaryStatistics dates = changing.stream()
                .mapToInt(site -> site.intervention().orElse(0))
                .summaryStatistics();
        ownDates = dates.getMax();
        staggered = dates.getMin() < ownDates;
        firstChange = dated ? ownDates : common;
        if (staggered && settings.timeScale() == TimeScale.LOG) {
            throw new InvalidInputException(Notice.of(
                            "conflicting_settings",
                            "Units with their own dates are lined up by the time since each change, which a trend in log time does not allow.")
                    .remedy("Leave out {timeScale}."));
        }
        List<PooledUnit> sized = UnitSizes.of(
                usable.stream()
                        .sorted(Comparator.comparing(Site::name))
                        .map(site -> dated && unshifted.apply(site).changes()
                                ? unit(
                                        site,
                                        site.intervention().orElseThrow(),
                                        site.intervention().orElseThrow() - ownDates)
                                : unshifted.apply(site))
                        .toList(),
                calibration.pools);
        List<PooledUnit> kept =
                withoutOwnSteps(withoutFarControls(weighted(sized, usable), dates.getMin()), dates.getMin());
        // With one date, the earlier periods must rest on the same controls as the later ones.
        boolean controlsAlone = !staggered && !kept.stream().allMatch(PooledUnit::changes);
        all = kept.stream()
                .map(unit -> controlsAlone && unit.changes() ? unit.inReserve() : unit)
                .toList();
        pooled = all.stream().filter(PooledUnit::changes).toList();
        length = pooled.stream()
                .mapToInt(unit -> staggered ? unit.pooled(unit.periods.length - 1) : unit.series.length())
                .max()
                .orElseThrow();
        requireLength(unit -> unit.earlier, "before");
        requireLength(unit -> unit.periods.length - unit.earlier, "after");
    }

    /** Given weights take the place of those that the units' sizes suggest. They are scaled to a mean of 1. */
    private List<PooledUnit> weighted(List<PooledUnit> units, List<Site> sites) {
        if (!settings.isWeighted()) {
            return units;
        }
        Map<String, Double> given = sites.stream()
                .collect(Collectors.toMap(Site::name, site -> site.weight().orElseThrow()));
        double mean = Stats.meanOf(new TreeMap<>(given).values());
        return units.stream()
                .map(unit -> unit.with(unit.excess, requireNonNull(given.get(unit.name)) / mean))
                .toList();
    }

    /** Leaves out the units that never change, and lie too near a bound to show how the others would have moved. */
    private List<PooledUnit> withoutFarControls(List<PooledUnit> units, int firstDate) {
        double level = UnitSizes.median(units.stream()
                .filter(PooledUnit::changes)
                .mapToDouble(unit -> Leverage.level(unit.series, period -> period <= unit.periods[unit.earlier - 1])));
        Leverage leverage = new Leverage(
                scale.family(),
                level,
                period -> period < firstDate || period - firstDate >= settings.phaseIn(),
                calibration.controls);
        units.stream()
                .filter(unit -> !unit.changes())
                .forEach(unit ->
                        leverage.objection(unit.series, firstDate).ifPresent(reason -> leftOut.put(unit.name, reason)));
        return units.stream().filter(unit -> !leftOut.containsKey(unit.name)).toList();
    }

    /** Leaves out the units that never change, but left the other such units by a step. */
    private List<PooledUnit> withoutOwnSteps(List<PooledUnit> units, int firstDate) {
        List<PooledUnit> controls = units.stream()
                .filter(unit -> !unit.changes() && unit.periods[0] < firstDate)
                .toList();
        if (controls.size() > 2) {
            ControlBreaks steps = new ControlBreaks(
                    controls.stream().map(PooledUnit::track).toList(),
                    settings.series.get(0).length(),
                    firstDate,
                    calibration.controls);
            IntStream.range(0, controls.size())
                    .forEach(i -> steps.of(i, settings.timeline())
                            .ifPresent(reason -> leftOut.put(controls.get(i).name, reason)));
        }
        return units.stream().filter(unit -> !leftOut.containsKey(unit.name)).toList();
    }

    /** Whether units that have not changed show what happened meanwhile to those that have. */
    boolean isControlled() {
        return staggered || pooled.size() < all.size();
    }

    /** A site as a unit, whose rows leave out any phase-in. */
    private PooledUnit unit(Site site, int date, int shift) {
        List<Integer> starts = settings.hasOwnDates() ? List.of(date) : settings.interventions;
        int[] periods = IntStream.rangeClosed(1, site.series().length())
                .filter(site.series()::isObserved)
                .filter(period -> starts.stream()
                        .noneMatch(start -> period >= start && (long) period - start < settings.phaseIn()))
                .toArray();
        return new PooledUnit(site.name(), site.series(), scale, periods, date, shift);
    }

    private Optional<Notice> problem(PooledUnit unit, boolean dated) {
        if (unit.periods.length == 0) {
            return Optional.of(Notice.of("too_few_observations", "It has no observed values."));
        }
        if (unit.earlier == 0) {
            return Optional.of(
                    Notice.of(dated ? "outside_series" : "too_few_observations", "It has no value before its change."));
        }
        if (!unit.changes() && !(dated && unit.showsBackground())) {
            return Optional.of(Notice.of(
                    "too_few_observations",
                    dated ? "It has a single value, which shows no change." : "It has no value after the change."));
        }
        return DesignCautions.when(
                unit.periods.length >= calibration.pools.constantValues
                        && unit.rows().allMatch(row -> unit.value(row) == unit.value(0)),
                "constant_outcome",
                "The outcome is constant: every value is " + unit.value(0) + ", so there is no variation to model.");
    }

    private void requireTwo(int count) {
        if (count < 2) {
            String problem = "Pooling needs at least two units with a change that can be estimated, and there "
                    + (count == 0 ? "is none." : "is only one.");
            throw new NotEstimableException(leftOut.entrySet().stream()
                    .min(Map.Entry.comparingByKey())
                    .map(first -> first.getValue().prefixed(problem + " " + Names.quote(first.getKey()) + ": "))
                    .orElse(Notice.of("too_few_units", problem)));
        }
    }

    private void requireLength(ToIntFunction<PooledUnit> values, String side) {
        if (pooled.stream().allMatch(unit -> values.applyAsInt(unit) < FEWEST_ON_A_SIDE)) {
            throw new NotEstimableException(
                    "too_few_observations",
                    "No unit has three values " + side
                            + " its change. A pool may hold units with only one or two, but needs at least one with three.");
        }
    }
}
