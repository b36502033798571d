package org.mzoib.its.pooling;

import static org.mzoib.its.reference.Calculus.sum;
import static org.mzoib.its.reference.Calculus.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.mzoib.api.Design;
import org.mzoib.api.Execution;
import org.mzoib.api.Part;
import org.mzoib.inference.Background;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Linearization;
import org.mzoib.inference.background.Posterior;
import org.mzoib.inference.background.SmoothFit;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.Series;
import org.mzoib.its.reference.Segments;

/** The period effects by one dense regression on dummies and each unit's line, and their forecast. */
final class ExpectedPeriodEffects {
    private final int[] known;
    private final int last;
    private final int span;
    private final double[] effects;
    private final Posterior fit;
    private final SmoothFit path;

    /** Takes each unit's series before its change, and the periods over which the forecast's slope is taken. */
    ExpectedPeriodEffects(List<Series> unchanged, double season, int span) {
        this.span = span;
        List<WorkingSeries> units = unchanged.stream()
                .map(series -> Linearization.seriesOf(
                        series.observations(),
                        List.of(line(Segments.observed(series))),
                        Assumptions.of(Background.drifting().withSeason(season))))
                .toList();
        known = units.stream()
                .flatMapToInt(unit -> IntStream.of(unit.periods))
                .distinct()
                .sorted()
                .toArray();
        last = known[known.length - 1];
        double[] noises = vector(units.size(), i -> StatUtils.mean(units.get(i).noise));
        double[] weights = vector(units.size(), i -> 1 / (StatUtils.percentile(noises, 50) + noises[i]));

        int columns = known.length + 2 * units.size();
        List<double[]> rows = new ArrayList<>();
        List<Double> values = new ArrayList<>();
        double[] precision = new double[known.length];
        for (int i = 0; i < units.size(); i++) {
            double root = Math.sqrt(weights[i]);
            for (int t : units.get(i).periods) {
                double[] row = new double[columns];
                row[Arrays.binarySearch(known, t)] = root;
                row[known.length + 2 * i] = root;
                row[known.length + 2 * i + 1] = root * t;
                rows.add(row);
                values.add(root * units.get(i).values[Segments.rowOf(units.get(i), t)]);
                precision[Arrays.binarySearch(known, t)] += weights[i];
            }
        }
        // The units' lines could take up any level and slope of the effects, so these two rows set both to 0.
        rows.add(vector(columns, j -> j < known.length ? 1 : 0));
        rows.add(vector(columns, j -> j < known.length ? known[j] : 0));
        effects = new QRDecomposition(MatrixUtils.createRealMatrix(rows.toArray(double[][]::new)))
                .getSolver()
                .solve(MatrixUtils.createRealVector(vector(rows.size(), i -> i < values.size() ? values.get(i) : 0)))
                .getSubVector(0, known.length)
                .toArray();
        fit = Posterior.of(
                WorkingSeries.gaussian(
                        known, new double[known.length], effects, vector(known.length, j -> 1 / precision[j]), 0),
                List.of(line(known)),
                Assumptions.of(Background.drifting().withSeason(season)),
                Execution.threads(1));
        path = fit.smoothFit();
    }

    static Design line(int[] periods) {
        return Design.intercepts(periods.length).with(Part.MEAN, "trend", vector(periods.length, i -> periods[i]));
    }

    double at(int period) {
        int index = Arrays.binarySearch(known, period);
        if (index >= 0) {
            return effects[index];
        }
        return period < last
                ? smoothed(period)
                : path.at(period, new double[] {1, last})
                        + (period - last) * (smoothed(last) - smoothed(last - span)) / span;
    }

    private double smoothed(int period) {
        return path.at(period, new double[] {1, period});
    }

    /**
     * The covariance of the forecast's errors h and k periods ahead. Each step in the level adds 1 to both, the j-th in
     * the slope adds (h − j + 1) and (k − j + 1), and the error of the slope that is carried on adds h and k.
     */
    double errorCovariance(int period, int other) {
        int h = Math.max(0, period - last);
        int k = Math.max(0, other - last);
        Posterior.Steps steps = fit.steps();
        return steps.level() * Math.min(h, k)
                + steps.slope() * sum(Math.min(h, k), j -> (h - j) * (k - j))
                + (steps.level() / span + steps.slope() * span / 3) * h * k;
    }
}
