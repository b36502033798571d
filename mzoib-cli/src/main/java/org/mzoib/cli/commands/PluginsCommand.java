package org.mzoib.cli.commands;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.CopulaCheck;
import org.mzoib.api.CopulaFamily;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import org.mzoib.report.listing.PluginList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "List the methods, copula families and variance estimators, or test a family.")
public final class PluginsCommand extends Job {
    @Option(
            names = "--check",
            paramLabel = "NAME",
            description = "Test a copula family's mathematics across its range. The exit status is 1 if it fails.")
    @Nullable
    String check;

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Override
    public int run(Terminal terminal) {
        try (Plugins installed = plugins.load(terminal);
                Destination out = output.open(terminal)) {
            if (check == null) {
                out.write(PluginList.of(installed, output.format())).commit();
                return 0;
            }
            CopulaFamily family = installed.copula(check);
            List<CopulaCheck.Failure> failures = CopulaCheck.failures(family);
            out.write(PluginList.verdict(family.name(), failures, output.format()))
                    .commit();
            return failures.isEmpty() ? 0 : 1;
        }
    }
}
