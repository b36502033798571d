package org.mzoib.its.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.Timeline;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.Names;

/**
 * One unit's series, ready for analysis.
 *
 * @param treated the treated series
 * @param treatedName its name; empty without controls
 * @param controls the control series by name
 * @param sites the units to pool, if there are any; the treated series is then one of them
 * @param dates reads the dates in a request
 * @param intervention the unit's own change point, if the data give one
 * @param missing the periods without a value
 * @param notices what the analyst should know about them
 * @param rows what became of the file's rows; empty for series that came from no file
 * @param subgroups the series that it is made of, by their names, if their effects are to be compared. A pool whose
 *     units each lie in one subgroup says that in its sites. Since 0.4
 */
public record UnitSeries(
        Series treated,
        String treatedName,
        Map<String, Series> controls,
        List<Site> sites,
        Dates dates,
        OptionalInt intervention,
        List<Missing> missing,
        List<Notice> notices,
        Optional<Ledger> rows,
        Map<String, UnitSeries> subgroups) {
    /** How many periods beyond the data a final one is sought by its label. */
    private static final int FURTHEST_END = 10_000;

    /** For series without subgroups. */
    public UnitSeries(
            Series treated,
            String treatedName,
            Map<String, Series> controls,
            List<Site> sites,
            Dates dates,
            OptionalInt intervention,
            List<Missing> missing,
            List<Notice> notices,
            Optional<Ledger> rows) {
        this(treated, treatedName, controls, sites, dates, intervention, missing, notices, rows, Map.of());
    }

    /** For series that came from no file. */
    public UnitSeries(
            Series treated,
            String treatedName,
            Map<String, Series> controls,
            List<Site> sites,
            Dates dates,
            OptionalInt intervention,
            List<Missing> missing,
            List<Notice> notices) {
        this(treated, treatedName, controls, sites, dates, intervention, missing, notices, Optional.empty());
    }

    /**
     * These series, with those of their subgroups.
     *
     * @since 0.4
     */
    public UnitSeries withSubgroups(Map<String, UnitSeries> byName) {
        return new UnitSeries(
                treated, treatedName, controls, sites, dates, intervention, missing, notices, rows, byName);
    }

    static UnitSeries of(Series series) {
        return of(series, "", Map.of(), List.of());
    }

    /** A request names its periods by their labels. */
    static UnitSeries of(Series series, String name, Map<String, Series> controls, List<Site> sites) {
        Timeline timeline = series.timeline();
        Dates labels = (setting, text, notices) -> IntStream.rangeClosed(
                        1, series.length() + (setting.equals(DesignSettings.FINAL.name()) ? FURTHEST_END : 0))
                .filter(period -> timeline.label(period).equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Notice.of(
                                "unknown_period",
                                Names.quote(text) + " is not a period of this series, which runs from "
                                        + timeline.label(1) + " to " + timeline.label(series.length()) + ".")
                        .about(setting)));
        List<Missing> missing = IntStream.rangeClosed(1, series.length())
                .filter(period -> sites.isEmpty()
                        ? Double.isNaN(series.value(period))
                        : sites.stream().noneMatch(site -> site.series().isObserved(period)))
                .mapToObj(period -> new Missing(timeline.label(period), "empty"))
                .toList();
        return new UnitSeries(series, name, controls, sites, labels, OptionalInt.empty(), missing, List.of());
    }
}
