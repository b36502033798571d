package org.mzoib.cli.commands;

import java.nio.file.Path;
import java.util.Optional;
import org.mzoib.cli.options.DataOptions;
import org.mzoib.cli.options.Declared;
import org.mzoib.cli.options.ItsOptions;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PictureOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.options.RunOptions;
import org.mzoib.cli.options.SettingsOptions;
import org.mzoib.cli.options.Usage;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.cli.terminal.ProgressDisplay;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import org.mzoib.io.Reading;
import org.mzoib.its.analysis.Backtest;
import org.mzoib.its.analysis.BacktestResult;
import org.mzoib.its.internal.BacktestSettings;
import org.mzoib.report.Format;
import org.mzoib.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Pretends interventions in your own series, before any real one, and scores each method: can it be trusted on data like these?",
        footer = {
            "",
            "Example:",
            "  mzoib backtest wards.csv --time month --numerator passed --denominator audited \\",
            "      --by ward --intervention 2021-04 --plot backtest.svg"
        })
public final class BacktestCommand extends Job {

    @Parameters(paramLabel = "FILE", description = "A CSV or TSV file, or a workbook; - for standard input.")
    Path file = Path.of("");

    private final Declared<Backtest> own = new Declared<Backtest>()
            .set(BacktestSettings.WINDOWS, Backtest::windows)
            .with(BacktestSettings.BEFORE, BacktestSettings.AFTER)
            .each(BacktestSettings.DIRECTION, Backtest.Direction.class, Backtest::direction);

    @Mixin
    CommandSpec options = own.options;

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
        Optional<Integer> before = own.find(BacktestSettings.BEFORE);
        Optional<Integer> after = own.find(BacktestSettings.AFTER);
        if (before.isPresent() != after.isPresent()) {
            throw Usage.refusal("Give both {before N} and {after N}, or neither.");
        }
        Reading reading = its.reading();
        Flags flags = terminal.flags().starting("backtest", file, plugins.arguments());
        return pictures.deliver(file, output, terminal, outputs -> {
            try (Plugins installed = plugins.load(terminal);
                    ProgressDisplay progress = new ProgressDisplay(terminal)) {
                Backtest backtest = own.applyTo(its.backtest(request ->
                        request.plugins(installed).options(its.options(RunOptions.FEW_REPLICATES, progress))));
                BacktestResult result = (before.isPresent() ? backtest.periods(before.get(), after.get()) : backtest)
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
