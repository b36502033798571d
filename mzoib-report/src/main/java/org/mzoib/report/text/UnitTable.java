package org.mzoib.report.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.Notice;
import org.mzoib.api.Wording;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.Provenance;
import org.mzoib.its.analysis.UnitSummary;
import org.mzoib.its.internal.Names;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** The sentences and the table of a run over many units. */
public final class UnitTable {
    private final Overview overview;
    private final List<UnitSummary> units;
    private final Wording wording;
    private final Display display;

    public UnitTable(Overview overview, Wording wording) {
        this.overview = overview;
        this.units = overview.units();
        this.wording = wording;
        this.display = Display.of(overview);
    }

    public List<String> finding() {
        return OverviewText.of(overview, wording);
    }

    public List<Table> tables() {
        return Stream.concat(Stream.of(results()), Sensitivity.of(overview).stream())
                .toList();
    }

    /** The units that changed, and those that came nearest, in plain words. */
    public Table clearest(int most) {
        List<List<String>> rows = IntStream.range(0, units.size())
                .filter(i -> units.get(i).figures().isPresent())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> units.get(i).pValues().any()))
                .limit(most)
                .map(i -> List.of(
                        units.get(i).unit(),
                        answer(i),
                        periods(i),
                        display.fittedTo(difference(i)).number(difference(i).value()),
                        Text.range(difference(i), display.fittedTo(difference(i))::number),
                        Text.ratio(ratio(i))))
                .toList();
        return withAnyRatios(new Table(
                rows.size() < overview.courses().size()
                        ? "The " + rows.size() + " clearest units"
                        : "The units, clearest first",
                "The difference is the average in those periods less what was expected" + display.inUnits()
                        + ". The answers allow for the number of units, and the intervals do not.",
                3,
                List.of(
                        "unit",
                        "answer",
                        "periods",
                        "difference",
                        Text.level(overview.options().level()) + " interval",
                        "ratio"),
                rows));
    }

    private String answer(int unit) {
        double direction = difference(unit).value();
        return !overview.isDiscovery(unit)
                ? "cannot tell"
                : direction == 0 || difference(unit).covers(0) ? "changed" : Words.moved(direction);
    }

    private Estimate difference(int unit) {
        return overview.headlineEffect(unit).orElseThrow().effect().difference();
    }

    private double ratio(int unit) {
        return overview.headlineEffect(unit).orElseThrow().effect().ratio().value();
    }

    /** Units of different sizes are compared by their ratios, where those are a main figure. */
    private Table withAnyRatios(Table table) {
        return Columns.without(!display.effects().quotesRatio(), table, "ratio");
    }

    private String periods(int unit) {
        HeadlineEffect headline = overview.headlineEffect(unit).orElseThrow();
        return Phrases.range(
                headline.from(),
                headline.to(),
                overview.course(unit).orElseThrow().series().timeline());
    }

    private Table results() {
        List<List<String>> rows = IntStream.range(0, units.size())
                .filter(i -> units.get(i).figures().isPresent())
                .mapToObj(i -> {
                    UnitSummary unit = units.get(i);
                    double floor = unit.figures().orElseThrow().smallestPValue();
                    UnitSummary.PValues raw = unit.pValues();
                    UnitSummary.PValues adjusted = overview.adjusted(i);
                    return List.of(
                            unit.unit(),
                            unit.figures().orElseThrow().changePoint(),
                            periods(i),
                            display.fittedTo(difference(i)).number(difference(i).value()),
                            Text.range(difference(i), display.fittedTo(difference(i))::number),
                            Text.ratio(ratio(i)),
                            both(raw.level(), adjusted.level(), floor),
                            both(raw.trend(), adjusted.trend(), floor),
                            both(raw.any(), adjusted.any(), floor),
                            Long.toString(unit.seed()));
                })
                .toList();
        return withAnyRatios(new Table(
                "Units",
                "The difference is the average in those periods less the counterfactual" + display.inUnits()
                        + ". Adjusted p-values"
                        + " (Benjamini-Hochberg) stand in brackets; intervals are not adjusted.",
                3,
                List.of(
                        "unit",
                        "change",
                        "periods",
                        "difference",
                        Text.level(overview.options().level()) + " interval",
                        "ratio",
                        "p level",
                        "p trend",
                        "p any",
                        "seed"),
                rows));
    }

    private static String both(double raw, double adjusted, double floor) {
        return Double.isNaN(raw) ? "n/a" : Text.pValue(raw, floor) + " (" + Text.pValue(adjusted) + ")";
    }

    public List<String> failures() {
        return units.stream()
                .flatMap(unit -> unit.failure().stream()
                        .map(failure -> unit.unit() + " (" + failure.status() + "): "
                                + failure.notice().message(wording)))
                .toList();
    }

    /** Each warning once, with the units that it concerns. */
    public List<String> warnings() {
        return listed(notice -> !OverviewText.isSetAside(notice));
    }

    /** The unusual periods, with what keeping them would do. */
    public List<String> setAside() {
        return listed(OverviewText::isSetAside);
    }

    private List<String> listed(Predicate<Notice> wanted) {
        Map<String, List<String>> byWarning = new LinkedHashMap<>();
        units.forEach(unit -> Text.messages(
                        unit.notices().stream().filter(wanted).toList(), wording)
                .forEach(warning -> byWarning
                        .computeIfAbsent(warning, key -> new ArrayList<>())
                        .add(unit.unit())));
        return byWarning.entrySet().stream()
                .map(entry -> Names.list(entry.getValue(), 8) + ": " + entry.getKey())
                .toList();
    }

    /** What became of the file's rows, if they came from one. */
    public List<String> rows() {
        return overview.rows().map(Object::toString).stream().toList();
    }

    public String text() {
        List<String> warnings = warnings();
        return Text.opening(finding())
                + Text.pointer(warnings.size())
                + tables().stream().map(Table::toText).collect(Collectors.joining())
                + Text.section("Rows", rows())
                + Text.section("Not analysed", failures())
                + Text.section("Periods set aside", setAside())
                + Text.section("Warnings", warnings)
                + Methods.withReferences(Methods.of(overview, Provenance.version()));
    }
}
