package org.mzoib.cli.options;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mzoib.api.Link;
import org.mzoib.api.OutcomeKind;
import org.mzoib.its.TimeScale;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The model that series are drawn from. In a study, each option takes a list and the grid has every combination. */
public final class ScenarioOptions {
    public enum Setting {
        FLAT,
        PAPER
    }

    @Option(
            names = "--setting",
            paramLabel = "flat|paper",
            description =
                    "Where to start: flat at 50%% with precision 20 (default), or the paper's simulation setting.")
    Setting setting = Setting.FLAT;

    private final Axes axes = new Axes()
            .add("true-copula", String.class, "NAME", "The generating family. Default: gaussian.")
            .add(
                    "rho autocorrelation",
                    Double.class,
                    "R",
                    "Its strength, as a Gaussian chain's autocorrelation. Default: 0.")
            .add("tau", Double.class, "T", "Or as Kendall's tau.")
            .add("parameter", String.class, "X[:Y]", "Or as the family's own parameters.")
            .add("length", Integer.class, "N", "Periods. Default: 60.")
            .add("change-point", Integer.class, "T", "Default: just past the middle.")
            .add("time-scale", TimeScale.class, "linear|log", "The scale of the trend.")
            .add(
                    "baseline",
                    String.class,
                    "P",
                    "The mean before the change, such as 0.7 or 70%%, or for a rate 4.1/1000.")
            .add(
                    "intercept",
                    Double.class,
                    "B",
                    "Or on the scale of the link, as every B is: log odds, or logs for counts and under --link log.")
            .add("trend", Double.class, "B", "The earlier trend.")
            .add("level-change", Double.class, "B", "The level change.")
            .add("trend-change", Double.class, "B", "The trend change.")
            .add(
                    "precision",
                    Double.class,
                    "PHI",
                    "Before the change: a beta's phi, a negative binomial's theta, a gamma's shape, or 1/variance.")
            .add("precision-change", Double.class, "B", "The step in its log.")
            .add("zeros", Double.class, "P", "The chance of a 0.")
            .add("ones", Double.class, "P", "The chance of a 1 among the other values.")
            .add("patients", String.class, "M[..M]", "Draw binomial counts of M a period instead; 3..60 grows evenly.")
            .add("season-amplitude", Double.class, "B", "The height of a sine wave of 12 periods.")
            .add("true-plateau", Integer.class, "N", "The effect stops growing after N periods.")
            .add(
                    "second-change",
                    String.class,
                    "T:B:B",
                    "A later intervention: its period, level change and trend change.")
            .add("controls", Integer.class, "N", "The number of control series.")
            .add("shared-shocks", Double.class, "R", "The correlation of the series' shocks.")
            .add("common-change", Double.class, "B", "A level change that the controls undergo too.")
            .add("drift", Double.class, "B", "A random walk, with steps of this standard deviation.")
            .add("sites", Integer.class, "N", "The number of treated sites, which a study pools. Not with --controls.")
            .add("stagger", Integer.class, "N", "The periods between the first site's change and the last's.")
            .add("site-spread", Double.class, "B", "The standard deviation of the sites' baselines.")
            .add("effect-spread", Double.class, "B", "And that of their level changes.")
            .add("outcome-kind", OutcomeKind.class, "KIND", "proportion (default), score, count or measurement.")
            .add("range", String.class, "LOW..HIGH", "Draw scores on this scale.")
            .add("at-risk", Double.class, "N", "Draw rates, with this population or person-time in each period.")
            .add(
                    "link",
                    Link.class,
                    "log|identity",
                    "Draw measurements: gamma under log (default), normal under identity.")
            .add("sd", String.class, "X", "In place of --precision: a value's standard deviation at the baseline.");

    @Mixin
    CommandSpec options = axes.options;

    public Map<String, List<?>> axes() {
        Map<String, List<?>> values = new LinkedHashMap<>(Map.of("setting", List.of(setting)));
        values.putAll(axes.values());
        values.replace("length", List.of(), List.of(60));
        return values;
    }
}
