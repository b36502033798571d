package org.mzoib.its.study;

import java.util.List;
import java.util.OptionalInt;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Part;
import org.mzoib.core.Distribution;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.margins.Spread;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.inference.Plugins;
import org.mzoib.inference.Regression;
import org.mzoib.inference.RegressionFit;
import org.mzoib.its.Series;

/** How a series behaves without an intervention, in plain terms. */
public final class Baseline {
    private final Spread spread;
    private final double mean;
    private final double standardDeviation;
    private final int patients;
    private final double autocorrelation;
    private final double drift;

    private Baseline(
            Spread spread, double mean, double standardDeviation, int patients, double autocorrelation, double drift) {
        this.drift = drift;
        Requirements.requireInside(spread.scale(), "The baseline", mean);
        Requirements.require(
                Math.abs(autocorrelation) < 0.99,
                "The autocorrelation must lie between -0.99 and 0.99, not at " + autocorrelation + ".");
        Requirements.requireDeviation(spread, mean, standardDeviation);
        this.spread = spread;
        this.mean = mean;
        this.standardDeviation = standardDeviation;
        this.patients = patients;
        this.autocorrelation = autocorrelation;
    }

    /** Proportions that vary around a mean, as a beta distribution with this standard deviation. */
    public static Baseline varying(double mean, double standardDeviation, double autocorrelation) {
        return varying(OutcomeScale.proportion(), mean, standardDeviation, autocorrelation);
    }

    /**
     * Any outcome that varies around a mean, as a {@linkplain Scenario#outcome scenario} draws it. Rates have an
     * exposure of 1.
     *
     * @since 0.4
     */
    public static Baseline varying(OutcomeScale scale, double mean, double standardDeviation, double autocorrelation) {
        return new Baseline(new Spread(scale, 1, 0, 0), mean, standardDeviation, 0, autocorrelation, 0);
    }

    /**
     * Rates with this exposure in each period. Their standard deviation is at least √(rate/exposure), which makes the
     * events Poisson.
     *
     * @since 0.4
     */
    public static Baseline ofRates(double rate, double exposure, double standardDeviation, double autocorrelation) {
        Requirements.require(
                exposure > 0 && Double.isFinite(exposure), "The exposure must be above 0, not " + exposure + ".");
        return new Baseline(
                new Spread(OutcomeScale.rate(), exposure, 0, 0), rate, standardDeviation, 0, autocorrelation, 0);
    }

    /** Shares of this many patients a period, with no variation beyond the binomial. */
    public static Baseline counted(double mean, int patients, double autocorrelation) {
        Requirements.require(patients >= 2, "A period needs at least 2 patients, not " + patients + ".");
        return new Baseline(
                new Spread(OutcomeScale.proportion(), 1, 0, 0),
                mean,
                Math.sqrt(mean * (1 - mean) / patients),
                patients,
                autocorrelation,
                0);
    }

    /**
     * Estimates all three from a series with no intervention in it, around a linear trend. The autocorrelation is
     * corrected for its bias.
     *
     * @throws NotEstimableException if the series cannot be fitted
     */
    public static Baseline fromPilot(Series pilot, InferenceOptions options) {
        Observations rows = pilot.observations();
        if (rows.size() < 8) {
            throw new NotEstimableException(
                    "too_few_observations",
                    "A pilot series needs at least 8 observations, but this one has " + rows.size() + ".");
        }
        Design design =
                Design.intercepts(rows.size()).with(Part.MEAN, "trend", Matrices.vector(rows.size(), rows::period));
        RegressionFit fit = Regression.of(rows, design).fit();
        List<Distribution> margins = fit.marginal().margins();
        Dependence dependence = fit.withCopula(Plugins.installed().copula("gaussian"))
                .model()
                .resampler()
                .biasCorrected(options)
                .dependence();
        double mean = margins.stream().mapToDouble(Distribution::mean).average().orElseThrow();
        double variance =
                margins.stream().mapToDouble(Distribution::variance).average().orElseThrow();
        Spread spread = new Spread(
                rows.scale(),
                rows.scale().hasExposure() && rows.hasDenominators()
                        ? Matrices.mean(rows.size(), rows::denominator)
                        : 1,
                0,
                0);
        return new Baseline(
                spread,
                mean,
                Math.max(Math.sqrt(variance), spread.leastDeviation(mean)),
                0,
                Math.max(-0.98, Math.min(0.98, dependence.parameters()[0])),
                0);
    }

    /**
     * This baseline with a {@linkplain Scenario#drift drift} on top.
     *
     * @since 0.2
     */
    public Baseline withDrift(double step) {
        return new Baseline(spread, mean, standardDeviation, patients, autocorrelation, step);
    }

    /**
     * The standard deviation of the drift's steps, on the scale of the link.
     *
     * @since 0.2
     */
    public double drift() {
        return drift;
    }

    /**
     * What the values are.
     *
     * @since 0.4
     */
    public OutcomeScale scale() {
        return spread.scale();
    }

    /**
     * The exposure in each period; 1 unless the values are rates.
     *
     * @since 0.4
     */
    public double exposure() {
        return spread.exposure();
    }

    /** The mean value. */
    public double mean() {
        return mean;
    }

    /** The standard deviation of one period's value. */
    public double standardDeviation() {
        return standardDeviation;
    }

    /** The number of patients a period, if the baseline was given so. */
    public OptionalInt patients() {
        return patients > 0 ? OptionalInt.of(patients) : OptionalInt.empty();
    }

    /** The lag-one autocorrelation of a Gaussian chain with this dependence. Other families match its Kendall's τ. */
    public double autocorrelation() {
        return autocorrelation;
    }

    /** A series of this length whose mean steps by a difference, in the outcome's own units, just past its middle. */
    public Scenario scenario(int length, double difference, CopulaFamily family) {
        Requirements.requireInside(scale(), "The baseline plus the effect", mean + difference);
        OutcomeFamily outcome = Families.of(scale());
        Scenario flat = Scenario.of(length, Strength.ofAutocorrelation(family, autocorrelation))
                .outcome(scale());
        Scenario scenario = (scale().hasExposure() ? flat.exposure(exposure()) : flat)
                .baseline(mean)
                .drift(drift)
                .levelChange(outcome.link(mean + difference) - outcome.link(mean));
        return patients > 0 ? scenario.binomial(patients, patients) : scenario.standardDeviation(standardDeviation);
    }
}
