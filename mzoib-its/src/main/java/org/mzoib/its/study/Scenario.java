package org.mzoib.its.study;

import static org.mzoib.its.study.Requirements.require;
import static org.mzoib.its.study.Requirements.requireInside;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mzoib.api.Dependence;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.Limits;
import org.mzoib.api.OutcomeScale;
import org.mzoib.its.Series;
import org.mzoib.its.TimeScale;

/**
 * A model to draw series from. Coefficients are on the scale of the outcome's link, which for a proportion is the log
 * odds. Each setting returns a new instance.
 */
public final class Scenario {
    final Truth truth;
    private final Supplier<Generator> generator;

    private Scenario(Truth truth) {
        this.truth = truth;
        this.generator = Suppliers.memoize(() -> new Generator(truth));
    }

    /**
     * A flat series at 50% with precision 20, linear time, no zeros or ones, and a change point just past the middle.
     */
    public static Scenario of(int length, Dependence dependence) {
        require(
                length >= 2 && length <= Limits.PERIODS,
                "The length must lie between 2 and " + Limits.PERIODS + ", not at " + length + ".");
        return new Scenario(new Truth(length, dependence));
    }

    /**
     * The paper's simulation setting: log time, coefficients 0.847, −0.01, −0.5 and −0.3, p₁ = 0.95, p₂ = 0.1, and log
     * precision 3 rising by 0.5.
     */
    public static Scenario paper(int length, Dependence dependence) {
        return of(length, dependence)
                .timeScale(TimeScale.LOG)
                .intercept(0.847)
                .trend(-0.01)
                .levelChange(-0.5)
                .trendChange(-0.3)
                .zeros(0.05)
                .ones(0.1)
                .precision(Math.exp(3))
                .logPrecisionChange(0.5);
    }

    /**
     * Sets the correlation of the shocks that controls or sites receive in the same period.
     *
     * @since 0.2
     */
    public Scenario sharedShocks(double correlation) {
        return with(next -> next.dependence = next.dependence.withSharedShocks(correlation));
    }

    /**
     * Draws another kind of outcome: scores as beta shares of their range, counts as Poisson or, with a precision,
     * negative binomial, and measurements as gamma under the log link and as normal under the identity. Call it before
     * the other settings.
     *
     * @since 0.4
     */
    public Scenario outcome(OutcomeScale scale) {
        return with(next -> next.scale = scale);
    }

    /**
     * Draws rates, with this exposure in every period.
     *
     * @since 0.4
     */
    public Scenario exposure(double exposure) {
        require(exposure > 0 && Double.isFinite(exposure), "The exposure must be above 0, not " + exposure + ".");
        return outcome(OutcomeScale.rate()).with(next -> next.exposure = exposure);
    }

    /**
     * Sets the precision by the standard deviation of a value at the baseline, apart from any zeros and ones.
     *
     * @since 0.4
     */
    public Scenario standardDeviation(double deviation) {
        require(
                deviation > 0 && Double.isFinite(deviation),
                "The standard deviation must be above 0, not " + deviation + ".");
        return with(next -> next.standardDeviation = deviation);
    }

    /** Sets the first period after the change. */
    public Scenario changePoint(int period) {
        require(period >= 2, "The change point must be period 2 or later, not " + period + ".");
        return with(next -> next.changePoint = period);
    }

    /** Sets the scale of time. */
    public Scenario timeScale(TimeScale timeScale) {
        return with(next -> next.timeScale = timeScale);
    }

    /** Sets the intercept by the mean that it gives, in the outcome's own units. */
    public Scenario baseline(double mean) {
        requireInside(truth.scale, "The baseline", mean);
        return intercept(truth.family().link(mean));
    }

    /** Sets the intercept. */
    public Scenario intercept(double intercept) {
        requireFinite(intercept);
        return with(next -> next.intercept = intercept);
    }

    /** Sets the earlier trend. */
    public Scenario trend(double trend) {
        requireFinite(trend);
        return with(next -> next.trend = trend);
    }

    /** Sets the level change. */
    public Scenario levelChange(double change) {
        requireFinite(change);
        return with(next -> next.levelChange = change);
    }

    /** Sets the trend change. */
    public Scenario trendChange(double change) {
        requireFinite(change);
        return with(next -> next.trendChange = change);
    }

    /**
     * Sets the precision before the change: a beta's φ, a negative binomial's θ, a gamma's shape, or one over a
     * normal's variance.
     */
    public Scenario precision(double precision) {
        require(
                precision > 0 && precision <= 1e10,
                "The precision must lie above 0 and at most at 1e10, not at " + precision + ".");
        return with(next -> {
            next.precision = precision;
            next.standardDeviation = Double.NaN;
        });
    }

    /** Sets the step in log φ at the change. */
    public Scenario logPrecisionChange(double change) {
        requireFinite(change);
        return with(next -> next.logPrecisionChange = change);
    }

    /** Sets the constant chance of a zero, 1 − p₁. */
    public Scenario zeros(double chance) {
        require(chance >= 0 && chance < 1, "The chance of a zero must be at least 0 and below 1, not " + chance + ".");
        return with(next -> next.zeroChance = chance);
    }

    /** Sets the constant chance of a one among the other values, p₂. */
    public Scenario ones(double chance) {
        require(chance >= 0 && chance < 1, "The chance of a one must be at least 0 and below 1, not " + chance + ".");
        return with(next -> next.oneChance = chance);
    }

    /**
     * Draws binomial counts instead of the paper's margin, with denominators that run evenly from the first to the
     * last.
     */
    public Scenario binomial(int firstDenominator, int lastDenominator) {
        require(firstDenominator >= 1 && lastDenominator >= 1, "Denominators must be at least 1.");
        return with(next -> {
            next.firstDenominator = firstDenominator;
            next.lastDenominator = lastDenominator;
        });
    }

    /** Adds a sine wave of 12 periods with this amplitude. */
    public Scenario season(double amplitude) {
        requireFinite(amplitude);
        return with(next -> next.seasonAmplitude = amplitude);
    }

    /**
     * Lets the link wander, as a random walk whose steps have this standard deviation. It is 0 at the change point, and
     * controls share it.
     *
     * @since 0.2
     */
    public Scenario drift(double step) {
        require(
                step >= 0
                        && step < Double.MAX_VALUE
                        && step <= 2 * truth.family().straightReach(),
                "The drift's step must lie between 0 and 2, not at " + step + ".");
        return with(next -> next.drift = step);
    }

    /** Stops the effect's growth after this many periods; 0 for never. */
    public Scenario plateau(int periods) {
        require(
                periods >= 0 && periods <= Limits.PERIODS,
                "The time to the plateau must lie between 0 and " + Limits.PERIODS + ".");
        return with(next -> next.plateau = periods);
    }

    /** Adds a later intervention. */
    public Scenario secondChange(int period, double level, double trend) {
        requireFinite(level, trend);
        require(period >= 3, "The second change point must come after the first.");
        return with(next -> {
            next.secondChangePoint = period;
            next.secondLevelChange = level;
            next.secondTrendChange = trend;
        });
    }

    /**
     * Adds control series, and a level change that they and the treated series all undergo. The dependence sets their
     * shared shocks.
     */
    public Scenario controls(int count, double commonLevelChange) {
        requireFinite(commonLevelChange);
        require(
                count >= 1 && count < Limits.COEFFICIENTS,
                "The number of controls must lie between 1 and " + (Limits.COEFFICIENTS - 1) + ".");
        return with(next -> {
            next.controls = count;
            next.commonLevelChange = commonLevelChange;
        });
    }

    /**
     * Draws this many treated sites, to be pooled. The dependence sets their shared shocks.
     *
     * @param count the number of sites
     * @param stagger the periods between the first site's change and the last's
     * @since 0.2
     */
    public Scenario sites(int count, int stagger) {
        require(
                count >= 2 && count <= 100_000 && stagger >= 0,
                "The number of sites must lie between 2 and 100000, and their stagger must not be negative.");
        return with(next -> {
            next.sites = count;
            next.stagger = stagger;
        });
    }

    /**
     * Lets the sites differ, by standard deviations on the scale of the link.
     *
     * @param baselines that of their intercepts
     * @param effects that of their level changes, and of their trend changes over the series' whole length
     * @since 0.2
     */
    public Scenario siteSpread(double baselines, double effects) {
        requireFinite(baselines, effects);
        require(
                baselines >= 0
                        && effects >= 0
                        && Math.max(baselines, effects) <= 5 * truth.family().straightReach(),
                "The sites' spreads must lie between 0 and 5.");
        return with(next -> {
            next.siteSpread = baselines;
            next.effectSpread = effects;
        });
    }

    /**
     * Each site's change point; none without sites.
     *
     * @since 0.2
     */
    public List<Integer> siteChangePoints() {
        return IntStream.range(0, truth.sites).mapToObj(truth::changePoint).toList();
    }

    /** The treated series' true mean in a period, before any drift. */
    public double mean(int period) {
        return truth.mean(period, true, 0);
    }

    /** The true difference from the counterfactual, averaged from the change point on, before any drift. */
    public double averageDifference() {
        return truth.averageDifference(period -> 0);
    }

    /**
     * Draws the treated series, followed by any controls; or the sites. A study with the same seed analyses these very
     * data as its series of this index.
     */
    public List<Series> simulate(long seed, int index) {
        return draw(seed, index).series();
    }

    Generator.Draw draw(long seed, int index) {
        return generator.get().draw(InferenceOptions.defaults().withSeed(seed).random("series", index));
    }

    private Scenario with(Consumer<Truth> change) {
        return new Scenario(truth.changed(change));
    }

    private static void requireFinite(double... values) {
        require(Arrays.stream(values).allMatch(Double::isFinite), "A scenario's coefficients must be finite numbers.");
    }
}
