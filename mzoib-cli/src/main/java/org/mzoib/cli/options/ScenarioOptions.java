package org.mzoib.cli.options;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mzoib.its.TimeScale;
import picocli.CommandLine.Option;

/** The model that series are drawn from. In a study, each option takes a list and the grid has every combination. */
public final class ScenarioOptions {
    public enum Setting {
        FLAT,
        PAPER
    }

    /** The options that the first release's files have no column for. */
    public static final Set<String> LATER = Set.of("drift", "sites", "stagger", "site-spread", "effect-spread");

    @Option(
            names = "--setting",
            paramLabel = "flat|paper",
            description =
                    "Where to start: flat at 50%% with precision 20 (default), or the paper's simulation setting.")
    Setting setting = Setting.FLAT;

    @Option(names = "--length", paramLabel = "N", split = ",", description = "Periods. Default: 60.")
    List<Integer> length = List.of(60);

    @Option(names = "--change-point", paramLabel = "T", split = ",", description = "Default: just past the middle.")
    List<Integer> changePoint = List.of();

    @Option(names = "--time-scale", paramLabel = "linear|log", split = ",", description = "The scale of the trend.")
    List<TimeScale> timeScale = List.of();

    @Option(
            names = "--baseline",
            paramLabel = "P",
            split = ",",
            description = "The intercept as a proportion, such as 0.7 or 70%%.")
    List<String> baseline = List.of();

    @Option(
            names = "--intercept",
            paramLabel = "B",
            split = ",",
            description = "Or in log odds, as the next three are.")
    List<Double> intercept = List.of();

    @Option(names = "--trend", paramLabel = "B", split = ",", description = "The earlier trend.")
    List<Double> trend = List.of();

    @Option(names = "--level-change", paramLabel = "B", split = ",", description = "The level change.")
    List<Double> levelChange = List.of();

    @Option(names = "--trend-change", paramLabel = "B", split = ",", description = "The trend change.")
    List<Double> trendChange = List.of();

    @Option(
            names = "--precision",
            paramLabel = "PHI",
            split = ",",
            description = "The beta precision before the change.")
    List<Double> precision = List.of();

    @Option(names = "--precision-change", paramLabel = "B", split = ",", description = "The step in its log.")
    List<Double> precisionChange = List.of();

    @Option(names = "--zeros", paramLabel = "P", split = ",", description = "The chance of a 0.")
    List<Double> zeros = List.of();

    @Option(names = "--ones", paramLabel = "P", split = ",", description = "The chance of a 1 among the other values.")
    List<Double> ones = List.of();

    @Option(
            names = "--patients",
            paramLabel = "M[..M]",
            split = ",",
            description = "Draw binomial counts of M a period instead; 3..60 grows evenly.")
    List<String> patients = List.of();

    @Option(
            names = "--true-copula",
            paramLabel = "NAME",
            split = ",",
            description = "The generating family. Default: gaussian.")
    public List<String> copula = List.of();

    @Option(
            names = {"--rho", "--autocorrelation"},
            paramLabel = "R",
            split = ",",
            description = "Its strength, as a Gaussian chain's autocorrelation. Default: 0.")
    List<Double> rho = List.of();

    @Option(names = "--tau", paramLabel = "T", split = ",", description = "Or as Kendall's tau.")
    List<Double> tau = List.of();

    @Option(
            names = "--parameter",
            paramLabel = "X[:Y]",
            split = ",",
            description = "Or as the family's own parameters.")
    List<String> parameter = List.of();

    @Option(
            names = "--season-amplitude",
            paramLabel = "B",
            split = ",",
            description = "A sine wave of 12 periods, in log odds.")
    List<Double> season = List.of();

    @Option(
            names = "--drift",
            paramLabel = "B",
            split = ",",
            description = "A random walk in the log odds, with steps of this standard deviation.")
    List<Double> drift = List.of();

    @Option(
            names = "--true-plateau",
            paramLabel = "N",
            split = ",",
            description = "The effect stops growing after N periods.")
    List<Integer> plateau = List.of();

    @Option(
            names = "--second-change",
            paramLabel = "T:B:B",
            split = ",",
            description = "A later intervention: its period, level change and trend change.")
    List<String> second = List.of();

    @Option(names = "--controls", paramLabel = "N", split = ",", description = "The number of control series.")
    List<Integer> controls = List.of();

    @Option(
            names = "--sites",
            paramLabel = "N",
            split = ",",
            description = "Or the number of treated sites, which a study pools.")
    List<Integer> sites = List.of();

    @Option(
            names = "--stagger",
            paramLabel = "N",
            split = ",",
            description = "The periods between the first site's change and the last's.")
    List<Integer> stagger = List.of();

    @Option(
            names = "--site-spread",
            paramLabel = "B",
            split = ",",
            description = "The standard deviation of the sites' baselines, in log odds.")
    List<Double> siteSpread = List.of();

    @Option(names = "--effect-spread", paramLabel = "B", split = ",", description = "And that of their level changes.")
    List<Double> effectSpread = List.of();

    @Option(
            names = "--shared-shocks",
            paramLabel = "R",
            split = ",",
            description = "The correlation of the series' shocks.")
    List<Double> shocks = List.of();

    @Option(
            names = "--common-change",
            paramLabel = "B",
            split = ",",
            description = "A level change that the controls undergo too.")
    List<Double> common = List.of();

    public Map<String, List<?>> axes() {
        return new LinkedHashMap<>(ImmutableMap.<String, List<?>>builder()
                .put("setting", List.of(setting))
                .put("true-copula", copula)
                .put("rho", rho)
                .put("tau", tau)
                .put("parameter", parameter)
                .put("length", length)
                .put("change-point", changePoint)
                .put("time-scale", timeScale)
                .put("baseline", baseline)
                .put("intercept", intercept)
                .put("trend", trend)
                .put("level-change", levelChange)
                .put("trend-change", trendChange)
                .put("precision", precision)
                .put("precision-change", precisionChange)
                .put("zeros", zeros)
                .put("ones", ones)
                .put("patients", patients)
                .put("season-amplitude", season)
                .put("true-plateau", plateau)
                .put("second-change", second)
                .put("controls", controls)
                .put("shared-shocks", shocks)
                .put("common-change", common)
                .put("drift", drift)
                .put("sites", sites)
                .put("stagger", stagger)
                .put("site-spread", siteSpread)
                .put("effect-spread", effectSpread)
                .buildOrThrow());
    }
}
