package org.mzoib.its.pooling;

import static org.mzoib.its.reference.Calculus.dot;
import static org.mzoib.its.reference.Calculus.expit;
import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.mzoib.inference.Background;
import org.mzoib.inference.Trend;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.pooling.ExpectedPool.Unit;
import org.mzoib.its.reference.Segments;

/** The moments of the units' own changes, and their empirical Bayes estimates, by dense matrices. */
final class ExpectedSpread {
    /** Kish's effective number of units, less one. */
    final int freedom;
    /** The variance of the mean change, as the units' differences show it and as their noise explains it. */
    final RealMatrix between;

    final RealMatrix within;
    final double[] variances;
    final List<double[]> deviations = new ArrayList<>();
    final List<RealMatrix> errors = new ArrayList<>();

    ExpectedSpread(List<Unit> units, Segments pooled, Background background) {
        int count = units.size();
        int size = pooled.changes(1).length;
        double[] slopes = vector(count, i -> {
            double[] line = units.get(i).working().line;
            return units.get(i).weight() * sum(line.length, row -> expit(line[row]) * expit(-line[row])) / line.length;
        });
        double[] weights = vector(count, i -> slopes[i] / StatUtils.sum(slopes));
        freedom = Math.max(1, (int) Math.rint(1 / dot(weights, weights)) - 1);

        List<RealVector> own = new ArrayList<>();
        List<RealMatrix> noise = new ArrayList<>();
        RealVector mean = new ArrayRealVector(size);
        for (int i = 0; i < count; i++) {
            Unit unit = units.get(i);
            WorkingSeries series = unit.working();
            double[] values = vector(
                    series.periods.length,
                    row -> series.values[row] - meanResidual(units, series.periods[row] + unit.delay()));
            Posterior fit = Segments.fit(
                    WorkingSeries.gaussian(series.periods, series.line, values, series.noise, 0),
                    List.of(pooled.lineAlone().shifted(-unit.delay())),
                    background,
                    Trend.LINE);
            own.add(new ArrayRealVector(fit.estimates(), 2, size));
            noise.add(MatrixUtils.createRealMatrix(fit.covariance())
                    .getSubMatrix(2, size + 1, 2, size + 1)
                    .scalarMultiply(1 / (1 - weights[i])));
            mean = mean.combine(1, weights[i], own.get(i));
        }

        RealMatrix seen = MatrixUtils.createRealMatrix(size, size);
        RealMatrix explained = seen;
        for (int i = 0; i < count; i++) {
            RealVector deviation = own.get(i).subtract(mean);
            seen = seen.add(
                    deviation.outerProduct(deviation).scalarMultiply(Math.pow(weights[i], 2) / (1 - weights[i])));
            explained = explained.add(noise.get(i).scalarMultiply(Math.pow(weights[i], 2)));
        }
        between = seen;
        within = explained;
        variances = vector(size, j -> Math.max(0, between.subtract(within).getEntry(j, j) / dot(weights, weights)));

        RealMatrix prior = MatrixUtils.createRealDiagonalMatrix(variances);
        for (int i = 0; i < count; i++) {
            RealMatrix gain = prior.multiply(MatrixUtils.inverse(prior.add(noise.get(i))));
            deviations.add(gain.operate(own.get(i).subtract(mean)).toArray());
            errors.add(gain.multiply(noise.get(i)));
        }
    }

    private static double meanResidual(List<Unit> units, int period) {
        double typical = StatUtils.percentile(
                vector(units.size(), i -> 1 / units.get(i).working().precision()), 50);
        double total = 0;
        double weights = 0;
        for (Unit unit : units) {
            int row = Segments.rowOf(unit.working(), period - unit.delay());
            if (row >= 0) {
                double weight = unit.weight() / (4 * typical + unit.working().noise[row]);
                total += weight * Segments.residual(unit.working(), period - unit.delay());
                weights += weight;
            }
        }
        return total / weights;
    }
}
