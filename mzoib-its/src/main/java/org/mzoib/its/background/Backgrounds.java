package org.mzoib.its.background;

import java.util.List;
import java.util.Objects;
import org.mzoib.api.Term;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.its.Cadence;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;

/** What a plan assumes of its background. */
public final class Backgrounds {
    private static final double DAYS_IN_A_YEAR = 365.2425;
    /** A shorter part of a year is no more than a drift. */
    private static final double LEAST_OF_A_YEAR = 0.75;

    private Backgrounds() {}

    /** The variance may differ from the first change on, or from another change that was asked for. */
    public static Assumptions assumptions(Plan plan) {
        Settings settings = plan.settings;
        Background asked = Objects.requireNonNullElse(settings.background, Background.drifting());
        List<Term> changes = plan.designs.get(0).changes();
        return new Assumptions(
                asked.withSeason(settings.seasonLength)
                        .withVarianceChange(
                                asked.varianceChange().filter(changes::contains).orElse(changes.get(0))),
                settings.trend,
                year(settings));
    }

    /** The periods in a year, where days have that season beside the week's; otherwise NaN. */
    private static double year(Settings settings) {
        double week = settings.timeline().seasonLength();
        double year = DAYS_IN_A_YEAR * week / 7;
        return settings.timeline().cadence() == Cadence.DAY
                        && settings.seasonLength < year / 4
                        && settings.series.get(0).length() >= LEAST_OF_A_YEAR * year
                ? year
                : Double.NaN;
    }
}
