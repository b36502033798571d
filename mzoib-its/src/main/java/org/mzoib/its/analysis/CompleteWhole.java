package org.mzoib.its.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.internal.Names;

/**
 * Leaves out of a sum of subgroups the periods that one of them lacks, in which its absence would pass for a change.
 */
final class CompleteWhole {
    /** A smaller share of the whole can be absent without harm. */
    private static final double MATERIAL = 0.05;

    /** A subgroup of which fewer cases than this were to be expected may have had none by chance. */
    private static final double BY_CHANCE = 5;

    /** The warning that the units behind a sum change, which no longer holds once those periods are left out. */
    private static final String OUTDATED = "sum_changes_units";

    private final Set<String> absent = new TreeSet<>();
    private final Set<Integer> periods = new TreeSet<>();

    final UnitSeries read;
    private final Timeline timeline;

    CompleteWhole(UnitSeries all) {
        timeline = all.treated().timeline();
        List<Site> sites = new ArrayList<>();
        Map<String, Map<String, Site>> byGroup = Maps.toMap(
                all.subgroups().keySet(),
                name -> Maps.uniqueIndex(
                        requireNonNull(all.subgroups().get(name)).sites(), Site::name));
        for (Site site : all.sites()) {
            Map<String, Series> parts = new TreeMap<>();
            byGroup.forEach((name, own) ->
                    Optional.ofNullable(own.get(site.name())).ifPresent(part -> parts.put(name, part.series())));
            sites.add(new Site(
                    site.name(), complete(site.series(), parts), site.intervention(), site.weight(), site.subgroup()));
        }
        Series treated = sites.isEmpty()
                ? complete(all.treated(), Maps.transformValues(all.subgroups(), UnitSeries::treated))
                : all.treated();
        read = periods.isEmpty()
                ? all
                : new UnitSeries(
                        treated,
                        all.treatedName(),
                        all.controls(),
                        sites,
                        all.dates(),
                        all.intervention(),
                        all.missing(),
                        Stream.concat(
                                        all.notices().stream()
                                                .filter(notice -> !notice.code().equals(OUTDATED)),
                                        notice().stream())
                                .toList(),
                        all.rows(),
                        all.subgroups());
    }

    /** Empty if no period was left out. */
    Optional<Notice> notice() {
        return DesignCautions.when(
                !periods.isEmpty(),
                "subgroup_absent",
                "The overall figures leave out the periods in which a subgroup (" + Names.list(List.copyOf(absent), 4)
                        + ") has no value, since its absence would pass for a change: "
                        + Names.list(periods.stream().map(timeline::label).toList(), 6) + ".");
    }

    private Series complete(Series whole, Map<String, Series> parts) {
        double[] values = whole.values();
        double total = parts.values().stream().mapToDouble(CompleteWhole::size).sum();
        parts.forEach((name, part) -> {
            double size = size(part);
            if (!(size / total >= MATERIAL) || (whole.hasCounts() && size < BY_CHANCE)) {
                return;
            }
            // A subgroup's calendar starts with its own first row.
            Set<String> known = IntStream.rangeClosed(1, part.length())
                    .filter(period ->
                            !Double.isNaN(part.value(period)) || (part.hasCounts() && part.denominator(period) == 0))
                    .mapToObj(part.timeline()::label)
                    .collect(Collectors.toSet());
            for (int period = 1; period <= whole.length(); period++) {
                if (whole.isObserved(period) && !known.contains(whole.timeline().label(period))) {
                    values[period - 1] = Double.NaN;
                    absent.add(name);
                    periods.add(period);
                }
            }
        });
        return whole.withValues(whole.scale(), values);
    }

    /** A series' usual cases, or its events if it is a count; 1 if it has neither. */
    private static double size(Series series) {
        boolean bounded = Double.isFinite(series.scale().upper());
        return IntStream.rangeClosed(1, series.length())
                .filter(series::isObserved)
                .mapToDouble(period ->
                        !series.hasCounts() ? 1 : series.denominator(period) * (bounded ? 1 : series.value(period)))
                .average()
                .orElse(0);
    }
}
