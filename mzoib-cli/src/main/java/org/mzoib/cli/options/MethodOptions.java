package org.mzoib.cli.options;

import org.jspecify.annotations.Nullable;
import org.mzoib.inference.Criterion;
import org.mzoib.its.analysis.Estimation;
import picocli.CommandLine.Option;

/** The method of one analysis. */
public final class MethodOptions {
    @Option(
            names = "--margin",
            paramLabel = "auto|zoib|linked",
            description = "How zeros and ones are modelled. zoib is the paper's;"
                    + " linked suits floors, ceilings and counts. Default: auto.")
    @Nullable
    String margin;

    @Option(
            names = "--copula",
            paramLabel = "NAME|auto",
            description = "The dependence between neighbouring periods; 'mzoib"
                    + " plugins' lists the families. Default: gaussian.")
    @Nullable
    String copula;

    @Option(
            names = "--variance",
            paramLabel = "NAME",
            description = "bootstrap-t (default), bootstrap, hac, or a plugin's estimator.")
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
