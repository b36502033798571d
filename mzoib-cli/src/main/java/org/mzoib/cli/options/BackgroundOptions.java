package org.mzoib.cli.options;

import org.jspecify.annotations.Nullable;
import org.mzoib.its.analysis.Estimation;
import picocli.CommandLine.Option;

/** What a series may do of its own accord. */
public final class BackgroundOptions {
    @Option(
            names = "--background",
            paramLabel = "drifting|steady",
            description =
                    "Whether the series may wander by itself. Default: drifting. Not with --copula, --variance or --preset.")
    @Nullable
    String background;

    public Estimation addTo(Estimation estimation) {
        return background == null ? estimation : estimation.background(background);
    }
}
