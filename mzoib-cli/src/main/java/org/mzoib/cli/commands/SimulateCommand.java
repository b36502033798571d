package org.mzoib.cli.commands;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.cli.grid.GridPoint;
import org.mzoib.cli.grid.Scenarios;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.options.ScenarioOptions;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import org.mzoib.its.study.Scenario;
import org.mzoib.report.listing.SimulatedRows;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Write series drawn from a stated model, as CSV or as JSON lines.",
        footer = {
            "",
            "Example:",
            "  mzoib simulate --baseline 70%% --level-change 0.5 --rho 0.4 --patients 25 --series 10"
        })
public final class SimulateCommand extends Job {
    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Option(names = "--copula", paramLabel = "NAME", description = "Another name for --true-copula.")
    @Nullable
    String copula;

    @Option(names = "--series", paramLabel = "N", description = "The number of series. Default: 1.")
    int series = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    long seed = InferenceOptions.defaults().seed();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Terminal terminal) {
        Map<String, List<?>> axes = scenario.axes();
        axes.merge(
                "true-copula",
                Stream.ofNullable(copula).toList(),
                (given, more) -> Stream.concat(given.stream(), more.stream()).toList());
        List<GridPoint> cells = GridPoint.grid(axes);
        if (cells.size() > 1) {
            throw new InvalidInputException(
                    "bad_usage", "simulate takes one value for each option. For a grid, use 'mzoib study'.");
        }
        if (series < 1 || series > Limits.REPLICATES) {
            throw new InvalidInputException(
                    "bad_usage", "--series must lie between 1 and " + Limits.REPLICATES + ", not at " + series + ".");
        }
        try (Plugins installed = plugins.load(terminal);
                Destination out = output.open(terminal)) {
            Scenario model = Scenarios.of(cells.get(0), installed);
            for (int index = 0; index < series; index++) {
                out.write(SimulatedRows.of(
                        model.simulate(seed, index), model.siteChangePoints(), index, output.format()));
            }
            out.commit();
            return 0;
        }
    }
}
