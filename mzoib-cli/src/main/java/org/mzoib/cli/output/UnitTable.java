package org.mzoib.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.api.InferenceOptions;
import org.mzoib.cli.input.Names;
import org.mzoib.inference.FalseDiscoveryRate;

/** All the units of a run, with their p-values adjusted for their number. */
public final class UnitTable {
    private static final List<String> TESTS = List.of("level", "trend", "any");
    private static final int ANY = 2;

    private final List<UnitSummary> units;
    private final InferenceOptions options;
    private final double[][] raw = new double[TESTS.size()][];
    private final double[][] adjusted = new double[TESTS.size()][];

    public UnitTable(List<UnitSummary> units, InferenceOptions options) {
        this.units = units;
        this.options = options;
        Arrays.setAll(
                raw,
                test -> units.stream()
                        .mapToDouble(unit -> unit.figures()
                                .map(figures -> figures.pValues().get(test))
                                .orElse(Double.NaN))
                        .toArray());
        Arrays.setAll(adjusted, test -> FalseDiscoveryRate.adjust(raw[test]));
    }

    public List<UnitSummary> units() {
        return units;
    }

    public String level() {
        return Text.level(options.level());
    }

    public boolean isDiscovery(int index) {
        return adjusted[ANY][index] < options.alpha();
    }

    public List<String> overview() {
        long analysed =
                units.stream().filter(unit -> unit.figures().isPresent()).count();
        long changed =
                IntStream.range(0, units.size()).filter(this::isDiscovery).count();
        return List.of(
                analysed + " of " + units.size() + " units could be analysed, and in "
                        + (changed == 0 ? "none" : Long.toString(changed))
                        + " of them the level or the trend changed by more than chance would readily explain.",
                "That allows for the number of units, at a false discovery rate of " + Text.level(options.alpha())
                        + " (Benjamini-Hochberg).",
                "This design cannot tell the intervention from anything else that changed at the same time.");
    }

    public Grid results() {
        List<List<String>> rows = IntStream.range(0, units.size())
                .filter(i -> units.get(i).figures().isPresent())
                .mapToObj(i -> {
                    UnitSummary unit = units.get(i);
                    Stream<String> tests = IntStream.range(0, TESTS.size())
                            .mapToObj(test -> Text.pValue(raw[test][i]) + " (" + Text.pValue(adjusted[test][i]) + ")");
                    return Stream.of(
                                    Stream.of(
                                            unit.unit(),
                                            unit.figures().orElseThrow().changePoint(),
                                            Text.points(unit.difference().value()),
                                            Text.range(unit.difference(), Text::points)),
                                    tests,
                                    Stream.of(Long.toString(unit.seed())))
                            .flatMap(cells -> cells)
                            .toList();
                })
                .toList();
        return new Grid(
                "Units",
                "The difference is the average after the change less the"
                        + " counterfactual, in percentage points. Adjusted p-values"
                        + " (Benjamini-Hochberg) stand in brackets; intervals are not adjusted.",
                2,
                List.of("unit", "change", "difference", level() + " interval", "p level", "p trend", "p any", "seed"),
                rows);
    }

    public List<String> failures() {
        return units.stream()
                .filter(unit -> unit.figures().isEmpty())
                .map(unit -> unit.unit() + " (" + unit.status() + "): " + unit.reason())
                .toList();
    }

    /** Each warning once, with the units that it concerns. */
    public List<String> warnings() {
        Map<String, List<String>> byWarning = new LinkedHashMap<>();
        units.forEach(unit -> unit.warnings()
                .forEach(warning -> byWarning
                        .computeIfAbsent(warning, key -> new ArrayList<>())
                        .add(unit.unit())));
        return byWarning.entrySet().stream()
                .map(entry -> Names.list(entry.getValue(), 8) + ": " + entry.getKey())
                .toList();
    }

    public String text() {
        return Text.wrap("", String.join(" ", overview()))
                + results().toText()
                + section("Not analysed", failures())
                + section("Warnings", warnings());
    }

    private static String section(String title, List<String> items) {
        return items.isEmpty()
                ? ""
                : items.stream()
                        .map(item -> Text.wrap("  - ", item))
                        .collect(Collectors.joining("", "\n" + title + "\n", ""));
    }

    public String csv() {
        return Csv.table(IntStream.range(0, units.size()).mapToObj(this::row).toList());
    }

    private Fields row(int index) {
        UnitSummary unit = units.get(index);
        Optional<UnitSummary.Figures> figures = unit.figures();
        Fields row = new Fields()
                .put("unit", unit.unit())
                .put("status", unit.status())
                .put(
                        "observations",
                        figures.map(UnitSummary.Figures::observations).orElse(null))
                .put("missing", figures.map(UnitSummary.Figures::missing).orElse(null))
                .put("margin", figures.map(UnitSummary.Figures::margin).orElse(null))
                .put(
                        "change_point",
                        figures.map(UnitSummary.Figures::changePoint).orElse(null));
        BiConsumer<String, Estimate> put = (name, estimate) -> row.put(name, estimate.value())
                .put(name + "_lower", estimate.lower())
                .put(name + "_upper", estimate.upper());
        put.accept("level_change", figures.map(UnitSummary.Figures::level).orElse(Estimate.UNKNOWN));
        put.accept("trend_change", figures.map(UnitSummary.Figures::trend).orElse(Estimate.UNKNOWN));
        put.accept("average_difference", unit.difference());
        for (int test = 0; test < TESTS.size(); test++) {
            row.put("p_" + TESTS.get(test), raw[test][index])
                    .put("p_" + TESTS.get(test) + "_adjusted", adjusted[test][index]);
        }
        return row.put("seed", unit.seed())
                .put("reason", unit.reason())
                .put("warnings", String.join(" ", unit.warnings()));
    }
}
