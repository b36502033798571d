package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mzoib.core.internal.Matrices;

/**
 * The Kalman filters of some {@link Filter}s on the same periods, in {@link Lanes}. Its fields describe the row that it
 * has reached.
 */
final class FilterPass {
    final Gains gains;

    // P, the state's covariance given the rows so far.
    final double[] levelVariance;
    final double[] covariance;
    final double[] slopeVariance;

    // The state in each column.
    final double[][] levels;
    final double[][] slopes;

    private final Filter[] filters;

    // The dynamics are read once, to keep calls through the interface out of the loop over rows.
    private final double[] rho;
    private final double[] delta;
    private final double[] levelShocks;
    private final double[] slopeShocks;
    private final boolean[] drifts;

    private int row = -1;

    FilterPass(List<Filter> filters, int columns) {
        this.filters = filters.toArray(new Filter[0]);
        int lanes = filters.size();
        gains = new Gains(lanes);
        levels = Matrices.zeros(columns, lanes);
        slopes = Matrices.zeros(columns, lanes);
        rho = each(StateComponent::levelPersistence);
        delta = each(StateComponent::slopePersistence);
        levelShocks = each(StateComponent::levelShockVariance);
        slopeShocks = each(StateComponent::slopeShockVariance);
        levelVariance = each(StateComponent::initialVariance);
        covariance = new double[lanes];
        slopeVariance = new double[lanes];
        drifts = new boolean[lanes];
        for (int i = 0; i < lanes; i++) {
            slopeVariance[i] = slopeShocks[i] / (1 - delta[i] * delta[i]);
            drifts[i] = this.filters[i].component.drifts();
        }
    }

    private double[] each(ToDoubleFunction<StateComponent> property) {
        return Matrices.vector(filters.length, i -> property.applyAsDouble(filters[i].component));
    }

    void advance() {
        row++;
        Arrays.fill(gains.levelDecay, 1);
        Arrays.fill(gains.slopeToLevel, 0);
        Arrays.fill(gains.slopeDecay, 1);
        int[] periods = filters[0].periods;
        for (int elapsed = row == 0 ? 0 : periods[row] - periods[row - 1]; elapsed > 0; elapsed--) {
            predict();
        }
        update();
    }

    /** One period: P ← TPT′ + Q. */
    private void predict() {
        for (int i = 0; i < filters.length; i++) {
            double shocks = levelShocks[i] * (drifts[i] ? filters[i].change.factor(row) : 1);
            levelVariance[i] =
                    rho[i] * rho[i] * levelVariance[i] + 2 * rho[i] * covariance[i] + slopeVariance[i] + shocks;
            covariance[i] = delta[i] * (rho[i] * covariance[i] + slopeVariance[i]);
            slopeVariance[i] = delta[i] * delta[i] * slopeVariance[i] + slopeShocks[i];
        }
        Lanes.multiply(gains.levelDecay, gains.levelDecay, rho);
        Lanes.plus(gains.slopeToLevel, gains.slopeDecay, rho, gains.slopeToLevel);
        Lanes.multiply(gains.slopeDecay, gains.slopeDecay, delta);
    }

    /** With Z = (λ, 0): F = ZPZ′ + h, K = PZ′/F and P ← P − KZP. */
    private void update() {
        for (int i = 0; i < filters.length; i++) {
            double noise = filters[i].noise(row);
            double loading = drifts[i] ? 1 : Math.sqrt(noise);
            double precision = 1 / (noise + loading * loading * levelVariance[i]);
            double slopeGain = loading * covariance[i] * precision;
            gains.loading[i] = loading;
            gains.precision[i] = precision;
            gains.levelGain[i] = loading * levelVariance[i] * precision;
            gains.slopeGain[i] = slopeGain;
            slopeVariance[i] -= slopeGain * loading * covariance[i];
            covariance[i] *= noise * precision;
            levelVariance[i] *= noise * precision;
        }
    }

    /** Turns a column's values in this row into innovations. */
    void innovate(int column, double[] values) {
        gains.innovate(values, levels[column], slopes[column]);
    }
}
