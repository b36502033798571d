package org.mzoib.its.method;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.WeightedPeriods;
import org.mzoib.core.internal.Matrices;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.design.CovariateColumns;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.SettingsCheck;

/**
 * The units that a plugin's method gets, and the one series that its result is shown as. For a pool that is the average
 * of the units, by time since each one's change.
 */
final class UnitLayout {
    final List<UnitView> units = new ArrayList<>();
    final List<UnitView> controls = new ArrayList<>();
    final Map<String, Notice> leftOut = new LinkedHashMap<>();
    private final Map<String, Double> weights = new LinkedHashMap<>();
    final Settings settings;
    final Plan plan;

    /** The latest of the units' own dates, which is the shown series' change point; 0 if the date is common. */
    private final int latest;

    UnitLayout(Settings settings) {
        this.settings = settings;
        if (settings.sites.isEmpty()) {
            plan = new Plan(settings);
            Map<String, ToDoubleBiFunction<Series, Integer>> columns = CovariateColumns.of(settings.series);
            units.add(new UnitView(
                    settings.treatedName, settings.series.get(0), settings.knownDates(), plan::isFitted, columns));
            for (int i = 1; i < settings.series.size(); i++) {
                controls.add(new UnitView(
                        settings.controlNames.get(i - 1), settings.series.get(i), List.of(), plan::isFitted, columns));
            }
            latest = 0;
        } else {
            SettingsCheck.ofPool(settings);
            sortSites();
            latest = settings.hasOwnDates()
                    ? units.stream()
                            .mapToInt(unit -> unit.changePoints().get(0))
                            .max()
                            .orElseThrow()
                    : 0;
            Series average = average();
            plan = new Plan(settings.changed(next -> {
                next.series = List.of(average);
                next.sites = List.of();
                next.interventions = settings.hasOwnDates() ? List.of(latest) : next.interventions;
            }));
        }
    }

    private void sortSites() {
        Map<String, ToDoubleBiFunction<Series, Integer>> columns =
                CovariateColumns.of(settings.sites.stream().map(Site::series).toList());
        boolean dated = settings.hasOwnDates();
        for (Site site : settings.sites) {
            DesignCautions.weightless(site).ifPresent(reason -> leftOut.put(site.name(), reason));
            if (leftOut.containsKey(site.name())) {
                continue;
            }
            if (dated && Settings.isUnchanged(site)) {
                controls.add(new UnitView(site.name(), site.series(), List.of(), period -> true, columns));
                continue;
            }
            List<Integer> dates = dated ? List.of(site.intervention().getAsInt()) : settings.knownDates();
            UnitView unit = new UnitView(
                    site.name(),
                    site.series(),
                    dates,
                    period -> dates.stream().noneMatch(start -> period >= start && period < start + settings.phaseIn()),
                    columns);
            if (hasEverySide(unit)) {
                units.add(unit);
                weights.put(site.name(), site.weight().orElse(1));
            } else {
                leftOut.put(
                        site.name(), Notice.of("too_few_observations", "It has no value on one side of its change."));
            }
        }
        if (units.size() < 2) {
            throw new NotEstimableException(
                    "too_few_units",
                    "Pooling needs at least two units with a value on each side of their change, and there "
                            + (units.isEmpty() ? "is none." : "is only one."));
        }
    }

    /** Under a search that must hold at both ends of the window. */
    private boolean hasEverySide(UnitView unit) {
        List<Integer> ends = settings.window.isEmpty() ? List.of(1) : settings.window;
        return ends.stream().allMatch(end -> {
            int[] bounds = IntStream.concat(
                            unit.changePoints().stream().mapToInt(date -> date),
                            IntStream.of(1, end, unit.series().length() + 1))
                    .distinct()
                    .sorted()
                    .toArray();
            return unit.changePoints().stream().allMatch(date -> date > 1)
                    && IntStream.range(1, bounds.length)
                            .allMatch(i ->
                                    IntStream.range(bounds[i - 1], bounds[i]).anyMatch(unit::isObserved));
        });
    }

    private Series average() {
        int length = IntStream.range(0, units.size())
                .map(unit -> units.get(unit).series().length() - shift(unit))
                .max()
                .orElseThrow();
        return Series.of(
                        settings.family().scale(),
                        IntStream.rangeClosed(1, length)
                                .mapToDouble(period -> average(period, period + 1)
                                        .map(this::observed)
                                        .orElse(Double.NaN))
                                .map(settings.family()::clamped)
                                .toArray())
                .on(isStaggered() ? Timeline.numbered(1 - latest) : settings.timeline());
    }

    boolean isStaggered() {
        return IntStream.range(0, units.size()).anyMatch(unit -> shift(unit) != 0);
    }

    /** How much later a unit's own periods lie than the shown series'. */
    int shift(int unit) {
        return latest == 0 ? 0 : units.get(unit).changePoints().get(0) - latest;
    }

    /** Each unit's own average over some of the shown periods, with the units counting by their weights. */
    Optional<WeightedPeriods> average(int from, int until) {
        return entries(
                IntStream.range(0, units.size()),
                from,
                until,
                (unit, period, total) ->
                        weights.getOrDefault(unit.name(), 1.0) * unit.series().weight(period) / total);
    }

    /** By name, each unit's share of that average. */
    Map<String, Double> shares() {
        double total = weights.values().stream().mapToDouble(weight -> weight).sum();
        return Maps.transformValues(weights, weight -> weight / total);
    }

    /** One unit's average from a shown period on. */
    Optional<WeightedPeriods> averageOf(int unit, int from) {
        return entries(
                IntStream.of(unit),
                from,
                Integer.MAX_VALUE,
                (only, period, total) -> only.series().weight(period));
    }

    /** The average of all cases in some of the shown periods; empty unless every unit has counts. */
    Optional<WeightedPeriods> cases(int from, int until) {
        return units.stream().allMatch(unit -> unit.series().hasCounts())
                ? entries(
                        IntStream.range(0, units.size()),
                        from,
                        until,
                        (unit, period, total) -> unit.denominator(period))
                : Optional.empty();
    }

    double observed(WeightedPeriods periods) {
        return Matrices.sum(
                periods.size(),
                i -> periods.weight(i) * units.get(periods.unit(i)).value(periods.period(i)));
    }

    double denominators(WeightedPeriods periods) {
        return Matrices.sum(periods.size(), i -> units.get(periods.unit(i)).denominator(periods.period(i)));
    }

    private interface Weight {
        /** Takes the weight of all the unit's periods that are averaged. */
        double of(UnitView unit, int period, double total);
    }

    private Optional<WeightedPeriods> entries(IntStream among, int from, int until, Weight weight) {
        IntStream.Builder owners = IntStream.builder();
        IntStream.Builder periods = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        among.forEach(index -> {
            UnitView unit = units.get(index);
            int end = (int) Math.min((long) until + shift(index), unit.series().length() + 1);
            int[] own = IntStream.range(from + shift(index), end)
                    .filter(unit::isObserved)
                    .toArray();
            double total = Arrays.stream(own).mapToDouble(unit.series()::weight).sum();
            for (int period : own) {
                owners.add(index);
                periods.add(period);
                weights.add(weight.of(unit, period, total));
            }
        });
        int[] all = periods.build().toArray();
        return all.length == 0
                ? Optional.empty()
                : Optional.of(WeightedPeriods.of(
                        owners.build().toArray(), all, weights.build().toArray()));
    }
}
