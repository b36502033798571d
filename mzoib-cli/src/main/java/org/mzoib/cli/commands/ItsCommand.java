package org.mzoib.cli.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.cli.options.DataOptions;
import org.mzoib.cli.options.ItsOptions;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PictureOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.options.SettingsFile;
import org.mzoib.cli.options.SettingsOptions;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.cli.terminal.ProgressDisplay;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import org.mzoib.io.Reading;
import org.mzoib.io.Source;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.Failure;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Request;
import org.mzoib.its.analysis.UnitSummary;
import org.mzoib.report.Format;
import org.mzoib.report.Output;
import org.mzoib.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Interrupted time series analysis: did the intervention change the outcome?",
        footer = {
            "",
            "Example:",
            "  mzoib its audit.csv --time month --numerator passed --denominator audited \\",
            "      --intervention 2021-04 --report audit.html"
        })
public final class ItsCommand extends Job {
    @Parameters(paramLabel = "FILE", description = "A CSV or TSV file, or a workbook; - for standard input.")
    Path file = Path.of("");

    @Mixin
    ItsOptions given = new ItsOptions();

    @Mixin
    SettingsOptions settings = new SettingsOptions();

    @Option(
            names = "--save-settings",
            paramLabel = "FILE",
            description = "Write all that describes this analysis but its data, to repeat it later.")
    @Nullable
    Path savedSettings;

    @Option(
            names = "--overview",
            description = "With --by, the JSON is one object with a row for each unit, and not a line for each.")
    boolean overviewOnly;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    PictureOptions pictures = new PictureOptions();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Terminal terminal) {
        ItsOptions its = settings.resolve(given, output, pictures);
        output.requireApart(file, Stream.concat(pictures.files(), Stream.ofNullable(savedSettings)));

        InspectCommand.requireColumns(its.data, file, terminal);
        Reading reading = its.reading();
        Flags flags = terminal.flags().starting("its", file, plugins.arguments());
        return pictures.deliver(file, output, terminal, outputs -> {
            try (Plugins installed = plugins.load(terminal);
                    ProgressDisplay progress = new ProgressDisplay(terminal);
                    Destination saved = savedSettings == null ? null : Destination.of(savedSettings, terminal.out())) {
                Request request = (pictures.report != null && its.hasUnits()
                                ? its.request().sensitivity(true)
                                : its.request())
                        .plugins(installed)
                        .options(its.options(progress));
                Source source = DataOptions.source(file, terminal);
                Data data = reading.read(source);
                Data read = data.with(settings.questions(data, source));
                Delivery delivery = new Delivery(terminal, flags, outputs);
                int status = its.hasUnits() ? many(request, read, delivery) : one(request.analyse(read), delivery);
                if (saved != null && status == 0) {
                    saved.write(SettingsFile.after(settings.all().settings(), read, source)
                                    .json())
                            .commit();
                }
                return status;
            }
        });
    }

    private record Delivery(Terminal terminal, Flags flags, PictureOptions.Outputs outputs) {}

    private int one(Analysis analysis, Delivery to) {
        Report result = Report.of(analysis, to.flags);
        to.outputs.pictures(result);
        // On a terminal the text output shows its own warnings.
        if (output.format() != Format.TEXT || output.file != null || !to.terminal.interactive()) {
            to.terminal.warn(analysis.notices());
        }
        to.outputs.out().write(result.as(output.format()));
        return 0;
    }

    private int many(Request request, Data read, Delivery to) {
        to.terminal.warn(read.notices());
        boolean streamed = output.format() == Format.JSON && !overviewOnly;
        Overview overview = streamed
                ? request.analyseUnits(read, unit -> Output.jsonLine(unit, to.flags), to.outputs.out()::write)
                : request.analyseUnits(read);
        Report result = Report.of(overview, to.flags);
        to.outputs.pictures(result);
        if (!streamed) {
            to.outputs.out().write(result.as(output.format()));
        }
        return status(overview.units(), to.terminal);
    }

    /** A run fails only if every unit does. */
    private static int status(List<UnitSummary> units, Terminal terminal) {
        List<UnitSummary> failed =
                units.stream().filter(unit -> unit.failure().isPresent()).toList();
        List<Failure> failures =
                failed.stream().flatMap(unit -> unit.failure().stream()).toList();
        if (!failed.isEmpty()) {
            terminal.say("mzoib: " + failed.size() + " of " + units.size() + " units have no result. The first is "
                    + failed.get(0).unit() + " (" + failures.get(0).status() + "): "
                    + failures.get(0).notice().message(terminal.flags()));
        }
        return failed.size() < units.size()
                ? 0
                : failures.stream().allMatch(Failure::invalidInput) ? INVALID : NOT_ESTIMABLE;
    }
}
