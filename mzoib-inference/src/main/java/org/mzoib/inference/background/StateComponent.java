package org.mzoib.inference.background;

/**
 * What the background holds beside its noise and its season: a state that keeps a share of itself each period, and
 * gains a shock.
 *
 * <pre>
 * u(t) = ρ u(t − 1) + η(t),    Var η = a
 * </pre>
 *
 * <p>An autoregression starts from its stationary distribution. A random walk starts at 0, since the regression has an
 * intercept. Every variance is in units of σ², the variance of the noise.
 *
 * @param persistence ρ; 1 for a random walk
 * @param shockVariance a
 * @param drifts whether u is a movement of the log odds themselves, which the fitted curve follows and a steady
 *     background rules out. Otherwise it is dependence in the noise, and is multiplied by each row's standard
 *     deviation, as under a copula
 */
public record StateComponent(double persistence, double shockVariance, boolean drifts) {
    public boolean isRandomWalk() {
        return persistence == 1;
    }

    /** The variance of u in the first period observed. */
    public double initialVariance() {
        return isRandomWalk() ? 0 : shockVariance / (1 - persistence * persistence);
    }

    /** The share of the state that is left after some periods. */
    public double decay(int periods) {
        return periods == 1 || isRandomWalk() ? persistence : Math.pow(persistence, periods);
    }

    /** The variance that the shocks of so many periods leave in it. */
    public double added(int periods) {
        return periods == 1 || isRandomWalk()
                ? shockVariance * periods
                : initialVariance() * (1 - decay(periods) * decay(periods));
    }

    /** 1 + a: the variance of the noise and of one shock. Seasons, trends and changes are sized by it. */
    double shortTermVariance() {
        return 1 + shockVariance;
    }

    /**
     * The part of that which is noise, and so must be at least that of counting. A drift's shocks are no part of it.
     */
    double noiseVariance() {
        return drifts ? 1 : shortTermVariance();
    }

    /** Half the variance of the difference between neighbours, noise included. */
    public double semivariance() {
        return 1 + shockVariance / (1 + persistence);
    }
}
