package org.mzoib.its.design;

import com.google.common.collect.Iterables;
import java.util.Set;
import java.util.function.IntFunction;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.Notice;
import org.mzoib.its.Impact;

/** Refuses settings that contradict one another or the calendar, under any method. */
public final class SettingsCheck {
    private SettingsCheck() {}

    public static void ofSeries(Settings settings) {
        IntFunction<String> label = settings.timeline()::label;
        if (settings.interventions.isEmpty() && settings.window.isEmpty()) {
            throw new InvalidInputException(
                    Notice.of("missing_setting", "Give an intervention, or a window to search for the change point.")
                            .about("intervention"));
        }
        int length = settings.series.get(0).length();
        for (int period : Iterables.concat(settings.interventions, settings.window)) {
            if (period < 1 || period > length) {
                throw new InvalidInputException(
                        "outside_series",
                        (settings.interventions.contains(period)
                                        ? "The intervention, "
                                        : "One end of the change window, ")
                                + (Math.abs((long) period) <= Limits.PERIODS ? label.apply(period) : "as given")
                                + ", lies outside the series, which runs from " + label.apply(1) + " to "
                                + label.apply(length)
                                + ".");
            }
        }
        if (Set.copyOf(settings.interventions).size() < settings.interventions.size()) {
            throw new InvalidInputException(
                    Notice.of("conflicting_settings", "Two interventions fall in the same period. Give it once.")
                            .about("intervention"));
        }
        if (settings.phaseIn() > 0 && !settings.window.isEmpty()) {
            throw new InvalidInputException(Notice.of(
                            "conflicting_settings",
                            "A phase-in cannot be combined with a change window: each candidate"
                                    + " would leave out other periods, so their fits could not be compared.")
                    .about("phaseIn"));
        }
        if (settings.plateau != 0 && settings.impact() == Impact.LEVEL) {
            throw new InvalidInputException(Notice.of(
                            "conflicting_settings",
                            "A plateau ends a change in trend, so it cannot be combined with a level-only impact.")
                    .about("plateau"));
        }
        if (settings.harmonics() > 0 && !(settings.harmonics() <= settings.seasonLength / 2)) {
            throw new InvalidInputException(Notice.of(
                            "out_of_range",
                            Double.isNaN(settings.seasonLength)
                                    ? "This series has no natural season. Give the season's length in periods."
                                    : "A season of this length allows at most " + (int) (settings.seasonLength / 2)
                                            + " harmonics, not " + settings.harmonics() + ".")
                    .about("season"));
        }
    }

    public static void ofPool(Settings settings) {
        if (settings.namesMargin() || settings.series.size() > 1) {
            throw new InvalidInputException(
                    Notice.of("conflicting_settings", "A pooled analysis rests on what the units share.")
                            .remedy(
                                    "Leave out {margin} and {group}. Units without a date in {interventionColumn} serve as controls."));
        }
        if (!settings.hasOwnDates()) {
            ofSeries(settings);
        } else if (!settings.interventions.isEmpty()
                || !settings.window.isEmpty()
                || settings.plateau == Settings.SEARCHED) {
            throw new InvalidInputException(
                    "conflicting_settings",
                    "Units with their own dates cannot also have a common date or a search. Give one or the other.");
        }
    }
}
