package org.mzoib.report.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.TestResult;
import org.mzoib.api.Wording;
import org.mzoib.inference.Coefficient;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.Effect;
import org.mzoib.its.ItsResult;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Series;
import org.mzoib.its.TimeScale;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.Names;
import org.mzoib.report.Table;
import org.mzoib.report.format.Text;

/** The tables of an interrupted time series analysis, and its text output. */
public final class ItsSummary {
    private static final int PERIODS_IN_TEXT = 5;

    private final Analysis analysis;
    private final ItsResult result;

    public ItsSummary(Analysis analysis) {
        this.analysis = analysis;
        this.result = analysis.result();
    }

    public List<Table> tables() {
        return Stream.of(
                        Stream.of(
                                effects(),
                                byPeriod(PERIODS_IN_TEXT),
                                tests(),
                                ModelSummary.coefficients(result.inference())),
                        search().stream(),
                        ModelSummary.ranking(result.inference()).stream(),
                        Stream.of(checks()))
                .flatMap(each -> each)
                .toList();
    }

    public String text(Wording wording) {
        List<String> messages = Text.messages(analysis.notices(), wording);
        String caution = messages.isEmpty()
                ? ""
                : "\nRead the "
                        + (messages.size() == 1 ? "warning" : messages.size() + " warnings")
                        + " at the end before relying on this.\n";
        String warnings = messages.isEmpty()
                ? ""
                : messages.stream()
                        .map(warning -> Text.wrap("  - ", warning))
                        .collect(Collectors.joining("", "\nWarnings\n", ""));
        return Text.wrap("", String.join(" ", Finding.of(analysis)))
                + caution
                + tables().stream().map(Table::toText).collect(Collectors.joining())
                + ModelSummary.text(facts())
                + warnings;
    }

    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        Series series = result.series();
        facts.put(
                "Series",
                analysis.label(1) + " to " + analysis.label(series.length()) + ", " + series.length() + " "
                        + analysis.periodName() + "s"
                        + (result.controls().isEmpty()
                                ? ""
                                : "; controls: "
                                        + Names.list(
                                                List.copyOf(result.controls().keySet()), 10)));
        facts.put(
                "Change point",
                result.changePoints().stream().map(analysis::label).collect(Collectors.joining(", "))
                        + (analysis.searchedChangePoint()
                                ? ", searched by "
                                        + analysis.result().criterion().label()
                                : "")
                        + (result.phaseIn() > 0 ? ", then " + result.phaseIn() + " left out as a phase-in" : ""));
        result.plateau()
                .ifPresent(periods -> facts.put(
                        "Plateau",
                        "after " + periods + " " + analysis.periodName() + "s"
                                + (analysis.searchedPlateau()
                                        ? ", searched by "
                                                + analysis.result().criterion().label()
                                        : "")));
        facts.putAll(ModelSummary.facts(result.inference(), analysis.missing()));
        return facts;
    }

    public Table effects() {
        Effect average = analysis.average();
        BeforeAfter sides = result.beforeAfter();
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("Average after the change", "percent", average.fitted(), Text::points));
        rows.add(row("Counterfactual", "percent", average.counterfactual(), Text::points));
        rows.add(row("Difference", "percentage points", average.difference(), Text::points));
        rows.add(row("Ratio", "ratio of proportions", average.ratio(), Text::ratio));
        result.eventsGained()
                .ifPresent(events -> rows.add(row(
                        "Events gained (+) or averted (-)", "events in all", events, count -> Text.fixed(count, 0))));
        addOddsRatios(rows, "Level change", "odds ratio", result.levelChanges());
        addOddsRatios(
                rows,
                "Trend change",
                "odds ratio per "
                        + (analysis.result().timeScale() == TimeScale.LOG ? "unit of log time" : analysis.periodName()),
                result.trendChanges());
        rows.add(row(
                "Change in standard deviation", "percentage points", sides.standardDeviationChange(), Text::points));
        String note = "Fitted mean before: " + Text.percent(sides.meanBefore()) + ", with standard deviation "
                + Text.points(sides.standardDeviationBefore()) + " points. After: " + Text.percent(sides.meanAfter())
                + ", with " + Text.points(sides.standardDeviationAfter()) + " points.";
        return new Table(
                "Effects", note, 2, List.of("quantity", "scale", "estimate", Text.level(analysis) + " interval"), rows);
    }

    private void addOddsRatios(List<List<String>> rows, String name, String scale, List<Coefficient> changes) {
        for (int i = 0; i < changes.size(); i++) {
            rows.add(row(
                    name
                            + (changes.size() > 1
                                    ? " at "
                                            + analysis.label(
                                                    result.changePoints().get(i))
                                    : ""),
                    scale,
                    changes.get(i).estimate().map(Math::exp),
                    Text::ratio));
        }
    }

    private static List<String> row(String name, String scale, Estimate estimate, DoubleFunction<String> format) {
        return List.of(name, scale, format.apply(estimate.value()), Text.range(estimate, format));
    }

    /** At most this many periods, evenly spread from the first to the last. */
    public Table byPeriod(int most) {
        int first = result.changePoint() + result.phaseIn();
        int count = result.series().length() - first + 1;
        int shown = Math.min(most, count);
        List<List<String>> rows = IntStream.range(0, shown)
                .map(i -> first + (int) Math.round(i * (count - 1.0) / Math.max(1, shown - 1)))
                .mapToObj(period -> {
                    Effect effect = result.effect(period);
                    return List.of(
                            analysis.label(period),
                            Text.percent(effect.fitted().value()),
                            Text.percent(effect.counterfactual().value()),
                            Text.points(effect.difference().value()),
                            Text.range(effect.difference(), Text::points),
                            Text.ratio(effect.ratio().value()),
                            Text.range(effect.ratio(), Text::ratio));
                })
                .toList();
        String interval = Text.level(analysis) + " interval";
        return new Table(
                "Effect by " + analysis.periodName(),
                shown < count ? shown + " of " + count + " are shown; the JSON output has all." : "",
                1,
                List.of(
                        analysis.periodName(),
                        "fitted",
                        "counterfactual",
                        "difference (points)",
                        interval,
                        "ratio",
                        interval),
                rows);
    }

    public Table tests() {
        List<List<String>> rows = new ArrayList<>();
        BiConsumer<String, Optional<TestResult>> add = (name, test) -> test.ifPresent(found -> rows.add(List.of(
                name,
                Text.fixed(found.statistic(), 2),
                Integer.toString(found.degreesOfFreedom()),
                Text.pValue(found.pValue()))));
        add.accept("No level change", result.levelTest());
        add.accept("No trend change", result.trendTest());
        add.accept("No change at all", Optional.of(result.anyChangeTest()));
        add.accept("Same earlier trend as the controls", result.earlierTrendsTest());
        boolean counted = result.inference().uncertainty().smallestPValue() > 0;
        return new Table(
                "Tests",
                counted
                        ? "These p-values count replicates, so none can be below 1/"
                                + (result.inference().options().replicates() + 1) + "."
                        : "",
                1,
                List.of("hypothesis", "statistic", "df", "p"),
                rows);
    }

    public Optional<Table> search() {
        List<List<String>> rows = result.search().stream()
                .map(point -> List.of(
                        candidate(point) + (point.chosen() ? " (chosen)" : ""),
                        Text.fixed(point.fit().logLikelihood(), 2),
                        Text.fixed(point.fit().score(), 2),
                        Text.fixed(100 * point.winShare(), 1)))
                .toList();
        return Optional.of(new Table(
                        "Search",
                        "The lowest score wins, and on a tie the earliest. The last column"
                                + " gives the share of bootstrap replicates in which a candidate won.",
                        1,
                        List.of(
                                "candidate",
                                "log-likelihood",
                                "score (" + analysis.result().criterion().label() + ")",
                                "wins (%)"),
                        rows))
                .filter(grid -> !rows.isEmpty());
    }

    private String candidate(SearchPoint point) {
        return analysis.label(point.changePoint())
                + (analysis.searchedPlateau()
                        ? ", plateau after " + point.plateau().orElseThrow()
                        : "");
    }

    public Table checks() {
        Diagnostics diagnostics = analysis.diagnostics();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Dependence left (Ljung-Box)",
                "Q = " + Text.fixed(diagnostics.ljungBox().statistic(), 1) + " on "
                        + diagnostics.ljungBox().degreesOfFreedom() + " df",
                Text.pValue(diagnostics.ljungBox().pValue())));
        diagnostics.boundaryCounts().stream()
                .filter(count -> count.expected() > 0)
                .forEach(count -> rows.add(List.of(
                        (count.value() == 0 ? "Zeros " : "Ones ") + (count.after() ? "after" : "before"),
                        count.observed() + " seen, " + Text.fixed(count.expected(), 1) + " expected",
                        Text.pValue(count.pValue()))));
        analysis.placebos()
                .forEach(placebo -> rows.add(List.of(
                        "Placebo at " + placebo.at(),
                        placebo.result()
                                .map(found -> Text.points(found.averageEffect()
                                                .difference()
                                                .value()) + " points")
                                .orElse("not estimable"),
                        Text.pValue(placebo.result()
                                .map(found -> found.anyChangeTest().pValue())
                                .orElse(Double.NaN)))));
        return new Table("Checks", "A small p speaks against the model.", 2, List.of("check", "found", "p"), rows);
    }
}
