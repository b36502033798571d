package org.mzoib.inference.background;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;

/**
 * The curve that a series is linearized around: its regression plus a gentle random walk and any clear season, by
 * penalized likelihood.
 *
 * <p>Straight lines through a curved series miss it by different amounts on the two sides of a change, and linearizing
 * around them would make a step of that. The walk's steps are fixed in log odds, so it follows a precise series
 * closely, and leaves a noisy one to its lines.
 */
final class FlexibleFit {

    private static final int MOST_ROUNDS = 12;
    /** The error that a remaining distance leaves is about half its square. */
    private static final double CLOSE = 0.02;

    private FlexibleFit() {}

    /** Takes the shares and sizes with Firth's half events in them. */
    static double[] logOdds(Logistic start, int[] periods, double[] shares, double[] sizes, Assumptions assumptions) {
        BackgroundCalibration calibration = assumptions.calibration();
        Season possible = assumptions.season();
        Season none = new Season(calibration);
        double[] logOdds = start.logOdds.clone();
        double[] noise = new double[logOdds.length];
        Filter filter =
                new Filter(new LocalLinearTrend(calibration.smoothingWalk, 0, 0), periods, noise, VarianceChange.NONE);
        List<Weighted<double[]>> seasons = possible.sizes(calibration.smoothingSeasons);
        double[][] rows = rows(start, periods, possible);
        double moved = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && moved > CLOSE; round++) {
            int width = rows[0].length - 1;
            for (int row = 0; row < rows.length; row++) {
                double variance = Logistic.varianceFunction(logOdds[row]);
                noise[row] = 1 / (sizes[row] * variance);
                rows[row][width] = logOdds[row] + (shares[row] - Probability.expit(logOdds[row])) / variance;
            }
            CrossProducts products = new CrossProducts(List.of(filter), rows);
            List<Factors> fits = seasons.stream()
                    .map(season -> fit(products, season.value()))
                    .toList();
            int likeliest = likeliest(fits, seasons);
            if (Double.isNaN(fits.get(likeliest).logDeterminant(0))) {
                break;
            }
            moved = step(logOdds, rows, Lanes.lane(fits.get(likeliest).coefficients(), 0), filter);
            if (seasons.size() > 1) { // The first round decides.
                rows = likeliest == 0 ? rows(start, periods, none) : rows;
                seasons = likeliest == 0 ? none.sizes(calibration.smoothingSeasons) : List.of(seasons.get(likeliest));
            }
        }
        return logOdds;
    }

    /** The harmonics, the regressors, and room for the working value. */
    private static double[][] rows(Logistic start, int[] periods, Season season) {
        double[][] regressors = start.basis.rows();
        double[][] rows = Matrices.zeros(periods.length, season.columns() + regressors[0].length + 1);
        for (int row = 0; row < rows.length; row++) {
            season.addTo(rows[row], 1, periods[row]);
            System.arraycopy(regressors[row], 0, rows[row], season.columns(), regressors[row].length);
        }
        return rows;
    }

    private static Factors fit(CrossProducts products, double[] variances) {
        Factors fit = new Factors(
                products,
                Arrays.stream(variances)
                        .mapToObj(variance -> new double[] {1 / variance})
                        .toArray(double[][]::new));
        fit.eliminate(products.entries.length - 1 - variances.length);
        return fit;
    }

    private static int likeliest(List<Factors> fits, List<Weighted<double[]>> seasons) {
        return IntStream.range(0, seasons.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> fits.get(i).logDeterminant(0)
                        + fits.get(i).residualSquares()[0]
                        + Arrays.stream(seasons.get(i).value()).map(Math::log).sum()
                        - 2 * Math.log(seasons.get(i).prior())))
                .orElseThrow();
    }

    /** Moves the log odds toward the fit, and returns the furthest that any was from it. */
    private static double step(double[] logOdds, double[][] rows, double[] coefficients, Filter filter) {
        double[] fitted = WorkingSeries.each(logOdds, row -> Matrices.dot(coefficients, rows[row]));
        double[][] path = Smoother.smooth(
                List.of(filter), 1, (row, column, into) -> into[0] = rows[row][coefficients.length] - fitted[row])[0];
        double furthest = 0;
        for (int row = 0; row < rows.length; row++) {
            double step = fitted[row] + path[row][0] - logOdds[row];
            logOdds[row] = Logistic.clamped(logOdds[row] + Math.max(-1, Math.min(1, step)));
            furthest = Math.max(furthest, Math.abs(step));
        }
        return furthest;
    }
}
