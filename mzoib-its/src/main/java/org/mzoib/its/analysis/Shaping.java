package org.mzoib.its.analysis;

import org.mzoib.its.Its;
import org.mzoib.its.internal.Choices;
import org.mzoib.its.internal.DesignSettings;

/** The settings of a design that need no calendar. */
final class Shaping {
    private Shaping() {}

    static Its applied(Choices choices, Its its) {
        Its shaped = choices.find(DesignSettings.PLATEAU)
                .map(periods -> periods.equals(DesignSettings.SEARCHED)
                        ? its.searchedPlateau()
                        : its.plateau(Integer.parseInt(periods)))
                .orElse(its)
                .timeScale(choices.get(DesignSettings.TIME_SCALE))
                .impact(choices.get(DesignSettings.IMPACT))
                .phaseIn(choices.get(DesignSettings.PHASE_IN))
                .season(choices.get(DesignSettings.SEASON));
        Its linked = choices.find(DesignSettings.LINK).map(shaped::link).orElse(shaped);
        return choices.find(DesignSettings.SEASON_LENGTH)
                .map(linked::seasonLength)
                .orElse(linked);
    }
}
