package org.mzoib.api;

/**
 * A way to measure the uncertainty of a fit. Implementations are found through {@link java.util.ServiceLoader}, and
 * must be safe to call from many threads.
 */
public interface VarianceEstimator {
    /** The name that selects the estimator: lower-case letters, digits and hyphens. */
    String name();

    /**
     * Measures the uncertainty of a model's coefficients.
     *
     * @throws NotEstimableException if the data do not allow it
     */
    Uncertainty estimate(FittedModel model, InferenceOptions options);
}
