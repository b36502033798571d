package org.mzoib.inference.background;

/**
 * A smooth movement that returns to where it came from, as an epidemic does that is early in one year and late in the
 * next:
 *
 * <pre>
 * u(t) = ρ u(t − 1) + b(t − 1)
 * b(t) = ρ b(t − 1) + ζ(t)
 * </pre>
 *
 * <p>Without it such a series could only pass for a drift, whose forecast would know no bounds.
 *
 * @param levelPersistence ρ
 * @param slopeShockVariance the variance of ζ
 */
record Wave(double levelPersistence, double slopeShockVariance) implements StateComponent {

    @Override
    public double levelShockVariance() {
        return 0;
    }

    @Override
    public double slopePersistence() {
        return levelPersistence;
    }

    /** The variance of the stationary distribution. */
    @Override
    public double initialVariance() {
        double square = levelPersistence * levelPersistence;
        return slopeShockVariance * (1 + square) / Math.pow(1 - square, 3);
    }

    @Override
    public boolean drifts() {
        return true;
    }
}
