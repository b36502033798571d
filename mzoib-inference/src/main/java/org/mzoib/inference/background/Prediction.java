package org.mzoib.inference.background;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.core.internal.Matrices;

/**
 * The forecast of a working series from its rows before a change: an intercept, a trend, a season and a component,
 * fitted to those rows alone and averaged over the structures.
 */
public final class Prediction {

    private final Regressors regressors;
    private final int origin;
    private final int freedom;
    private final List<Weighted<Origin>> structures = new ArrayList<>();

    /** The point forecast's coefficients. */
    private final double[] coefficients;

    /** One structure at the last earlier row. */
    private final class Origin {
        private final StructureFit fit;
        private final StateComponent component;

        /** The filtered state of each column, and last of the series. */
        private final double[] states;

        /** Its variance, over σ². */
        private final double variance;

        /** σ². */
        private final double scale;

        Origin(StructureFit fit, int ownFreedom, FilterPass pass, int lane) {
            this.fit = fit;
            component = fit.filter.component;
            states = Lanes.lane(pass.states, lane);
            variance = pass.variance[lane];
            // A short stretch says little of its noise, so σ² is drawn toward what the working series takes it to be.
            double unit = fit.filter.component.shortTermVariance();
            double pooled = (ownFreedom * fit.scale + (freedom - ownFreedom) / regressors.precision / unit) / freedom;
            scale = Math.max(pooled, regressors.leastScale(freedom) / component.noiseVariance());
        }

        /** What the regression leaves of the series' state. */
        double residual() {
            return states[states.length - 1] - Matrices.dot(fit.coefficients, states);
        }

        double loading(double noise) {
            return fit.drifts() ? 1 : Math.sqrt(noise);
        }
    }

    /**
     * Fits the earlier rows.
     *
     * @param line the intercept and the trend in those rows
     * @param driftOdds multiplies the weight of the structures that drift; 0 leaves them out
     */
    public Prediction(WorkingSeries series, Design line, Assumptions assumptions, double driftOdds) {
        regressors = new Regressors(series, line, assumptions, series.precision());
        origin = series.periods[line.rows() - 1];
        DesignFit fit = new DesignFit(
                regressors,
                TrendPrior.of(assumptions, line, series).forForecast(regressors.calibration, series.family),
                line.rows(),
                Optional.empty());
        freedom = fit.freedom + regressors.calibration.priorPeriods;
        List<Weighted<StructureFit>> weighty = StructureFit.shares(fit.structures, driftOdds);
        FilterPass pass = FilterPass.through(Lists.transform(weighty, each -> each.value().filter), regressors.rows);
        coefficients = new double[regressors.width];
        for (int lane = 0; lane < weighty.size(); lane++) {
            Weighted<StructureFit> each = weighty.get(lane);
            structures.add(new Weighted<>(new Origin(each.value(), fit.freedom, pass, lane), each.prior()));
            Matrices.addMultiple(coefficients, each.prior(), each.value().coefficients);
        }
    }

    private double[] row(int period, double time) {
        double[] row = regressors.padded(regressors.onCoordinates(new double[] {1, time}));
        regressors.season.addTo(row, 1, period);
        return row;
    }

    /**
     * The point forecasts.
     *
     * @param time the trend's column in a period
     * @return one for each period after the last earlier row's, up to the last that is wanted
     */
    public double[] path(int last, IntToDoubleFunction time) {
        double[] path = IntStream.rangeClosed(origin + 1, last)
                .mapToDouble(period -> {
                    double[] row = row(period, time.applyAsDouble(period));
                    return regressors.start(row) + Matrices.dot(coefficients, row);
                })
                .toArray();
        for (Weighted<Origin> each : structures) {
            Origin from = each.value();
            double weight = each.prior() * from.loading(regressors.noise[regressors.noise.length - 1]);
            double level = from.residual();
            for (int i = 0; i < path.length; i++) {
                level *= from.component.persistence();
                path[i] += weight * level;
            }
        }
        return path;
    }

    /** An empty sum. */
    public Sum sum() {
        return new Sum();
    }

    /** A weighted sum of values to come, noise and all. Periods are added in order, and it can be read after each. */
    public final class Sum {
        private final double[] row = new double[regressors.width + 1];
        private final List<Part> parts =
                structures.stream().map(each -> new Part(each.value())).toList();
        private int reached = origin;

        private Sum() {}

        /**
         * Takes the trend's column in the period, and the variance of its noise as the working series gives variances.
         */
        public void add(int period, double weight, double time, double noise) {
            Matrices.addMultiple(row, weight, row(period, time));
            for (Part part : parts) {
                part.add(period - reached, weight, noise * regressors.precision);
            }
            reached = period;
        }

        /** Its distribution, around the estimate that the point forecasts give it. */
        public Mixture around(double estimate) {
            return new Mixture(
                    estimate,
                    IntStream.range(0, parts.size())
                            .mapToObj(i -> parts.get(i)
                                    .component(row, structures.get(i).prior()))
                            .toList(),
                    distance -> 1);
        }
    }

    /** The sum under one structure. Variances are over σ², and take the coefficients as known. */
    private final class Part {
        private final Origin from;

        // The share of the state at the origin that is left, and the present state's variance.
        private double left = 1;
        private double stateVariance;

        // The sum's weight on the state at the origin, and its covariance with the present state.
        private double onState;
        private double withState;

        private double variance;
        private double ofNoise;

        Part(Origin from) {
            this.from = from;
            stateVariance = from.variance;
        }

        void add(int periods, double weight, double noise) {
            double decay = from.component.decay(periods);
            left *= decay;
            stateVariance = decay * decay * stateVariance + from.component.added(periods);
            withState *= decay;
            double gain = weight * from.loading(noise);
            double added = gain * (gain * stateVariance + 2 * withState);
            variance += added + weight * weight * noise;
            ofNoise += (from.fit.drifts() ? 0 : added) + weight * weight * noise;
            withState += gain * stateVariance;
            onState += gain * left;
        }

        Mixture.Component component(double[] row, double weight) {
            int width = regressors.width;
            double[] rest = row.clone();
            Matrices.addMultiple(rest, -onState, from.states);
            double[] onCoefficients = Arrays.copyOf(rest, width);
            double total =
                    variance + Matrices.form(onCoefficients, from.fit.covariance, onCoefficients) / from.fit.scale;
            return new Mixture.Component(
                    weight,
                    regressors.start(row) + Matrices.dot(from.fit.coefficients, rest) - rest[width],
                    from.scale * total,
                    from.scale * ofNoise,
                    freedom);
        }
    }
}
