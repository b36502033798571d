package org.mzoib.cli.options;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Notice;
import org.mzoib.core.outcome.Notations;
import org.mzoib.inference.Plugins;
import org.mzoib.io.Source;
import org.mzoib.its.Impact;
import org.mzoib.its.Its;
import org.mzoib.its.analysis.Estimation;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.study.Baseline;
import org.mzoib.its.study.Power;
import org.mzoib.its.study.Study;
import org.mzoib.its.study.StudyResult;
import org.mzoib.report.listing.PowerTable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** A planned study, but for any pilot's file. The command and the page share it. */
public final class PowerOptions {

    @Option(
            names = "--effect",
            paramLabel = "D",
            split = ",",
            required = true,
            description =
                    "The rise or fall to find, such as 0.1, 10pp or -5pp. For counts and positive measurements, -20%% is a share of the baseline.")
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

    private final Declared<Void> printed = new Declared<Void>().with(DesignSettings.PER, DesignSettings.UNITS);

    @Mixin
    CommandSpec printing = printed.options;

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

    /**
     * Simulates the study.
     *
     * @param pilot the data from which to estimate what was not given
     * @param observer is told of each simulation as it ends
     */
    public PowerTable table(
            Optional<Source> pilot,
            Plugins plugins,
            UnaryOperator<Execution> running,
            Consumer<Notice> warnings,
            Consumer<StudyResult> observer) {
        if (impact == Impact.TREND) {
            throw Usage.refusal(
                    "power is for a level change, so {impact} is both or level. For a trend change, use 'mzoib study'.");
        }
        Estimation estimation = method.addTo(model.estimation());
        UnaryOperator<Its> analysis = estimation.bind(plugins);
        CopulaFamily family = estimation.family(plugins);
        InferenceOptions options = run.runBy(RunOptions.FEW_REPLICATES, running);
        Baseline baseline = before.baseline(pilot, warnings, options);
        Notations notations =
                new Notations(printed.find(DesignSettings.PER), printed.find(DesignSettings.UNITS), Optional.of(100.0));
        notations.unused(baseline.scale()).forEach(warnings);
        double wanted = target == null ? Double.NaN : OptionNumbers.proportion("target", target);
        PowerTable table = new PowerTable(
                baseline,
                notations,
                sites.company(warnings),
                wanted,
                longest,
                series,
                estimation,
                impact,
                Optional.ofNullable(method.name()).map(name -> estimation.methodName()),
                options);
        for (double effect : effects.stream()
                .mapToDouble(text -> new PlannedOutcome(baseline.scale()).effect(text, baseline.mean()))
                .toArray()) {
            new PlannedOutcome(baseline.scale())
                    .implausible(effect, baseline.mean())
                    .ifPresent(warnings);
            Power power = Power.of(length -> Study.of(sites.addTo(baseline.scenario(length, effect, family)))
                            .series(series)
                            .options(options)
                            .analysis(its -> analysis.apply(its).impact(impact)))
                    .observedBy(observer);
            (lengths.isEmpty() && target == null ? List.of(24, 48, 72) : lengths)
                    .forEach(length -> table.add(effect, power.at(length)));
            if (target != null) {
                table.addShortest(effect, power.shortest(wanted, longest));
            }
        }
        return table;
    }
}
