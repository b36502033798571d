package org.mzoib.its;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.Notice;
import org.mzoib.api.TestResult;
import org.mzoib.core.Distribution;
import org.mzoib.core.Margin;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.ChainFit;
import org.mzoib.inference.Inference;
import org.mzoib.its.design.Panel;
import org.mzoib.its.design.Plan;
import org.mzoib.its.design.Settings;

/**
 * Checks of a fitted model against the treated series. The randomization at zeros and ones follows the analysis' seed.
 */
public final class Diagnostics {
    /** Several checks run on every analysis, so each speaks only when it is fairly sure. */
    private static final double ALARM = 0.01;

    private static final int MOST_HARMONICS = 4;

    private final Settings settings;
    /** Whether the effects rest on the paper's margin. */
    private final boolean restsOnZoib;

    private final Residuals marginal;
    private final Supplier<Residuals> conditional;
    private final IntSupplier fittedParameters;
    private final Supplier<List<BoundaryCount>> boundaryCounts;

    Diagnostics(Plan plan, ItsResult result) {
        settings = plan.settings;
        Panel panel = plan.panel;
        Inference inference = result.inference();
        int changePoint = result.changePoint();
        restsOnZoib =
                settings.usesChain() ? inference.marginal().margin() == Margin.ZOIB : settings.margin == Margin.ZOIB;
        int observed = (int) panel.treatedRows(1, Integer.MAX_VALUE).count();
        int cycle = Double.isNaN(settings.seasonLength) ? 0 : (int) Math.min(60, Math.round(settings.seasonLength));
        int lags = Math.max(2, Math.min(observed / 4, Math.max(10, cycle)));
        if (inference.marginFailure().isPresent()) {
            marginal = new Residuals(pearson(result), lags);
            conditional = this::marginal;
            fittedParameters = () -> 0;
            boundaryCounts = List::of;
            return;
        }
        ChainFit chain = inference.chain();
        marginal =
                new Residuals(byPeriod(panel, chain.marginalResiduals(settings.options.random("residuals", 0))), lags);
        conditional = Suppliers.memoize(() -> new Residuals(
                byPeriod(panel, chain.conditionalResiduals(settings.options.random("residuals", 0))), lags));
        fittedParameters = () -> Math.min(1, chain.copula().dependence().parameters().length);
        boundaryCounts = Suppliers.memoize(
                () -> count(panel, changePoint, inference.marginal().margins()));
    }

    private static List<BoundaryCount> count(Panel panel, int changePoint, List<Distribution> margins) {
        return Stream.of(false, true)
                .flatMap(after -> {
                    int[] rows = (after
                                    ? panel.treatedRows(changePoint, Integer.MAX_VALUE)
                                    : panel.treatedRows(1, changePoint))
                            .toArray();
                    return Stream.of(0, 1)
                            .map(value -> BoundaryCount.of(after, value, rows, panel.observations, margins));
                })
                .toList();
    }

    /**
     * Without a margin there are no quantiles: these are the residuals over √(v(1 − v)), scaled to a mean square of 1.
     */
    private static double[] pearson(ItsResult result) {
        double[] residuals = IntStream.rangeClosed(1, result.series().length())
                .mapToDouble(period -> {
                    double mean = Probability.inside(result.fitted(period).value());
                    return (result.series().value(period) - mean) / Math.sqrt(mean * (1 - mean));
                })
                .toArray();
        double size = Math.sqrt(Arrays.stream(residuals)
                .filter(Double::isFinite)
                .map(x -> x * x)
                .average()
                .orElseThrow());
        return Arrays.stream(residuals).map(x -> x / Math.max(size, 1e-6)).toArray();
    }

    private static double[] byPeriod(Panel panel, double[] byRow) {
        double[] residuals = new double[panel.treated().length()];
        Arrays.fill(residuals, Double.NaN);
        panel.treatedRows(1, Integer.MAX_VALUE)
                .forEach(row -> residuals[panel.observations.period(row) - 1] = byRow[row]);
        return residuals;
    }

    /** Residuals from each period's own margin. They keep the serial dependence. */
    public Residuals marginal() {
        return marginal;
    }

    /** Residuals given the previous period. They should have no dependence left. */
    public Residuals conditional() {
        return conditional.get();
    }

    /** The Ljung-Box test that the conditional residuals are uncorrelated. */
    public TestResult ljungBox() {
        return conditional().correlogram.ljungBox(fittedParameters.getAsInt());
    }

    /** Zeros and ones, before and after the first change. */
    public List<BoundaryCount> boundaryCounts() {
        return boundaryCounts.get();
    }

    /** The messages of {@link #notices()}. */
    public List<String> advice() {
        return notices().stream().map(Notice::message).toList();
    }

    /**
     * What the checks found and what to try; empty if they found nothing.
     *
     * @since 0.2
     */
    public List<Notice> notices() {
        List<Notice> advice = new ArrayList<>();
        // A background allows for a season and for longer dependence by itself.
        int harmonics = settings.usesChain() ? harmonicsNeeded() : 0;
        if (harmonics > 0) {
            String cycle = settings.seasonLength != settings.timeline().seasonLength()
                    ? "seasonal"
                    : settings.timeline().cadence() == Cadence.DAY ? "weekly" : "yearly";
            advice.add(Notice.of("season_remains", "A " + cycle + " pattern remains:")
                    .remedy("try {season %s}.", harmonics));
        } else if (settings.usesChain() && ljungBox().pValue() < ALARM) {
            advice.add(Notice.of(
                            "dependence_remains",
                            "Dependence remains that a chain of neighbouring periods does not explain, so"
                                    + " the intervals may be too narrow.")
                    .remedy("Look for a curved trend, another event or a"
                            + " missing covariate: try {timeScale}, a second {intervention} or {covariate}."));
        }
        List<BoundaryCount> relied = settings.usesChain() || restsOnZoib ? boundaryCounts() : List.of();
        relied.stream()
                .filter(count -> count.pValue() < ALARM / 2)
                .forEach(count -> advice.add(Notice.of(
                                "boundary_misfit",
                                String.format(
                                        Locale.ROOT,
                                        "%s the change there are %d %s where the model expects %.1f:",
                                        count.after() ? "After" : "Before",
                                        count.observed(),
                                        count.value() == 0 ? "zeros" : "ones",
                                        count.expected()))
                        .remedy(restsOnZoib ? "try {margin linked}." : "check how those periods were recorded.")));
        double[] residuals = marginal.values();
        double limit = -Probability.normalQuantile(ALARM / 2 / marginal.sorted().length);
        List<String> outliers = IntStream.range(0, residuals.length)
                .filter(i -> Math.abs(residuals[i]) > limit)
                .limit(10)
                .mapToObj(i -> settings.timeline().label(i + 1))
                .toList();
        if (!outliers.isEmpty()) {
            advice.add(
                    Notice.of("outlier", "The model cannot explain the value in " + String.join(", ", outliers) + ":")
                            .remedy("check the data, or mark a special event with {covariate}."));
        }
        return List.copyOf(advice);
    }

    /** The highest harmonic, beyond those fitted, at which the conditional residuals have too much power; 0 if none. */
    private int harmonicsNeeded() {
        double[] residuals = conditional().values();
        int highest = residuals.length >= 2 * settings.seasonLength
                ? (int) Math.min(MOST_HARMONICS, settings.seasonLength / 2)
                : 0;
        for (int k = highest; k > settings.harmonics; k--) {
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
}
