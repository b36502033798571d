package org.mzoib.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.cli.output.Csv;
import org.mzoib.cli.output.Destination;
import org.mzoib.cli.output.Fields;
import org.mzoib.cli.output.Json;
import org.mzoib.its.Series;
import org.mzoib.its.study.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Write series drawn from a stated model, as CSV or as JSON lines.",
        footer = {
            "",
            "Example:",
            "  mzoib simulate --baseline 70%% --level-change 0.5 --rho 0.4 --patients 25 --series 10"
        })
final class SimulateCommand implements Job {
    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Option(names = "--copula", paramLabel = "NAME", description = "The same as --true-copula.")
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
    public int run(Console console) {
        if (copula != null) {
            scenario.copula =
                    Stream.concat(scenario.copula.stream(), Stream.of(copula)).toList();
        }
        List<Cell> cells = Cell.grid(scenario.axes());
        if (cells.size() > 1) {
            throw new InvalidInputException("simulate takes one value for each option. For a grid, use 'mzoib study'.");
        }
        if (series < 1 || series > Limits.REPLICATES) {
            throw new InvalidInputException(
                    "--series must lie between 1 and " + Limits.REPLICATES + ", not at " + series + ".");
        }
        Scenario model = Scenarios.of(cells.get(0), plugins.load(console));
        try (Destination out = output.open(console)) {
            for (int index = 0; index < series; index++) {
                List<Fields> rows = rows(model.simulate(seed, index), index + 1);
                out.write(
                        output.format() == OutputOptions.Format.JSON
                                ? rows.stream().map(Json::line).collect(Collectors.joining())
                                : index == 0 ? Csv.table(rows) : Csv.rows(rows));
            }
            out.commit();
            return 0;
        }
    }

    private static List<Fields> rows(List<Series> drawn, int number) {
        List<Fields> rows = new ArrayList<>();
        for (int chain = 0; chain < drawn.size(); chain++) {
            Series one = drawn.get(chain);
            for (int period = 1; period <= one.length(); period++) {
                Fields row = new Fields().put("series", number);
                if (drawn.size() > 1) {
                    row.put("group", chain == 0 ? "treated" : "control" + chain);
                }
                row.put("t", period).put("y", one.value(period));
                rows.add(
                        one.hasCounts()
                                ? row.put("numerator", Math.round(one.value(period) * one.denominator(period)))
                                        .put("denominator", Math.round(one.denominator(period)))
                                : row);
            }
        }
        return rows;
    }
}
