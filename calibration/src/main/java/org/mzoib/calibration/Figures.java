package org.mzoib.calibration;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mzoib.api.Estimate;
import org.mzoib.its.structural.Calibration;

/** What some outcomes come to. Rates are percents, and are averaged over the groups. */
record Figures(List<Experiment.Outcome> outcomes) {
    static Figures of(List<Experiment> experiments, Calibration calibration) {
        return new Figures(Experiment.runAll(experiments, calibration, Experiment::outcome));
    }

    Figures in(String group) {
        return new Figures(
                outcomes.stream().filter(each -> each.group().equals(group)).toList());
    }

    double found() {
        return byGroup(Experiment.Outcome::found).average().orElseThrow();
    }

    /** In the group where most was found. */
    double mostFound() {
        return byGroup(Experiment.Outcome::found).max().orElseThrow();
    }

    double covered() {
        return byGroup(Experiment.Outcome::covered).average().orElseThrow();
    }

    /** Among all the findings. */
    double headlineCovered() {
        return outcomes.stream()
                .filter(Experiment.Outcome::found)
                .mapToInt(each -> each.headlineCovered() ? 100 : 0)
                .average()
                .orElse(Double.NaN);
    }

    /** The share of the findings that were told as one stretch. */
    double plain() {
        return outcomes.stream()
                .filter(Experiment.Outcome::found)
                .mapToInt(each -> each.stretches() == 1 ? 100 : 0)
                .average()
                .orElse(Double.NaN);
    }

    double told() {
        return byGroup(Experiment.Outcome::told).average().orElseThrow();
    }

    /** The mean error over the rule of thumb's, as a geometric mean. */
    double error() {
        return Math.exp(groups().values().stream()
                .mapToDouble(group -> Math.log(group.outcomes.stream()
                                .mapToDouble(Experiment.Outcome::error)
                                .sum()
                        / group.outcomes.stream()
                                .mapToDouble(Experiment.Outcome::ruleError)
                                .sum()))
                .average()
                .orElseThrow());
    }

    /** The geometric mean of the average effects' intervals' widths, in percentage points. */
    double width() {
        return width(outcomes.stream().mapToDouble(Experiment.Outcome::width));
    }

    /** The same for the units of pools. */
    double unitWidth() {
        return width(units().mapToDouble(unit -> unit.upper() - unit.lower()));
    }

    private static double width(DoubleStream widths) {
        return 100
                * Math.exp(widths.filter(width -> width > 0)
                        .map(Math::log)
                        .average()
                        .orElse(Double.NaN));
    }

    /** The share of the pools' units whose own interval holds 0. */
    double unitsUnchanged() {
        return units().mapToInt(unit -> unit.covers(0) ? 100 : 0).average().orElse(Double.NaN);
    }

    private Stream<Estimate> units() {
        return outcomes.stream().flatMap(each -> each.units().stream());
    }

    /** By name. */
    Map<String, Figures> groups() {
        return outcomes.stream()
                .collect(Collectors.groupingBy(
                        Experiment.Outcome::group,
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), Figures::new)));
    }

    private DoubleStream byGroup(Predicate<Experiment.Outcome> event) {
        return groups().values().stream()
                .mapToDouble(
                        group -> 100.0 * group.outcomes.stream().filter(event).count() / group.outcomes.size());
    }
}
