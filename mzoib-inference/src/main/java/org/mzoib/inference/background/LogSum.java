package org.mzoib.inference.background;

import com.google.common.primitives.Doubles;

/** The log of a sum of positive numbers that are given as logs. */
final class LogSum {
    private double top = Double.NEGATIVE_INFINITY;

    /** In units of exp(top). */
    private double sum;

    /** Adds a multiple of one. The multiple must not be far from 1. */
    void add(double log, double multiple) {
        double share = Math.exp(-Math.abs(log - top));
        sum = log > top ? share * sum + multiple : sum + share * multiple;
        top = Math.max(top, log);
    }

    boolean exceeds(double value) {
        return value < 0 || (sum > 0 && log() > Math.log(value));
    }

    double log() {
        return sum > 0 ? top + Math.log(sum) : Double.NEGATIVE_INFINITY;
    }

    /** Turns the logs of some weights into their shares, and returns the log of their sum. */
    static double toShares(double[] logWeights) {
        double most = logWeights.length == 0 ? Double.NEGATIVE_INFINITY : Doubles.max(logWeights);
        if (most == Double.NEGATIVE_INFINITY) {
            return most;
        }
        double sum = 0;
        for (int i = 0; i < logWeights.length; i++) {
            logWeights[i] = Math.exp(logWeights[i] - most);
            sum += logWeights[i];
        }
        for (int i = 0; i < logWeights.length; i++) {
            logWeights[i] /= sum;
        }
        return most + Math.log(sum);
    }
}
