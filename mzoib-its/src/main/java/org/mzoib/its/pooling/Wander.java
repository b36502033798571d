package org.mzoib.its.pooling;

import java.util.List;

/**
 * One way in which a unit may stray from the others: a state that keeps a share φ of itself each period, and gains a
 * shock.
 *
 * @param persistence φ; 1 for a random walk
 * @param shock the variance of a shock, over that of the noise
 * @param prior its weight before the units are seen
 */
record Wander(double persistence, double shock, double prior) {
    static final List<Wander> ALL = List.of(
            new Wander(0, 0, 4),
            new Wander(0.3, 30, 1),
            new Wander(0.6, 3, 1),
            new Wander(0.8, 0.2, 2),
            new Wander(0.8, 10, 1),
            new Wander(1, 0.02, 2),
            new Wander(1, 0.15, 2),
            new Wander(1, 1, 1),
            new Wander(1, 10, 1));

    boolean drifts() {
        return persistence == 1;
    }

    /** The share of the state that is left after some periods. */
    double decay(int periods) {
        return periods == 1 || drifts() ? persistence : Math.pow(persistence, periods);
    }

    /** The variance that the shocks of so many periods leave in it. */
    double added(int periods) {
        return drifts() ? shock * periods : start() * (1 - decay(periods) * decay(periods));
    }

    /** The state's variance in the first period. A walk's is part of the level. */
    double start() {
        return drifts() ? 0 : shock / (1 - persistence * persistence);
    }

    /** Half the variance of the difference between neighbours, noise included. */
    double shortTerm() {
        return 1 + shock / (1 + persistence);
    }
}
