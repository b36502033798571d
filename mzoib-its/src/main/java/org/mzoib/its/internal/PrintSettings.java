package org.mzoib.its.internal;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mzoib.core.outcome.Notations;

/** Finds among a run's settings those that say how figures are printed. */
public final class PrintSettings {
    private PrintSettings() {}

    /** Takes the settings that were given, by name. */
    public static Notations of(Map<String, Object> settings) {
        Function<String, Optional<String>> given = name -> Optional.ofNullable(settings.get(name))
                .map(value -> value.toString().strip())
                .filter(text -> !text.isEmpty());
        return new Notations(
                given.apply(DesignSettings.PER.name()).map(Double::valueOf),
                given.apply(DesignSettings.UNITS.name()),
                given.apply("scale")
                        .map(scale -> scale.equals("percent") ? "per-100" : scale)
                        .filter(scale -> scale.startsWith("per-"))
                        .map(scale -> Double.valueOf(scale.substring("per-".length()))));
    }
}
