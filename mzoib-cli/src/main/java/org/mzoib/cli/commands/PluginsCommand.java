package org.mzoib.cli.commands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.CopulaCheck;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.MarginCheck;
import org.mzoib.api.MarginFamily;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import org.mzoib.report.listing.PluginList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "List the methods, margins, copula families and variance estimators, or test one.")
public final class PluginsCommand extends Job {
    @Option(
            names = "--check",
            paramLabel = "NAME",
            description = "Test the mathematics of a copula family or a margin. The exit status is 1 if it fails.")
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
            String name = check.toLowerCase(Locale.ROOT);
            Map<String, String> failures = new LinkedHashMap<>();
            out.write(PluginList.verdict(
                            name, check(installed, name, failures::putIfAbsent), failures, output.format()))
                    .commit();
            return failures.isEmpty() ? 0 : 1;
        }
    }

    /** Tests the copula family and the margin that have a name, and returns what was tested. */
    private static String check(Plugins installed, String name, BiConsumer<String, String> failed) {
        List<String> checked = new ArrayList<>();
        List<String> copulas =
                installed.copulas().stream().map(CopulaFamily::name).toList();
        List<String> margins =
                installed.margins().stream().map(MarginFamily::name).toList();
        if (copulas.contains(name)) {
            CopulaCheck.failures(installed.copula(name)).forEach(each -> failed.accept(each.property(), each.detail()));
            checked.add(
                    "boundary conditions, rectangles, conditionals, density, inverse, Kendall's tau, and recovery from a simulated chain");
        }
        if (margins.contains(name)) {
            MarginCheck.failures(installed.margin(name)).forEach(each -> failed.accept(each.property(), each.detail()));
            checked.add(
                    "total probability, CDF, mean, variance, quantiles, any derivatives, and recovery from a sample");
        }
        if (checked.isEmpty()) {
            throw new InvalidInputException(
                    "unknown_plugin",
                    "There is no copula family or margin named '" + name + "'. The families are "
                            + String.join(", ", copulas) + ", and the margins that can be tested are "
                            + String.join(", ", margins) + ".");
        }
        return String.join("; ", checked);
    }
}
