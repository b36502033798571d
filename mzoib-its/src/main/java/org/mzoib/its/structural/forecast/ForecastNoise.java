package org.mzoib.its.structural.forecast;

import java.util.Arrays;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Matrices;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.structural.model.Response;

/**
 * The noise that later periods would have had. The part that counting gives follows the forecast, and each period's
 * cases or exposure. Where the values that were seen are noisier than that, theirs counts, so that the interval also
 * holds the effect on the mean.
 */
final class ForecastNoise {
    private final Observations rows;
    private final WorkingSeries own;
    private final WorkingSeries series;
    private final double usualSize;
    /** Of the earlier rows: the mean noise that does not follow that of counting, and the ratio of the rest to it. */
    private final double constant;

    private final double ofCounting;
    /** The ratio of the series' noise to the treated one's own, which controls and pools change. */
    private final double inflation;

    /**
     * Takes the treated series' own working series, the one that carries the effect, and their number of earlier rows.
     */
    ForecastNoise(Observations rows, WorkingSeries own, WorkingSeries series, int earlier) {
        this.rows = rows;
        this.own = own;
        this.series = series;
        usualSize = Matrices.mean(rows.size(), this::size);
        double mean = Arrays.stream(own.noise, 0, earlier).average().orElseThrow();
        double counting = Matrices.mean(earlier, row -> 1 / (size(row) * own.information(row)));
        double share = own.isLinearized() ? 1 : own.countingShare;
        constant = (1 - share) * mean;
        ofCounting = share * mean / counting;
        inflation = Arrays.stream(series.noise, 0, earlier).average().orElseThrow() / mean;
    }

    private double size(int row) {
        return rows.hasDenominators() ? rows.denominator(row) : 1;
    }

    /** For each forecast, from a first period on, the variance of the working value. */
    double[] at(int first, Response.Mean[] means) {
        return Matrices.vector(means.length, i -> {
            int row = Arrays.binarySearch(series.periods, first + i);
            double mean = own.family.inside(means[i].value());

            double expected = inflation
                    * (constant + ofCounting * own.family.linkVariance(mean) / (row < 0 ? usualSize : size(row)));
            double seen = row < 0 ? 0 : own.noise[row] * Math.pow(own.slope(row) / own.family.slope(mean), 2);
            return Math.max(expected, seen);
        });
    }
}
