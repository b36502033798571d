package org.mzoib.report.json;

import java.util.Optional;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.internal.PrintSettings;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Fields;

/** The fields that say what the outcome is, and how the sentences print it. */
public final class ScaleJson {
    private ScaleJson() {}

    static Fields of(Display display, Provenance provenance) {
        return of(Optional.of(display.family().scale()), display, provenance);
    }

    /** Both fields are null without a scale. */
    public static Fields of(Optional<OutcomeScale> scale, Display display, Provenance provenance) {
        return of(scale, display, PrintSettings.of(provenance.given()).units());
    }

    /** Takes the units that the user named. */
    public static Fields of(Optional<OutcomeScale> scale, Display display, Optional<String> units) {
        return new Fields()
                .put("outcomeKind", scale.map(known -> known.kind().label()).orElse(null))
                .put(
                        "outcomeScale",
                        scale.map(known -> new Fields()
                                        .put("link", known.link().label())
                                        .put("lower", known.lower())
                                        .put("upper", known.upper())
                                        .put("hasExposure", known.hasExposure())
                                        .put("per", display.per())
                                        .put("units", units.orElse(null)))
                                .orElse(null));
    }
}
