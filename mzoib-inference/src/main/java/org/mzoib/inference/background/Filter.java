package org.mzoib.inference.background;

/**
 * The Kalman filter of one structure. Its gains do not depend on the data, so one pass whitens the series and every
 * regressor together (de Jong 1991), which gives generalized least squares in linear time: see {@link CrossProducts}.
 *
 * <p>The state is a level and a slope. An autoregression has no slope, and is scaled as the noise is, as under a
 * copula. A drift acts on the log odds directly.
 */
final class Filter {
    final Structure structure;

    /** The structure's prior weight times that of the change in variance. */
    final double prior;

    private final int[] periods;
    /** Each row's noise, before any change in variance. */
    private final double[] noise;

    private final int firstAfter;
    private final double before;
    private final double after;

    Filter(Structure structure, int[] periods, double[] noise, int firstAfter, Structure.Level varianceRatio) {
        this.structure = structure;
        this.periods = periods;
        this.noise = noise;
        this.firstAfter = firstAfter;
        prior = structure.prior() * varianceRatio.prior();
        after = Math.sqrt(varianceRatio.value());
        before = 1 / after;
    }

    /**
     * A drift's smoothed path through each column, and last in each row the path's variance. This is the disturbance
     * smoother of Durbin and Koopman (2012, section 4.5).
     */
    double[][] smooth(double[][] rows) {
        int width = rows[0].length;
        double[][] paths = new double[rows.length][];
        double[][] gains = new double[rows.length][];
        double[] levels = new double[width];
        double[] slopes = new double[width];
        Gains step = gains();
        for (int row = 0; row < rows.length; row++) {
            step.advance();
            gains[row] = new double[] {step.variance, step.level, step.slope};
            paths[row] = new double[width + 1];
            for (int j = 0; j < width; j++) {
                paths[row][j] = step.innovation(rows[row][j], levels, slopes, j);
            }
        }
        double[] byLevel = new double[width];
        double[] bySlope = new double[width];
        double levelLevel = 0;
        double levelSlope = 0;
        double slopeSlope = 0;
        for (int row = rows.length - 1; row >= 0; row--) {
            double variance = gains[row][0];
            double level = gains[row][1];
            double slope = gains[row][2];
            double own = noise(row);
            int gap = gap(row);
            for (int j = 0; j < width; j++) {
                double smoothed = paths[row][j] / variance - level * byLevel[j] - slope * bySlope[j];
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

    private int gap(int row) {
        return row == 0 ? 0 : periods[row] - periods[row - 1];
    }

    private double scale(int row) {
        return row < firstAfter ? before : after;
    }

    Gains gains() {
        return new Gains();
    }

    /** One pass over the rows. Its fields describe the row that it has reached. */
    final class Gains {
        /** The variance of an innovation. */
        double variance;

        private double level;
        private double slope;
        private int row = -1;
        private int gap;
        private double decay;
        private double loading;

        private double levelVariance =
                structure.drifts() ? 0 : structure.shocks() / (1 - structure.persistence() * structure.persistence());
        private double covariance;
        private double slopeVariance;

        void advance() {
            row++;
            gap = gap(row);
            double phi = structure.persistence();
            double shocks = structure.shocks() * (structure.drifts() ? scale(row) : 1);
            decay = 1;
            for (int step = 0; step < gap; step++) {
                levelVariance = phi * phi * levelVariance + 2 * covariance + slopeVariance + shocks;
                covariance += slopeVariance;
                slopeVariance += structure.bends();
                decay *= phi;
            }
            double own = noise(row);
            loading = structure.drifts() ? 1 : Math.sqrt(own);
            variance = own + loading * loading * levelVariance;
            double precision = 1 / variance;
            level = loading * levelVariance * precision;
            slope = loading * covariance * precision;
            slopeVariance -= slope * loading * covariance;
            covariance *= own * precision;
            levelVariance *= own * precision;
        }

        /**
         * Returns how far a column's value is from its prediction, and updates the state that is kept at this index.
         */
        double innovation(double value, double[] levels, double[] slopes, int index) {
            double predicted = decay * levels[index] + gap * slopes[index];
            double innovation = value - loading * predicted;
            levels[index] = predicted + level * innovation;
            slopes[index] += slope * innovation;
            return innovation;
        }
    }
}
