package org.mzoib.inference.background;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.internal.Wald;

/** Weighted sums of one design's coefficients, prepared for asking every structure. */
final class LinearContrasts {
    private final DesignFit fit;
    private final double[][] onCoordinates;
    private final double[][] whole;
    private final double[] starts;
    private final Independent unit;
    private final Independent own;

    /** The sums' covariance if the noise were independent and σ² were 1, with the trend free and with it known. */
    private final class Independent {
        private final double[][] free;
        private final double[] withTrend;
        private final double ofTrend;

        Independent(double[][] inverse) {
            free = Matrices.sandwich(onCoordinates, inverse);
            double[] onTrend = fit.onTrend == null ? new double[inverse.length] : fit.onTrend;
            withTrend = Matrices.times(onCoordinates, Matrices.times(inverse, onTrend));
            ofTrend = Matrices.form(onTrend, inverse, onTrend);
        }

        /** The first sum's variance. */
        double first(StructureFit structure) {
            return ofTrend > 0 ? free[0][0] - structure.shrinkage / ofTrend * withTrend[0] * withTrend[0] : free[0][0];
        }

        double[][] under(StructureFit structure) {
            if (!(ofTrend > 0)) {
                return free;
            }
            double[][] covariance = Matrices.copy(free);
            Matrices.addOuter(covariance, -structure.shrinkage / ofTrend, withTrend, withTrend);
            return covariance;
        }
    }

    LinearContrasts(DesignFit fit, double[]... weights) {
        this.fit = fit;
        onCoordinates = new double[weights.length][];
        whole = new double[weights.length][];
        starts = new double[weights.length];
        for (int i = 0; i < weights.length; i++) {
            onCoordinates[i] = fit.regressors.onCoordinates(weights[i]);
            whole[i] = fit.regressors.padded(onCoordinates[i]);
            starts[i] = fit.regressors.start(whole[i]);
        }
        unit = new Independent(fit.regressors.unitInverse);
        own = new Independent(fit.ownInverse);
    }

    int size() {
        return whole.length;
    }

    double[] values(StructureFit structure) {
        double[] values = Matrices.times(whole, structure.coefficients);
        Lanes.add(values, starts);
        return values;
    }

    /** Their covariance, raised where it is below the binomial one. */
    double[][] flooredCovariance(StructureFit structure) {
        double[][] covariance = Matrices.sandwich(whole, structure.covariance);
        double[][] binomial = unit.under(structure);
        double[] factors = Matrices.vector(
                size(), j -> Math.sqrt(Math.max(1, fit.regressors.leastScale() * binomial[j][j] / covariance[j][j])));
        for (int j = 0; j < size(); j++) {
            for (int k = 0; k < size(); k++) {
                covariance[j][k] *= factors[j] * factors[k];
            }
        }
        return covariance;
    }

    /** The {@link Curvature} at each multiple of a distance from the sums' estimates. */
    DoubleUnaryOperator curvature(double... distance) {
        return fit.curvature == null ? multiple -> 1 : fit.curvature.along(onCoordinates, distance);
    }

    /** The first sum's variance if the noise were independent and σ² were 1. */
    double unitVariance(StructureFit structure) {
        return unit.first(structure);
    }

    /** The first sum under a structure. */
    Mixture.Component component(StructureFit structure, double weight) {
        return component(
                structure,
                weight,
                starts[0] + Matrices.dot(whole[0], structure.coefficients),
                Matrices.form(whole[0], structure.covariance, whole[0]));
    }

    /** A structure's component of a mixture, with a given value and variance. */
    Mixture.Component component(StructureFit structure, double weight, double value, double variance) {
        return floored(structure, weight, value, variance, unitVariance(structure), own.first(structure));
    }

    /** All the sums under a structure, as one whose squared t ratio is their Wald statistic. */
    Mixture.Component joint(StructureFit structure, double weight) {
        double[] values = values(structure);
        ToDoubleFunction<double[][]> variance = covariance -> {
            double statistic = Wald.statistic(values, covariance);
            return statistic > 0 ? 1 / statistic : 0;
        };
        double total = variance.applyAsDouble(Matrices.sandwich(whole, structure.covariance));
        return floored(
                structure,
                weight,
                total > 0 ? 1 : 0,
                total > 0 ? total : 1,
                variance.applyAsDouble(unit.under(structure)),
                variance.applyAsDouble(own.under(structure)));
    }

    private Mixture.Component floored(
            StructureFit structure,
            double weight,
            double value,
            double variance,
            double unitVariance,
            double ownVariance) {
        double least = fit.regressors.leastScale(fit.freedom);
        double total = Math.max(variance, least * unitVariance);
        return new Mixture.Component(
                weight, value, total, Math.min(total, Math.max(structure.scale, least) * ownVariance), fit.freedom);
    }
}
