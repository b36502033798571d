package org.mzoib.inference.background;

import java.util.List;

/**
 * One form that the background may take beside independent noise, whose variance is the unit here.
 *
 * @param persistence φ of an autoregression, or 1 for a drift
 * @param shocks the variance of what each period adds to it
 * @param bends the variance of what each period adds to a drift's slope
 * @param prior its weight before the data are seen
 */
record Structure(double persistence, double shocks, double bends, double prior) {
    /** docs/model.md says how the weights were set. The slightest drifts show only in long series. */
    static final List<Structure> ALL = List.of(
            steady(0, 0, 30),
            steady(-0.5, 3, 0.1),
            steady(-0.5, 100, 0.1),
            steady(0.3, 3, 3),
            steady(0.3, 100, 3),
            steady(0.6, 3, 1),
            steady(0.6, 100, 1),
            steady(0.8, 0.1, 40),
            steady(0.8, 0.5, 1),
            steady(0.8, 100, 1),
            steady(0.92, 100, 1),
            drift(1, 0.01, 17),
            drift(5, 0.05, 3),
            drift(30, 0.3, 3),
            drift(0.03, 0.003, 3),
            drift(0.1, 1e-5, 0.3),
            drift(0.003, 1e-8, 0.2));

    static final Level SAME_VARIANCE = new Level(1, 3);

    /** The variance after a change, as a multiple of that before. */
    static final List<Level> VARIANCE_RATIOS = List.of(SAME_VARIANCE, new Level(0.25, 1), new Level(4, 1));

    /** The season's variance, as a multiple of noise and shocks together. The first stands for none. */
    static final List<Level> SEASONS =
            List.of(new Level(1e-10, 4), new Level(0.1, 1), new Level(0.5, 1), new Level(3, 1), new Level(20, 1));

    /** A value on a grid, and its prior weight. */
    record Level(double value, double prior) {}

    private static Structure steady(double persistence, double shocks, double prior) {
        return new Structure(persistence, shocks, 0, prior);
    }

    private static Structure drift(double shocks, double bends, double prior) {
        return new Structure(1, shocks, bends, prior);
    }

    boolean drifts() {
        return persistence == 1;
    }
}
