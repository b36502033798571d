package org.mzoib.inference.background;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The forms that the background may take. A form is one entry of each table, and its weight is the product of theirs.
 * Variances are in units of the noise's. docs/model.md says how the weights were set.
 */
final class Prior {
    /** A structure is the noise with one of these. */
    static final List<Weighted<StateComponent>> STRUCTURES = List.of(
            weight(12, new WhiteNoise()),
            // The coefficient φ, and the variance of the shocks.
            weight(0.2, new Autoregression(-0.5, 10)),
            weight(3, new Autoregression(0.3, 3)),
            weight(6, new Autoregression(0.3, 100)),
            weight(2, new Autoregression(0.6, 3)),
            weight(1, new Autoregression(0.6, 100)),
            weight(20, new Autoregression(0.8, 0.1)),
            weight(1, new Autoregression(0.8, 0.5)),
            weight(1, new Autoregression(0.8, 100)),
            weight(1, new Autoregression(0.92, 100)),
            // The variances of the level's shocks and of the slope's. The slightest walk shows only in long series.
            weight(10, new LocalLinearTrend(0.005, 0)),
            weight(12, new LocalLinearTrend(0.03, 0)),
            weight(14, new LocalLinearTrend(0.15, 0)),
            weight(4, new LocalLinearTrend(1, 0)),
            weight(3, new LocalLinearTrend(10, 0)),
            weight(2, new LocalLinearTrend(0.03, 0.01)),
            weight(4, new LocalLinearTrend(1, 0.03)),
            weight(2, new LocalLinearTrend(5, 0.3)),
            weight(2, new LocalLinearTrend(30, 3)),
            // The variance of the slope's shocks.
            weight(1, new Wave(0.5)),
            weight(1, new Wave(5)));

    static final Weighted<Double> SAME_VARIANCE = weight(3, 1.0);

    /** The ratio r of a {@link VarianceChange}. */
    static final List<Weighted<Double>> VARIANCE_RATIOS = List.of(SAME_VARIANCE, weight(1, 0.25), weight(1, 4.0));

    /** The size c of a {@link Season}. The first stands for none, since its reciprocal must be finite. */
    static final List<Weighted<Double>> SEASON_SIZES =
            List.of(weight(4, 1e-10), weight(2, 0.3), weight(2, 5.0), weight(0.2, 100.0));

    /** The variance g of a {@link TrendPrior}. The first stands for no trend. */
    static final List<Weighted<Slope>> SLOPES = slopes(4, 0.7, 1, 0.4, 0.15);

    /** The same for a forecast's errors, which must also cover a trend that a short stretch hides. */
    static final List<Weighted<Slope>> WARY_SLOPES = slopes(1, 1, 2, 1, 0.2);

    /**
     * The prior variance of a trend's rise in 12 periods.
     *
     * @param relative g
     * @param mostInForecast a limit in squared log odds, so that a noisy series is not carried to a bound
     */
    record Slope(double relative, double mostInForecast) {}

    private Prior() {}

    private static <T> Weighted<T> weight(double prior, T value) {
        return new Weighted<>(value, prior);
    }

    private static List<Weighted<Slope>> slopes(double... weights) {
        List<Slope> slopes = List.of(
                new Slope(1e-6, 1), new Slope(0.3, 0.05), new Slope(3, 0.15), new Slope(60, 0.3), new Slope(3000, 1));
        return IntStream.range(0, weights.length)
                .mapToObj(i -> weight(weights[i], slopes.get(i)))
                .toList();
    }
}
