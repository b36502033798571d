package org.mzoib.its.analysis;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.mzoib.api.Notice;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.checks.DesignCautions;
import org.mzoib.its.internal.Hierarchy;
import org.mzoib.its.internal.Names;

/** Leaves out of a unit's controls, or of its pool, the series that count the same cases as others do. */
final class WithoutTotals {
    private WithoutTotals() {}

    static UnitSeries of(UnitSeries read) {
        List<Notice> notices = new ArrayList<>(read.notices());
        Map<String, Series> controls = new LinkedHashMap<>(read.controls());
        List<Site> sites = read.sites();
        if (!controls.isEmpty()) {
            Map<String, Series> all = new HashMap<>(controls);
            all.put(read.treatedName(), read.treated());
            Hierarchy totals = new Hierarchy(all);
            leaveOut(
                    controls,
                    totals.overlapping(read.treatedName()),
                    "control_overlaps_treated",
                    "the counts show " + (Double.isFinite(read.treated().scale().upper()) ? "cases" : "events")
                            + " in common with " + Names.quote(read.treatedName())
                            + ", whose effect would cancel itself",
                    notices);
            leaveOut(controls, totals.sums(), "totals_left_out", "the counts are the sums of other series", notices);
            if (controls.isEmpty()) {
                notices.add(Notice.of(
                        "no_usable_control",
                        "No control is left, so the treated series is compared with its own earlier trend."));
            }
        }
        if (!sites.isEmpty()) {
            Map<String, Series> byName = new HashMap<>();
            sites.forEach(site -> byName.put(site.name(), site.series()));
            Set<String> sums = new TreeSet<>(new Hierarchy(byName).sums());
            sites = sites.stream().filter(site -> !sums.contains(site.name())).toList();
            DesignCautions.when(
                            !sums.isEmpty(),
                            "totals_left_out",
                            "Left out of the pool, since the counts are the sums of other units: "
                                    + Names.list(List.copyOf(sums), 8) + ".")
                    .ifPresent(notices::add);
        }
        Set<String> gone = new HashSet<>(Sets.difference(read.controls().keySet(), controls.keySet()));
        read.sites().forEach(site -> gone.add(site.name()));
        sites.forEach(site -> gone.remove(site.name()));
        return new UnitSeries(
                read.treated(),
                read.treatedName(),
                controls,
                sites,
                read.dates(),
                read.intervention(),
                read.missing(),
                notices,
                read.rows().map(rows -> rows.without(gone, Ledger.Reason.TOTAL)),
                read.subgroups());
    }

    private static void leaveOut(
            Map<String, Series> controls, List<String> names, String code, String reason, List<Notice> notices) {
        List<String> gone = names.stream().filter(controls::containsKey).toList();
        gone.forEach(controls::remove);
        DesignCautions.when(
                        !gone.isEmpty(),
                        code,
                        "Left out of the controls, since " + reason + ": " + Names.list(gone, 8) + ".")
                .ifPresent(notices::add);
    }
}
