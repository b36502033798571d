package org.mzoib.inference.background;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The tuned numbers of the state space model: its prior, and the limits on its working response and its forecast.
 * Variances are in units of σ², the variance of the noise, unless they are said to be in log odds.
 *
 * <p>This is the first group of the default method's calibration. It lies in this module since
 * {@code Regression.withBackground} needs the same prior.
 */
public final class BackgroundCalibration extends Tunable {
    // The prior.

    /** The coefficient ρ of each structure of u(t): none, three autoregressions, and three random walks. */
    private final List<Double> persistences = tuned("prior.persistences", List.of(0.0, 0.3, 0.6, 0.85, 1.0, 1.0, 1.0));

    /** The variance a of each structure's shocks. Those of the autoregressions outweigh the white noise. */
    private final List<Double> shockVariances =
            tuned("prior.shockVariances", List.of(0.0, 10.0, 10.0, 10.0, 0.02, 0.2, 2.0));

    /** The ratios r of the later variance to the earlier one. The first is no change. */
    private final List<Double> varianceRatios = tuned("prior.varianceRatios", List.of(1.0, 4.0, 25.0));

    /** The sizes c of the season. The first stands for none, since its reciprocal must be finite. */
    private final List<Double> seasonSizes = tuned("prior.seasonSizes", List.of(1e-10, 0.3, 5.0));

    /** The variances q of the trend. The first stands for no trend. */
    private final List<Double> trendVariances = tuned("prior.trendVariances", List.of(1e-6, 0.2, 5.0, 200.0));

    private final Map<NoiseKind, Prior> priors = Maps.toMap(EnumSet.allOf(NoiseKind.class), this::fittedPrior);

    /** Large counts get the prior weights of binomial noise if counting gives more than this share of theirs. */
    final double mostlyCounting = tuned("prior.mostlyCounting", 0.6);

    /** The most harmonics in a season. Six give any pattern of months. */
    final int harmonics = tuned("prior.harmonics", 6);

    /** The j-th harmonic's variance is in proportion to j to this power, so that smooth seasons are likelier. */
    final double harmonicDecay = tuned("prior.harmonicDecay", -2.0);

    /** An autoregression with at least this ρ is slow enough to belong in the fitted curve, and not among the noise. */
    final double slowPersistence = tuned("prior.slowPersistence", 0.8);

    /**
     * A change counts this much under a model whose variance rises at the date. Real series that turn wilder also leave
     * their level more often than that model expects.
     */
    final double wilder = tuned("tests.wilder", 0.1);

    /**
     * The weight of the long tail in the prior of a change's size. Without one, a change far beyond what was expected
     * would be put down to wild noise.
     */
    final double tailWeight = tuned("tests.tailWeight", 0.03);

    /** The variance of that tail, as a multiple of the shape's own prior variance. */
    final double tailVariance = tuned("tests.tailVariance", 100.0);

    /**
     * A drift's weight is multiplied by this in the coefficients, and in the forecasts of a pool without controls. A
     * short series cannot tell a drift from a slow autoregression, and a slope goes far more wrong by missing one than
     * by assuming one.
     */
    public final double driftOdds = tuned("prior.driftOdds", 20.0);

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
     * The fit puts a run of zeros or ones at its bound if it gives the run's first period under this share of the mean
     * weight.
     */
    final double silentWeight = tuned("response.silentWeight", 0.1);

    // The forecast.

    /**
     * The most variance, in squared log odds, of a forecast trend's rise in 12 periods, so that a noisy series is not
     * carried to a bound.
     */
    final double trendReach = tuned("forecast.trendReach", 0.2);

    /** In a forecast, the noise that the whole series shows counts for so many periods beside the earlier ones. */
    final int priorPeriods = tuned("forecast.priorPeriods", 4);

    // The Bayes factor of a run of outliers.

    /** The most periods in an outlier. A longer run is a movement of the series. */
    public final int longestRun = tuned("outliers.longestRun", 4);

    /**
     * The prior variance of a run's size, in units of 1 + a: it is expected to lie some seven standard deviations away.
     */
    final double runVariance = tuned("outliers.runVariance", 50.0);

    /**
     * A model whose variance changes counts in a run's factor only if it has this share of the weight. A run seldom
     * calls for one, and most models are such.
     */
    final double likelyChange = tuned("outliers.likelyChange", 0.02);

    /** Takes a modifiable map of the values that replace the standard ones, and adds the others to it. */
    public BackgroundCalibration(Map<String, Object> values) {
        super(values);
    }

    private Prior fittedPrior(NoiseKind kind) {
        List<StateComponent> structures = IntStream.range(0, persistences.size())
                .mapToObj(i -> new StateComponent(persistences.get(i), shockVariances.get(i), persistences.get(i) == 1))
                .toList();
        return new Prior(
                weighted(kind, "structures", structures),
                weighted(kind, "varianceRatios", varianceRatios),
                weighted(kind, "seasonSizes", seasonSizes),
                weighted(kind, "trendVariances", trendVariances));
    }

    /** The prior odds that a series of some kind has a season. */
    public double seasonOdds(NoiseKind kind) {
        List<Weighted<Double>> sizes = prior(kind).seasonSizes();
        return sizes.stream().skip(1).mapToDouble(Weighted::prior).sum()
                / sizes.get(0).prior();
    }

    Prior prior(NoiseKind kind) {
        return requireNonNull(priors.get(kind));
    }

    private <T> List<Weighted<T>> weighted(NoiseKind kind, String name, List<T> table) {
        return List.copyOf(Weighted.all(table, Doubles.toArray(fitted(kind.weightsName(name)))));
    }
}
