package org.mzoib.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.input.Selection;
import org.mzoib.cli.input.Table;
import org.mzoib.cli.output.Analysis;
import org.mzoib.cli.output.Destination;
import org.mzoib.cli.output.ItsJson;
import org.mzoib.cli.output.ItsSummary;
import org.mzoib.cli.output.Json;
import org.mzoib.cli.output.Provenance;
import org.mzoib.cli.output.UnitSummary;
import org.mzoib.cli.output.UnitTable;
import org.mzoib.cli.report.ForestPlot;
import org.mzoib.cli.report.MainPlot;
import org.mzoib.cli.report.Report;
import org.mzoib.its.Its;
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
final class ItsCommand implements Job {
    @Parameters(paramLabel = "FILE", description = "A CSV, TSV or .xlsx file; - for standard input.")
    Path file = Path.of("");

    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    DesignOptions design = new DesignOptions();

    @Option(names = "--by", paramLabel = "COL[,COL]", description = "One analysis for each unit.")
    List<String> by = new ArrayList<>();

    @Mixin
    MethodOptions method = new MethodOptions();

    @Mixin
    RunOptions run = new RunOptions();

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

    @Option(
            names = "--label",
            paramLabel = "TEXT",
            description = "What sentences and plots call the outcome. Default: its columns' names.")
    @Nullable
    String label;

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Console console) {
        data.requireTime();
        design.check();
        output.requireApart(file, Stream.concat(Stream.ofNullable(report), Stream.ofNullable(plot)));
        if (plot != null && plot.toString().toLowerCase(Locale.ROOT).matches(".*\\.(png|pdf|jpe?g|eps|tiff?)")) {
            throw new InvalidInputException("--plot writes SVG, so name the file FILE.svg.");
        }
        Procedure procedure = method.procedure(design.criterion);
        UnaryOperator<Its> bound = procedure.bind(plugins.load(console));
        try (Meter meter = new Meter(console);
                Destination out = output.open(console);
                Destination html = open(report);
                Destination svg = open(plot)) {
            InferenceOptions options = run.options(InferenceOptions.defaults().replicates(), meter);
            List<String> unitColumns = DataOptions.columns(by);
            DataOptions.Selected selected = data.read(
                    file,
                    console,
                    DataOptions.columns(design.covariates),
                    Stream.of(
                                    unitColumns.stream(),
                                    Stream.ofNullable(design.group),
                                    Stream.ofNullable(design.interventionColumn))
                            .flatMap(names -> names)
                            .toList());
            Table table = selected.data().table();
            Provenance provenance = DataOptions.provenance(
                    table,
                    data.fields()
                            .putAll(design.fields())
                            .put("by", unitColumns)
                            .putAll(procedure.fields())
                            .putAll(run.fields(options)),
                    console);
            Analyst analyst = new Analyst(
                    selected.data(), label != null ? label : data.outcomeName(), design, bound, procedure.criterion());
            Pictures pictures = new Pictures(html, svg);
            int status = 0;
            if (unitColumns.isEmpty()) {
                one(
                        analyst.analyse(selected.all().rows(), options)
                                .withFirst(selected.data().warnings()),
                        provenance,
                        console,
                        out,
                        pictures);
            } else {
                status = many(
                        analyst,
                        Selection.by(
                                unitColumns.stream().map(table::column).toList(),
                                selected.all().rows()),
                        options,
                        provenance,
                        console,
                        out,
                        pictures);
            }
            Stream.of(out, html, svg).filter(Objects::nonNull).forEach(Destination::commit);
            return status;
        }
    }

    private static @Nullable Destination open(@Nullable Path file) {
        return file == null ? null : Destination.file(file);
    }

    private record Pictures(
            @Nullable Destination html, @Nullable Destination svg) {
        void write(Supplier<String> report, Supplier<String> plot) {
            if (html != null) {
                html.write(report.get());
            }
            if (svg != null) {
                svg.write(plot.get());
            }
        }
    }

    private void one(Analysis analysis, Provenance provenance, Console console, Destination out, Pictures pictures) {
        pictures.write(() -> Report.of(analysis, provenance), () -> new MainPlot(analysis).wide());
        // On a terminal the text output shows its own warnings.
        if (output.format() != OutputOptions.Format.TEXT || output.file != null || !console.terminal()) {
            console.warn(analysis.warnings());
        }
        out.write(
                switch (output.format()) {
                    case TEXT -> new ItsSummary(analysis).text();
                    case JSON -> Json.indented(ItsJson.of(analysis, provenance));
                    case CSV ->
                        new UnitTable(
                                        List.of(UnitSummary.of("", analysis)),
                                        analysis.inference().options())
                                .csv();
                });
    }

    private int many(
            Analyst analyst,
            List<Selection.Unit> units,
            InferenceOptions options,
            Provenance provenance,
            Console console,
            Destination out,
            Pictures pictures) {
        console.warn(analyst.data().warnings());
        List<UnitSummary> summaries = new Units(
                        analyst, options, provenance, output.format() == OutputOptions.Format.JSON ? out : null)
                .analyse(units);
        UnitTable table = new UnitTable(summaries, options);
        pictures.write(
                () -> Report.of(table, analyst.outcome(), analyst.data().warnings(), provenance, options.seed()),
                () -> new ForestPlot(table).wide());
        out.write(
                switch (output.format()) {
                    case TEXT -> table.text();
                    case JSON -> "";
                    case CSV -> table.csv();
                });
        List<String> failures = table.failures();
        if (!failures.isEmpty()) {
            console.say("mzoib: " + failures.size() + " of " + units.size() + " units have no result. The first is "
                    + failures.get(0));
        }
        return failures.size() < units.size()
                ? 0
                : summaries.stream().allMatch(unit -> unit.status().equals("invalid_input"))
                        ? Failure.INVALID
                        : Failure.NOT_ESTIMABLE;
    }
}
