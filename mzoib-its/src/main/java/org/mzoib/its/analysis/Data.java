package org.mzoib.its.analysis;

import com.google.common.collect.Maps;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.Names;

/**
 * The series that a request analyses, from a file or from memory.
 *
 * @param outcome what sentences call the outcome
 * @param units each unit, in the order of the results; one without a name if the data are not split
 * @param notices what the analyst should know about the data as a whole
 * @param provenance where they came from, and how they were read
 */
public record Data(String outcome, List<Unit> units, List<Notice> notices, Provenance provenance) {
    /** Copies the lists. */
    public Data {
        units = List.copyOf(units);
        notices = List.copyOf(notices);
    }

    /**
     * These data, with further notices ahead of their own.
     *
     * @since 0.3
     */
    public Data with(List<Notice> more) {
        return new Data(
                outcome, units, Stream.concat(more.stream(), notices.stream()).toList(), provenance);
    }

    /** One series. A request names its periods by their labels on its timeline. */
    public static Data of(String outcome, Series series) {
        return of(outcome, Map.of("", series));
    }

    /** A series for each unit. They are analysed in the order of their names. */
    public static Data of(String outcome, Map<String, Series> byUnit) {
        return new Data(
                outcome,
                new TreeMap<>(byUnit)
                        .entrySet().stream()
                                .map(unit -> new Unit(unit.getKey(), () -> UnitSeries.of(unit.getValue())))
                                .toList(),
                List.of(),
                Provenance.inMemory());
    }

    /**
     * A treated series, with the others as its controls in the order of their names. All share one timeline.
     *
     * @since 0.3
     */
    public static Data controlled(String outcome, Map<String, Series> byName, String treated) {
        Map<String, Series> controls = new TreeMap<>(byName);
        Series own = controls.remove(treated);
        if (own == null || controls.isEmpty()) {
            throw new InvalidInputException(Notice.of(
                            "unknown_value",
                            "A controlled study needs the series " + Names.quote(treated) + " and at least one other. "
                                    + Names.suggest(List.copyOf(new TreeMap<>(byName).keySet()), treated))
                    .about("treated"));
        }
        return new Data(
                outcome,
                List.of(new Unit("", () -> UnitSeries.of(own, treated, controls, List.of()))),
                List.of(),
                Provenance.inMemory());
    }

    /**
     * Units whose average effect is wanted. The request gives the date, unless they have their own.
     *
     * @since 0.3
     */
    public static Data pooled(String outcome, List<Site> sites) {
        List<Site> all = List.copyOf(sites);
        Series longest = all.stream()
                .map(Site::series)
                .max(Comparator.comparingInt(Series::length))
                .orElseThrow(
                        () -> new InvalidInputException(Notice.of("too_few_units", "Pooling needs at least two units.")
                                .about("pool")));
        Map<String, Object> given = new LinkedHashMap<>();
        if (all.stream().anyMatch(site -> site.intervention().isPresent())) {
            given.put("interventionColumn", "each site's own date");
        }
        if (all.stream().anyMatch(site -> site.weight().isPresent())) {
            given.put("weight", Settings.GIVEN_WEIGHTS);
        }
        return new Data(
                outcome,
                List.of(new Unit("", () -> UnitSeries.of(longest, "", Map.of(), all))),
                List.of(),
                Provenance.inMemory().with(Map.of(), given));
    }

    /**
     * A series, and those of the subgroups that make it up, whose effects are to be compared in the order of their
     * names. For a pool, put each site {@linkplain Site#in in} its subgroup.
     *
     * @since 0.4
     */
    public static Data subgroups(String outcome, Series all, Map<String, Series> byName) {
        Map<String, UnitSeries> parts = new TreeMap<>(Maps.transformValues(byName, UnitSeries::of));
        return new Data(
                outcome,
                List.of(new Unit("", () -> UnitSeries.of(all).withSubgroups(parts))),
                List.of(),
                Provenance.inMemory());
    }

    /**
     * One ward, practice or other unit.
     *
     * @param name what it is called
     * @param key its value in each column that the data were split by; empty if they were split by none. Two units may
     *     share a name, but not a key. Since 0.4
     * @param series reads its series, from any thread; a fault in it throws {@link InvalidInputException}, and spoils
     *     no other unit
     */
    public record Unit(String name, List<String> key, Supplier<UnitSeries> series) {
        /** A unit that came from no column. */
        public Unit(String name, Supplier<UnitSeries> series) {
            this(name, List.of(), series);
        }
    }
}
