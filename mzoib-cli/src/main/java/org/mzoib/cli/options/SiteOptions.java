package org.mzoib.cli.options;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.its.study.Scenario;
import org.mzoib.report.listing.PowerTable;
import picocli.CommandLine.Option;

/** The further series of a planned study. */
public final class SiteOptions {
    @Option(names = "--sites", paramLabel = "N", description = "Plan for this many treated sites, pooled.")
    @Nullable
    Integer sites;

    @Option(
            names = "--effect-spread",
            paramLabel = "B",
            description = "The standard deviation of their effects, on the scale of the link. Default: 0.")
    @Nullable
    Double effectSpread;

    @Option(names = "--controls", paramLabel = "N", description = "Or for this many control series.")
    @Nullable
    Integer controls;

    @Option(
            names = "--shared-shocks",
            paramLabel = "R",
            description = "The correlation of the series' shocks. Default: 0.")
    @Nullable
    Double shocks;

    PowerTable.Company company(Consumer<Notice> warnings) {
        if ((sites == null && effectSpread != null) || (sites == null && controls == null && shocks != null)) {
            throw Usage.refusal("{effectSpread} needs {sites N}, and {sharedShocks} needs {sites N} or {controls N}.");
        }
        if ((sites != null || controls != null) && shocks == null) {
            warnings.accept(
                    Notice.of("independence_assumed", "")
                            .remedy(
                                    "No {sharedShocks} was given, so the series are taken as unrelated. Shared shocks lower the power of sites, and raise that of controls."));
        }
        return new PowerTable.Company(
                Objects.requireNonNullElse(sites, 0),
                Objects.requireNonNullElse(effectSpread, 0.0),
                Objects.requireNonNullElse(controls, 0),
                Objects.requireNonNullElse(shocks, 0.0));
    }

    public Scenario addTo(Scenario alone) {
        return new Given<>(alone)
                .set(sites, (scenario, count) -> scenario.sites(count, 0))
                .set(effectSpread, (scenario, spread) -> scenario.siteSpread(0, spread))
                .set(controls, (scenario, count) -> scenario.controls(count, 0))
                .set(shocks, Scenario::sharedShocks)
                .built();
    }
}
