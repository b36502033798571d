package org.mzoib.inference.background;

/**
 * A stationary autoregression of the first order:
 *
 * <pre>
 * μ(t) = φ μ(t − 1) + η(t),    Var η = a
 * Cov(μ(s), μ(t)) = φ^|s − t| a/(1 − φ²)
 * </pre>
 *
 * @param levelPersistence φ, strictly between −1 and 1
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
