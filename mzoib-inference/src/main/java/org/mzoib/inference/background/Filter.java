package org.mzoib.inference.background;

import java.util.Arrays;
import org.mzoib.core.internal.LogProduct;

/**
 * The Kalman filter of one structure. Its gains do not depend on the data, so one pass whitens the series and every
 * regressor together (de Jong 1991), which gives generalized least squares in linear time.
 *
 * <p>The state is a level and a slope. An autoregression has no slope, and is scaled as the noise is, as under a
 * copula. A drift acts on the log odds directly.
 */
final class Filter {
    final Structure structure;
    private final int[] periods;
    /** Each row's noise, before any change in variance. */
    private final double[] noise;

    private final int firstAfter;
    private final double before;
    private final double after;

    /** Hears of each row in turn. The innovations are standardized, and overwritten for the next row. */
    private interface Listener {
        void row(int row, double[] innovations, double variance, double levelGain, double slopeGain);
    }

    Filter(Structure structure, int[] periods, double[] noise, int firstAfter, double varianceRatio) {
        this.structure = structure;
        this.periods = periods;
        this.noise = noise;
        this.firstAfter = firstAfter;
        after = Math.sqrt(varianceRatio);
        before = 1 / after;
    }

    /** Adds M′Σ⁻¹M to the lower triangle of a matrix, and returns log |Σ|. */
    double crossProducts(double[][] rows, double[][] products) {
        LogProduct determinant = new LogProduct();
        run(rows, (row, innovations, variance, levelGain, slopeGain) -> {
            determinant.times(variance);
            for (int j = 0; j < innovations.length; j++) {
                double[] sums = products[j];
                double factor = innovations[j];
                for (int k = 0; k <= j; k++) {
                    sums[k] += factor * innovations[k];
                }
            }
        });
        return determinant.log();
    }

    /**
     * A drift's smoothed path through each column, and last in each row the path's variance. This is the disturbance
     * smoother of Durbin and Koopman (2012, section 4.5).
     */
    double[][] smooth(double[][] rows) {
        int width = rows[0].length;
        double[][] paths = new double[rows.length][];
        double[][] gains = new double[rows.length][];
        run(rows, (row, innovations, variance, levelGain, slopeGain) -> {
            paths[row] = Arrays.copyOf(innovations, width + 1);
            gains[row] = new double[] {variance, levelGain, slopeGain};
        });
        double[] byLevel = new double[width];
        double[] bySlope = new double[width];
        double levelLevel = 0;
        double levelSlope = 0;
        double slopeSlope = 0;
        for (int row = rows.length - 1; row >= 0; row--) {
            double variance = gains[row][0];
            double level = gains[row][1];
            double slope = gains[row][2];
            double own = noise[row] * scale(row);
            int gap = row == 0 ? 0 : periods[row] - periods[row - 1];
            for (int j = 0; j < width; j++) {
                double smoothed = paths[row][j] / Math.sqrt(variance) - level * byLevel[j] - slope * bySlope[j];
                paths[row][j] = rows[row][j] - own * smoothed;
                byLevel[j] += smoothed;
                bySlope[j] += gap * byLevel[j];
            }
            double towardLevel = levelLevel * level + levelSlope * slope;
            double towardSlope = levelSlope * level + slopeSlope * slope;
            double precision = 1 / variance + level * towardLevel + slope * towardSlope;
            paths[row][width] = Math.max(0, own - own * own * precision);
            levelLevel += precision - 2 * towardLevel;
            levelSlope -= towardSlope;
            slopeSlope += gap * (2 * levelSlope + gap * levelLevel);
            levelSlope += gap * levelLevel;
        }
        return paths;
    }

    /** The variance of a row's independent noise. */
    double noise(int row) {
        return noise[row] * scale(row);
    }

    private double scale(int row) {
        return row < firstAfter ? before : after;
    }

    private void run(double[][] rows, Listener listener) {
        double phi = structure.persistence();
        boolean drifts = structure.drifts();
        double[] levels = new double[rows[0].length];
        double[] slopes = new double[levels.length];
        double[] innovations = new double[levels.length];
        double levelVariance = drifts ? 0 : structure.shocks() / (1 - phi * phi);
        double covariance = 0;
        double slopeVariance = 0;
        for (int row = 0; row < rows.length; row++) {
            int gap = row == 0 ? 0 : periods[row] - periods[row - 1];
            double decay = 1;
            for (int step = 0; step < gap; step++) {
                levelVariance = phi * phi * levelVariance
                        + 2 * covariance
                        + slopeVariance
                        + structure.shocks() * (drifts ? scale(row) : 1);
                covariance += slopeVariance;
                slopeVariance += structure.bends();
                decay *= phi;
            }
            double own = noise(row);
            double loading = drifts ? 1 : Math.sqrt(own);
            double variance = own + loading * loading * levelVariance;
            double levelGain = loading * levelVariance / variance;
            double slopeGain = loading * covariance / variance;
            double standardize = 1 / Math.sqrt(variance);
            double[] values = rows[row];
            for (int j = 0; j < levels.length; j++) {
                double predicted = decay * levels[j] + gap * slopes[j];
                double innovation = values[j] - loading * predicted;
                levels[j] = predicted + levelGain * innovation;
                slopes[j] += slopeGain * innovation;
                innovations[j] = standardize * innovation;
            }
            slopeVariance -= slopeGain * loading * covariance;
            covariance *= own / variance;
            levelVariance *= own / variance;
            listener.row(row, innovations, variance, levelGain, slopeGain);
        }
    }
}
