package org.mzoib.inference.background;

/**
 * The Kalman filter of one {@link StateComponent}, observed with noise of variance h:
 *
 * <pre>
 * z(t) = λ(t) μ(t) + ε(t),    Var ε(t) = h(t),    λ = 1 for a drift and √h otherwise
 * </pre>
 *
 * <p>Its gains do not depend on the data, so one pass whitens the series and every regressor together (de Jong 1991),
 * which gives generalized least squares in linear time.
 */
final class Filter {
    final StateComponent component;

    private final int[] periods;
    /** Each row's noise, before any change in variance. */
    private final double[] noise;

    private final VarianceChange change;

    Filter(StateComponent component, int[] periods, double[] noise, VarianceChange change) {
        this.component = component;
        this.periods = periods;
        this.noise = noise;
        this.change = change;
    }

    /** h. */
    double noise(int row) {
        return noise[row] * change.factor(row);
    }

    Pass pass() {
        return new Pass();
    }

    /** One pass over the rows. Its fields describe the row that it has reached. */
    final class Pass {
        double innovationVariance;

        /** The share of an innovation that is added to the level. */
        double levelGain;

        double slopeGain;

        // The transition from the row before, over any gap: T = [levelDecay, slopeToLevel; 0, slopeDecay].
        double levelDecay;
        double slopeToLevel;
        double slopeDecay;

        // The dynamics are read once, to keep calls through the interface out of the loop over rows.
        private final double phi = component.levelPersistence();
        private final double delta = component.slopePersistence();
        private final double levelShocks = component.levelShockVariance();
        private final double slopeShocks = component.slopeShockVariance();
        private final boolean drifts = component.drifts();

        private int row = -1;
        double loading;

        // P, the state's covariance given the rows so far.
        double levelVariance = component.initialVariance();
        double covariance;
        double slopeVariance = slopeShocks / (1 - delta * delta);

        void advance() {
            row++;
            predict(row == 0 ? 0 : periods[row] - periods[row - 1]);
            update(noise(row));
        }

        /** P ← TPT′ + Q, once for each period. */
        private void predict(int elapsed) {
            double shocks = levelShocks * (drifts ? change.factor(row) : 1);
            levelDecay = 1;
            slopeToLevel = 0;
            slopeDecay = 1;
            for (int step = 0; step < elapsed; step++) {
                levelVariance = phi * phi * levelVariance + 2 * phi * covariance + slopeVariance + shocks;
                covariance = delta * (phi * covariance + slopeVariance);
                slopeVariance = delta * delta * slopeVariance + slopeShocks;
                levelDecay *= phi;
                slopeToLevel = phi * slopeToLevel + slopeDecay;
                slopeDecay *= delta;
            }
        }

        /** With Z = (λ, 0): F = ZPZ′ + h, K = PZ′/F and P ← P − KZP. */
        private void update(double noiseVariance) {
            loading = drifts ? 1 : Math.sqrt(noiseVariance);
            innovationVariance = noiseVariance + loading * loading * levelVariance;
            double precision = 1 / innovationVariance;
            levelGain = loading * levelVariance * precision;
            slopeGain = loading * covariance * precision;
            slopeVariance -= slopeGain * loading * covariance;
            covariance *= noiseVariance * precision;
            levelVariance *= noiseVariance * precision;
        }

        /**
         * Returns how far a column's value is from its prediction, and updates the state that is kept at this index.
         */
        double innovation(double value, double[] levels, double[] slopes, int index) {
            double slope = slopes[index];
            double predicted = levelDecay * levels[index] + slopeToLevel * slope;
            double innovation = value - loading * predicted;
            levels[index] = predicted + levelGain * innovation;
            slopes[index] = slopeDecay * slope + slopeGain * innovation;
            return innovation;
        }
    }
}
