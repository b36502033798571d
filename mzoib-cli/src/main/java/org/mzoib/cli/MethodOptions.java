package org.mzoib.cli;

import org.jspecify.annotations.Nullable;
import org.mzoib.inference.Criterion;
import picocli.CommandLine.Option;

/** The method of one analysis. */
final class MethodOptions {
    @Option(
            names = "--margin",
            paramLabel = "auto|zoib|linked",
            description = "How zeros and ones are modelled. zoib is the paper's;"
                    + " linked suits floors, ceilings and counts. Default: auto.")
    Procedure.@Nullable MarginName margin;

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
    Procedure.Preset preset = Procedure.Preset.DEFAULT;

    Procedure procedure(@Nullable Criterion criterion) {
        return Procedure.of(preset, margin, copula, variance, criterion);
    }
}
