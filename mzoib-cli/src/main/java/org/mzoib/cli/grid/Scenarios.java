package org.mzoib.cli.grid;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Link;
import org.mzoib.api.OutcomeKind;
import org.mzoib.cli.options.OptionNumbers;
import org.mzoib.cli.options.PlannedOutcome;
import org.mzoib.cli.options.ScenarioOptions;
import org.mzoib.inference.Plugins;
import org.mzoib.its.TimeScale;
import org.mzoib.its.internal.Names;
import org.mzoib.its.study.Scenario;
import org.mzoib.its.study.Strength;

/** Turns a cell of {@link ScenarioOptions} into the scenario that it describes. */
public final class Scenarios {
    private Scenarios() {}

    public static Scenario of(GridPoint cell, Plugins plugins) {
        atMostOne(cell, "baseline", "intercept");
        atMostOne(cell, "rho", "tau", "parameter");
        Stream.of("precision", "precision-change", "zeros", "ones", "sd")
                .forEach(beta -> atMostOne(cell, "patients", beta));
        atMostOne(cell, "precision", "sd");
        needs(cell, "shared-shocks", "controls", "sites");
        needs(cell, "common-change", "controls");
        Stream.of("stagger", "site-spread", "effect-spread").forEach(option -> needs(cell, option, "sites"));
        int length = cell.whole("length", 0);
        Dependence dependence = dependence(cell, plugins).withSharedShocks(cell.number("shared-shocks", 0));
        Scenario scenario = cell.get("setting", ScenarioOptions.Setting.class) == ScenarioOptions.Setting.PAPER
                ? Scenario.paper(length, dependence)
                : Scenario.of(length, dependence);
        PlannedOutcome outcome = PlannedOutcome.of(
                cell.get("outcome-kind", OutcomeKind.class),
                cell.get("range", String.class),
                cell.get("link", Link.class),
                cell.has("at-risk"));
        scenario = scenario.outcome(outcome.scale());
        for (Map.Entry<String, Object> option : cell.values().entrySet()) {
            scenario = apply(scenario, option.getKey(), option.getValue(), cell, outcome);
        }
        return scenario;
    }

    private static Scenario apply(
            Scenario scenario, String option, Object value, GridPoint cell, PlannedOutcome outcome) {
        double number = cell.number(option, Double.NaN);
        return switch (option) {
            case "change-point" -> scenario.changePoint((int) number);
            case "time-scale" -> scenario.timeScale((TimeScale) value);
            case "baseline" -> scenario.baseline(outcome.value(option, value.toString()));
            case "sd" -> scenario.standardDeviation(outcome.value(option, value.toString()));
            case "at-risk" -> scenario.exposure(number);
            case "intercept" -> scenario.intercept(number);
            case "trend" -> scenario.trend(number);
            case "level-change" -> scenario.levelChange(number);
            case "trend-change" -> scenario.trendChange(number);
            case "precision" -> scenario.precision(number);
            case "precision-change" -> scenario.logPrecisionChange(number);
            case "zeros" -> scenario.zeros(number);
            case "ones" -> scenario.ones(number);
            case "season-amplitude" -> scenario.season(number);
            case "sites" ->
                scenario.sites((int) number, cell.whole("stagger", 0))
                        .siteSpread(cell.number("site-spread", 0), cell.number("effect-spread", 0));
            case "drift" -> scenario.drift(number);
            case "true-plateau" -> scenario.plateau((int) number);
            case "controls" -> scenario.controls((int) number, cell.number("common-change", 0));
            case "patients" -> {
                double[] ends = numbers(option, value, "\\d{1,9}(\\.\\.\\d{1,9})?", "..", "15 or 3..60");
                yield scenario.binomial((int) ends[0], (int) ends[ends.length - 1]);
            }
            case "second-change" -> {
                double[] parts = numbers(option, value, "\\d{1,9}:[^:]+:[^:]+", ":", "49:0.3:-0.01");
                yield scenario.secondChange((int) parts[0], parts[1], parts[2]);
            }
            default -> scenario;
        };
    }

    private static Dependence dependence(GridPoint cell, Plugins plugins) {
        CopulaFamily family =
                plugins.copula(Objects.requireNonNullElse(cell.get("true-copula", String.class), "gaussian"));
        String parameters = cell.get("parameter", String.class);
        if (parameters != null) {
            return Dependence.of(family, numbers("parameter", parameters, ".+", ":", "2 or 0.5:4"));
        }
        return cell.has("tau")
                ? Strength.ofKendallsTau(family, cell.number("tau", 0))
                : Strength.ofAutocorrelation(family, cell.number("rho", 0));
    }

    private static double[] numbers(String option, Object value, String form, String separator, String example) {
        double[] numbers = Splitter.on(separator)
                .splitToStream(value.toString())
                .mapToDouble(OptionNumbers::number)
                .toArray();
        if (!value.toString().matches(form) || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw new InvalidInputException(
                    "bad_usage",
                    "--" + option + " takes a value like " + example + ", not " + Names.quote(value.toString()) + ".");
        }
        return numbers;
    }

    private static void needs(GridPoint cell, String option, String... others) {
        if (cell.has(option) && Arrays.stream(others).noneMatch(cell::has)) {
            throw new InvalidInputException(
                    "bad_usage", "--" + option + " needs --" + String.join(" N or --", others) + " N.");
        }
    }

    private static void atMostOne(GridPoint cell, String... options) {
        List<String> given = Arrays.stream(options)
                .filter(cell::has)
                .map(option -> "--" + option)
                .toList();
        if (given.size() > 1) {
            throw new InvalidInputException(
                    "bad_usage", String.join(" and ", given) + " cannot be combined. Give one of them.");
        }
    }
}
