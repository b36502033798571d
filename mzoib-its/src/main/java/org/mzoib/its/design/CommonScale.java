package org.mzoib.its.design;

import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.outcome.Families;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.internal.DesignSettings;

/** Puts all the series of an analysis on one scale, which for measurements settles their link. */
public final class CommonScale {
    private CommonScale() {}

    /**
     * Throws an {@link InvalidInputException} if the series are different outcomes, or do not suit the link that was
     * asked for.
     */
    public static Settings applied(Settings settings) {
        OutcomeScale shared = Stream.concat(
                        settings.series.stream(), settings.sites.stream().map(Site::series))
                .map(Series::scale)
                .reduce(Families::shared)
                .orElseThrow();
        OutcomeScale scale = settings.design
                .find(DesignSettings.LINK)
                .map(link -> Families.withLink(shared, link))
                .orElse(shared);
        return settings.changed(next -> {
            next.series = next.series.stream().map(series -> on(scale, series)).toList();
            next.sites = next.sites.stream()
                    .map(site -> new Site(site.name(), on(scale, site.series()), site.intervention()))
                    .toList();
        });
    }

    private static Series on(OutcomeScale scale, Series series) {
        if (series.scale().equals(scale)) {
            return series;
        }
        for (int period = 1; period <= series.length(); period++) {
            if (!Double.isNaN(series.value(period)) && !scale.holds(series.value(period))) {
                throw new InvalidInputException(Notice.of(
                                "out_of_range",
                                "The value in " + series.timeline().label(period) + " is " + series.value(period)
                                        + ", but only positive values have a log.")
                        .remedy("Give {link identity}."));
            }
        }
        return series.withValues(scale, series.values());
    }
}
