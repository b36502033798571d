package org.mzoib.inference.background;

/**
 * Nothing beside the independent noise:
 *
 * <pre>
 * μ(t) = 0
 * </pre>
 */
record WhiteNoise() implements StateComponent {
    @Override
    public double levelPersistence() {
        return 0;
    }

    @Override
    public double levelShockVariance() {
        return 0;
    }

    @Override
    public double initialVariance() {
        return 0;
    }

    @Override
    public boolean drifts() {
        return false;
    }
}
