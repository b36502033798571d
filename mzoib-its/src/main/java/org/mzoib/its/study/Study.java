package org.mzoib.its.study;

import com.google.common.collect.Iterables;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.Execution;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.core.Margin;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.Its;
import org.mzoib.its.ItsResult;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.TimeScale;
import org.mzoib.its.method.MethodChoice;

/**
 * Runs an analysis on many series from one scenario. Each setting returns a new instance.
 *
 * <p>The analysis starts from the scenario's own design: its time scale, interventions, season, plateau, and controls
 * or sites. A method that serves no log time, season or plateau is not told of them.
 */
public final class Study {
    private final Scenario scenario;
    private final int series;
    private final int candidates;
    private final boolean usesCounts;
    private final UnaryOperator<Its> analysis;
    private final InferenceOptions options;

    private Study(
            Scenario scenario,
            int series,
            int candidates,
            boolean usesCounts,
            UnaryOperator<Its> analysis,
            InferenceOptions options) {
        this.scenario = scenario;
        this.series = series;
        this.candidates = candidates;
        this.usesCounts = usesCounts;
        this.analysis = analysis;
        this.options = options;
    }

    /** The default analysis on 1,000 series. A bootstrap, if one is chosen, has 199 replicates. */
    public static Study of(Scenario scenario) {
        return new Study(
                scenario, 1000, 1, true, its -> its, InferenceOptions.defaults().withReplicates(199));
    }

    /** Sets the number of series. */
    public Study series(int series) {
        Requirements.require(
                series >= 2 && series <= Limits.REPLICATES,
                "The number of series must lie between 2 and " + Limits.REPLICATES + ", not at " + series + ".");
        return new Study(scenario, series, candidates, usesCounts, analysis, options);
    }

    /** Searches this many change points, centred on the true one. */
    public Study candidates(int candidates) {
        Requirements.require(
                candidates >= 1 && candidates % 2 == 1,
                "The number of candidates must be odd, so that the true change point lies in the middle, not "
                        + candidates + ".");
        return new Study(scenario, series, candidates, usesCounts, analysis, options);
    }

    /** Shows the analysis a binomial scenario's shares, but not their denominators. */
    public Study withoutDenominators() {
        return new Study(scenario, series, candidates, false, analysis, options);
    }

    /** Adjusts the analysis, as in {@code Its::paperPreset}. Its options come from {@link #options}. */
    public Study analysis(UnaryOperator<Its> analysis) {
        return new Study(scenario, series, candidates, usesCounts, analysis, options);
    }

    /** Sets the replicates, level and seed. The execution is spread over the series. */
    public Study options(InferenceOptions options) {
        return new Study(scenario, series, candidates, usesCounts, analysis, options);
    }

    /** This study with the first intervention's changes at 0. */
    public Study withoutChange() {
        return new Study(scenario.levelChange(0).trendChange(0), series, candidates, usesCounts, analysis, options);
    }

    /** What the series are drawn from. */
    public Scenario scenario() {
        return scenario;
    }

    /**
     * Refuses now what {@link #run()} would refuse at its first series, without fitting anything.
     *
     * @throws InvalidInputException if the scenario cannot be drawn, or the method does not serve its design
     * @since 0.3
     */
    public void check() {
        AnalysisMethod unused = planned(scenario.simulate(options.seed(), 0)).method();
    }

    /** Whether the analysis has a background, whose verdict does not go by the test of the level. */
    boolean hasBackground() {
        return planned(scenario.simulate(options.seed(), 0)).method().name().equals(MethodChoice.BACKGROUND);
    }

    /** Runs the study. */
    public StudyResult run() {
        Truth truth = scenario.truth;
        Map<String, Double> truths = new LinkedHashMap<>();
        truths.put("level_change", truth.levelChange);
        truths.put("trend_change", truth.trendChange);
        if (truth.secondChangePoint > 0) {
            truths.put("level_change_2", truth.secondLevelChange);
            truths.put("trend_change_2", truth.secondTrendChange);
        }
        truths.put("average_difference", scenario.averageDifference());
        truths.put("any", Double.NaN);
        List<Attempt> attempts = options.execution().mapNested("series", series, this::analyse);
        return new StudyResult(
                series,
                attempts.stream().flatMap(each -> each.outcome.stream()).toList(),
                truths,
                options.alpha(),
                attempts.stream().flatMap(each -> each.failure.stream()).findFirst());
    }

    private record Attempt(Optional<StudyResult.Outcome> outcome, Optional<Notice> failure) {}

    private Attempt analyse(int index, Execution inner) {
        InferenceOptions own =
                options.withSeed(options.random("analysis", index).nextLong()).withExecution(inner);
        Generator.Draw draw = scenario.draw(options.seed(), index);
        Its its = planned(draw.series()).options(own);
        try {
            ItsResult result = its.run();
            Map<String, Performance.Finding> findings = new HashMap<>();
            // A method without coefficients on the scale of the link may still test them.
            if (result.changePoints().size() == 1) {
                result.levelTest().ifPresent(test -> findings.put("level_change", Performance.Finding.of(test)));
                result.trendTest().ifPresent(test -> findings.put("trend_change", Performance.Finding.of(test)));
            }
            for (Coefficient change : Iterables.concat(result.levelChanges(), result.trendChanges())) {
                findings.put(
                        change.term().name(),
                        new Performance.Finding(change.estimate(), change.standardError(), change.pValue(), 0));
            }
            findings.put(
                    "average_difference",
                    new Performance.Finding(
                            result.averageEffect().difference(),
                            Double.NaN,
                            Double.NaN,
                            draw.averageDifference() - scenario.averageDifference()));
            findings.put("any", Performance.Finding.of(result.anyChangeTest()));
            return new Attempt(
                    Optional.of(new StudyResult.Outcome(
                            findings,
                            result.model()
                                    .filter(model -> model.marginFailure().isEmpty()
                                            && model.marginal().uses(Margin.LINKED))
                                    .isPresent(),
                            scenario.truth.stagger > 0 || result.changePoint() == scenario.truth.changePoint())),
                    Optional.empty());
        } catch (NotEstimableException failure) {
            return new Attempt(Optional.empty(), Optional.of(failure.notice()));
        }
    }

    /** The analysis, told as much of the scenario's shape as its method can use. */
    private Its planned(List<Series> drawn) {
        Truth truth = scenario.truth;
        Its its = design(drawn);
        if (truth.timeScale == TimeScale.LINEAR && truth.seasonAmplitude == 0 && truth.plateau == 0) {
            return analysis.apply(its);
        }
        Set<DesignFeature> served = analysis.apply(its).method().serves();
        its = served.contains(DesignFeature.LOG_TIME) ? its.timeScale(truth.timeScale) : its;
        its = served.contains(DesignFeature.SEASON) && truth.seasonAmplitude != 0
                ? its.seasonLength(Truth.SEASON_LENGTH).season(1)
                : its;
        return analysis.apply(
                served.contains(DesignFeature.PLATEAU) && truth.plateau > 0 ? its.plateau(truth.plateau) : its);
    }

    private Its design(List<Series> drawn) {
        Truth truth = scenario.truth;
        List<Series> data = usesCounts
                ? drawn
                : drawn.stream()
                        .map(counts -> Series.of(counts.scale(), counts.values()))
                        .toList();
        Its its = truth.sites == 0
                ? Its.of(data.get(0))
                : Its.pooled(IntStream.range(0, truth.sites)
                        .mapToObj(site -> new Site(
                                "site" + (site + 1),
                                data.get(site),
                                truth.stagger > 0 ? OptionalInt.of(truth.changePoint(site)) : OptionalInt.empty()))
                        .toList());
        its = truth.stagger > 0 ? its : its.intervention(truth.changePoint());
        for (int control = 1; control <= truth.controls; control++) {
            its = its.control("control" + control, data.get(control));
        }
        its = candidates > 1
                ? its.changeWindow(truth.changePoint() - candidates / 2, truth.changePoint() + candidates / 2)
                : its;
        return truth.secondChangePoint > 0 ? its.intervention(truth.secondChangePoint) : its;
    }
}
