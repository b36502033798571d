package org.mzoib.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mzoib.its.analysis.Estimation;
import picocli.CommandLine.Option;

/** Which method analyses an intervention, and what the default assumes. */
public final class MethodOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            split = ",",
            description =
                    "background (default), chain, least-squares, or one that 'mzoib plugins' lists. A backtest takes several.")
    public List<String> names = new ArrayList<>();

    @Option(
            names = "--background",
            paramLabel = "drifting|steady",
            description =
                    "Whether the series may wander by itself. Default: drifting. Not with --copula, --variance or --preset.")
    @Nullable
    String background;

    /** The one method that was named, if any was. */
    public @Nullable String name() {
        if (names.size() > 1) {
            throw Usage.refusal("{method} takes one name here. To compare methods, use {sensitivity}, or a backtest.");
        }
        return names.isEmpty() ? null : names.get(0);
    }

    public Estimation addTo(Estimation estimation) {
        return new Given<>(addBackground(estimation))
                .set(name(), Estimation::method)
                .built();
    }

    Estimation addBackground(Estimation estimation) {
        return new Given<>(estimation).set(background, Estimation::background).built();
    }
}
