package org.mzoib.its;

import java.util.List;
import org.mzoib.its.design.Settings;
import org.mzoib.its.design.Timing;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.MethodSettings;

/** A finished analysis' settings, changed to ask something else of its data. */
final class Reanalysis {
    private Reanalysis() {}

    /** The settings' design, with no method chosen yet. */
    static Settings afresh(Settings settings) {
        return settings.changed(next -> {
            next.method = null;
            next.background = null;
            next.margin = null;
            next.marginFamily = null;

            next.copulas = List.of();
            next.estimator = null;
            next.effectPeriods = null;
            next.ofMethod = Choices.of(MethodSettings.ALL);
        });
    }

    /** The design with no method chosen, and whatever was searched for fixed at what was found. */
    static Settings asFound(Settings settings, Timing found) {
        return afresh(settings).changed(next -> {
            next.interventions = found.changePoints();
            next.window = List.of();
            next.plateau = found.plateau();
        });
    }

    /** The periods before a change, with an intervention pretended among them. */
    static Settings placebo(Settings settings, int changePoint, int pretended) {
        return settings.changed(next -> {
            boolean ownDates =
                    next.sites.stream().anyMatch(site -> site.intervention().isPresent());
            next.series = next.series.stream()
                    .map(series -> series.head(changePoint - 1))
                    .toList();
            next.sites = next.sites.stream()
                    .filter(site -> site.intervention().orElse(2) > 1)
                    .map(site -> beforeItsChange(site, changePoint, changePoint - pretended))
                    .toList();
            next.interventions = ownDates ? List.of() : List.of(pretended);
            next.window = List.of();
            next.design = next.design.without(DesignSettings.PHASE_IN);
            next.finalPeriod = null;
            next.effectPeriods = null;
            next.plateau = 0;
        });
    }

    /** A unit's earlier periods, with any date of its own pretended this much sooner. */
    private static Site beforeItsChange(Site site, int changePoint, int sooner) {
        return new Site(
                site.name(),
                site.series().head(Math.min(changePoint, site.intervention().orElse(changePoint)) - 1),
                site.intervention().stream().map(own -> own - sooner).findFirst(),
                site.weight(),
                site.subgroup());
    }
}
