package org.mzoib.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.cli.options.DataOptions;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.options.PowerOptions;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.ProgressDisplay;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import org.mzoib.report.listing.PowerTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "The power of a planned study to find a level change at its middle, or the length that it needs.",
        footer = {
            "",
            "Example:",
            "  mzoib power --baseline 70%% --effect 10pp --patients 50 --autocorrelation 0.3 --target 80%%"
        })
public final class PowerCommand extends Job {
    @Mixin
    PowerOptions plan = new PowerOptions();

    @Option(
            names = "--pilot",
            paramLabel = "FILE",
            description =
                    "Estimate the baseline, its spread and its autocorrelation, where they are not given, from a file.")
    @Nullable
    Path pilot;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Terminal terminal) {
        if (pilot != null) {
            output.requireApart(pilot, Stream.empty());
        }
        try (Plugins installed = plugins.load(terminal);
                ProgressDisplay progress = new ProgressDisplay(terminal);
                Destination out = output.open(terminal)) {
            List<Notice> notices = new ArrayList<>();
            PowerTable table = plan.table(
                    Optional.ofNullable(pilot).map(file -> DataOptions.source(file, terminal)),
                    installed,
                    execution -> execution.withProgress(progress),
                    notice -> {
                        notices.add(notice);
                        terminal.warn(List.of(notice));
                    },
                    result -> StudyCommand.sayFailures(terminal, result));
            table.warn(notices, terminal.flags());
            out.write(table.as(output.format())).commit();
            return 0;
        }
    }
}
