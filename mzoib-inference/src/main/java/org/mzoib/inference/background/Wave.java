package org.mzoib.inference.background;

/**
 * A smooth movement that returns to where it came from, as an epidemic does that is early in one year and late in the
 * next:
 *
 * <pre>
 * μ(t) = 0.75 μ(t − 1) + ν(t − 1)
 * ν(t) = 0.75 ν(t − 1) + ζ(t)
 * </pre>
 *
 * <p>Without it such a series could only pass for a drift, whose forecast would know no bounds.
 *
 * @param slopeShockVariance the variance of ζ
 */
record Wave(double slopeShockVariance) implements StateComponent {
    private static final double PERSISTENCE = 0.75;

    @Override
    public double levelPersistence() {
        return PERSISTENCE;
    }

    @Override
    public double levelShockVariance() {
        return 0;
    }

    @Override
    public double slopePersistence() {
        return PERSISTENCE;
    }

    /** The stationary one. */
    @Override
    public double initialVariance() {
        double square = PERSISTENCE * PERSISTENCE;
        return slopeShockVariance * (1 + square) / Math.pow(1 - square, 3);
    }

    @Override
    public boolean drifts() {
        return true;
    }

    @Override
    public boolean isSlow() {
        return true;
    }
}
