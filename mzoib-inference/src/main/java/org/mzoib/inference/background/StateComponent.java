package org.mzoib.inference.background;

/**
 * What the background holds beside its noise and its season, in state space form. The state is a level u and a slope b:
 *
 * <pre>
 * u(t) = ρ u(t − 1) + b(t − 1) + η(t)
 * b(t) = δ b(t − 1) + ζ(t)
 * </pre>
 *
 * <p>The shocks η and ζ are independent, and a slope starts from its stationary distribution. Every variance is in
 * units of σ², the variance of the noise. A new component implements this and takes a row in the prior's table; the
 * filter and the smoother need nothing else.
 */
public interface StateComponent {
    /** ρ. */
    double levelPersistence();

    /** The variance of η. */
    double levelShockVariance();

    /** δ. */
    default double slopePersistence() {
        return 0;
    }

    /** The variance of ζ; 0 if there is no slope. */
    default double slopeShockVariance() {
        return 0;
    }

    /** The variance of u in the first period observed. */
    double initialVariance();

    /**
     * Whether u is a movement of the log odds themselves, which the fitted curve follows and a steady background rules
     * out. Otherwise it is dependence in the noise, and is multiplied by each row's standard deviation, as under a
     * copula.
     */
    boolean drifts();

    /** 1 + a: the variance of the noise and of one shock to the level. Seasons and trends are sized by it. */
    default double shortTermVariance() {
        return 1 + levelShockVariance();
    }
}
