package org.mzoib.inference.background;

/**
 * One {@link StateComponent}, observed in some periods with noise of variance h:
 *
 * <pre>
 * z(t) = λ(t) u(t) + ε(t),    Var ε(t) = h(t),    λ = 1 for a drift and √h otherwise
 * </pre>
 *
 * <p>{@link FilterPass} runs its Kalman filter.
 */
final class Filter {
    final StateComponent component;
    final int[] periods;
    final VarianceChange change;

    /** Each row's noise, before any change in variance. */
    private final double[] noise;

    Filter(StateComponent component, int[] periods, double[] noise, VarianceChange change) {
        this.component = component;
        this.periods = periods;
        this.noise = noise;
        this.change = change;
    }

    /** h. */
    double noise(int row) {
        return noise[row] * change.factor(row);
    }
}
