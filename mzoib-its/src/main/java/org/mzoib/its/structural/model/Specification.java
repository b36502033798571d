package org.mzoib.its.structural.model;

import java.util.List;
import java.util.Objects;
import org.mzoib.api.Term;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.its.Cadence;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;
import org.mzoib.its.structural.Calibration;

/** A plan with the calibration that it is analysed under. */
public record Specification(Plan plan, Calibration calibration) {
    private static final double DAYS_IN_A_YEAR = 365.2425;

    /**
     * What the state space model is told. The variance may differ from the first change on, or from another change that
     * was asked for.
     */
    public Assumptions assumptions() {
        Settings settings = plan.settings;
        Background asked = Objects.requireNonNullElse(settings.background, Background.drifting());
        List<Term> changes = plan.designs.get(0).changes();
        return new Assumptions(
                asked.withSeason(settings.seasonLength)
                        .withVarianceChange(
                                asked.varianceChange().filter(changes::contains).orElse(changes.get(0))),
                settings.trend(),
                year(settings),
                calibration.background);
    }

    /** The periods in a year, where days have that season beside the week's; otherwise NaN. */
    private double year(Settings settings) {
        double week = settings.timeline().seasonLength();
        double year = DAYS_IN_A_YEAR * week / 7;
        return settings.timeline().cadence() == Cadence.DAY
                        && settings.seasonLength < year / 4
                        && settings.series.get(0).length() >= calibration.forecast.leastOfAYear * year
                ? year
                : Double.NaN;
    }
}
