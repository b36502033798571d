package org.mzoib.inference.background;

/**
 * A level that walks at random, and a slope that dies out unless new shocks keep it up (Harvey 1989):
 *
 * <pre>
 * μ(t) = μ(t − 1) + ν(t − 1) + η(t)
 * ν(t) = 0.9 ν(t − 1) + ζ(t)
 * </pre>
 *
 * <p>The level starts at 0, since the regression has an intercept. Without shocks to the slope this is a plain random
 * walk.
 *
 * @param levelShockVariance the variance of η
 * @param slopeShockVariance the variance of ζ
 */
record LocalLinearTrend(double levelShockVariance, double slopeShockVariance) implements StateComponent {
    @Override
    public double levelPersistence() {
        return 1;
    }

    @Override
    public double slopePersistence() {
        return 0.9;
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
