package org.mzoib.cli.options;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Link;
import org.mzoib.api.Notice;
import org.mzoib.api.OutcomeKind;
import org.mzoib.core.margins.Spread;
import org.mzoib.core.outcome.Families;
import org.mzoib.io.Source;
import org.mzoib.its.Series;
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
            description = "The mean before the change, such as 0.7 or 70%%, or for a rate 4.1/1000.")
    @Nullable
    String mean;

    @Option(
            names = "--sd",
            paramLabel = "P",
            description =
                    "Its standard deviation from period to period, such as 0.08 or 8pp. Counts are Poisson without it.")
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
            description =
                    "Let the series wander, by steps of this standard deviation on the scale of the link. Default: 0.")
    double drift;

    @Option(
            names = "--intervention",
            paramLabel = "WHEN",
            description = "Use only the pilot's periods before this one.")
    @Nullable
    String until;

    @Option(
            names = "--outcome-kind",
            paramLabel = "KIND",
            description = "Without a pilot: proportion (default), count, measurement, or score with its --range.")
    @Nullable
    OutcomeKind kind;

    @Option(
            names = "--at-risk",
            paramLabel = "N",
            description = "Plan for rates, with this population or person-time in each period.")
    @Nullable
    Double exposure;

    @Option(
            names = "--link",
            paramLabel = "log|identity",
            description =
                    "The scale of a measurement's model. Default: log, unless a pilot has values that are not positive.")
    @Nullable
    Link link;

    @Mixin
    DataOptions data = new DataOptions();

    Baseline baseline(Optional<Source> pilot, Consumer<Notice> warnings, InferenceOptions options) {
        if (deviation != null && patients != null) {
            throw Usage.refusal("{sd} and {patients} cannot be combined. Give one of them.");
        }
        Optional<Baseline> estimated = pilot.map(file -> fromPilot(file, warnings, options));
        PlannedOutcome outcome = estimated
                .map(this::ofPilot)
                .orElseGet(() -> PlannedOutcome.of(kind, data.range().orElse(null), link, exposure != null));
        Spread spread = new Spread(
                outcome.scale(),
                exposure != null ? exposure : estimated.map(Baseline::exposure).orElse(1.0),
                0,
                0);
        if (patients != null && !outcome.isProportion()) {
            throw Usage.refusal("{patients} is for a proportion. Give {sd} in its place.");
        }
        if (pilot.isEmpty() && (mean == null || (deviation == null && patients == null && !spread.drawsEvents()))) {
            throw Usage.refusal("Give {baseline}"
                    + (outcome.isProportion() ? " with {sd} or {patients}" : spread.drawsEvents() ? "" : " with {sd}")
                    + ", or give {pilot FILE} to estimate them from.");
        }
        if (pilot.isEmpty() && autocorrelation == null) {
            warnings.accept(
                    Notice.of("independence_assumed", "")
                            .remedy(
                                    "No {autocorrelation} was given, so periods are taken as independent. Real series often have 0.2 to 0.5, and then less power."));
        }
        if (pilot.isEmpty() && deviation == null && spread.drawsEvents()) {
            warnings.accept(
                    Notice.of("poisson_assumed", "")
                            .remedy(
                                    "No {sd} was given, so the counts are taken as Poisson. Real counts mostly vary more, and then have less power."));
        }
        double level = mean != null
                ? outcome.value("baseline", mean)
                : estimated.orElseThrow().mean();
        double rho = autocorrelation != null
                ? autocorrelation
                : estimated.map(Baseline::autocorrelation).orElse(0.0);
        if (patients != null) {
            return Baseline.counted(level, patients, rho).withDrift(drift);
        }
        double sd = deviation != null
                ? outcome.value("sd", deviation)
                : estimated
                        .map(seen ->
                                spread.deviationLike(level, seen.mean(), seen.exposure(), seen.standardDeviation()))
                        .orElseGet(() -> spread.leastDeviation(level));
        return (outcome.scale().hasExposure()
                        ? Baseline.ofRates(level, spread.exposure(), sd, rho)
                        : Baseline.varying(outcome.scale(), level, sd, rho))
                .withDrift(drift);
    }

    private PlannedOutcome ofPilot(Baseline pilot) {
        if ((kind != null && kind != pilot.scale().kind())
                || (exposure != null && !pilot.scale().hasExposure())) {
            throw Usage.refusal("The pilot's columns say what the outcome is. Leave out {outcomeKind} and {atRisk}.");
        }
        return new PlannedOutcome(pilot.scale());
    }

    private Baseline fromPilot(Source file, Consumer<Notice> warnings, InferenceOptions options) {
        Data read = data.reading().read(file);
        UnitSeries unit = read.units().get(0).series().get();
        read.notices().forEach(warnings);
        unit.notices().forEach(warnings);
        Series earlier = until == null
                ? unit.treated()
                : unit.treated().head(unit.dates().first("intervention", until, notice -> {}) - 1);
        return Baseline.fromPilot(
                link == null ? earlier : earlier.withValues(Families.withLink(earlier.scale(), link), earlier.values()),
                options);
    }
}
