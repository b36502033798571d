package org.mzoib.cli.commands;

import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.options.DataOptions;
import org.mzoib.cli.options.Given;
import org.mzoib.cli.options.ItsOptions;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.cli.terminal.ProgressDisplay;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import org.mzoib.io.Reading;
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
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Interrupted time series analysis: did the intervention change the proportion?",
        footer = {
            "",
            "Example:",
            "  mzoib its audit.csv --time month --numerator passed --denominator audited \\",
            "      --intervention 2021-04 --report audit.html"
        })
public final class ItsCommand implements Job {
    @Parameters(paramLabel = "FILE", description = "A CSV, TSV or Excel file; - for standard input.")
    Path file = Path.of("");

    @Mixin
    ItsOptions its = new ItsOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a self-contained report; with --by, an overview.")
    @Nullable
    Path report;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Write the main plot; with --by, a forest plot.")
    @Nullable
    Path plot;

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Terminal terminal) {
        if (its.data.lacksColumns()) {
            throw new InvalidInputException(
                    "missing_setting",
                    ("Name the columns with --time COL, and --outcome COL or --numerator COL and --denominator COL. "
                                    + InspectCommand.suggestion(DataOptions.source(file, terminal), file))
                            .strip());
        }
        Reading reading = its.reading();
        output.requireApart(file, Stream.concat(Stream.ofNullable(report), Stream.ofNullable(plot)));
        if (plot != null && plot.toString().toLowerCase(Locale.ROOT).matches(".*\\.(png|pdf|jpe?g|eps|tiff?)")) {
            throw new InvalidInputException("bad_usage", "--plot writes SVG, so name the file FILE.svg.");
        }
        Flags flags = new Flags(Stream.concat(Stream.of("its", file.toString()), plugins.arguments())
                .toList());
        try (Plugins installed = plugins.load(terminal);
                ProgressDisplay progress = new ProgressDisplay(terminal);
                Destination out = output.file == null
                                && Stream.of(report, plot)
                                        .anyMatch(picture -> picture != null && Destination.isStandardOutput(picture))
                        ? Destination.of(null, Writer.nullWriter())
                        : output.open(terminal);
                Destination html = open(report, terminal);
                Destination svg = open(plot, terminal)) {
            Request request = new Given<>(its.request())
                    .when(report != null && its.hasUnits(), each -> each.sensitivity(true))
                    .built()
                    .plugins(installed)
                    .options(its.options(progress));
            Data read = reading.read(DataOptions.source(file, terminal));
            Delivery delivery = new Delivery(terminal, flags, out, html, svg);
            int status = its.hasUnits() ? many(request, read, delivery) : one(request.analyse(read), delivery);
            Stream.of(out, html, svg).filter(Objects::nonNull).forEach(Destination::commit);
            return status;
        }
    }

    private static @Nullable Destination open(@Nullable Path file, Terminal terminal) {
        return file == null ? null : Destination.of(file, terminal.out());
    }

    private record Delivery(
            Terminal terminal,
            Flags flags,
            Destination out,
            @Nullable Destination html,
            @Nullable Destination svg) {
        void pictures(Report report) {
            if (html != null) {
                html.write(report.html());
            }
            if (svg != null) {
                svg.write(report.svg());
            }
        }
    }

    private int one(Analysis analysis, Delivery to) {
        Report result = Report.of(analysis, to.flags);
        to.pictures(result);
        // On a terminal the text output shows its own warnings.
        if (output.format() != Format.TEXT || output.file != null || !to.terminal.interactive()) {
            to.terminal.warn(analysis.notices());
        }
        to.out.write(result.as(output.format()));
        return 0;
    }

    private int many(Request request, Data read, Delivery to) {
        to.terminal.warn(read.notices());
        boolean streamed = output.format() == Format.JSON;
        Overview overview = streamed
                ? request.analyseUnits(read, unit -> Output.jsonLine(unit, to.flags), to.out::write)
                : request.analyseUnits(read);
        Report result = Report.of(overview, to.flags);
        to.pictures(result);
        if (!streamed) {
            to.out.write(result.as(output.format()));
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
                    + failures.get(0).notice().message(Flags.WORDING));
        }
        return failed.size() < units.size()
                ? 0
                : failures.stream().allMatch(Failure::invalidInput) ? INVALID : NOT_ESTIMABLE;
    }
}
