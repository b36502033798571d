package org.mzoib.cli.options;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Notice;
import org.mzoib.io.Source;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.UnitSeries;
import org.mzoib.its.study.Baseline;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a planned series behaves without the intervention: in plain numbers, or as a pilot file does. */
public final class BaselineOptions {
    @Option(
            names = "--baseline",
            paramLabel = "P",
            description = "The proportion before the change, such as 0.7 or 70%%.")
    @Nullable
    String mean;

    @Option(
            names = "--sd",
            paramLabel = "P",
            description = "Its standard deviation from period to period, such as 0.08 or 8pp.")
    @Nullable
    String deviation;

    @Option(
            names = "--patients",
            paramLabel = "M",
            description = "Or the patients in a period, with no variation beyond the binomial.")
    @Nullable
    Integer patients;

    @Option(
            names = {"--autocorrelation", "--rho"},
            paramLabel = "R",
            description = "Between neighbouring periods. Default: 0, with a warning.")
    @Nullable
    Double autocorrelation;

    @Option(
            names = "--drift",
            paramLabel = "B",
            description = "Let the log odds wander, by steps of this standard deviation. Default: 0.")
    double drift;

    @Option(
            names = "--intervention",
            paramLabel = "WHEN",
            description = "Use only the pilot's periods before this one.")
    @Nullable
    String until;

    @Mixin
    DataOptions data = new DataOptions();

    Baseline baseline(Optional<Source> pilot, Consumer<Notice> warnings, InferenceOptions options) {
        if (deviation != null && patients != null) {
            throw Usage.refusal("{sd} and {patients} cannot be combined. Give one of them.");
        }
        if (pilot.isEmpty() && (mean == null || (deviation == null && patients == null))) {
            throw Usage.refusal("Give {baseline} with {sd} or {patients}, or give {pilot FILE} to estimate them from.");
        }
        if (pilot.isEmpty() && autocorrelation == null) {
            warnings.accept(
                    Notice.of("independence_assumed", "")
                            .remedy(
                                    "No {autocorrelation} was given, so periods are taken as independent. Real series often have 0.2 to 0.5, and then less power."));
        }
        Optional<Baseline> estimated = pilot.map(file -> fromPilot(file, warnings, options));
        double level = mean != null
                ? OptionNumbers.proportion("baseline", mean)
                : estimated.orElseThrow().mean();
        double rho = autocorrelation != null
                ? autocorrelation
                : estimated.map(Baseline::autocorrelation).orElse(0.0);
        Baseline steady = patients != null
                ? Baseline.counted(level, patients, rho)
                : Baseline.varying(
                        level,
                        deviation != null
                                ? OptionNumbers.proportion("sd", deviation)
                                : estimated.orElseThrow().standardDeviation(),
                        rho);
        return steady.withDrift(drift);
    }

    private Baseline fromPilot(Source file, Consumer<Notice> warnings, InferenceOptions options) {
        Data read = data.reading().read(file);
        UnitSeries unit = read.units().get(0).series().get();
        read.notices().forEach(warnings);
        unit.notices().forEach(warnings);
        return Baseline.fromPilot(
                until == null
                        ? unit.treated()
                        : unit.treated().head(unit.dates().first("intervention", until, notice -> {}) - 1),
                options);
    }
}
