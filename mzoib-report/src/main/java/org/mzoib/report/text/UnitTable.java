package org.mzoib.report.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Wording;
import org.mzoib.inference.FalseDiscoveryRate;
import org.mzoib.its.analysis.Overview;
import org.mzoib.its.analysis.UnitSummary;
import org.mzoib.its.internal.Names;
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
        long analysed =
                units.stream().filter(unit -> unit.figures().isPresent()).count();
        long changed =
                IntStream.range(0, units.size()).filter(overview::isDiscovery).count();
        double[] steady = FalseDiscoveryRate.adjust(units.stream()
                .mapToDouble(
                        unit -> unit.figures().map(UnitSummary.Figures::steadyP).orElse(Double.NaN))
                .toArray());
        long onlySteady = IntStream.range(0, units.size())
                .filter(i -> steady[i] < overview.options().alpha() && !overview.isDiscovery(i))
                .count();
        Stream<String> each = Stream.of(
                analysed + " of " + units.size() + " units could be analysed, and in "
                        + (changed == 0 ? "none" : Long.toString(changed))
                        + " of them " + overview.outcome()
                        + " changed by more than chance would readily explain.",
                "That allows for the number of units, at a false discovery rate of "
                        + Text.level(overview.options().alpha()) + " (Benjamini-Hochberg).",
                onlySteady == 0
                        ? ""
                        : "In " + onlySteady
                                + " more a change would be established only if the series could be trusted not to drift.");
        return Stream.of(
                        each,
                        Movement.of(overview, wording).stream(),
                        Stream.of(
                                "This design cannot tell the intervention from anything else that changed at the same time."))
                .flatMap(sentences -> sentences)
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    public List<Table> tables() {
        return Stream.concat(Stream.of(results()), Sensitivity.of(overview).stream())
                .toList();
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
                            display.number(unit.difference().value()),
                            Text.range(unit.difference(), display::number),
                            both(raw.level(), adjusted.level(), floor),
                            both(raw.trend(), adjusted.trend(), floor),
                            both(raw.any(), adjusted.any(), floor),
                            Long.toString(unit.seed()));
                })
                .toList();
        return new Table(
                "Units",
                "The difference is the average after the change less the"
                        + " counterfactual, in " + display.differenceUnit() + ". Adjusted p-values"
                        + " (Benjamini-Hochberg) stand in brackets; intervals are not adjusted.",
                2,
                List.of(
                        "unit",
                        "change",
                        "difference",
                        Text.level(overview.options().level()) + " interval",
                        "p level",
                        "p trend",
                        "p any",
                        "seed"),
                rows);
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
        Map<String, List<String>> byWarning = new LinkedHashMap<>();
        units.forEach(unit -> Text.messages(unit.notices(), wording)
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
        return Text.wrap("", String.join(" ", finding()))
                + tables().stream().map(Table::toText).collect(Collectors.joining())
                + Text.section("Rows", rows())
                + Text.section("Not analysed", failures())
                + Text.section("Warnings", warnings());
    }
}
