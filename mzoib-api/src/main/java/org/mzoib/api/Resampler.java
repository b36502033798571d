package org.mzoib.api;

import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Simulates data like the observed, and fits them as the observed were fitted. It is immutable. The framework
 * implements this interface, and may add methods to it.
 */
public interface Resampler {
    /** The coefficients that data are simulated from. */
    double[] truth();

    /** The dependence that data are simulated with. */
    Dependence dependence();

    /** Simulates one data set and fits it, repeating any search. Empty if that fit fails. */
    Optional<Replicate> replicate(RandomGenerator random);

    /** A resampler that keeps the design that the search chose, as though it had been known. */
    Resampler withoutSearch();

    /** A resampler whose dependence is corrected for its small-sample bias, by a small bootstrap of its own. */
    Resampler biasCorrected(InferenceOptions options);

    /**
     * A resampler that simulates from the best fit with Aθ = 0, where A restricts only the mean's slopes. Replicates
     * are still fitted freely.
     *
     * @throws NotEstimableException if there is no such fit
     */
    Resampler under(double[][] hypothesis);
}
