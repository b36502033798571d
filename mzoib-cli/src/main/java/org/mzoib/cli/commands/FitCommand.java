package org.mzoib.cli.commands;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Part;
import org.mzoib.cli.options.DataOptions;
import org.mzoib.cli.options.Declared;
import org.mzoib.cli.options.ModelOptions;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.options.RunOptions;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.ProgressDisplay;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import org.mzoib.io.Reading;
import org.mzoib.its.analysis.RegressionAnalysis;
import org.mzoib.its.analysis.RegressionRequest;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.report.Output;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "General regression of any kind of outcome. Without --time the rows are independent.",
        footer = {
            "",
            "Example:",
            "  mzoib fit trial.csv --outcome score --mean 'dose + ward + dose:ward' --precision ward"
        })
public final class FitCommand extends Job {
    @Parameters(paramLabel = "FILE", description = "A CSV or TSV file, or a workbook; - for standard input.")
    Path file = Path.of("");

    @Option(
            names = "--mean",
            paramLabel = "TERMS",
            description = "The mean's terms, such as 'dose + ward + dose:ward';"
                    + " a*b is a + b + a:b. Every part has an intercept.")
    String mean = "";

    @Option(names = "--precision", paramLabel = "TERMS", description = "The terms of the log precision.")
    String precision = "";

    @Option(names = "--nonzero", paramLabel = "TERMS", description = "The terms of the chance that a value is not 0.")
    String nonzero = "";

    @Option(
            names = "--one",
            paramLabel = "TERMS",
            description = "The terms of the chance of an exact 1. This or --nonzero makes zoib the default margin.")
    String one = "";

    @Mixin
    DataOptions data = new DataOptions();

    private final Declared<RegressionRequest> scale =
            new Declared<RegressionRequest>().set(DesignSettings.LINK, RegressionRequest::link);

    @Mixin
    CommandSpec scaleOptions = scale.options;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Terminal terminal) {
        output.requireApart(file, Stream.empty());
        try (Plugins installed = plugins.load(terminal);
                ProgressDisplay progress = new ProgressDisplay(terminal);
                Destination out = output.open(terminal)) {
            RegressionRequest request = scale.applyTo(RegressionRequest.defaults())
                    .terms(Part.MEAN, mean)
                    .terms(Part.PRECISION, precision)
                    .terms(Part.NONZERO, nonzero)
                    .terms(Part.ONE, one)
                    .estimation(model.estimation())
                    .plugins(installed)
                    .options(run.options(InferenceOptions.defaults().replicates(), progress));
            Reading reading =
                    scale.find(DesignSettings.LINK).map(data.reading()::link).orElseGet(data::reading);
            RegressionAnalysis analysis =
                    request.analyse(reading.readRows(DataOptions.source(file, terminal), request.variables()));
            out.write(Output.of(analysis, terminal.flags()).as(output.format())).commit();
            terminal.warn(analysis.notices());
            return 0;
        }
    }
}
