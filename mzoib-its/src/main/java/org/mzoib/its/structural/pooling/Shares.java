package org.mzoib.its.structural.pooling;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mzoib.core.internal.Probability;

/**
 * The weighted mean of some units' proportions, as a function of log odds c that they have in common. Unit i has the
 * log odds offsetᵢ + loadingᵢ·c.
 */
final class Shares {
    private static final int MOST_STEPS = 100;

    /** A mean of 0 or 1 is taken to lie this far out, in log odds. */
    private static final double FURTHEST = 25;

    private final List<Part> parts = new ArrayList<>();

    private record Part(double weight, double offset, double loading) {}

    /** The log odds of the mean, and their slope in the common ones. */
    record Point(double logOdds, double slope) {}

    /** By period from 0, none yet. */
    static List<Shares> byPeriod(int length) {
        return Stream.generate(Shares::new).limit(length + 1L).toList();
    }

    /** p(1 − p). */
    static double variance(double proportion) {
        return proportion * (1 - proportion);
    }

    /** The proportion with these log odds, which is never exactly 0 or 1. */
    static double of(double logOdds) {
        return Probability.inside(Probability.expit(logOdds));
    }

    void add(double weight, double offset, double loading) {
        parts.add(new Part(weight, offset, loading));
    }

    boolean isEmpty() {
        return parts.isEmpty();
    }

    Point at(double common) {
        double events = 0;
        double others = 0;
        double slope = 0;
        for (Part part : parts) {
            double mean = of(part.offset + part.loading * common);
            events += part.weight * mean;
            others += part.weight * (1 - mean);
            slope += part.weight * part.loading * variance(mean);
        }
        return new Point(Math.log(events / others), slope * (events + others) / (events * others));
    }

    /** The common log odds that give the mean these, by Newton steps inside a bracket. */
    double solve(double logOdds) {
        double target = Doubles.constrainToRange(logOdds, -FURTHEST, FURTHEST);
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double common = target - at(0).logOdds;
        for (int round = 0; round < MOST_STEPS; round++) {
            Point point = at(common);
            double shortfall = target - point.logOdds;
            if (Math.abs(shortfall) < 1e-11) {
                break;
            }
            low = shortfall > 0 ? common : low;
            high = shortfall > 0 ? high : common;
            double reach = 2 + Math.abs(common);
            double next = common + Doubles.constrainToRange(shortfall / point.slope, -reach, reach);
            common = next > low && next < high ? next : (low + high) / 2;
        }
        return common;
    }
}
