package org.mzoib.its.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.outcome.Bounds;
import org.mzoib.its.Cadence;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;

/** What the checks can find, and what to try. */
public final class Advice {
    /** Several checks run on every analysis, so each speaks only when it is fairly sure. */
    private static final double ALARM = 0.01;

    /**
     * A background's errors come from a fit that has seen them, which makes their test far too eager at the usual
     * level.
     */
    private static final double FORECAST_ALARM = 0.001;

    private static final int MOST_HARMONICS = 4;

    private Advice() {}

    /** A season that was not fitted, or else any other dependence that is left. */
    public static Stream<Notice> onDependence(Checks checks, Plan plan) {
        Settings settings = plan.settings;
        int harmonics = harmonicsNeeded(checks.conditional().get(), settings);
        if (harmonics > 0) {
            String cycle = settings.seasonLength != settings.timeline().seasonLength()
                    ? "seasonal"
                    : settings.timeline().cadence() == Cadence.DAY ? "weekly" : "yearly";
            return Stream.of(Notice.of("season_remains", "A " + cycle + " pattern remains:")
                    .remedy("try {season %s}.", harmonics));
        }
        return DesignCautions.when(
                dependence(checks, plan) < ALARM,
                "dependence_remains",
                "Dependence remains that a chain of neighbouring periods does not explain, so the intervals may be too narrow.")
                .map(notice -> notice.remedy("Look for a curved trend, another event or a"
                        + " missing covariate: try {timeScale}, a second {intervention} or {covariate}."))
                .stream();
    }

    /**
     * Dependence in the errors of a background's forecasts one period ahead, which has allowed for a season and a
     * drift.
     */
    public static Stream<Notice> onForecastErrors(Checks checks, Plan plan) {
        return DesignCautions.when(
                dependence(checks, plan) < FORECAST_ALARM,
                "dependence_remains",
                "The model failed its check: the errors of its forecasts one period ahead still follow a pattern (Ljung-Box p < "
                        + FORECAST_ALARM + "), so its p-value and intervals may be wrong.")
                .map(
                        notice -> notice.remedy(
                                "Look for a cycle of another length, another event or a missing covariate: try {seasonLength}, a second {intervention} or {covariate}."))
                .stream();
    }

    /** The p-value of the Ljung-Box test. */
    private static double dependence(Checks checks, Plan plan) {
        return new Correlogram(checks.conditional().get(), Checks.lags(plan))
                .ljungBox(checks.fittedParameters().getAsInt())
                .pValue();
    }

    /** The highest harmonic, beyond those fitted, at which the conditional residuals have too much power; 0 if none. */
    private static int harmonicsNeeded(double[] residuals, Settings settings) {

        int highest = residuals.length >= 2 * settings.seasonLength
                ? (int) Math.min(MOST_HARMONICS, settings.seasonLength / 2)
                : 0;
        for (int k = highest; k > settings.harmonics(); k--) {
            double frequency = 2 * Math.PI * k / settings.seasonLength;
            double sine = 0;
            double cosine = 0;
            double squares = 0;
            for (int t = 0; t < residuals.length; t++) {
                if (!Double.isNaN(residuals[t])) {
                    sine += residuals[t] * Math.sin(frequency * t);
                    cosine += residuals[t] * Math.cos(frequency * t);
                    squares += residuals[t] * residuals[t];
                }
            }
            int freedom = 2 * k < settings.seasonLength ? 2 : 1;
            if (Probability.chiSquaredTail(freedom * (sine * sine + cosine * cosine) / squares, freedom)
                    < ALARM / highest) {
                return k;
            }
        }
        return 0;
    }

    /** Takes whether the effects rest on the paper's margin. */
    public static Stream<Notice> onZerosAndOnes(Checks checks, Plan plan, boolean restsOnZoib) {
        return checks.boundaryCounts().get().stream()
                .filter(count -> count.pValue() < ALARM / 2)
                .map(count -> Notice.of(
                                "boundary_misfit",
                                String.format(
                                        Locale.ROOT,
                                        "%s the change there are %d %s where the model expects %.1f:",
                                        count.after() ? "After" : "Before",
                                        count.observed(),
                                        Bounds.of(plan.settings.family().scale())
                                                .names()
                                                .get(count.value()),
                                        count.expected()))
                        .remedy(restsOnZoib ? "try {margin linked}." : "check how those periods were recorded."));
    }

    /** Single values beyond a Bonferroni bound. */
    public static Stream<Notice> onOutliers(Checks checks, Plan plan) {
        double[] residuals = checks.marginal().get();
        double limit = -Probability.normalQuantile(
                ALARM / 2 / Arrays.stream(residuals).filter(Double::isFinite).count());
        List<String> outliers = IntStream.range(0, residuals.length)
                .filter(i -> Math.abs(residuals[i]) > limit)
                .limit(10)
                .mapToObj(i -> plan.settings.timeline().label(i + 1))
                .toList();
        return DesignCautions.when(
                !outliers.isEmpty(),
                "outlier",
                "The model cannot explain the value in " + String.join(", ", outliers) + ":")
                .map(notice -> notice.remedy("check the data, or mark a special event with {covariate}."))
                .stream();
    }
}
