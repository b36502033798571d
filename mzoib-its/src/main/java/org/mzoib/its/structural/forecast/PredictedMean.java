package org.mzoib.its.structural.forecast;

import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.Mixture;
import org.mzoib.inference.background.WorkingSeries;

/**
 * The forecast of a mean of values. Its error is carried over from η in two parts, which add as the sides of a right
 * angle do. The noise of counting and the spread of a pool's units are linear in the mean, and can reach an end of the
 * range. The rest goes through the link.
 *
 * @param error the error of its η, times the unit
 * @param share that of the error which is linear in the mean
 * @param own the treated series, in which a large error counts logarithmically if the counts are small
 * @param bound the end of the range at which every earlier value lay, which is then always possible; otherwise NaN
 */
record PredictedMean(double mean, Mixture error, double unit, double share, WorkingSeries own, double bound) {

    Estimate interval(double alpha) {
        Estimate ends = error.interval(alpha);
        return new Estimate(
                mean,
                bound == own.family.scale().lower()
                        ? bound
                        : own.family.clamped(moved(Math.min(-0.0, ends.lower() - ends.value()) / unit)),
                bound == own.family.scale().upper()
                        ? bound
                        : own.family.clamped(moved((ends.upper() - ends.value()) / unit)));
    }

    /** How far noise alone could move a mean of these periods, at the same level of confidence. */
    double noiseReach(double alpha) {
        return -Probability.normalQuantile(alpha / 2)
                * Math.sqrt(error.noiseShare() * error.variance())
                / unit
                * own.family.slope(mean);
    }

    /** The mean that an error in η leads to. */
    private double moved(double distance) {

        double rest = distance * Math.sqrt(1 - share);

        double curved = own.moved(own.family.link(mean), rest) - mean;
        return mean + Math.copySign(Math.hypot(curved, distance * Math.sqrt(share) * own.family.slope(mean)), distance);
    }
}
