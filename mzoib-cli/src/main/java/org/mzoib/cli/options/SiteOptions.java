package org.mzoib.cli.options;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.cli.terminal.Terminal;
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
            description = "The standard deviation of their effects, in log odds. Default: 0.")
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

    public PowerTable.Company company(Terminal terminal) {
        if ((sites == null && effectSpread != null) || (sites == null && controls == null && shocks != null)) {
            throw new InvalidInputException(
                    "bad_usage",
                    "--effect-spread needs --sites N, and --shared-shocks needs --sites N or --controls N.");
        }
        if ((sites != null || controls != null) && shocks == null) {
            terminal.warn(
                    List.of(
                            Notice.of(
                                    "independence_assumed",
                                    "No --shared-shocks was given, so the series are taken as unrelated. Shared shocks lower the power of sites, and raise that of controls.")));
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
