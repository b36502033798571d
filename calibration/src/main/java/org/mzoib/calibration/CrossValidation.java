package org.mzoib.calibration;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.mzoib.its.structural.Calibration;

/** Every scenario in every panel, under a calibration that was fitted without that panel. */
final class CrossValidation {
    private static final int FOLDS = 5;

    private final Map<Scenario, List<Experiment.Outcome>> outcomes = new EnumMap<>(Scenario.class);

    CrossValidation(Fitting fitting, List<Panel> panels, int windows, long seed) {
        for (List<Panel> leftOut : Lists.partition(panels, (panels.size() + FOLDS - 1) / FOLDS)) {
            Calibration calibration = fitting.on(
                    name -> leftOut.stream().noneMatch(panel -> panel.name().equals(name)));
            for (Scenario scenario : Scenario.values()) {
                outcomes.computeIfAbsent(scenario, none -> new ArrayList<>())
                        .addAll(Figures.of(scenario.experiments(leftOut, windows, seed), calibration)
                                .outcomes());
            }
        }
    }

    private Figures figures(Scenario scenario) {
        return new Figures(outcomes.getOrDefault(scenario, List.of()));
    }

    /** A row for each scenario. */
    Table scenarios() {
        List<List<String>> rows = new ArrayList<>();
        for (Scenario scenario : Scenario.values()) {
            Figures figures = figures(scenario);
            if (!figures.outcomes().isEmpty()) {
                rows.add(List.of(
                        scenario.title,
                        Table.percent(figures.found()),
                        Table.percent(figures.covered()),
                        Table.ratio(figures.error()),
                        scenario.hasEffect() ? Table.percent(figures.headlineCovered()) : ""));
            }
        }
        return new Table(
                List.of("Scenario", "A change is claimed", "Coverage", "Error", "The headline's coverage"), rows);
    }

    /** A row for each panel, analysed a series at a time. */
    Table panels() {
        List<List<String>> rows = new ArrayList<>();
        figures(Scenario.UNTOUCHED)
                .groups()
                .forEach((panel, quiet) -> rows.add(List.of(
                        "`" + panel + "`",
                        Table.percent(quiet.found()),
                        Table.percent(quiet.covered()),
                        Table.ratio(quiet.error()),
                        Table.percent(figures(Scenario.STEP).in(panel).found()),
                        Table.percent(figures(Scenario.BUILD).in(panel).found()))));
        return new Table(List.of("Panel", "False alarms", "Coverage", "Error", "Steps found", "Builds found"), rows);
    }
}
