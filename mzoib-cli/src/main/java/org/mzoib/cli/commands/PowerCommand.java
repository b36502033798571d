package org.mzoib.cli.commands;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.options.BaselineOptions;
import org.mzoib.cli.options.MethodOptions;
import org.mzoib.cli.options.ModelOptions;
import org.mzoib.cli.options.OptionNumbers;
import org.mzoib.cli.options.OutputOptions;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.options.RunOptions;
import org.mzoib.cli.options.SiteOptions;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.ProgressDisplay;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.study.Baseline;
import org.mzoib.its.study.Power;
import org.mzoib.its.study.Study;
import org.mzoib.report.listing.PowerTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "The power of a planned study to find a level change at its middle, or the length that it needs.",
        footer = {
            "",
            "Example:",
            "  mzoib power --baseline 70%% --effect 10pp --patients 50 --autocorrelation 0.3 --target 80%%"
        })
public final class PowerCommand implements Job {
    @Option(
            names = "--effect",
            paramLabel = "D",
            split = ",",
            required = true,
            description = "The rise or fall to find, such as 0.1, 10pp or -5pp.")
    List<String> effects = List.of();

    @Option(
            names = "--length",
            paramLabel = "N",
            split = ",",
            description = "Periods in all, half of them before the change. Default: 24,48,72, or none with --target.")
    List<Integer> lengths = List.of();

    @Option(
            names = "--target",
            paramLabel = "P",
            description = "Find the shortest series with this power, such as 0.8 or 80%%.")
    @Nullable
    String target;

    @Option(names = "--max-length", paramLabel = "N", description = "The longest series to try for it. Default: 400.")
    int longest = 400;

    @Option(
            names = "--impact",
            paramLabel = "both|level",
            description = "What the planned analysis lets change. Default: both.")
    Impact impact = Impact.BOTH;

    @Option(names = "--series", paramLabel = "N", description = "Simulated series for each figure. Default: 500.")
    int series = 500;

    @Mixin
    BaselineOptions before = new BaselineOptions();

    @Mixin
    SiteOptions sites = new SiteOptions();

    @Mixin
    MethodOptions method = new MethodOptions();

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
        if (impact == Impact.TREND) {
            throw new InvalidInputException(
                    "bad_usage",
                    "power is for a level change, so --impact is both"
                            + " or level. For a trend change, use 'mzoib study'.");
        }
        if (before.pilot != null) {
            output.requireApart(before.pilot, Stream.empty());
        }
        Estimation estimation = method.addTo(model.estimation(null));
        try (Plugins installed = plugins.load(terminal);
                ProgressDisplay progress = new ProgressDisplay(terminal);
                Destination out = output.open(terminal)) {
            UnaryOperator<Its> analysis = estimation.bind(installed);
            CopulaFamily family = estimation.family(installed);
            InferenceOptions options = run.options(StudyCommand.REPLICATES, progress);
            Baseline baseline = before.baseline(terminal, options);

            PowerTable table = new PowerTable(
                    baseline,
                    sites.company(terminal),
                    target == null ? Double.NaN : OptionNumbers.proportion("--target", target),
                    longest,
                    series,
                    estimation,
                    impact,
                    Optional.ofNullable(method.name()).map(name -> estimation.methodName()),
                    options);
            for (double effect : effects.stream()
                    .mapToDouble(text -> OptionNumbers.proportion("--effect", text))
                    .toArray()) {
                Power power = Power.of(length -> Study.of(sites.addTo(baseline.scenario(length, effect, family)))
                                .series(series)
                                .options(options)
                                .analysis(its -> analysis.apply(its).impact(impact)))
                        .observedBy(result -> StudyCommand.sayFailures(terminal, result));
                (lengths.isEmpty() && target == null ? List.of(24, 48, 72) : lengths)
                        .forEach(length -> table.add(effect, power.at(length)));
                if (target != null) {
                    table.addShortest(effect, power.shortest(OptionNumbers.proportion("--target", target), longest));
                }
            }
            out.write(table.as(output.format())).commit();
            return 0;
        }
    }
}
