package org.mzoib.its.backtest;

import com.google.common.primitives.Doubles;
import java.util.function.DoublePredicate;

/**
 * The least size at which a method finds a change in one window. It lies between two sizes that were tried, anywhere
 * alike.
 *
 * @param found infinite if not even the largest possible change is found
 */
record DetectionThreshold(double missed, double found) {
    /** The ratio of neighbouring sizes. */
    static final double RATIO = 1.6;

    /** A method that still finds a change after so many steps down is taken to find it anywhere below. */
    private static final int MOST_STEPS_DOWN = 4;

    static final DetectionThreshold NEVER = new DetectionThreshold(0, Double.POSITIVE_INFINITY);

    /** Steps from a first size until the answer changes. */
    static DetectionThreshold of(DoublePredicate finds, double first, double largest) {
        if (!(largest > 0)) {
            return NEVER;
        }
        double size = Math.min(first, largest);
        if (finds.test(size)) {
            for (int step = 0; step < MOST_STEPS_DOWN; step++, size /= RATIO) {
                if (!finds.test(size / RATIO)) {
                    return new DetectionThreshold(size / RATIO, size);
                }
            }
            return new DetectionThreshold(0, size);
        }
        while (size < largest) {
            double next = Math.min(largest, size * RATIO);
            if (finds.test(next)) {
                return new DetectionThreshold(size, next);
            }
            size = next;
        }
        return NEVER;
    }

    /** The chance that a change of this size is found. */
    double chance(double size) {
        return Doubles.constrainToRange((size - missed) / (found - missed), 0, 1);
    }
}
