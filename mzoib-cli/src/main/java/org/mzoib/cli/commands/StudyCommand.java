package org.mzoib.cli.commands;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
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
import picocli.CommandLine.Option;

@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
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
public final class StudyCommand implements Job {

    @SuppressWarnings("deprecation") // Stored files name it.
    private static final Estimation.Preset PLAIN_CHAIN = Estimation.Preset.DEFAULT;

    @Mixin
    ScenarioOptions scenario = new ScenarioOptions();

    @Option(names = "--series", paramLabel = "N", description = "Series in each cell. Default: 1000.")
    int series = 1000;

    @Option(
            names = "--candidates",
            paramLabel = "N",
            split = ",",
            description = "Search N change points, centred on the true one. Default: 1.")
    List<Integer> candidates = List.of(1);

    @Option(
            names = "--method",
            paramLabel = "NAME",
            split = ",",
            description = "background (default), chain, least-squares, or one that 'mzoib plugins' lists.")
    List<String> methods = List.of();

    @Option(
            names = "--background",
            paramLabel = "drifting|steady",
            split = ",",
            description = "Default: drifting. Not with --preset, --copula or --variance.")
    List<String> backgrounds = List.of();

    @Option(
            names = "--preset",
            paramLabel = "default|paper",
            split = ",",
            description = "Use the copula chain: with bootstrap-t, or as published. The next options adjust it.")
    List<Estimation.Preset> presets = List.of();

    @Option(names = "--margin", paramLabel = "NAME", split = ",", description = "auto, zoib, linked or beta-binomial.")
    List<String> margins = List.of();

    @Option(names = "--copula", paramLabel = "NAME", split = ",", description = "The fitted family, or auto.")
    List<String> copulas = List.of();

    @Option(names = "--variance", paramLabel = "NAME", split = ",", description = "The variance estimator.")
    List<String> variances = List.of();

    @Option(names = "--criterion", paramLabel = "NAME", split = ",", description = "likelihood, cbic or caic.")
    List<Criterion> criteria = List.of();

    @Option(names = "--impact", paramLabel = "NAME", split = ",", description = "both, level or trend.")
    List<Impact> impacts = List.of();

    @Option(
            names = "--plateau",
            paramLabel = "N|auto",
            split = ",",
            description = "The fitted plateau. Default: the true one.")
    List<String> plateaus = List.of();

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
        // Where no method is named, the ids of stored files spell out the preset or the background that stood for it.
        boolean chain = methods.isEmpty() && !(presets.isEmpty() && copulas.isEmpty() && variances.isEmpty());
        boolean byDefault = methods.isEmpty() && !chain;
        Map<String, List<?>> axes = scenario.axes();
        axes.putAll(ImmutableMap.of(
                "candidates",
                candidates,
                "preset",
                presets.isEmpty() && chain ? List.of(PLAIN_CHAIN) : presets,
                "margin",
                margins,
                "copula",
                copulas,
                "variance",
                variances,
                "criterion",
                criteria,
                "impact",
                impacts,
                "plateau",
                plateaus,
                "hide-denominators",
                hideDenominators ? List.of(true) : List.of()));
        // A stored file must keep its header, so the later options get a column only when they are given.
        Set<String> columns = new LinkedHashSet<>(axes.keySet());
        columns.removeIf(option -> ScenarioOptions.LATER.contains(option)
                && requireNonNull(axes.get(option)).isEmpty());
        if (!backgrounds.isEmpty()) {
            columns.add("background");
        }
        if (!methods.isEmpty()) {
            columns.add("method");
        }
        axes.put("background", backgrounds.isEmpty() && byDefault ? List.of("drifting") : backgrounds);
        axes.put(
                "method",
                methods.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList());
        List<GridPoint> given = GridPoint.grid(axes);
        List<GridPoint> cells = given.stream().map(StudyCommand::marked).toList();
        try (Plugins installed = plugins.load(terminal);
                ProgressDisplay progress = new ProgressDisplay(terminal)) {
            InferenceOptions options = run.options(RunOptions.FEW_REPLICATES, progress);
            // Any impossible cell is refused before the first one runs.
            cells.forEach(cell -> study(cell, installed, options).check());
            List<String> ids = cells.stream().map(cell -> id(cell, options)).toList();
            StudyLines lines = new StudyLines(output.format(), columns, options);
            List<String> superseded = !byDefault
                    ? List.of()
                    : Stream.concat(
                                    given.stream()
                                            .map(cell ->
                                                    cell.without("background").with("preset", PLAIN_CHAIN)),
                                    given.stream())
                            .map(cell -> id(cell, options))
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
    private static GridPoint marked(GridPoint cell) {
        return estimation(cell).methodName().equals("background") ? cell.with("as-of", "0.3") : cell;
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
