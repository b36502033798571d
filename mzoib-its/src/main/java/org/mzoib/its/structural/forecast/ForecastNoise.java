package org.mzoib.its.structural.forecast;

import java.util.Arrays;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.WorkingSeries;
import org.mzoib.its.structural.model.Response;

/**
 * The noise that later periods would have had. Its binomial part follows the forecast and each period's cases. Where
 * the values that were seen are noisier than that, theirs counts, so that the interval also holds the effect on the
 * mean.
 */
final class ForecastNoise {
    private final Observations rows;
    private final WorkingSeries own;
    private final WorkingSeries series;
    private final double usualCases;
    /** Of the earlier rows: the mean noise that does not follow the binomial's, and the ratio of the rest to it. */
    private final double constant;

    private final double ofBinomial;
    /** The ratio of the series' noise to the treated one's own, which controls and pools change. */
    private final double inflation;

    /**
     * Takes the treated series' own working series, the one that carries the effect, and their number of earlier rows.
     */
    ForecastNoise(Observations rows, WorkingSeries own, WorkingSeries series, int earlier) {
        this.rows = rows;
        this.own = own;
        this.series = series;
        usualCases = Matrices.mean(rows.size(), this::cases);
        double mean = Arrays.stream(own.noise, 0, earlier).average().orElseThrow();
        double binomial = Matrices.mean(earlier, row -> 1 / (cases(row) * own.varianceFunction(row)));
        double share = own.isLinearized() ? 1 : own.binomialShare;
        constant = (1 - share) * mean;
        ofBinomial = share * mean / binomial;
        inflation = Arrays.stream(series.noise, 0, earlier).average().orElseThrow() / mean;
    }

    private double cases(int row) {
        return rows.hasDenominators() ? rows.denominator(row) : 1;
    }

    /** For each forecast, from a first period on, the variance of the working value. */
    double[] at(int first, Response.Mean[] means) {
        return Matrices.vector(means.length, i -> {
            int row = Arrays.binarySearch(series.periods, first + i);
            double mean = Probability.inside(means[i].value());
            double variance = mean * (1 - mean);
            double expected = inflation * (constant + ofBinomial / ((row < 0 ? usualCases : cases(row)) * variance));
            double seen = row < 0 ? 0 : own.noise[row] * Math.pow(own.varianceFunction(row) / variance, 2);
            return Math.max(expected, seen);
        });
    }
}
