package org.mzoib.its.design;

import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.margins.Margins;
import org.mzoib.core.outcome.Families;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.internal.DesignSettings;

/** Puts all the series of an analysis on one scale, which for measurements settles their link. */
public final class CommonScale {
    private CommonScale() {}

    /**
     * Throws an {@link InvalidInputException} if the series are different outcomes, or do not suit the link or the
     * margin that was asked for.
     */
    public static Settings applied(Settings settings) {
        OutcomeScale shared = Stream.concat(
                        settings.series.stream(), settings.sites.stream().map(Site::series))
                .map(Series::scale)
                .reduce(Families::shared)
                .orElseThrow();
        if (settings.margin != null) {
            Margins.requireSuited(shared, settings.margin);
        }
        Optional<MarginFamily> family = Optional.ofNullable(settings.marginFamily);
        OutcomeScale scale = Margins.scaleFor(shared, settings.design.find(DesignSettings.LINK), family);
        return settings.changed(next -> {
            next.series = next.series.stream()
                    .map(series -> on(scale, series, family))
                    .toList();
            next.sites = next.sites.stream()
                    .map(site -> new Site(
                            site.name(),
                            on(scale, site.series(), family),
                            site.intervention(),
                            site.weight(),
                            site.subgroup()))
                    .toList();
        });
    }

    private static Series on(OutcomeScale scale, Series series, Optional<MarginFamily> family) {
        if (series.scale().equals(scale)) {
            return series;
        }
        for (int period = 1; period <= series.length(); period++) {
            if (!Double.isNaN(series.value(period)) && !scale.holds(series.value(period))) {
                throw Margins.notPositive(series.timeline().label(period), series.value(period), family);
            }
        }
        return series.withValues(scale, series.values());
    }
}
