package org.mzoib.its.pooling;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.its.Site;
import org.mzoib.its.TimeScale;
import org.mzoib.its.background.Backgrounds;
import org.mzoib.its.background.DetrendedSeries;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.SettingsCheck;
import org.mzoib.its.internal.Names;

/**
 * Sorts the units into those whose effects are pooled, those that only show the background, and those that cannot be
 * used.
 */
final class UnitSelection {
    /** A unit counts fully unless its effective denominator is below this share of the median unit's. */
    private static final double SMALL = 0.25;

    final List<PooledUnit> pooled;
    final List<String> unchanged = new ArrayList<>();
    final Map<String, Notice> leftOut = new LinkedHashMap<>();
    /** The latest of the units' own dates, which is the pooled series' change point; 0 if the date is common. */
    final int ownDates;

    final boolean staggered;
    final Forecast shared;

    private record Entry(
            Site site,
            @Nullable Plan plan,
            @Nullable DetrendedSeries detrended,
            @Nullable Notice failure) {}

    UnitSelection(Settings settings) {
        boolean dated =
                settings.sites.stream().anyMatch(site -> site.intervention().isPresent());
        SettingsCheck.ofPool(settings);
        List<Entry> entries = settings.options
                .execution()
                .map("units", settings.sites.size(), index -> entry(settings, settings.sites.get(index), dated));
        List<Entry> usable =
                entries.stream().filter(entry -> entry.detrended != null).toList();
        SharedBackground background = new SharedBackground(settings);
        for (Entry entry : entries) {
            boolean informs = dated && background.add(entry.site);
            if (entry.detrended == null && informs && isUnchangedTillLate(entry.site)) {
                unchanged.add(entry.site.name());
            } else if (entry.failure != null) {
                leftOut.put(entry.site.name(), entry.failure);
            }
        }
        if (usable.size() < 2) {
            throw new NotEstimableException(leftOut.entrySet().stream()
                    .findFirst()
                    .map(first -> first.getValue().prefixed(tooFew(usable) + " " + Names.quote(first.getKey()) + ": "))
                    .orElse(Notice.of("too_few_units", tooFew(usable))));
        }
        int[] dates = usable.stream()
                .flatMapToInt(entry -> entry.site.intervention().stream())
                .distinct()
                .sorted()
                .toArray();
        ownDates = dated ? dates[dates.length - 1] : 0;
        staggered = dates.length > 1;
        if (staggered && settings.timeScale == TimeScale.LOG) {
            throw new InvalidInputException(Notice.of(
                            "conflicting_settings",
                            "Units with their own dates are lined up by the time since each change, which a trend in log time does not allow.")
                    .remedy("Leave out {timeScale}."));
        }
        shared = staggered || !unchanged.isEmpty() ? background.estimate() : Forecast.NONE;
        double typical = SMALL
                * Quantiles.median()
                        .compute(usable.stream()
                                .mapToDouble(entry ->
                                        requireNonNull(entry.detrended).working.size())
                                .toArray());
        ToDoubleFunction<Entry> weight =
                entry -> Math.min(1, requireNonNull(entry.detrended).working.size() / typical);
        double total = usable.stream().mapToDouble(weight).sum();
        pooled = usable.stream()
                .map(entry -> new PooledUnit(
                        entry.site.name(),
                        requireNonNull(entry.plan),
                        requireNonNull(entry.detrended).less(shared::at),
                        entry.site.intervention().orElse(0) - ownDates,
                        weight.applyAsDouble(entry) / total))
                .toList();
    }

    private static String tooFew(List<Entry> usable) {
        return "Pooling needs at least two units with a change that can be estimated, and there "
                + (usable.isEmpty() ? "is none." : "is only one.");
    }

    /** Whether it has no date, or one too late to measure a change by. */
    private static boolean isUnchangedTillLate(Site site) {
        return site.intervention().orElse(Integer.MAX_VALUE) > site.series().length() - 2;
    }

    private static Entry entry(Settings settings, Site site, boolean dated) {
        int length = settings.series.get(0).length();
        int own = site.intervention().orElse(Integer.MAX_VALUE);
        if (dated && (own < 1 || own > length)) {
            return new Entry(
                    site,
                    null,
                    null,
                    Notice.of(
                            "outside_series",
                            own < 1
                                    ? "It changed before its series starts."
                                    : "It does not change within its series, and is too short or too constant to serve as a control."));
        }
        try {
            Plan plan = new Plan(settings.changed(next -> {
                next.series = List.of(site.series().padded(length));
                next.sites = List.of();
                next.harmonics = 0;
                next.interventions = dated ? List.of(own) : next.interventions;
            }));
            return new Entry(
                    site,
                    plan,
                    new DetrendedSeries(plan.designs.get(plan.designs.size() / 2), Backgrounds.assumptions(plan)),
                    null);
        } catch (NotEstimableException unusable) {
            return new Entry(site, null, null, unusable.notice());
        }
    }
}
