package org.mzoib.cli.commands;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.options.DataOptions;
import org.mzoib.cli.options.Given;
import org.mzoib.cli.options.ItsOptions;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PictureOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.options.RunOptions;
import org.mzoib.cli.options.SettingsOptions;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.cli.terminal.ProgressDisplay;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import org.mzoib.io.Reading;
import org.mzoib.its.analysis.Backtest;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.report.Format;
import org.mzoib.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Pretends interventions in your own series, before any real one, and scores each method: can it be trusted on data like these?",
        footer = {
            "",
            "Example:",
            "  mzoib backtest wards.csv --time month --numerator passed --denominator audited \\",
            "      --by ward --intervention 2021-04 --plot backtest.svg"
        })
public final class BacktestCommand implements Job {

    @Parameters(paramLabel = "FILE", description = "A CSV or TSV file, or a workbook; - for standard input.")
    Path file = Path.of("");

    @Option(names = "--windows", paramLabel = "N", description = "How many interventions to pretend. Default: 200.")
    @Nullable
    Integer windows;

    @Option(
            names = "--before",
            paramLabel = "N",
            description = "The periods before each pretended date. Default: it varies.")
    @Nullable
    Integer before;

    @Option(names = "--after", paramLabel = "N", description = "The periods from it on. Give both or neither.")
    @Nullable
    Integer after;

    @Option(
            names = "--direction",
            paramLabel = "rise|fall",
            description = "Which way planted changes go. Default: toward one half.")
    Backtest.@Nullable Direction direction;

    @Mixin
    ItsOptions given = new ItsOptions();

    @Mixin
    SettingsOptions settings = new SettingsOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    PictureOptions pictures = new PictureOptions();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Terminal terminal) {
        ItsOptions its = settings.resolve(given, output, pictures);

        InspectCommand.requireColumns(its.data, file, terminal);
        if ((before == null) != (after == null)) {
            throw new InvalidInputException("bad_usage", "Give both --before N and --after N, or neither.");
        }
        Reading reading = its.reading();
        Flags flags = new Flags(Stream.concat(Stream.of("backtest", file.toString()), plugins.arguments())
                .toList());
        return pictures.deliver(file, output, terminal, outputs -> {
            try (Plugins installed = plugins.load(terminal);
                    ProgressDisplay progress = new ProgressDisplay(terminal)) {
                BacktestResult result = new Given<>(its.backtest(request ->
                                request.plugins(installed).options(its.options(RunOptions.FEW_REPLICATES, progress))))
                        .set(windows, Backtest::windows)
                        .set(before, (backtest, periods) -> backtest.periods(periods, requireNonNull(after)))
                        .set(direction, Backtest::direction)
                        .built()
                        .run(reading.read(DataOptions.source(file, terminal)));
                Report report = Report.of(result, flags);
                outputs.pictures(report);
                if (output.format() != Format.TEXT || output.file != null) {
                    terminal.warn(result.notices());
                }
                outputs.out().write(report.as(output.format()));
                return 0;
            }
        });
    }
}
