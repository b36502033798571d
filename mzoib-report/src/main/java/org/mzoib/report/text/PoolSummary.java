package org.mzoib.report.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mzoib.api.Estimate;
import org.mzoib.its.Pooled;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Text;

/** The sentences and tables of a pooled analysis that concern its units. */
public record PoolSummary(Analysis analysis, Pooled pool) {
    public static Optional<PoolSummary> of(Analysis analysis) {
        return analysis.result().pooled().map(pool -> new PoolSummary(analysis, pool));
    }

    String sentence() {
        Estimate next = pool.difference().newUnit();
        return "These figures are the average of the " + pool.units().size() + " units"
                + (pool.staggered() ? ", each counted from its own date" : "")
                + (pool.unchanged().isEmpty()
                        ? ""
                        : ", beyond how " + pool.unchanged().size()
                                + (pool.unchanged().size() == 1 ? " unchanged unit moved" : " unchanged units moved"))
                + "."
                + (hasSpread()
                        ? " Their own effects differ by about "
                                + display().number(pool.difference().standardDeviation()) + " "
                                + display().shortUnit() + ", and a further unit could expect "
                                + Text.range(next, display()::number) + "."
                        : "");
    }

    /** Whether the method told how the units differ, and so shrank their effects. */
    private boolean hasSpread() {
        return !Double.isNaN(pool.difference().standardDeviation());
    }

    public Optional<Table> spread() {
        return hasSpread() ? Optional.of(betweenUnits()) : Optional.empty();
    }

    private Table betweenUnits() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Average difference",
                display().differenceUnit(),
                display().number(pool.difference().standardDeviation()),
                Text.range(pool.difference().newUnit(), display()::number)));
        if (!analysis.result().levelChanges().isEmpty()) {
            rows.add(List.of(
                    "Level change",
                    "log odds",
                    Text.fixed(pool.levelChange().standardDeviation(), 3),
                    Text.range(pool.levelChange().newUnit(), x -> Text.fixed(x, 3))));
        }
        return new Table(
                "Between units",
                "Units count equally, except that one with under a quarter of the median effective denominator counts for less.",
                2,
                List.of("effect", "scale", "standard deviation", Text.level(analysis) + " interval for a new unit"),
                rows);
    }

    /** At most this many units, those with the most extreme effects. */
    public Table units(int most) {
        List<Pooled.Unit> sorted = pool.units().stream()
                .sorted(Comparator.comparingDouble(unit -> (hasSpread() ? unit.shrunken() : unit.own()).value()))
                .toList();
        int columns = hasSpread() ? 7 : 5;
        List<List<String>> rows = IntStream.range(0, sorted.size())
                .filter(i -> i < most / 2 || i >= sorted.size() - most / 2)
                .mapToObj(sorted::get)
                .map(unit -> List.of(
                                unit.name(),
                                unit.changePoint(),
                                Text.fixed(100 * unit.weight(), 1),
                                display().number(unit.own().value()),
                                Text.range(unit.own(), display()::number),
                                display().number(unit.shrunken().value()),
                                Text.range(unit.shrunken(), display()::number))
                        .subList(0, columns))
                .toList();
        String interval = Text.level(analysis) + " interval";
        return new Table(
                "Units",
                "Average differences in " + display().differenceUnit()
                        + "."
                        + (hasSpread()
                                ? " A unit's own comes from its series alone; the shrunken one also learns from the others, and is the better guess."
                                : "")
                        + (rows.size() < sorted.size()
                                ? " The " + rows.size() + " most extreme of " + sorted.size()
                                        + " are shown; the JSON output has all."
                                : ""),
                2,
                List.of("unit", "change", "weight (%)", "own", interval, "shrunken", interval)
                        .subList(0, columns),
                rows);
    }

    private Display display() {
        return Display.of(analysis.provenance());
    }
}
