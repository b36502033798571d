package org.mzoib.inference.background;

/**
 * A level that walks at random, and a slope that dies out unless new shocks keep it up (Harvey 1989):
 *
 * <pre>
 * u(t) = u(t − 1) + b(t − 1) + η(t)
 * b(t) = δ b(t − 1) + ζ(t)
 * </pre>
 *
 * <p>The level starts at 0, since the regression has an intercept. Without shocks to the slope this is a plain random
 * walk.
 *
 * @param levelShockVariance the variance of η
 * @param slopeShockVariance the variance of ζ
 * @param slopePersistence δ
 */
record LocalLinearTrend(double levelShockVariance, double slopeShockVariance, double slopePersistence)
        implements StateComponent {
    @Override
    public double levelPersistence() {
        return 1;
    }

    @Override
    public double initialVariance() {
        return 0;
    }

    @Override
    public boolean drifts() {
        return true;
    }
}
