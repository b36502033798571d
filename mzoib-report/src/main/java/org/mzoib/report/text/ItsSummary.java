package org.mzoib.report.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mzoib.api.TestResult;
import org.mzoib.api.Wording;
import org.mzoib.core.outcome.BoundWords;
import org.mzoib.its.BoundaryCount;
import org.mzoib.its.Diagnostics;
import org.mzoib.its.ItsResult;
import org.mzoib.its.SearchPoint;
import org.mzoib.its.Series;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.internal.MethodDescription;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** The tables of an interrupted time series analysis, and its text output. */
public final class ItsSummary {
    private static final int PERIODS_IN_TEXT = 5;
    private static final int UNITS_IN_TEXT = 12;
    private static final int CONTROLS_IN_TEXT = 20;

    private final Analysis analysis;
    private final ItsResult result;
    private final Display display;
    private final MethodDescription methodWords;

    public ItsSummary(Analysis analysis) {
        this.analysis = analysis;
        this.result = analysis.result();
        this.methodWords = MethodDescription.of(result.fit());
        this.display = Display.of(analysis);
    }

    /** The values on each side of each change. */
    public Table sides() {
        double perYear = analysis.calendar().periodsPerYear();
        Words words = new Words(analysis);
        boolean yearly = Double.isFinite(perYear);
        return new Table(
                "Before and after",
                Phrases.paragraph(
                        display.cellNote(),
                        "The slopes are those of straight lines through the values, less any season. They describe the data, and are no test of a change."),
                2,
                List.of(
                        "side",
                        "when",
                        analysis.periodName() + "s",
                        "average",
                        "slope (" + (display.suitsAnySize() ? "change" : display.shortUnit()) + " a "
                                + (yearly ? "year" : "period") + ")"),
                result.sides().stream()
                        .map(side -> List.of(
                                side.from() < result.changePoint() ? "Before" : "After",
                                words.range(side.from(), side.to()),
                                Integer.toString(side.observations()),
                                display.cell(side.mean()),
                                display.number(side.slope() * (yearly ? perYear : 1))))
                        .toList());
    }

    public List<Table> tables(Wording wording) {
        return Stream.concat(front().stream(), appendix(wording).stream()).toList();
    }

    /** The tables that every reader needs. */
    private List<Table> front() {
        return Stream.concat(
                        Stream.of(sides()),
                        SubgroupSummary.of(analysis).stream().flatMap(groups -> groups.tables().stream()))
                .toList();
    }

    private List<Table> appendix(Wording wording) {
        EffectTables effects = new EffectTables(analysis);
        return Stream.of(
                        Stream.of(effects.course(), effects.overall(), effects.byPeriod(PERIODS_IN_TEXT), tests()),
                        analysis.comparesMethods()
                                ? Stream.of(Sensitivity.of(analysis, wording))
                                : Stream.<Table>empty(),
                        ControlSummary.of(analysis).stream().map(controls -> controls.table(CONTROLS_IN_TEXT)),
                        PoolSummary.of(analysis).stream()
                                .flatMap(pool ->
                                        Stream.concat(pool.spread().stream(), Stream.of(pool.units(UNITS_IN_TEXT)))),
                        coefficients().stream(),
                        search().stream(),
                        methodWords.averagesModels()
                                ? Stream.<Table>empty()
                                : result.model().flatMap(ModelSummary::ranking).stream(),
                        checks().stream())
                .flatMap(each -> each)
                .toList();
    }

    /** Empty if the method has none. */
    public Optional<Table> coefficients() {
        return Optional.of(ModelSummary.coefficients(
                        methodWords.coefficients(),
                        methodWords.scales(),
                        result.options().level(),
                        result.fit().smallestPValue()))
                .filter(table -> !table.rows().isEmpty())
                .map(table -> Columns.without(methodWords.averagesModels(), table, "std. error"));
    }

    public String text(Wording wording) {
        List<String> messages = Text.messages(analysis.notices(), wording);
        return Text.opening(Finding.of(analysis)) + Text.pointer(messages.size())
                + front().stream().map(Table::toText).collect(Collectors.joining())
                + "\nTECHNICAL APPENDIX\n"
                + appendix(wording).stream().map(Table::toText).collect(Collectors.joining())
                + ModelSummary.text(facts())
                + Methods.withReferences(Methods.of(analysis, Provenance.version()))
                + Text.section("Warnings", messages);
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
        analysis.rows().ifPresent(rows -> facts.put("Rows", rows.toString()));
        if (analysis.provenance().given().get("exclude") instanceof List<?> excluded) {
            facts.put("Excluded", excluded.stream().map(Object::toString).collect(Collectors.joining(", ")));
        }
        analysis.cases()
                .ifPresent(cases -> facts.put("Cases", eachSide((double) cases.before(), (double) cases.after(), 0)));
        analysis.events().ifPresent(events -> facts.put("Events", eachSide(events.before(), events.after(), 0)));
        analysis.exposure()
                .ifPresent(exposure -> facts.put(
                        "Exposure",
                        eachSide(exposure.before(), exposure.after(), (int) Math.max(
                                        0, Math.ceil(2 - Math.log10(Math.min(exposure.before(), exposure.after())))))
                                + ", summed over the " + analysis.periodName() + "s"));
        ModelSummary.facts(
                        result.observations(), analysis.missing(), result.fit().facts())
                .forEach(facts::putIfAbsent);
        return facts;
    }

    private static String eachSide(double before, double after, int places) {
        return Text.grouped(before, places) + " before the change, and " + Text.grouped(after, places) + " from it on";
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
        add.accept("No change at all (the verdict)", each -> Optional.of(each.anyChangeTest()));
        add.accept("No level change", ItsResult::levelTest);
        add.accept("No trend change", ItsResult::trendTest);
        add.accept("Same earlier trend as the controls", ItsResult::earlierTrendsTest);
        Table table = new Table(
                "Tests",
                Phrases.paragraph(
                        result.look()
                                .map(look -> "At this look the verdict needs p < " + LookText.threshold(look) + ".")
                                .orElse(""),
                        rows.size() > 1
                                ? "Only the first row decides. The others are detail, and do not allow for each other."
                                : "",
                        floor > 0
                                ? "These p-values count replicates, so none can be below 1/" + Math.round(1 / floor)
                                        + "."
                                : ""),
                1,
                List.of("hypothesis", "statistic", "df", "p", "p if there is no drift")
                        .subList(0, steady.isPresent() ? 5 : 4),
                rows);
        return Columns.without(methodWords.averagesModels() || floor > 0, table, "statistic", "df");
    }

    private String searched() {
        return ", searched"
                + methodWords
                        .scores()
                        .map(scores -> " by " + scores.criterion())
                        .orElse("");
    }

    /** Empty unless a search scored its candidates. */
    public Optional<Table> search() {
        return methodWords
                .scores()
                .map(this::search)
                .filter(table -> !table.rows().isEmpty())
                .map(table -> Columns.without(!methodWords.showsMargin(), table, "log-likelihood"));
    }

    private Table search(MethodDescription.Scores scores) {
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
        (methodWords.showsMargin() ? diagnostics.boundaryCounts() : List.<BoundaryCount>of())
                .stream()
                        .filter(count -> count.expected() > 0)
                        .forEach(count -> rows.add(List.of(
                                BoundWords.name(result.series().scale(), count.value() == 0)
                                        + (count.after() ? " after" : " before"),
                                count.observed() + " seen, " + Text.fixed(count.expected(), 1) + " expected",
                                Text.pValue(count.pValue()))));
        analysis.placebos()
                .forEach(placebo -> rows.add(List.of(
                        "Placebo at " + placebo.at(),
                        placebo.result()
                                .map(found -> display.brief(
                                        found.averageEffect().difference().value()))
                                .orElse("not estimable"),
                        Text.pValue(placebo.result()
                                .map(found -> found.anyChangeTest().pValue())
                                .orElse(Double.NaN)))));
        return Optional.of(new Table("Checks", methodWords.checksNote(), 2, List.of("check", "found", "p"), rows))
                .filter(table -> !rows.isEmpty());
    }
}
