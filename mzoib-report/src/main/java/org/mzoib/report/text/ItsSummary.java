package org.mzoib.report.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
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
import org.mzoib.its.internal.Account;
import org.mzoib.its.internal.Names;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** The tables of an interrupted time series analysis, and its text output. */
public final class ItsSummary {
    private static final int PERIODS_IN_TEXT = 5;
    private static final int UNITS_IN_TEXT = 12;

    private final Analysis analysis;
    private final ItsResult result;
    private final Display display;
    private final Account account;

    public ItsSummary(Analysis analysis) {
        this.analysis = analysis;
        this.result = analysis.result();
        this.account = Account.of(result.fit());
        this.display = Display.of(analysis.provenance());
    }

    public List<Table> tables(Wording wording) {
        return Stream.of(
                        Stream.of(effects(), byPeriod(PERIODS_IN_TEXT), tests()),
                        analysis.comparesMethods()
                                ? Stream.of(Sensitivity.of(analysis, wording))
                                : Stream.<Table>empty(),
                        controls().stream(),
                        PoolSummary.of(analysis).stream()
                                .flatMap(pool ->
                                        Stream.concat(pool.spread().stream(), Stream.of(pool.units(UNITS_IN_TEXT)))),
                        coefficients().stream(),
                        search().stream(),
                        result.model().flatMap(ModelSummary::ranking).stream(),
                        checks().stream())
                .flatMap(each -> each)
                .toList();
    }

    /** Empty if the method has none. */
    public Optional<Table> coefficients() {
        return Optional.of(ModelSummary.coefficients(
                        account.coefficients(),
                        account.scales(),
                        result.options().level(),
                        result.fit().smallestPValue()))
                .filter(table -> !table.rows().isEmpty());
    }

    /** Empty unless the controls were weighted. */
    public Optional<Table> controls() {
        List<List<String>> rows = result.controlWeights().entrySet().stream()
                .map(control -> List.of(control.getKey(), Text.fixed(100 * control.getValue(), 1)))
                .toList();
        return Optional.of(new Table(
                        "Controls",
                        "A control weighs more the closer it tracked the treated series before the change, and the less noisy it is.",
                        1,
                        List.of("control", "weight (%)"),
                        rows))
                .filter(table -> !rows.isEmpty());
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
                + tables(wording).stream().map(Table::toText).collect(Collectors.joining())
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
                        + result.pooled()
                                .map(pool -> (pool.staggered() ? " since the change" : "") + "; the average of "
                                        + pool.units().size() + " units")
                                .orElse("")
                        + (result.controls().isEmpty()
                                ? ""
                                : "; controls: "
                                        + Names.list(
                                                List.copyOf(result.controls().keySet()), 10)));
        facts.put(
                "Change point",
                result.changePoints().stream().map(analysis::label).collect(Collectors.joining(", "))
                        + (analysis.searchedChangePoint() ? searched() : "")
                        + (result.phaseIn() > 0 ? ", then " + result.phaseIn() + " left out as a phase-in" : ""));
        result.plateau()
                .ifPresent(periods -> facts.put(
                        "Plateau",
                        "after " + periods + " " + analysis.periodName() + "s"
                                + (analysis.searchedPlateau() ? searched() : "")));
        ModelSummary.facts(
                        result.observations(), analysis.missing(), result.fit().facts())
                .forEach(facts::putIfAbsent);
        return facts;
    }

    public Table effects() {
        Effect average = analysis.result().averageEffect();
        BeforeAfter sides = result.beforeAfter();
        List<List<String>> rows = new ArrayList<>();
        if (result.levelTest().isPresent()
                || Double.isFinite(result.headline().immediate().value())) {
            rows.add(row(
                    "Immediate change",
                    display.differenceUnit(),
                    result.headline().immediate(),
                    display::number));
        }
        rows.add(row(
                (fitsMean() ? "Fitted" : "Observed") + " average after the change",
                display.unit(),
                average.fitted(),
                display::number));
        rows.add(row("Counterfactual", display.unit(), average.counterfactual(), display::number));
        rows.add(row("Difference", display.differenceUnit(), average.difference(), display::number));
        result.steady()
                .ifPresent(steady -> rows.add(row(
                        "Difference, if there is no drift",
                        display.differenceUnit(),
                        steady.averageEffect().difference(),
                        display::number)));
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
                "Change in standard deviation",
                display.differenceUnit(),
                sides.standardDeviationChange(),
                display::number));
        String note = (account.fitsSpread() ? "Fitted" : "Observed") + " mean before: "
                + display.level(sides.meanBefore()) + ", with standard deviation "
                + display.number(sides.standardDeviationBefore()) + " " + display.shortUnit() + ". After: "
                + display.level(sides.meanAfter())
                + ", with " + display.number(sides.standardDeviationAfter()) + " " + display.shortUnit() + ".";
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
                            display.level(effect.fitted().value()),
                            display.level(effect.counterfactual().value()),
                            display.number(effect.difference().value()),
                            Text.range(effect.difference(), display::number),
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
                        fitsMean() ? "fitted" : "observed",
                        "counterfactual",
                        "difference (" + display.shortUnit() + ")",
                        interval,
                        "ratio",
                        interval),
                rows);
    }

    public Table tests() {
        double floor = result.fit().smallestPValue();
        Optional<ItsResult> steady = result.steady();
        List<List<String>> rows = new ArrayList<>();
        BiConsumer<String, Function<ItsResult, Optional<TestResult>>> add = (name, test) -> test.apply(result)
                .ifPresent(found -> rows.add(Stream.concat(
                                Stream.of(
                                        name,
                                        Text.fixed(found.statistic(), 2),
                                        found.degreesOfFreedom() > 0
                                                ? Integer.toString(found.degreesOfFreedom())
                                                : "n/a",
                                        Text.pValue(found.pValue(), floor)),
                                steady.flatMap(test).stream().map(other -> Text.pValue(other.pValue())))
                        .toList()));
        add.accept("No level change", ItsResult::levelTest);
        add.accept("No trend change", ItsResult::trendTest);
        add.accept("No change at all", each -> Optional.of(each.anyChangeTest()));
        add.accept("Same earlier trend as the controls", ItsResult::earlierTrendsTest);
        return new Table(
                "Tests",
                floor > 0
                        ? "These p-values count replicates, so none can be below 1/" + Math.round(1 / floor) + "."
                        : "",
                1,
                List.of("hypothesis", "statistic", "df", "p", "p if there is no drift")
                        .subList(0, steady.isPresent() ? 5 : 4),
                rows);
    }

    private boolean fitsMean() {
        return account.mean() != Account.Mean.OBSERVED;
    }

    private String searched() {
        return ", searched"
                + account.scores().map(scores -> " by " + scores.criterion()).orElse("");
    }

    /** Empty unless a search scored its candidates. */
    public Optional<Table> search() {
        return account.scores().map(this::search).filter(table -> !table.rows().isEmpty());
    }

    private Table search(Account.Scores scores) {
        List<List<String>> rows = result.search().stream()
                .map(point -> List.of(
                        candidate(point) + (point.chosen() ? " (chosen)" : ""),
                        Text.fixed(point.fit().logLikelihood(), 2),
                        Text.fixed(point.fit().score(), 2),
                        Text.fixed(100 * point.winShare(), 1)))
                .toList();
        return new Table(
                "Search",
                "The lowest score wins, and on a tie the earliest. The last column gives " + scores.meaning() + ".",
                1,
                List.of("candidate", "log-likelihood", "score (" + scores.criterion() + ")", scores.share() + " (%)"),
                rows);
    }

    private String candidate(SearchPoint point) {
        return analysis.label(point.changePoint())
                + (analysis.searchedPlateau()
                        ? ", plateau after " + point.plateau().orElseThrow()
                        : "");
    }

    /** Empty if there are no residuals and no placebos. */
    public Optional<Table> checks() {
        Diagnostics diagnostics = analysis.diagnostics();
        List<List<String>> rows = new ArrayList<>();
        if (diagnostics.conditional().sorted().length > 0) {
            rows.add(List.of(
                    "Dependence left (Ljung-Box)",
                    "Q = " + Text.fixed(diagnostics.ljungBox().statistic(), 1) + " on "
                            + diagnostics.ljungBox().degreesOfFreedom() + " df",
                    Text.pValue(diagnostics.ljungBox().pValue())));
        }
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
                                .map(found -> display.number(found.averageEffect()
                                                .difference()
                                                .value()) + " " + display.shortUnit())
                                .orElse("not estimable"),
                        Text.pValue(placebo.result()
                                .map(found -> found.anyChangeTest().pValue())
                                .orElse(Double.NaN)))));
        return Optional.of(new Table("Checks", account.checksNote(), 2, List.of("check", "found", "p"), rows))
                .filter(table -> !rows.isEmpty());
    }
}
