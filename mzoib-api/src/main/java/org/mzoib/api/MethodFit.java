package org.mzoib.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What a method found. The first three methods are enough for every command and report; the others add to them. It must
 * be immutable.
 *
 * <p>The framework asks only about periods that have a value. Levels and differences are in the units of the values, so
 * proportions and not percents, and intervals are at the level of the options that the method was given.
 *
 * @since 0.3
 */
public interface MethodFit {
    /**
     * The effect: how much higher the outcome was than it would have been without any intervention, averaged over some
     * periods from the first change on. {@link Estimate#UNKNOWN} if these periods cannot tell.
     */
    Estimate difference(WeightedPeriods periods);

    /** The p-value of no change at all. */
    double pValue();

    /** What was done, in whole sentences for a paper's methods section. */
    String description();

    /** The fitted mean over some periods, on either side of the change. Empty, the default, leaves the observed one. */
    default Optional<Estimate> fitted(WeightedPeriods periods) {
        return Optional.empty();
    }

    /** The mean had there been no intervention. Empty, the default, takes the difference from the fitted mean. */
    default Optional<Estimate> counterfactual(WeightedPeriods periods) {
        return Optional.empty();
    }

    /** The test that the level did not change, if the method has one. */
    default Optional<TestResult> levelTest() {
        return Optional.empty();
    }

    /** The test that the trend did not change, if the method has one. */
    default Optional<TestResult> trendTest() {
        return Optional.empty();
    }

    /** The smallest p-value that a test can give, as when it counts replicates. The default is 0. */
    default double smallestPValue() {
        return 0;
    }

    /** What the analyst should know before relying on this fit. */
    default List<Notice> notices() {
        return List.of();
    }

    /** Headings and what stands beside them in the output's description of the model, in the map's order. */
    default Map<String, String> facts() {
        return Map.of();
    }

    /**
     * A single treated series' error in a period, scaled to be standard normal and independent of the others if the
     * method's assumptions hold. The diagnostics rest on these. NaN, the default, stands for none.
     */
    default double residual(int period) {
        return Double.NaN;
    }

    /** The candidate that was chosen. A method that serves {@link DesignFeature#CHANGE_WINDOW} must give it there. */
    default OptionalInt changePoint() {
        return OptionalInt.empty();
    }

    /**
     * The periods of growth that were chosen. A method that serves {@link DesignFeature#SEARCHED_PLATEAU} must give
     * them there.
     */
    default OptionalInt plateau() {
        return OptionalInt.empty();
    }
}
