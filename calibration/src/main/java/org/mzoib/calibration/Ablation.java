package org.mzoib.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.shapes.VerdictScale;

/**
 * What each rule of the default method is worth. Every variant analyses the same series, and has its verdict's scale
 * fitted anew to the untouched ones, so that all variants raise the same false alarms there.
 */
final class Ablation {
    /** The series of each simulation, for each window of a panel. */
    private static final int SIMULATED = 7;

    private static final List<Scenario> OF_ONE_SERIES = List.of(
            Scenario.UNTOUCHED,
            Scenario.STEP,
            Scenario.BUILD,
            Scenario.LATE_STEP,
            Scenario.BEND,
            Scenario.SLIP,
            Scenario.SHOCK,
            Scenario.SHIFT,
            Scenario.SHIFT_AND_STEP);

    private static final List<Simulation> SIMULATIONS =
            List.of(Simulation.TREND, Simulation.FEW_EVENTS, Simulation.SHARP_SEASON, Simulation.STORIES);

    /** The rules that are measured together, with the untouched windows first among their scenarios. */
    @SuppressWarnings("ImmutableEnumChecker") // The lists cannot be changed.
    enum Part {
        GRID(OF_ONE_SERIES, SIMULATIONS),
        RULES(OF_ONE_SERIES, SIMULATIONS),
        COURSE(List.of(Scenario.UNTOUCHED, Scenario.STEP), List.of(Simulation.STORIES)),
        CONTROLS(List.of(Scenario.CONTROLLED, Scenario.CONTROLLED_BUILD), List.of()),
        POOLS(List.of(Scenario.POOLED, Scenario.POOLED_BUILD, Scenario.STAGGERED), List.of(Simulation.UNEQUAL_POOL));

        private final List<Scenario> scenarios;
        private final List<Simulation> simulations;

        Part(List<Scenario> scenarios, List<Simulation> simulations) {

            this.scenarios = scenarios;
            this.simulations = simulations;
        }
    }

    private final Part part;
    private final List<Experiment> untouched;
    private final List<List<Experiment>> others = new ArrayList<>();
    private final List<String> header =
            new ArrayList<>(List.of("Without", "Worst panel", "Coverage", "Width", "Error"));
    private final List<Function<Figures, List<String>>> cells = new ArrayList<>();

    Ablation(Part part, List<Panel> panels, int windows, long seed) {
        this.part = part;
        untouched = part.scenarios.get(0).experiments(panels, windows, seed);
        if (part == Part.POOLS) {
            header.addAll(List.of("A unit's coverage", "Its width"));
        }
        for (Scenario scenario : part.scenarios.subList(1, part.scenarios.size())) {
            others.add(scenario.experiments(panels, windows, seed));
            boolean course = part == Part.COURSE;
            header.addAll(
                    course
                            ? List.of(scenario.title, "Its headline's coverage", "Told as one stretch")
                            : List.of(scenario.title));
            cells.add(figures -> Stream.of(figures.found(), figures.headlineCovered(), figures.plain())
                    .limit(course ? 3 : 1)
                    .map(Table::percent)
                    .toList());
        }
        for (Simulation simulation : part.simulations) {
            boolean pool = part == Part.POOLS;
            others.add(simulation.experiments(pool ? 2 * windows : SIMULATED * windows, seed));
            header.addAll(pool ? List.of(simulation.title + ": coverage", "Width") : List.of(simulation.title));
            cells.add(pool ? Ablation::ofUnits : figures -> List.of(Table.percent(100 - figures.told())));
        }
    }

    private static List<String> ofUnits(Figures figures) {
        return List.of(Table.percent(figures.unitsUnchanged()), Table.ratio(figures.unitWidth()));
    }

    /** The whole method, and then each removal. */
    Table of(List<Removal> removals) {
        return new Table(
                header,
                Stream.concat(Stream.of(Removal.NOTHING), removals.stream())
                        .map(this::row)
                        .toList());
    }

    private List<String> row(Removal removal) {
        Calibration calibration = Fitting.rescaled(
                removal.change().apply(new Calibration()),
                part == Part.POOLS ? VerdictScale.POOLED : VerdictScale.DRIFTING,
                untouched);
        Figures quiet = Figures.of(untouched, calibration);
        List<String> row = new ArrayList<>(List.of(
                removal.what(),
                Table.percent(quiet.mostFound()),
                Table.percent(quiet.covered()),
                Table.ratio(quiet.width()),
                Table.ratio(quiet.error())));
        if (part == Part.POOLS) {
            row.addAll(ofUnits(quiet));
        }
        for (int i = 0; i < others.size(); i++) {
            row.addAll(cells.get(i).apply(Figures.of(others.get(i), calibration)));
        }
        System.err.println(String.join(" ", row));
        return row;
    }
}
