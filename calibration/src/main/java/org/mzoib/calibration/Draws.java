package org.mzoib.calibration;

import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/** Random counts. */
final class Draws {
    private Draws() {}

    /** Takes one number from the generator whatever the chance, so that scenarios stay in step. */
    static int binomial(int cases, double chance, RandomGenerator random) {
        double uniform = random.nextDouble(1e-12, 1);
        return chance >= 1 || chance <= 0
                ? (chance <= 0 ? 0 : cases)
                : BinomialDistribution.of(cases, chance).inverseCumulativeProbability(uniform);
    }
}
