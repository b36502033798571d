package org.mzoib.inference.background;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.mzoib.core.internal.Matrices;

/**
 * The fits with one more column, for {@link AddedVariableTests}, in {@link Lanes} for the filters. The trend was fitted
 * freely, and its prior gives back to each product of residuals what {@link TrendPrior} says.
 */
final class ColumnFits {
    private final LeastSquaresFits first;
    private final int lanes;
    private final int terms;

    /** Working space, by size of season and variance of the trend. */
    private final Cell[][] cells;

    private final int slopes;
    private final int freedom;
    private final List<Seasonal> seasons = new ArrayList<>();

    /**
     * A column's size under one structure and one variance of the trend, over the seasons and the changes in variance.
     */
    record ModelEstimate(boolean drifts, double logWeight, double size, double variance) {}

    /** A column's fits under one size of season and one variance of the trend. */
    private final class Cell {
        final double[] size = new double[lanes];
        final double[] variance = new double[lanes];
        final double[] weight = new double[lanes];

        /** g/σ². */
        final double[] ratio = new double[lanes];
    }

    /** What no column changes, under one size of season. */
    private final class Seasonal {
        final double[][][] entries;

        /** The weights that give the trend, times L⁻¹. */
        final double[][] onTrend;

        /** m. */
        final double[] trend;

        /** g, where a fit's weight is (g/σ²)^(ν/2) times factors that are never far from 1. */
        final double[] base = new double[lanes];

        // By the trend's variance: 1/(s + v), the factor that it gives the weight, and the sum of squares.
        final double[][] pulls = Matrices.zeros(slopes, lanes);
        final double[][] priors = Matrices.zeros(slopes, lanes);
        final double[][] squares = Matrices.zeros(slopes, lanes);

        Seasonal(LeastSquaresFits fits, TrendPrior prior, double[] weights, double start, int without) {
            entries = fits.factors.entries;
            onTrend = Lanes.of(Collections.nCopies(lanes, weights));
            fits.factors.solve(onTrend);
            trend = withTrend(entries.length - 1);
            for (int i = 0; i < lanes; i++) {
                trend[i] += start;
                base[i] = Math.exp((2 * fits.logWeights[i] + without * Math.log(fits.scales[i])) / freedom);
                double s = 0;
                for (int j = 0; j < terms; j++) {
                    s += onTrend[j][i] * onTrend[j][i] * entries[j][j][i];
                }
                for (int slope = 0; slope < slopes; slope++) {
                    double pull = prior.isFree()
                            ? 0
                            : 1 / (s + prior.variance(slope, fits.filters.get(i).component, fits.scales[i]));
                    pulls[slope][i] = pull;
                    priors[slope][i] =
                            prior.isFree() ? 1 : prior.sizes().get(slope).prior() * Math.sqrt(pull);
                    squares[slope][i] = without * fits.scales[i] + pull * trend[i] * trend[i];
                }
            }
        }

        /** Fits a column, into a cell for each variance of the trend. */
        void fit(int column, Cell[] cells) {
            double[] moved = withTrend(column);
            double[] freePrecisions = entries[column][column];
            double[] freeScores = entries[entries.length - 1][column];
            for (int slope = 0; slope < slopes; slope++) {
                Cell cell = cells[slope];
                double[] pull = pulls[slope];
                double[] prior = priors[slope];
                double[] total = squares[slope];
                for (int i = 0; i < lanes; i++) {
                    double precision = freePrecisions[i] + pull[i] * moved[i] * moved[i];
                    double score = freeScores[i] + pull[i] * moved[i] * trend[i];
                    // A column that the design already holds leaves only rounding.
                    if (precision > 1e-9 && base[i] > 0) {
                        double variance = 1 / precision;
                        double left = total[i] - score * score * variance;
                        double scale = (left > 1e-12 * total[i] ? left : 1e-12 * total[i]) / freedom;
                        cell.size[i] = score * variance;
                        cell.variance[i] = scale * variance;
                        cell.weight[i] = prior[i] * Math.sqrt(variance);
                        cell.ratio[i] = base[i] / scale;
                    } else {
                        cell.weight[i] = 0;
                        cell.ratio[i] = 0;
                    }
                }
            }
        }

        /** The trend in a column. */
        double[] withTrend(int column) {
            double[] sum = new double[lanes];
            for (int j = 0; j < terms; j++) {
                Lanes.plus(sum, sum, onTrend[j], entries[column][j]);
            }
            return sum;
        }
    }

    /**
     * Takes the fits without any of the columns.
     *
     * @param onTrend the weights on the coefficients that give the trend
     * @param start what is to be added to that sum
     * @param without the fits' degrees of freedom
     * @param freedom ν, those with a column
     */
    ColumnFits(
            List<LeastSquaresFits> bySeason,
            TrendPrior trend,
            double[] onTrend,
            double start,
            int without,
            int freedom) {
        this.freedom = freedom;
        first = bySeason.get(0);
        lanes = first.filters.size();
        terms = onTrend.length;
        slopes = Math.max(1, trend.sizes().size());
        cells = new Cell[bySeason.size()][slopes];
        for (Cell[] each : cells) {
            Arrays.setAll(each, slope -> new Cell());
        }
        bySeason.forEach(fits -> seasons.add(new Seasonal(fits, trend, onTrend, start, without)));
    }

    /** The models of the column at this position, but for those under which it cannot be fitted. */
    List<ModelEstimate> of(int column) {
        for (int season = 0; season < cells.length; season++) {
            seasons.get(season).fit(column, cells[season]);
        }
        double[] tops = largestRatios();
        // Thousands of logarithms would be the dearest step, so each power is taken in units of its structure's
        // largest.
        for (Cell[] each : cells) {
            for (Cell cell : each) {
                Lanes.divide(cell.ratio, cell.ratio, tops);
                Lanes.root(cell.ratio, cell.ratio);
                Lanes.timesPower(cell.weight, cell.ratio, freedom);
            }
        }
        List<ModelEstimate> models = new ArrayList<>();
        for (int from = 0, until; from < lanes; from = until) {
            until = first.nextStructure(from);
            double logUnit = freedom * Math.log(tops[from]) / 2;
            for (int slope = 0; slope < slopes; slope++) {
                merge(slope, from, until, logUnit, models);
            }
        }
        return models;
    }

    /** In each lane, that of its structure. */
    private double[] largestRatios() {
        double[] tops = new double[lanes];
        for (Cell[] each : cells) {
            for (Cell cell : each) {
                Lanes.raise(tops, cell.ratio);
            }
        }
        for (int from = 0, until; from < lanes; from = until) {
            until = first.nextStructure(from);
            Arrays.fill(tops, from, until, Doubles.max(Arrays.copyOfRange(tops, from, until)));
        }
        return tops;
    }

    private void merge(int slope, int from, int until, double logUnit, List<ModelEstimate> models) {
        double weight = 0;
        double size = 0;
        double square = 0;
        double variance = 0;
        for (Cell[] each : cells) {
            Cell cell = each[slope];
            for (int i = from; i < until; i++) {
                weight += cell.weight[i];
                size += cell.weight[i] * cell.size[i];
                square += cell.weight[i] * cell.size[i] * cell.size[i];
                variance += cell.weight[i] * cell.variance[i];
            }
        }
        if (weight > 1e-200) {
            double mean = size / weight;
            models.add(new ModelEstimate(
                    first.filters.get(from).component.drifts(),
                    logUnit + Math.log(weight),
                    mean,
                    variance / weight + Math.max(0, square / weight - mean * mean)));
        }
    }
}
