package org.mzoib.inference.background;

import java.util.List;
import java.util.Map;

/**
 * The tuned numbers of the state space model: its prior, and the limits on its working response and its forecast.
 * Variances are in units of σ², the variance of the noise, unless they are said to be in log odds.
 *
 * <p>This is the first group of the default method's calibration. It lies in this module since
 * {@code Regression.withBackground} needs the same prior.
 */
public final class BackgroundCalibration extends Tunable {
    // The prior. A model takes one entry of each table, and its weight is the product of their weights.

    /** The share of a drift's slope that is left a period later. It is below 1 since real trends die out. */
    private final double damping = tuned("prior.damping", 0.9);

    /** The persistence of a wave's level and slope, which makes it about as long as an epidemic. */
    private final double wave = tuned("prior.wavePersistence", 0.75);

    /**
     * The structures of u(t), with variances from barely visible to swamping the noise. The weights gave the most power
     * on real series at 6% false alarms, and were kept round.
     */
    final List<Weighted<StateComponent>> structures = tuned(
            "prior.structures",
            List.of(
                    // The coefficient ρ, and the variance of the shocks. The first is white noise.
                    weight(12, new Autoregression(0, 0)),
                    weight(0.2, new Autoregression(-0.5, 10)),
                    weight(3, new Autoregression(0.3, 3)),
                    weight(6, new Autoregression(0.3, 100)),
                    weight(2, new Autoregression(0.6, 3)),
                    weight(1, new Autoregression(0.6, 100)),
                    weight(20, new Autoregression(0.8, 0.1)),
                    weight(1, new Autoregression(0.8, 0.5)),
                    weight(1, new Autoregression(0.8, 100)),
                    weight(1, new Autoregression(0.92, 100)),
                    // The variances of the level's shocks and of the slope's. The slightest walk shows only in long
                    // series.
                    weight(10, drift(0.005, 0)),
                    weight(12, drift(0.03, 0)),
                    weight(14, drift(0.15, 0)),
                    weight(4, drift(1, 0)),
                    weight(3, drift(10, 0)),
                    weight(2, drift(0.03, 0.01)),
                    weight(4, drift(1, 0.03)),
                    weight(2, drift(5, 0.3)),
                    weight(2, drift(30, 3)),
                    // The variance of the slope's shocks.
                    weight(1, new Wave(wave, 0.5)),
                    weight(1, new Wave(wave, 5))));

    /** The ratios of a {@link VarianceChange}. The first is no change, which is the likeliest. */
    final List<Weighted<Double>> varianceRatios =
            tuned("prior.varianceRatios", List.of(weight(3, 1.0), weight(1, 0.25), weight(1, 4.0)));

    /** The sizes c of a {@link Season}. The first stands for none, since its reciprocal must be finite. */
    final List<Weighted<Double>> seasonSizes =
            tuned("prior.seasonSizes", List.of(weight(4, 1e-10), weight(2, 0.3), weight(2, 5.0), weight(0.2, 100.0)));

    /** The most harmonics in a season. Six give any pattern of months. */
    final int harmonics = tuned("prior.harmonics", 6);

    /** The j-th harmonic's variance is in proportion to j to this power, so that smooth seasons are likelier. */
    final double harmonicDecay = tuned("prior.harmonicDecay", -1.5);

    /** The variances q of a {@link TrendPrior}. The first stands for no trend, which forecasts real series best. */
    final List<Weighted<TrendVariance>> trends = tuned("prior.trends", trends(4, 0.7, 1, 0.4, 0.15));

    /** An autoregression with at least this ρ is slow enough to belong in the fitted curve, and not among the noise. */
    final double slowPersistence = tuned("prior.slowPersistence", 0.8);

    // The working response.

    /**
     * Counts are large if the median period has so many of the rarer outcome: the usual rule for a normal
     * approximation.
     */
    final int fewestEvents = tuned("response.fewestEvents", 5);

    /**
     * Weights come from a running mean with so many periods on each side, which dilutes a period's own error and still
     * follows a season.
     */
    final int neighbours = tuned("response.neighbours", 4);

    /**
     * The noise is measured around the regression only if that leaves less than this share of it, as covariates can.
     */
    final double explainedNoise = tuned("response.explainedNoise", 0.5);

    /**
     * The step variance, in log odds, of the walk that small counts are linearized around. It follows a precise series
     * and smooths a noisy one.
     */
    final double smoothingWalk = tuned("response.smoothingWalk", 0.01);

    /** The variances, in log odds, of a season in that curve. One must raise the likelihood twentyfold to be used. */
    final List<Weighted<Double>> smoothingSeasons =
            tuned("response.smoothingSeasons", List.of(weight(20, 1e-10), weight(1, 0.1), weight(1, 1.0)));

    /** A fit has put a run at 0 or 1 if its rows have less than this share of the mean weight. */
    final double silentWeight = tuned("response.silentWeight", 0.15);

    // The forecast.

    /** The trend's prior for a forecast's variance, which must also cover a trend that a short stretch hides. */
    final List<Weighted<TrendVariance>> trendsForForecastVariance = tuned("forecast.trends", trends(1, 1, 2, 1, 0.2));

    /** The point forecast's own share of the weight in its errors, so that an interval always surrounds it. */
    final double pointForecastWeight = tuned("forecast.pointWeight", 0.15);

    /**
     * A structure loses a factor e for each time this variance, in log odds, that its later slopes add up to. Otherwise
     * a few steep periods carry a forecast to 0 or 1.
     */
    final double slopeReach = tuned("forecast.slopeReach", 0.5);

    /** The binomial floor raises σ² at most by this factor in a series that meets no bound, since such calm is real. */
    final double mostRaised = tuned("forecast.mostRaised", 4.0);

    // The Bayes factor of a run of outliers.

    /** The most periods in a run. A longer one is a movement of the series. */
    public final int longestRun = tuned("outliers.longestRun", 4);

    /**
     * The prior variance of a run's size, in units of 1 + a: it is expected to lie some seven standard deviations away.
     */
    final double runVariance = tuned("outliers.runVariance", 50.0);

    /**
     * A run leaves at least this share of the binomial noise, or values that repeat would make any other an outlier.
     */
    final double leastNoiseLeft = tuned("outliers.leastNoiseLeft", 0.5);

    /**
     * The prior variance of a trend's rise in 12 periods.
     *
     * @param relative q
     * @param mostInForecast a limit in squared log odds, so that a noisy series is not carried to a bound
     */
    record TrendVariance(double relative, double mostInForecast) {}

    /** Takes a modifiable map of the values that replace the standard ones, and adds the others to it. */
    public BackgroundCalibration(Map<String, Object> values) {
        super(values);
    }

    private StateComponent drift(double levelShocks, double slopeShocks) {
        return new LocalLinearTrend(levelShocks, slopeShocks, damping);
    }

    private static <T> Weighted<T> weight(double prior, T value) {
        return new Weighted<>(value, prior);
    }

    private static List<Weighted<TrendVariance>> trends(double... weights) {
        return List.copyOf(Weighted.all(
                List.of(
                        new TrendVariance(1e-6, 1),
                        new TrendVariance(0.3, 0.05),
                        new TrendVariance(3, 0.15),
                        new TrendVariance(60, 0.3),
                        new TrendVariance(3000, 1)),
                weights));
    }
}
