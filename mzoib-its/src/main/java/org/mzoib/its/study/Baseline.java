package org.mzoib.its.study;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.Dependence;
import org.mzoib.api.Design;
import org.mzoib.api.InferenceOptions;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.api.Part;
import org.mzoib.core.Distribution;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.Plugins;
import org.mzoib.inference.Regression;
import org.mzoib.inference.RegressionFit;
import org.mzoib.its.Series;
import org.mzoib.its.internal.Phrases;

/** How a series behaves without an intervention, in plain terms. */
public final class Baseline {
    private final double mean;
    private final double standardDeviation;
    private final int patients;
    private final double autocorrelation;
    private final double drift;

    private Baseline(double mean, double standardDeviation, int patients, double autocorrelation, double drift) {
        this.drift = drift;
        Scenario.require(mean > 0 && mean < 1, "The baseline must lie strictly between 0 and 1, not at " + mean + ".");
        Scenario.require(
                Math.abs(autocorrelation) < 0.99,
                "The autocorrelation must lie between -0.99 and 0.99, not at " + autocorrelation + ".");
        Scenario.require(
                standardDeviation > 0 && standardDeviation * standardDeviation <= mean * (1 - mean),
                String.format(
                        Locale.ROOT,
                        "At this baseline the standard deviation must lie between 0 and %.3f, not at %s.",
                        Math.sqrt(mean * (1 - mean)),
                        standardDeviation));
        this.mean = mean;
        this.standardDeviation = standardDeviation;
        this.patients = patients;
        this.autocorrelation = autocorrelation;
    }

    /** Proportions that vary around a mean, as a beta distribution with this standard deviation. */
    public static Baseline varying(double mean, double standardDeviation, double autocorrelation) {
        return new Baseline(mean, standardDeviation, 0, autocorrelation, 0);
    }

    /** Shares of this many patients a period, with no variation beyond the binomial. */
    public static Baseline counted(double mean, int patients, double autocorrelation) {
        Scenario.require(patients >= 2, "A period needs at least 2 patients, not " + patients + ".");
        return new Baseline(mean, Math.sqrt(mean * (1 - mean) / patients), patients, autocorrelation, 0);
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
        return varying(
                mean,
                Math.sqrt(variance),
                Math.max(-0.98, Math.min(0.98, dependence.parameters()[0])));
    }

    /**
     * This baseline with a {@linkplain Scenario#drift drift} on top.
     *
     * @since 0.2
     */
    public Baseline withDrift(double step) {
        return new Baseline(mean, standardDeviation, patients, autocorrelation, step);
    }

    /**
     * The standard deviation of the drift's steps, in log odds.
     *
     * @since 0.2
     */
    public double drift() {
        return drift;
    }

    /** The mean proportion. */
    public double mean() {
        return mean;
    }

    /** The standard deviation of one period's proportion. */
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

    /** A series of this length whose mean steps by a difference, as a proportion, just past its middle. */
    public Scenario scenario(int length, double difference, CopulaFamily family) {
        Scenario.require(
                mean + difference > 0 && mean + difference < 1,
                "The baseline plus the effect must lie strictly between 0% and 100%, not at "
                        + Phrases.fixed(100 * (mean + difference), 1) + "%.");
        Scenario scenario = Scenario.of(length, Strength.ofAutocorrelation(family, autocorrelation))
                .baseline(mean)
                .drift(drift)
                .levelChange(Probability.logit(mean + difference) - Probability.logit(mean));
        return patients > 0
                ? scenario.binomial(patients, patients)
                : scenario.precision(mean * (1 - mean) / (standardDeviation * standardDeviation) - 1);
    }
}
