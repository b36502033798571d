package org.mzoib.api;

import java.util.List;

/**
 * What a variance estimator sees of a fit. Vectors and matrices follow the order of {@link #terms()}. The framework
 * implements this interface, and may add methods to it.
 */
public interface FittedModel {
    /** The coefficients' identities. */
    List<Term> terms();

    /**
     * The scale of the values that were fitted, which for a score is that of its share of the range.
     *
     * @since 0.4
     */
    default OutcomeScale scale() {
        return OutcomeScale.proportion();
    }

    /** The fit to the observed data, in the form that replicates take. */
    Replicate observed();

    /** Whether the observations have an order in time. If not, they are independent. */
    boolean isTimeSeries();

    /** The periods that have an observation, in increasing order. */
    int[] periods();

    /** The score vector of each of {@link #periods()}, summed over the series observed in it. */
    double[][] scores();

    /** H: minus the Hessian of the independence log-likelihood. */
    double[][] information();

    /** H⁻¹: the covariance if periods were independent, and the bread of a sandwich. */
    double[][] inverseInformation();

    /** The sandwich H⁻¹ J H⁻¹, for an estimate J of the variance of the summed scores. */
    double[][] sandwich(double[][] scoreVariance);

    /** Simulates from this fit and repeats the fitting procedure. */
    Resampler resampler();

    /**
     * The hypotheses under which a search among designs finds only noise, narrowest first; each is a matrix A of Aθ =
     * 0. Their tests need replicates drawn by {@link Resampler#under}. Empty if nothing was searched.
     */
    List<double[][]> searchedHypotheses();
}
