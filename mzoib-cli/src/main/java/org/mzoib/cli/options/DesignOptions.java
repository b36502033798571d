package org.mzoib.cli.options;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.io.Reading;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.its.analysis.Request;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Ranges;
import org.mzoib.its.internal.Setting;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** The shape of an interrupted time series. */
public final class DesignOptions {
    private final Declared<Request> ofRequest = new Declared<Request>()
            .each(DesignSettings.INTERVENTION, String.class, Request::intervention)
            .set(DesignSettings.NAME, Request::name)
            .set(DesignSettings.FINAL, Request::finalPeriod)
            .each(DesignSettings.CHANGE_WINDOW, String.class, DesignOptions::withWindow)
            .each(DesignSettings.EFFECT_OVER, String.class, DesignOptions::withEffectOver)
            .set(DesignSettings.EFFECT_AT, Request::effectAt)
            .set(DesignSettings.TIME_SCALE, Request::timeScale)
            .set(DesignSettings.LINK, Request::link)
            .set(DesignSettings.IMPACT, Request::impact)
            .set(DesignSettings.PHASE_IN, Request::phaseIn)
            .set(
                    DesignSettings.PLATEAU,
                    (request, text) -> plateau(text).map(request::plateau).orElseGet(request::searchedPlateau))
            .set(DesignSettings.SEASON, Request::season)
            .set(DesignSettings.SEASON_LENGTH, Request::seasonLength)
            .each(DesignSettings.PLACEBO, String.class, Request::placebo)
            .set(DesignSettings.SENSITIVITY, Request::sensitivity)
            .set(DesignSettings.LABEL, Request::label)
            .set(DesignSettings.PER, Request::per)
            .set(DesignSettings.UNITS, Request::units);

    private final Declared<Reading> ofReading = new Declared<Reading>()
            .set(ReadingSettings.INTERVENTION_COLUMN, Reading::interventionColumn)
            .columns(ReadingSettings.COVARIATE, Reading::covariate)
            .columns(ReadingSettings.BY, Reading::by)
            .set(ReadingSettings.POOL, Reading::pool)
            .set(ReadingSettings.WEIGHT, Reading::weight)
            .set(ReadingSettings.SUBGROUP, Reading::subgroup)
            .with(ReadingSettings.GROUP, ReadingSettings.TREATED);

    @Mixin
    CommandSpec requestOptions = ofRequest.options;

    @Mixin
    CommandSpec readingOptions = ofReading.options;

    boolean hasUnits() {
        return !Flags.columns(ofReading.find(ReadingSettings.BY).orElse(List.of()))
                .isEmpty();
    }

    /** Adds the columns that the design reads. */
    Reading columns(Reading reading) {
        Optional<String> group = ofReading.find(ReadingSettings.GROUP);
        Optional<String> treated = ofReading.find(ReadingSettings.TREATED);
        if (group.isPresent() != treated.isPresent()) {
            throw Usage.refusal("A controlled study needs both {group COL} and {treated VALUE}.");
        }
        Reading grouped = group.isPresent() ? reading.group(group.get(), treated.get()) : reading;
        return ofReading.applyTo(
                ofRequest.find(DesignSettings.LINK).map(grouped::link).orElse(grouped));
    }

    Request request() {
        return ofRequest.applyTo(Request.defaults());
    }

    private static Request withWindow(Request request, String window) {
        List<String> ends = ends(DesignSettings.CHANGE_WINDOW, window);
        return request.changeWindow(ends.get(0), ends.get(1));
    }

    private static Request withEffectOver(Request request, String periods) {
        List<String> ends = ends(DesignSettings.EFFECT_OVER, periods);
        return request.effectOver(ends.get(0), ends.get(1));
    }

    private static List<String> ends(Setting<?> setting, String range) {
        List<String> ends = Ranges.ends(range);
        if (ends.size() != 2 || ends.contains("")) {
            throw Usage.refusal(
                    "{" + setting.name() + "} %s needs the form FROM..TO, such as 2010-01..2011-01.",
                    Names.quote(range));
        }
        return ends;
    }

    /** The periods until a plateau; empty if they are to be searched for. */
    public static Optional<Integer> plateau(String text) {
        Integer periods = Ints.tryParse(text);
        if (periods == null && !text.equalsIgnoreCase("auto")) {
            throw Usage.refusal("{plateau} takes a number of periods, or auto, not %s.", Names.quote(text));
        }
        return Optional.ofNullable(periods);
    }
}
