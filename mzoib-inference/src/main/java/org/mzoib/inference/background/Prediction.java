package org.mzoib.inference.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.api.Design;
import org.mzoib.core.internal.Matrices;

/**
 * The forecast of a working series from its rows before a change: a level, a trend, a season and a component, fitted to
 * those rows alone.
 *
 * <p>The point forecast weighs the structures by those rows too, so that nothing later can bend it. Its errors take the
 * structures' weights and the size of the noise from the whole series, since a short stretch says little of either.
 */
public final class Prediction {

    private final TrainingFit training;
    private final Regressors regressors;
    private final int origin;
    private final int freedom;

    /** The least that σ² can be, since no error is smaller than the binomial one. */
    private final double leastScale;

    /** How far that may raise a structure's σ², and with it the size of its drift. */
    private final double mostRaised;

    private final List<Weighted<Origin>> forPoint;
    private final List<Weighted<Origin>> forErrors = new ArrayList<>();
    /** The point forecast's coefficients. */
    private final double[] coefficients;

    /** One structure at the last earlier row. */
    private final class Origin {
        private final StructureFit fit;
        private final boolean drifts;
        private final Transition period;
        /** The filtered state of each column, and last of the series. */
        private final double[] levels;

        private final double[] slopes;
        private final Transition state;
        /** σ² in the earlier rows. */
        private final double scale;
        /** How much larger it is in the later ones; at least 1. */
        private final double growth;

        Origin(StructureFit fit, double scale, double growth) {
            this.fit = fit;
            this.scale = Math.max(
                    scale, Math.min(mostRaised * scale, leastScale / fit.filter.component.shortTermVariance()));
            this.growth = growth;
            double[][] rows = regressors.rows;
            StateComponent component = fit.filter.component;
            drifts = component.drifts();
            period = Transition.of(component);
            TrainingFit.State filtered = training.state(fit.filter);
            levels = filtered.levels.clone();
            slopes = filtered.slopes.clone();
            state = filtered.covariance;
            double[] last = Arrays.copyOf(rows[rows.length - 1], regressors.width);
            double distance = regressors.start(last)
                    + Matrices.dot(fit.coefficients, last)
                    + filtered.loading * residual(levels)
                    - training.centre;
            levels[regressors.width] +=
                    Double.isNaN(distance) ? 0 : (WorkingSeries.tempered(distance) - distance) / filtered.loading;
            // Tempering the sum of the later slopes keeps a few steep periods from carrying the forecast to a bound.
            double travel = residual(slopes) / (1 - component.slopePersistence());
            slopes[regressors.width] += (WorkingSeries.tempered(travel) - travel) * (1 - component.slopePersistence());
        }

        /** What the regression leaves of the series' state, of one kind. */
        double residual(double[] states) {
            return states[states.length - 1] - Matrices.dot(fit.coefficients, states);
        }

        double loading(double noise) {
            return drifts ? 1 : Math.sqrt(noise);
        }
    }

    /** Takes a fit to all the rows, with the effects in its design. */
    public Prediction(Posterior whole, TrainingFit training) {
        this.training = training;
        Regressors all = whole.chosenFit().regressors;
        regressors = training.fit.regressors;
        origin = all.series.periods[regressors.rows.length - 1];
        freedom = whole.chosenFit().freedom;
        leastScale = all.leastScale(freedom);
        // Zeros leave small residuals whatever goes on beneath them. Other values that are so calm are calm indeed.
        mostRaised = training.meetsABound ? Double.POSITIVE_INFINITY : regressors.calibration.mostRaised;
        double own = regressors.calibration.pointForecastWeight;
        for (Weighted<StructureFit> each : StructureFit.shares(whole.structures(), this::plausibility)) {
            Filter filter = each.value().filter;
            double before = filter.noise(0) / all.noise[0];
            double after = filter.noise(all.noise.length - 1) / all.noise[all.noise.length - 1];
            double scale = before * each.value().scale;
            StructureFit fit = training.forErrors.get(filter.component);
            if (fit != null) {
                forErrors.add(
                        new Weighted<>(new Origin(fit, scale, Math.max(1, after / before)), (1 - own) * each.prior()));
            }
        }
        forPoint = StructureFit.shares(
                        training.fit.all.stream()
                                .filter(fit -> whole.drifts() || !fit.drifts())
                                .toList(),
                        this::plausibility)
                .stream()
                .map(each -> new Weighted<>(new Origin(each.value(), each.value().scale, 1), each.prior()))
                .toList();
        forPoint.forEach(each -> forErrors.add(new Weighted<>(each.value(), own * each.prior())));
        coefficients = new double[regressors.width];
        forPoint.forEach(each -> Matrices.addMultiple(coefficients, each.prior(), each.value().fit.coefficients));
    }

    /** The forecast of a Gaussian series from all its rows, with an intercept and a trend. */
    public static Prediction of(WorkingSeries series, Design line, Assumptions assumptions) {
        return new Prediction(
                Posterior.of(series, line, line.rows(), assumptions, Optional.empty()),
                new TrainingFit(
                        series,
                        series.precision(),
                        line,
                        new double[line.rows()],
                        Matrices.vector(line.rows(), row -> Double.NaN),
                        assumptions));
    }

    /** The log of a weight against slopes that would carry the log odds far, however well they fit. */
    private double plausibility(StructureFit fit) {
        StateComponent component = fit.filter.component;
        double persistence = component.slopePersistence();
        double reach = fit.scale
                * component.slopeShockVariance()
                / ((1 - persistence * persistence) * Math.pow(1 - persistence, 2));
        return -reach / regressors.calibration.slopeReach;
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
        for (Weighted<Origin> each : forPoint) {
            Origin from = each.value();
            double weight = each.prior() * from.loading(regressors.noise[regressors.noise.length - 1]);
            double level = from.residual(from.levels);
            double slope = from.residual(from.slopes);
            for (int i = 0; i < path.length; i++) {
                level = from.period.levelDecay() * level + slope;
                slope *= from.period.slopeDecay();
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
                forErrors.stream().map(each -> new Part(each.value())).toList();
        private int reached = origin;

        /** The weights on the intercept and the trend. */
        private final double[] onLine = new double[2];

        /** The variance, over σ², that the noise alone gives. */
        private double ofNoise;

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
            Matrices.addMultiple(onLine, weight, new double[] {1, time});
            ofNoise += weight * weight * noise * regressors.precision;
        }

        /** Its distribution, around the estimate that the point forecasts give it. */
        public Mixture around(double estimate) {
            LinearContrasts line = new LinearContrasts(training.fit, onLine);
            return new Mixture(
                    estimate,
                    IntStream.range(0, parts.size())
                            .mapToObj(i -> floored(
                                    parts.get(i).component(row, forErrors.get(i).prior()),
                                    line.unitVariance(parts.get(i).from.fit)))
                            .toList(),
                    distance -> 1);
        }

        private Mixture.Component floored(Mixture.Component found, double ofLine) {
            return new Mixture.Component(
                    found.weight(),
                    found.value(),
                    Math.max(found.variance(), leastScale * (ofNoise + ofLine)),
                    Math.max(found.noise(), leastScale * ofNoise),
                    freedom);
        }
    }

    /** The sum under one structure. Variances are over σ², and take the coefficients as known. */
    private final class Part {
        private final Origin from;
        private Transition elapsed;
        // The sum's weights on the state at the origin, and its covariance with the present state.
        private double onLevel;
        private double onSlope;
        private double withLevel;
        private double withSlope;
        private double variance;
        private double ofNoise;

        Part(Origin from) {
            this.from = from;
            elapsed = from.state;
        }

        void add(int periods, double weight, double noise) {
            Transition step = from.period.times(periods);
            elapsed = elapsed.then(step);
            withLevel = step.levelDecay() * withLevel + step.slopeToLevel() * withSlope;
            withSlope *= step.slopeDecay();
            double own = noise * from.growth;
            double gain = weight * from.loading(own);
            double added = gain * (gain * elapsed.levelVariance() + 2 * withLevel);
            variance += added + weight * weight * own;
            ofNoise += (from.drifts ? 0 : added) + weight * weight * own;
            withLevel += gain * elapsed.levelVariance();
            withSlope += gain * elapsed.covariance();
            double onState = weight * from.loading(noise);
            onLevel += onState * elapsed.levelDecay();
            onSlope += onState * elapsed.slopeToLevel();
        }

        Mixture.Component component(double[] row, double weight) {
            int width = regressors.width;
            double[] rest = row.clone();
            Matrices.addMultiple(rest, -onLevel, from.levels);
            Matrices.addMultiple(rest, -onSlope, from.slopes);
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
