package org.mzoib.inference.background;

/**
 * A level and a slope that both walk at random (Harvey 1989):
 *
 * <pre>
 * μ(t) = μ(t − 1) + ν(t − 1) + η(t)
 * ν(t) = ν(t − 1) + ζ(t)
 * </pre>
 *
 * <p>Both start at 0, since the regression's intercept and trend are the level and the slope at the start.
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
