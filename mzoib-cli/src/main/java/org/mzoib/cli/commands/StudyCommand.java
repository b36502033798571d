package org.mzoib.cli.commands;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mzoib.api.InferenceOptions;
import org.mzoib.cli.grid.GridPoint;
import org.mzoib.cli.grid.Scenarios;
import org.mzoib.cli.grid.StudyFile;
import org.mzoib.cli.options.Axes;
import org.mzoib.cli.options.DesignOptions;
import org.mzoib.cli.options.Given;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.options.RunOptions;
import org.mzoib.cli.options.ScenarioOptions;
import org.mzoib.cli.terminal.ProgressDisplay;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Criterion;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.study.Study;
import org.mzoib.its.study.StudyResult;
import org.mzoib.report.listing.StudyLines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Measure bias, errors, coverage and power over a grid of scenarios and methods.",
            "Options that take lists span the grid. With --output, each cell is"
                    + " saved as it ends, and the same command resumes an interrupted run."
        },
        footer = {
            "",
            "Example:",
            "  mzoib study --baseline 70%% --level-change 0.4 --length 24,48 --rho 0,0.5 --output s.csv"
        })
public final class StudyCommand extends Job {

    @SuppressWarnings("deprecation") // Stored files name it.
    private static final Estimation.Preset PLAIN_CHAIN = Estimation.Preset.DEFAULT;

    /** The options that the first release's files have no column for. */
    private static final Set<String> LATER = Set.of(
            "drift",
            "sites",
            "stagger",
            "site-spread",
            "effect-spread",
            "background",
            "method",
            "outcome-kind",
            "range",
            "at-risk",
            "link",
            "sd");

    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Option(names = "--series", paramLabel = "N", description = "Series in each cell. Default: 1000.")
    int series = 1000;

    private final Axes ofAnalysis = new Axes()
            .add("candidates", Integer.class, "N", "Search N change points, centred on the true one. Default: 1.")
            .add(
                    "preset",
                    Estimation.Preset.class,
                    "default|paper",
                    "Use the copula chain: with bootstrap-t, or as published. The next options adjust it.")
            .add(
                    "margin",
                    String.class,
                    "NAME",
                    "auto, zoib, linked, beta-binomial, or one that 'mzoib plugins' lists.")
            .add("copula", String.class, "NAME", "The fitted family, or auto.")
            .add("variance", String.class, "NAME", "The variance estimator.")
            .add("criterion", Criterion.class, "NAME", "likelihood, cbic or caic.")
            .add("impact", Impact.class, "NAME", "both, level or trend.")
            .add("plateau", String.class, "N|auto", "The fitted plateau. Default: the true one.");

    private final Axes ofMethod = new Axes()
            .add(
                    "background",
                    String.class,
                    "drifting|steady",
                    "Default: drifting. Not with --preset, --copula or --variance.")
            .add(
                    "method",
                    String.class,
                    "NAME",
                    "background (default), chain, least-squares, or one that 'mzoib plugins' lists.");

    @Mixin
    CommandSpec methodOptions = ofMethod.options;

    @Mixin
    CommandSpec analysisOptions = ofAnalysis.options;

    @Option(names = "--hide-denominators", description = "Analyse binomial series as bare proportions.")
    boolean hideDenominators;

    @Option(
            names = "--corrected-power",
            description = "Also run each cell without its changes, and give the power at a true false alarm rate.")
    boolean correctedPower;

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Terminal terminal) {
        Map<String, List<?>> axes = scenario.axes();
        axes.putAll(ofAnalysis.values());
        axes.put("hide-denominators", hideDenominators ? List.of(true) : List.of());
        axes.putAll(ofMethod.values());
        axes.computeIfPresent(
                "method",
                (option, names) ->
                        Lists.transform(names, name -> name.toString().toLowerCase(Locale.ROOT)));
        Set<String> named =
                Set.copyOf(Maps.filterValues(axes, values -> !values.isEmpty()).keySet());
        // A stored file must keep its header, so the later options get a column only when they are given.
        Set<String> columns = new LinkedHashSet<>(axes.keySet());
        columns.removeIf(option -> LATER.contains(option) && !named.contains(option));
        // Where no method is named, the ids of stored files spell out the preset or the background that stood for it.
        boolean byDefault = Stream.of("method", "preset", "copula", "variance").noneMatch(named::contains);
        if (!named.contains("method")) {
            axes.replace(byDefault ? "background" : "preset", List.of(), List.of(byDefault ? "drifting" : PLAIN_CHAIN));
        }
        axes.replace("candidates", List.of(), List.of(1));
        List<GridPoint> given = GridPoint.grid(axes);
        List<GridPoint> cells = given.stream().map(cell -> marked(cell, "0.4")).toList();
        try (Plugins installed = plugins.load(terminal);
                ProgressDisplay progress = new ProgressDisplay(terminal)) {
            InferenceOptions options = run.options(RunOptions.FEW_REPLICATES, progress);
            // Any impossible cell is refused before the first one runs.
            cells.forEach(cell -> study(cell, installed, options).check());
            List<String> ids = cells.stream().map(cell -> id(cell, options)).toList();
            StudyLines lines = new StudyLines(output.format(), columns, options);
            Stream<GridPoint> ofFirstReleases = byDefault
                    ? Stream.concat(
                            given.stream()
                                    .map(cell -> cell.without("background").with("preset", PLAIN_CHAIN)),
                            given.stream())
                    : Stream.empty();
            List<String> superseded = Stream.concat(
                            ofFirstReleases, given.stream().map(cell -> marked(cell, "0.3")))
                    .map(cell -> id(cell, options))
                    .filter(id -> !ids.contains(id))
                    .toList();
            try (StudyFile file = new StudyFile(output.file, terminal, lines, ids, superseded)) {
                for (int i = 0; i < cells.size(); i++) {
                    GridPoint cell = cells.get(i);
                    boolean saved = file.has(ids.get(i));
                    terminal.say("cell " + (i + 1) + " of " + cells.size() + (saved ? " is already done: " : ": ")
                            + cell.describe(option -> cells.size() == 1
                                    || axes.getOrDefault(option, List.of()).size() > 1));
                    if (!saved) {
                        Study study = study(cell, installed, options);
                        StudyResult result = study.run();
                        sayFailures(terminal, result);
                        file.add(
                                ids.get(i),
                                lines.of(
                                        new StudyLines.Cell(
                                                ids.get(i),
                                                cell.describe(option -> true),
                                                cell.values(),
                                                estimation(cell)),
                                        result,
                                        correctedPower ? study.withoutChange().run() : null));
                    }
                }
            }
            return 0;
        }
    }

    /** A background's cell names the release that made the method what it is, so that no older one can stand for it. */
    private static GridPoint marked(GridPoint cell, String release) {
        return estimation(cell).methodName().equals("background") ? cell.with("as-of", release) : cell;
    }

    static void sayFailures(Terminal terminal, StudyResult result) {
        result.firstFailure()
                .ifPresent(first -> terminal.warn(List.of(first.prefixed(result.failures() + " of " + result.series()
                        + " series could not be estimated. The first: "))));
    }

    private Study study(GridPoint cell, Plugins installed, InferenceOptions options) {
        UnaryOperator<Its> method = estimation(cell).bind(installed);
        Impact impact = Objects.requireNonNullElse(cell.get("impact", Impact.class), Impact.BOTH);
        Study study = Study.of(Scenarios.of(cell, installed))
                .series(series)
                .candidates(cell.whole("candidates", 1))
                .options(options)
                .analysis(its -> new Given<>(method.apply(its).impact(impact))
                        .set(cell.get("plateau", String.class), StudyCommand::withPlateau)
                        .built());
        return hideDenominators ? study.withoutDenominators() : study;
    }

    private static Its withPlateau(Its its, String text) {
        return DesignOptions.plateau(text).map(its::plateau).orElseGet(its::searchedPlateau);
    }

    private static Estimation estimation(GridPoint cell) {
        return new Given<>(Estimation.defaults())
                .set(cell.get("method", String.class), Estimation::method)
                .set(cell.get("background", String.class), Estimation::background)
                .set(cell.get("preset", Estimation.Preset.class), Estimation::preset)
                .set(cell.get("margin", String.class), Estimation::margin)
                .set(cell.get("copula", String.class), Estimation::copula)
                .set(cell.get("variance", String.class), Estimation::variance)
                .set(cell.get("criterion", Criterion.class), Estimation::criterion)
                .built();
    }

    /** Saved files hold these ids, so an option that is added later must leave the id as it is unless it is given. */
    private String id(GridPoint cell, InferenceOptions options) {
        GridPoint whole = cell.with("series", series)
                .with("replicates", options.replicates())
                .with("level", options.level())
                .with("seed", options.seed());
        whole = options.fixedLag().isPresent()
                ? whole.with("lag", options.fixedLag().getAsInt())
                : whole;
        whole = correctedPower ? whole.with("corrected-power", true) : whole;
        return "c"
                + Hashing.sha256()
                        .hashString(
                                new GridPoint(new TreeMap<>(whole.values())).describe(option -> true),
                                StandardCharsets.UTF_8)
                        .toString()
                        .substring(0, 12);
    }
}
