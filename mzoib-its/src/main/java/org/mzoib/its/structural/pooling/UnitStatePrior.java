package org.mzoib.its.structural.pooling;

import org.mzoib.inference.background.StateComponent;

/**
 * One way in which a unit may stray from the others: a state that keeps a share ρ of itself each period, and gains a
 * shock.
 *
 * @param levelPersistence ρ; 1 for a random walk
 * @param levelShockVariance the variance of a shock, over that of the noise
 * @param prior its weight before the units are seen
 */
public record UnitStatePrior(double levelPersistence, double levelShockVariance, double prior)
        implements StateComponent {
    /** The state is a movement of the unit's log odds, whatever the noise in a period. */
    @Override
    public boolean drifts() {
        return true;
    }

    boolean isRandomWalk() {
        return levelPersistence == 1;
    }

    /** The share of the state that is left after some periods. */
    double decay(int periods) {
        return periods == 1 || isRandomWalk() ? levelPersistence : Math.pow(levelPersistence, periods);
    }

    /** The variance that the shocks of so many periods leave in it. */
    double added(int periods) {
        return isRandomWalk()
                ? levelShockVariance * periods
                : initialVariance() * (1 - decay(periods) * decay(periods));
    }

    /** The state's variance in the first period. A walk's is part of the level. */
    @Override
    public double initialVariance() {
        return isRandomWalk() ? 0 : levelShockVariance / (1 - levelPersistence * levelPersistence);
    }

    /** Half the variance of the difference between neighbours, noise included. */
    double shortTerm() {
        return 1 + levelShockVariance / (1 + levelPersistence);
    }
}
