package org.mzoib.its.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;

/**
 * How one unit departs, in log odds, from what the others show: a weighted mixture of {@link WanderFit}s to its earlier
 * rows. The weights of the forms are learnt from all units together, so a unit with one or two rows is taken to behave
 * as the others do.
 */
final class Departure {
    /** The slope's prior variance over the short-term one, with its weight. */
    private static final double[][] SLOPES = {{0, 4}, {0.003, 1}, {0.1, 0.5}, {3, 0.1}};

    /** The prior weights count for this many units. */
    private static final double PRIOR_UNITS = 2;

    /**
     * The forms scale with the noise, which near 0 or 1 is vast in log odds. So one loses a factor e for each such
     * variance of its walk's steps, and of its slope.
     */
    private static final double WIDE_STEP = 0.25;

    private static final double STEEP = 0.02;

    private static final int ROUNDS = 20;
    private static final double IMMATERIAL = 0.002;

    private final Rows rows;
    private final List<WanderFit> fits = new ArrayList<>();
    private final List<Double> shares = new ArrayList<>();

    /** A unit's earlier departures. */
    static final class Rows {
        final int[] periods;
        final double[] values;

        /** The geometric mean of their noise, and each one's ratio to it. */
        final double usualNoise;

        final double[] noise;

        /** The least that the short-term variance can be, over the usual noise. */
        final double least;

        Rows(int[] periods, double[] values, double[] noise, double least) {
            this.periods = periods;
            this.values = values;
            this.least = least;
            usualNoise = Math.exp(Arrays.stream(noise).map(Math::log).average().orElseThrow());
            this.noise = Arrays.stream(noise).map(each -> each / usualNoise).toArray();
        }

        /** The short-term variance that they show, over the usual noise; NaN without two rows. */
        double roughness() {
            return IntStream.range(1, periods.length)
                    .mapToDouble(row ->
                            Math.pow(values[row] - values[row - 1], 2) / (noise[row] + noise[row - 1]) / usualNoise)
                    .average()
                    .orElse(Double.NaN);
        }
    }

    private Departure(Rows rows) {
        this.rows = rows;
    }

    /** Fits every unit, with the weight of every random walk multiplied by a factor. */
    static List<Departure> of(List<Rows> units, double walkOdds) {
        List<Wander> wanders = Wander.ALL.stream()
                .filter(wander -> walkOdds > 0 || !wander.drifts())
                .toList();
        double roughness = Math.max(
                1e-6,
                UnitSizes.median(units.stream().mapToDouble(Rows::roughness).filter(Double::isFinite)));
        double[][] likelihoods = units.stream()
                .map(rows -> likelihoods(fits(rows, wanders, roughness)))
                .toArray(double[][]::new);
        double[] prior = normalized(wanders.stream()
                .flatMapToDouble(wander -> Arrays.stream(SLOPES).mapToDouble(slope -> wander.prior() * slope[1]))
                .toArray());
        double[] weights = prior;
        for (int round = 0; round < ROUNDS; round++) {
            double[] counts = new double[prior.length];
            Matrices.addMultiple(counts, PRIOR_UNITS, prior);
            for (double[] own : likelihoods) {
                Matrices.addMultiple(counts, 1, posterior(weights, own));
            }
            weights = normalized(counts);
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] *= wanders.get(k / SLOPES.length).drifts() ? walkOdds : 1;
        }
        List<Departure> all = new ArrayList<>();
        for (int i = 0; i < units.size(); i++) {
            all.add(new Departure(units.get(i))
                    .keeping(fits(units.get(i), wanders, roughness), posterior(weights, likelihoods[i])));
        }
        return all;
    }

    private static List<WanderFit> fits(Rows rows, List<Wander> wanders, double roughness) {
        return wanders.stream()
                .flatMap(wander -> {
                    WanderFit.Pass pass = new WanderFit.Pass(wander, rows.periods, rows.values, rows.noise);
                    double unit = rows.usualNoise / wander.shortTerm();
                    return Arrays.stream(SLOPES)
                            .map(slope -> new WanderFit(
                                    pass, slope[0] * wander.shortTerm(), roughness * unit, rows.least * unit));
                })
                .toList();
    }

    private static double[] likelihoods(List<WanderFit> fits) {
        double[] logs = fits.stream()
                .mapToDouble(fit -> fit.logLikelihood
                        - fit.scale
                                * ((fit.wander.drifts() ? fit.wander.shock() : 0) / WIDE_STEP
                                        + fit.slopeVariance / STEEP))
                .toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        return Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
    }

    private static double[] posterior(double[] weights, double[] likelihoods) {
        return normalized(IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] * likelihoods[k])
                .toArray());
    }

    private static double[] normalized(double[] weights) {
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    private Departure keeping(List<WanderFit> all, double[] weights) {
        double total =
                Arrays.stream(weights).filter(weight -> weight > IMMATERIAL).sum();
        for (int k = 0; k < weights.length; k++) {
            if (weights[k] > IMMATERIAL) {
                fits.add(all.get(k));
                shares.add(weights[k] / total);
            }
        }
        return this;
    }

    /** The weighted mean of a quantity over the forms. */
    double mean(ToDoubleFunction<WanderFit> quantity) {
        double sum = 0;
        for (int k = 0; k < fits.size(); k++) {
            sum += shares.get(k) * quantity.applyAsDouble(fits.get(k));
        }
        return sum;
    }

    /** The variance of its earlier departures, drift and all. */
    double meanSquare() {
        double usual = mean(fit -> fit.scale * fit.wander.shortTerm());
        return (WanderFit.BORROWED * usual + Matrices.dot(rows.values, rows.values))
                / (WanderFit.BORROWED + rows.values.length - 1);
    }

    /** Gives the period and the size of each step between neighbouring earlier rows. */
    void forEachStep(BiConsumer<Integer, Double> action) {
        for (int row = 1; row < rows.periods.length; row++) {
            action.accept(rows.periods[row], rows.values[row] - rows.values[row - 1]);
        }
    }

    private int origin() {
        return rows.periods[rows.periods.length - 1];
    }

    /** The departure to expect in a later period. */
    double forecast(int period) {
        return mean(fit -> fit.forecast(period - origin()));
    }

    /** The mean squared error of a weighted sum of those, given each period's noise. */
    double variance(int[] periods, double[] weights, double[] noise) {
        int[] counted =
                IntStream.range(0, periods.length).filter(i -> weights[i] != 0).toArray();
        int[] ahead = Arrays.stream(counted).map(i -> periods[i] - origin()).toArray();
        double[] own = Arrays.stream(counted).mapToDouble(i -> weights[i]).toArray();
        double[] relative = Arrays.stream(counted)
                .mapToDouble(i -> noise[i] / rows.usualNoise)
                .toArray();
        ToDoubleFunction<WanderFit> sum = fit -> {
            double total = 0;
            for (int i = 0; i < ahead.length; i++) {
                total += own[i] * fit.forecast(ahead[i]);
            }
            return total;
        };
        double centre = mean(sum);
        return mean(fit -> fit.variance(ahead, own, relative) + Math.pow(sum.applyAsDouble(fit) - centre, 2));
    }
}
