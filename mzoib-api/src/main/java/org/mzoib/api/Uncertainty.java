package org.mzoib.api;

import java.util.Optional;
import java.util.OptionalInt;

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

    /**
     * The interval for a quantity whose weights depend on which searched design wins, so that each replicate needs its
     * own winner's. Empty, the default, takes the observed winner's weights as fixed.
     *
     * @param weightsByCandidate a row for each searched design
     * @param alpha one minus the confidence level
     */
    default Optional<Estimate> searchedInterval(double[][] weightsByCandidate, double alpha) {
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

    /**
     * The method, as words that follow "intervals and tests came from". Empty, the default, leaves only its name.
     *
     * @since 0.2
     */
    default Optional<String> description() {
        return Optional.empty();
    }

    /**
     * The smallest p-value that a test can give, as when it counts replicates. The default is 0.
     *
     * @since 0.2
     */
    default double smallestPValue() {
        return 0;
    }

    /**
     * The longest lag that a kernel used, if there was one.
     *
     * @since 0.2
     */
    default OptionalInt lag() {
        return OptionalInt.empty();
    }

    /**
     * Whether it takes what a search chose as known in advance, so that the analyst must be warned after one.
     *
     * @since 0.2
     */
    default boolean ignoresSearch() {
        return false;
    }

    /**
     * The number of periods below which its tests raise too many false alarms, so that the analyst must be warned.
     *
     * @since 0.2
     */
    default int reliableLength() {
        return 0;
    }
}
