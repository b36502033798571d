package org.mzoib.report.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mzoib.its.Pooled;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.internal.Phrases;
import org.mzoib.report.Table;
import org.mzoib.report.format.Display;
import org.mzoib.report.format.Scope;
import org.mzoib.report.format.Text;

/** The sentences and tables of a pooled analysis that concern its units. */
public record PoolSummary(Analysis analysis, Pooled pool) {
    public static Optional<PoolSummary> of(Analysis analysis) {
        return analysis.result().pooled().map(pool -> new PoolSummary(analysis, pool));
    }

    String sentence() {
        Words words = new Words(analysis);
        int unchanged = pool.unchanged().size();
        String overAll = "the average of all the later " + analysis.periodName() + "s";
        return Phrases.paragraph(
                "These figures are the " + (words.scope.weight().isPresent() ? "weighted " : "") + "average of the "
                        + pool.units().size() + " units"
                        + (pool.staggered() ? ", each counted from its own date" : "")
                        + (unchanged == 0
                                ? ""
                                : "; " + unchanged
                                        + (unchanged == 1 ? " more serves as a control" : " more serve as controls"))
                        + ".",
                dominant(words),
                words.effects
                        .weighting()
                        .filter(weighting -> words.scope.weight().isEmpty())
                        .flatMap(weighting -> analysis.result()
                                .averageOverCases()
                                .map(weighted -> words.brieflyThan(weighted.value()))
                                .filter(than -> !than.equals(words.brieflyThan(analysis.result()
                                        .averageEffect()
                                        .difference()
                                        .value())))
                                .map(than -> weighting.overUnits() + ", " + overAll + " is " + than + " expected."))
                        .orElse(""),
                words.figures.concernsTheseUnits()
                        ? "The intervals above are for these very units; over many like them, " + overAll
                                + " could be anything from "
                                + words.interval(
                                        analysis.result().averageEffect().difference()) + "."
                        : "",
                !hasSpread()
                        ? ""
                        : pool.difference().standardDeviation() == 0
                                ? "The units differ by no more than chance explains."
                                : "The units differ: " + tally(words) + "a further one could expect anything from "
                                        + words.interval(pool.difference().newUnit()) + ".");
    }

    private String dominant(Words words) {
        return pool.units().stream()
                .filter(unit -> unit.weight() > 0.5 && words.scope.weight().isPresent())
                .map(unit -> unit.name() + " alone has " + Text.fixed(100 * unit.weight(), 0)
                        + "% of the weight, so the others say little of how sure that average is.")
                .findFirst()
                .orElse("");
    }

    /** How many units were clearly on each side of what was expected; empty if none was. */
    private String tally(Words words) {
        String counts = IntStream.of(1, -1)
                .filter(direction -> words.figures.unitsClearly(direction) > 0)
                .mapToObj(direction ->
                        words.figures.unitsClearly(direction) + " clearly " + (direction > 0 ? "higher" : "lower"))
                .collect(Collectors.joining(" and "));
        return counts.isEmpty()
                ? ""
                : "taken alone, " + counts.replaceFirst(" ", " of them came out ") + " than expected, and ";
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
            DoubleFunction<String> change =
                    display().effects().coefficientRatio().isEmpty()
                            ? display().fittedTo(pool.levelChange().newUnit())::number
                            : value -> Text.fixed(value, 3);
            rows.add(List.of(
                    "Level change",
                    display().linkUnit(),
                    change.apply(pool.levelChange().standardDeviation()),
                    Text.range(pool.levelChange().newUnit(), change)));
        }
        String size = display().family().words().size();
        return new Table(
                "Between units",
                new Scope(analysis.provenance())
                        .weight()
                        .map(column -> "Units count by " + column + ".")
                        .orElse("Units count equally, except that one with under a quarter of the median "
                                + (size.isEmpty() ? "precision" : "effective " + size) + " counts for less."),
                2,
                List.of("effect", "scale", "standard deviation", Text.level(analysis) + " interval for a new unit"),
                rows);
    }

    /** At most this many units, those with the most extreme effects. */
    public Table units(int most) {
        List<Pooled.Unit> sorted = pool.units().stream()
                .sorted(Comparator.comparingDouble(unit -> (hasSpread() ? unit.shrunken() : unit.own()).value()))
                .toList();
        Display display = display();
        int columns = hasSpread() ? 7 : 5;
        List<List<String>> rows = IntStream.range(0, sorted.size())
                .filter(i -> i < most / 2 || i >= sorted.size() - most / 2)
                .mapToObj(sorted::get)
                .map(unit -> List.of(
                                unit.name(),
                                unit.changePoint(),
                                Text.fixed(100 * unit.weight(), 1),
                                display.fittedTo(unit.own()).number(unit.own().value()),
                                Text.range(unit.own(), display.fittedTo(unit.own())::number),
                                display.fittedTo(unit.own())
                                        .number(unit.shrunken().value()),
                                Text.range(unit.shrunken(), display.fittedTo(unit.own())::number))
                        .subList(0, columns))
                .toList();
        String interval = Text.level(analysis) + " interval";
        return new Table(
                "Units",
                "Average differences" + display.notation().difference().after(" in ")
                        + "."
                        + (hasSpread()
                                ? " A unit's own is its values less its own counterfactual. The shrunken one is drawn toward the pool's by as much as that is noisy, and is the better guess."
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
        return Display.of(analysis);
    }
}
