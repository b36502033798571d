package org.mzoib.inference.background;

import java.util.List;

/**
 * The forms that the background may take. A form is one entry of each table, and its weight is the product of theirs.
 * Variances are in units of the noise's. docs/model.md says how the weights were set.
 */
final class Prior {
    /** A structure is the noise with one of these. */
    static final List<Weighted<StateComponent>> STRUCTURES = List.of(
            weight(30, new WhiteNoise()),
            // The coefficient φ, and the variance of the shocks.
            weight(0.1, new Autoregression(-0.5, 3)),
            weight(0.1, new Autoregression(-0.5, 100)),
            weight(3, new Autoregression(0.3, 3)),
            weight(3, new Autoregression(0.3, 100)),
            weight(1, new Autoregression(0.6, 3)),
            weight(1, new Autoregression(0.6, 100)),
            weight(40, new Autoregression(0.8, 0.1)),
            weight(1, new Autoregression(0.8, 0.5)),
            weight(1, new Autoregression(0.8, 100)),
            weight(1, new Autoregression(0.92, 100)),
            // The variances of the level's shocks and of the slope's.
            weight(17, new LocalLinearTrend(1, 0.01)),
            weight(3, new LocalLinearTrend(5, 0.05)),
            weight(3, new LocalLinearTrend(30, 0.3)),
            // The slightest drifts show only in long series.
            weight(3, new LocalLinearTrend(0.03, 0.003)),
            weight(0.3, new LocalLinearTrend(0.1, 1e-5)),
            weight(0.2, new LocalLinearTrend(0.003, 1e-8)));

    static final Weighted<Double> SAME_VARIANCE = weight(3, 1.0);

    /** The ratio r of a {@link VarianceChange}. */
    static final List<Weighted<Double>> VARIANCE_RATIOS = List.of(SAME_VARIANCE, weight(1, 0.25), weight(1, 4.0));

    /** The size c of a {@link Season}. The first stands for none, since its reciprocal must be finite. */
    static final List<Weighted<Double>> SEASON_SIZES =
            List.of(weight(4, 1e-10), weight(1, 0.1), weight(1, 0.5), weight(1, 3.0), weight(1, 20.0));

    private Prior() {}

    private static <T> Weighted<T> weight(double prior, T value) {
        return new Weighted<>(value, prior);
    }
}
