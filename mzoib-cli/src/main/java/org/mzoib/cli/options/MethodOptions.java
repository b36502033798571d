package org.mzoib.cli.options;

import org.jspecify.annotations.Nullable;
import org.mzoib.its.analysis.Estimation;
import picocli.CommandLine.Option;

/** Which method analyses an intervention, and what the default assumes. */
public final class MethodOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "background (default), chain, least-squares, or one that 'mzoib plugins' lists.")
    public @Nullable String name;

    @Option(
            names = "--background",
            paramLabel = "drifting|steady",
            description =
                    "Whether the series may wander by itself. Default: drifting. Not with --copula, --variance or --preset.")
    @Nullable
    String background;

    public Estimation addTo(Estimation estimation) {
        return new Given<>(estimation)
                .set(name, Estimation::method)
                .set(background, Estimation::background)
                .built();
    }
}
