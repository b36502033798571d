package org.mzoib.inference.background;

/**
 * A stationary autoregression of the first order:
 *
 * <pre>
 * u(t) = ρ u(t − 1) + η(t),    Var η = a
 * Cov(u(s), u(t)) = ρ^|s − t| a/(1 − ρ²)
 * </pre>
 *
 * @param levelPersistence ρ, strictly between −1 and 1
 * @param levelShockVariance a
 */
record Autoregression(double levelPersistence, double levelShockVariance) implements StateComponent {
    @Override
    public double initialVariance() {
        return levelShockVariance / (1 - levelPersistence * levelPersistence);
    }

    @Override
    public boolean drifts() {
        return false;
    }
}
