package org.mzoib.cli.options;

import org.jspecify.annotations.Nullable;
import org.mzoib.inference.Criterion;
import org.mzoib.its.analysis.Estimation;
import picocli.CommandLine.Option;

/** The margin, and the copula chain's own settings. */
public final class ModelOptions {
    @Option(
            names = "--margin",
            paramLabel = "NAME",
            description =
                    "auto (default), beta-binomial for counts, linked for floors and ceilings, or zoib, the paper's.")
    @Nullable
    String margin;

    @Option(
            names = "--copula",
            paramLabel = "NAME|auto",
            description = "Use the copula chain with this family (gaussian, auto, or one that 'mzoib plugins' lists).")
    @Nullable
    String copula;

    @Option(
            names = "--variance",
            paramLabel = "NAME",
            description = "Use the copula chain with bootstrap-t, bootstrap, hac, or a plugin's estimator.")
    @Nullable
    String variance;

    @Option(
            names = "--preset",
            paramLabel = "paper",
            description = "The published procedure: --margin zoib --variance"
                    + " bootstrap --criterion cbic. Explicit options override it.")
    Estimation.@Nullable Preset preset;

    public Estimation estimation(@Nullable Criterion criterion) {
        return new Given<>(Estimation.defaults())
                .set(preset, Estimation::preset)
                .set(margin, Estimation::margin)
                .set(copula, Estimation::copula)
                .set(variance, Estimation::variance)
                .set(criterion, Estimation::criterion)
                .built();
    }
}
