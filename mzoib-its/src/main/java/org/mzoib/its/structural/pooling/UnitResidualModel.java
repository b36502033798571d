package org.mzoib.its.structural.pooling;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.FilteredColumns;
import org.mzoib.inference.background.StateComponent;
import org.mzoib.its.structural.Calibration;

/**
 * How one unit departs, in η, from what the others show: a weighted mixture of {@link UnitStateFit}s to its earlier
 * rows. The weights of the models are learnt from all units together, so a unit with one or two rows is taken to behave
 * as the others do.
 */
final class UnitResidualModel {

    private static final int ROUNDS = 20;
    private static final double IMMATERIAL = 0.002;

    private final Rows rows;
    private final int priorRows;
    private final List<UnitStateFit> fits = new ArrayList<>();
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

    private UnitResidualModel(Rows rows, int priorRows) {
        this.priorRows = priorRows;
        this.rows = rows;
    }

    /**
     * Fits every unit, with the weight of every random walk multiplied by a factor, and divided by e for each wide step
     * in its variance.
     */
    static List<UnitResidualModel> of(
            List<Rows> units, double walkOdds, double wideStep, Calibration.Pools calibration) {
        List<StateComponent> states = calibration.states().stream()
                .filter(state -> walkOdds > 0 || !state.isRandomWalk())
                .toList();
        double roughness = Math.max(
                1e-6,
                UnitSizes.median(units.stream().mapToDouble(Rows::roughness).filter(Double::isFinite)));
        double[][] likelihoods = units.stream()
                .map(rows -> likelihoods(fits(rows, states, roughness, calibration), wideStep))
                .toArray(double[][]::new);
        double[] prior = Matrices.vector(states.size(), k -> 1.0 / states.size());
        double[] weights = prior;
        for (int round = 0; round < ROUNDS; round++) {
            double[] counts = new double[prior.length];
            Matrices.addMultiple(counts, calibration.priorUnits, prior);
            for (double[] own : likelihoods) {
                Matrices.addMultiple(counts, 1, posterior(weights, own));
            }
            weights = normalized(counts);
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] *= states.get(k).isRandomWalk() ? walkOdds : 1;
        }
        List<UnitResidualModel> all = new ArrayList<>();
        for (int i = 0; i < units.size(); i++) {
            all.add(new UnitResidualModel(units.get(i), calibration.priorRows)
                    .keeping(fits(units.get(i), states, roughness, calibration), posterior(weights, likelihoods[i])));
        }
        return all;
    }

    private static List<UnitStateFit> fits(
            Rows rows, List<StateComponent> states, double roughness, Calibration.Pools calibration) {
        int count = rows.periods.length;
        double[][] columns = new double[count][];
        Arrays.setAll(columns, row -> new double[] {1, rows.values[row]});
        return Streams.zip(
                        states.stream(),
                        FilteredColumns.of(states, rows.periods, rows.noise, columns).stream(),
                        (state, pass) -> {
                            double unit = rows.usualNoise / state.semivariance();
                            return new UnitStateFit(
                                    state, pass, count, calibration.priorRows, roughness * unit, rows.least * unit);
                        })
                .toList();
    }

    private static double[] likelihoods(List<UnitStateFit> fits, double wideStep) {
        double[] logs = fits.stream()
                .mapToDouble(fit -> fit.logLikelihood - fit.walkVariance() / wideStep)
                .toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        return Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
    }

    private static double[] posterior(double[] weights, double[] likelihoods) {
        return normalized(Matrices.vector(weights.length, k -> weights[k] * likelihoods[k]));
    }

    private static double[] normalized(double[] weights) {
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    private UnitResidualModel keeping(List<UnitStateFit> all, double[] weights) {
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

    /** The weighted mean of a quantity over the models. */
    double mean(ToDoubleFunction<UnitStateFit> quantity) {
        double sum = 0;
        for (int k = 0; k < fits.size(); k++) {
            sum += shares.get(k) * quantity.applyAsDouble(fits.get(k));
        }
        return sum;
    }

    /** The variance of its earlier departures, drift and all. */
    double meanSquare() {
        double usual = mean(fit -> fit.scale * fit.state.semivariance());
        return (priorRows * usual + Matrices.dot(rows.values, rows.values)) / (priorRows + rows.values.length - 1);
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

    /** The mean squared error of a weighted sum of forecasts, given each period's noise. */
    double variance(int[] periods, double[] weights, double[] noise) {
        int[] counted =
                IntStream.range(0, periods.length).filter(i -> weights[i] != 0).toArray();
        int[] ahead = Arrays.stream(counted).map(i -> periods[i] - origin()).toArray();
        double[] own = Arrays.stream(counted).mapToDouble(i -> weights[i]).toArray();
        double[] relative = Arrays.stream(counted)
                .mapToDouble(i -> noise[i] / rows.usualNoise)
                .toArray();
        ToDoubleFunction<UnitStateFit> sum = fit -> {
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
