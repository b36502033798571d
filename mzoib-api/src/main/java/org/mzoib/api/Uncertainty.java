package org.mzoib.api;

import java.util.Optional;

/**
 * What a variance estimator returns: a covariance and, if it knows better than the normal approximation, its own
 * intervals and tests. It must be immutable. A lambda that returns the covariance is enough.
 */
@FunctionalInterface
public interface Uncertainty {
    /** The covariance of the coefficients. */
    double[][] covariance();

    /**
     * The interval for a weighted sum of the coefficients. Empty, the default, asks for the normal interval.
     *
     * @param weights one for each coefficient
     * @param alpha one minus the confidence level
     */
    default Optional<Estimate> interval(double[] weights, double alpha) {
        return Optional.empty();
    }

    /** The test of Aθ = 0, where A has independent rows. Empty, the default, asks for the Wald test. */
    default Optional<TestResult> test(double[][] hypothesis) {
        return Optional.empty();
    }

    /** How the replicates went, if any were drawn. */
    default Optional<BootstrapSummary> bootstrap() {
        return Optional.empty();
    }
}
