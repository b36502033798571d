package org.mzoib.its.structural.forecast;

import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.WorkingSeries;

/**
 * The forecast of a mean of proportions. Its error is carried over from the log odds in two parts, which add as the
 * sides of a right angle do. The noise of counting and the spread of a pool's units are linear in the proportion, and
 * can reach 0 or 1. The rest goes through the logistic curve.
 *
 * @param error its log odds' error, times the unit
 * @param share that of the error which is linear in the proportion
 * @param linearized whether the counts are small, so that a large error counts logarithmically
 * @param bound 1 if every earlier value was 1, −1 if every one was 0, and otherwise 0; that bound is then always
 *     possible
 */
record PredictedMean(double mean, Mixture error, double unit, double share, boolean linearized, double bound) {

    Estimate interval(double alpha) {
        Estimate ends = error.interval(alpha);
        return new Estimate(
                mean,
                bound < 0 ? 0 : Math.max(0, moved(Math.min(-0.0, ends.lower() - ends.value()) / unit)),
                bound > 0 ? 1 : Math.min(1, moved((ends.upper() - ends.value()) / unit)));
    }

    /** How far noise alone could move a mean of these periods, at the same level of confidence. */
    double noiseReach(double alpha) {
        return -Probability.normalQuantile(alpha / 2)
                * Math.sqrt(error.noiseShare() * error.variance())
                / unit
                * mean
                * (1 - mean);
    }

    /** The proportion that an error in the log odds leads to. */
    private double moved(double distance) {

        double rest = distance * Math.sqrt(1 - share);

        double curved = (linearized
                        ? WorkingSeries.moved(Probability.logit(mean), rest)
                        : Probability.expit(Probability.logit(mean) + rest))
                - mean;
        return mean + Math.copySign(Math.hypot(curved, distance * Math.sqrt(share) * mean * (1 - mean)), distance);
    }
}
