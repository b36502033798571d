package org.mzoib.cli;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Part;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.cli.input.Dataset;
import org.mzoib.cli.output.Csv;
import org.mzoib.cli.output.Destination;
import org.mzoib.cli.output.Fields;
import org.mzoib.cli.output.Grid;
import org.mzoib.cli.output.Json;
import org.mzoib.cli.output.ModelJson;
import org.mzoib.cli.output.ModelSummary;
import org.mzoib.cli.output.Text;
import org.mzoib.core.MarginalFit;
import org.mzoib.inference.Inference;
import org.mzoib.inference.Plugins;
import org.mzoib.inference.Regression;
import org.mzoib.its.Formula;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "General regression of a proportion. Without --time the rows are independent.",
        footer = {
            "",
            "Example:",
            "  mzoib fit trial.csv --outcome score --mean 'dose + ward + dose:ward' --precision ward"
        })
final class FitCommand implements Job {
    @Parameters(paramLabel = "FILE", description = "A CSV, TSV or .xlsx file; - for standard input.")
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

    @Mixin
    MethodOptions method = new MethodOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Console console) {
        output.requireApart(file, Stream.empty());
        Map<Part, Formula> formulas = new EnumMap<>(Map.of(
                Part.MEAN,
                Formula.parse(mean),
                Part.PRECISION,
                Formula.parse(precision),
                Part.NONZERO,
                Formula.parse(nonzero),
                Part.ONE,
                Formula.parse(one)));
        Procedure procedure = procedure();
        Plugins installed = plugins.load(console);
        List<CopulaFamily> families = procedure.families(installed);
        VarianceEstimator estimator = installed.varianceEstimator(procedure.variance());
        try (Meter meter = new Meter(console);
                Destination out = output.open(console)) {
            InferenceOptions options = run.options(InferenceOptions.defaults().replicates(), meter);
            DataOptions.Selected selected = data.read(
                    file,
                    console,
                    formulas.values().stream()
                            .flatMap(formula -> formula.variables().stream())
                            .distinct()
                            .toList(),
                    List.of());
            Dataset.ReadRows rows = selected.data().regression(selected.all().rows());
            Regression regression = Regression.of(rows.observations(), design(formulas, rows));
            Inference inference = procedure
                    .fixedMargin()
                    .map(regression::margin)
                    .orElse(regression)
                    .fit()
                    .withBestCopula(families)
                    .infer(estimator, options);
            List<String> warnings = Stream.of(
                            selected.data().warnings(),
                            rows.warnings(),
                            inference.warnings(),
                            unusedParts(formulas, inference.marginal()))
                    .flatMap(List::stream)
                    .toList();
            Fields settings = data.fields()
                    .put("mean", mean)
                    .put("precision", precision)
                    .put("nonzero", nonzero)
                    .put("one", one)
                    .putAll(procedure.fields())
                    .putAll(run.fields(options));
            out.write(
                            switch (output.format()) {
                                case TEXT ->
                                    Text.wrap("", "Regression of " + data.outcomeName() + ".")
                                            + ModelSummary.coefficients(inference)
                                                    .toText()
                                            + ModelSummary.ranking(inference)
                                                    .map(Grid::toText)
                                                    .orElse("")
                                            + ModelSummary.text(ModelSummary.facts(inference, rows.missing()));
                                case JSON ->
                                    Json.indented(ModelJson.ofFit(
                                            inference,
                                            rows.missing(),
                                            warnings,
                                            DataOptions.provenance(
                                                    selected.data().table(), settings, console)));
                                case CSV -> Csv.table(ModelJson.coefficients(inference));
                            })
                    .commit();
            console.warn(warnings);
            return 0;
        }
    }

    private Procedure procedure() {
        boolean independent = data.time.isEmpty();
        if (independent && method.copula != null && !method.copula.equalsIgnoreCase("independence")) {
            throw new InvalidInputException("--copula links neighbouring periods, so it needs --time COL.");
        }
        boolean ownMasses = method.margin == null && !(nonzero + one).isBlank();
        return Procedure.of(
                method.preset,
                ownMasses ? Procedure.MarginName.ZOIB : method.margin,
                independent ? "independence" : method.copula,
                method.variance,
                null);
    }

    private static Design design(Map<Part, Formula> formulas, Dataset.ReadRows rows) {
        if (rows.observations().size() == 0) {
            throw new NotEstimableException("No row has both an outcome and a value for every term.");
        }
        Design design = Design.intercepts(rows.observations().size());
        for (Map.Entry<Part, Formula> formula : formulas.entrySet()) {
            design = formula.getValue().addTo(design, formula.getKey(), rows.covariates());
        }
        return design;
    }

    private static List<String> unusedParts(Map<Part, Formula> formulas, MarginalFit fit) {
        return formulas.entrySet().stream()
                .filter(entry -> !entry.getValue().variables().isEmpty())
                .map(Map.Entry::getKey)
                .filter(part -> fit.terms().stream().noneMatch(term -> term.part() == part))
                .map(part -> "The data have no " + (part == Part.ONE ? "ones" : "zeros") + ", so the terms of --"
                        + part.label() + " were not fitted.")
                .toList();
    }
}
