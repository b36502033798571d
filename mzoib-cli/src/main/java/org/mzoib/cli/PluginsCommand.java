package org.mzoib.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.CopulaCheck;
import org.mzoib.api.CopulaFamily;
import org.mzoib.cli.output.Csv;
import org.mzoib.cli.output.Destination;
import org.mzoib.cli.output.Fields;
import org.mzoib.cli.output.Grid;
import org.mzoib.cli.output.Json;
import org.mzoib.cli.output.Text;
import org.mzoib.inference.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        description = "List the copula families and variance estimators, or test a family.")
final class PluginsCommand implements Job {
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
    public int run(Console console) {
        Plugins installed = plugins.load(console);
        try (Destination out = output.open(console)) {
            if (check == null) {
                out.write(list(installed)).commit();
                return 0;
            }
            CopulaFamily family = installed.copula(check);
            List<CopulaCheck.Failure> failures = CopulaCheck.failures(family);
            out.write(verdict(family.name(), failures)).commit();
            return failures.isEmpty() ? 0 : 1;
        }
    }

    private String list(Plugins installed) {
        List<String> header = List.of("kind", "name", "parameters", "origin");
        List<List<String>> rows = Stream.concat(
                        installed.copulas().stream()
                                .map(family -> List.of(
                                        "copula",
                                        family.name(),
                                        family.parameters().stream()
                                                .map(each -> each.name() + " in [" + each.lower() + ", " + each.upper()
                                                        + "]")
                                                .collect(Collectors.joining(", ")),
                                        installed.originOf(family))),
                        installed.varianceEstimators().stream()
                                .map(estimator ->
                                        List.of("variance", estimator.name(), "", installed.originOf(estimator))))
                .toList();
        List<Fields> records = rows.stream()
                .map(row -> new Fields()
                        .put("kind", row.get(0))
                        .put("name", row.get(1))
                        .put("parameters", row.get(2))
                        .put("origin", row.get(3)))
                .toList();
        return switch (output.format()) {
            case TEXT ->
                new Grid("Installed", "", header.size(), header, rows).toText().stripLeading();
            case JSON -> Json.indented(Json.start("ok").put("plugins", records));
            case CSV -> Csv.table(records);
        };
    }

    private String verdict(String name, List<CopulaCheck.Failure> failures) {
        List<Fields> records = failures.stream()
                .map(failure -> new Fields().put("property", failure.property()).put("detail", failure.detail()))
                .toList();
        return switch (output.format()) {
            case TEXT ->
                failures.isEmpty()
                        ? Text.wrap(
                                "",
                                name + " passed: boundary conditions, rectangles, conditionals, density,"
                                        + " inverse, Kendall's tau, and recovery from a simulated chain.")
                        : failures.stream()
                                .map(failure -> Text.wrap("  - ", failure.toString()))
                                .collect(Collectors.joining("", name + " failed:\n", ""));
            case JSON ->
                Json.indented(Json.start("ok")
                        .put("family", name)
                        .put("passed", failures.isEmpty())
                        .put("failures", records));
            case CSV -> "property,detail\n" + Csv.rows(records);
        };
    }
}
