package org.mzoib.inference.background;

import static org.mzoib.inference.background.WorkingSeries.each;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Median;

/**
 * The working series of shares that keep clear of 0 and 1: their own log odds. Unlike a linearization they stay true
 * however far a season, an epidemic or a step carries the series.
 *
 * <pre>
 * z = log((k + ½)/(m − k + ½)) + (1 − 2y)ω²/2,    Var z = 1/(m v(1 − v)) + ω²
 * </pre>
 *
 * <p>ω² is the noise beyond the binomial. The mean of noisy log odds lies further from 0 than the log odds of the mean,
 * and the second term takes that back. v is a running mean, since a weight made from a row's own value would favour
 * some errors over others.
 */
final class EmpiricalLogOdds {

    /** The median distance of a normal value from its mean, in standard deviations. */
    private static final double MEDIAN_DISTANCE = 0.6745;

    private EmpiricalLogOdds() {}

    /** Zeros and ones have no log odds of their own, and only a linearization can make them part of the mean. */
    static boolean suit(double[] shares, double[] cases, BackgroundCalibration calibration) {
        double[] rarer = each(shares, row -> cases[row] * Math.min(shares[row], 1 - shares[row]));
        return Doubles.min(rarer) > 0 && Median.of(rarer) >= calibration.fewestEvents;
    }

    /** Takes the log odds of a first fit, if covariates may explain some of what looks like noise. */
    static WorkingSeries of(
            int[] periods, double @Nullable [] line, double[] shares, double[] cases, Assumptions assumptions) {
        double seasonLength = assumptions.background().seasonLength();
        int neighbours = assumptions.calibration().neighbours;
        double[] plain = each(
                shares, row -> Math.log((cases[row] * shares[row] + 0.5) / (cases[row] * (1 - shares[row]) + 0.5)));
        double[] variances = each(plain, row -> {
            int first = Math.max(0, row - neighbours);
            int until = Math.min(plain.length, row + neighbours + 1);
            return Logistic.varianceFunction(Matrices.mean(until - first, i -> plain[first + i]));
        });
        double[] binomial = each(plain, row -> 1 / (cases[row] * variances[row]));
        double alone = noise(periods, plain, seasonLength);
        double total = line == null
                ? alone
                : Math.min(alone, noise(periods, each(plain, row -> plain[row] - line[row]), seasonLength));
        double beyond = Double.isFinite(total) ? Math.max(0, total - Median.of(binomial)) : 0;
        double[] values = each(plain, row -> plain[row] + (1 - 2 * shares[row]) * beyond / 2);

        double[] noise = each(plain, row -> binomial[row] + beyond);
        double binomialShare = Matrices.sum(each(noise, row -> 1 / noise[row]))
                / Matrices.sum(each(binomial, row -> 1 / binomial[row]));
        return new WorkingSeries(
                periods,
                line == null ? values : line,
                values,
                noise,
                binomialShare,
                new BinomialShape(
                        shares,
                        each(plain, row -> 1 / (noise[row] * variances[row])),
                        values,
                        variances,
                        noise,
                        BinomialShape.Scale.LOG_ODDS));
    }

    static double noise(int[] periods, double[] values, double seasonLength) {
        return Math.min(
                noiseAtLag(periods, values, 1),
                seasonLength >= 2
                        ? noiseAtLag(periods, values, (int) Math.round(seasonLength))
                        : Double.POSITIVE_INFINITY);
    }

    /**
     * The variance that differences at a lag suggest, from their median size so that steps and slips do not count;
     * infinite if they are too few.
     */
    private static double noiseAtLag(int[] periods, double[] values, int lag) {
        double[] all = new double[periods.length];
        int count = 0;
        for (int row = 0, earlier = 0; row < periods.length; row++) {
            while (periods[earlier] < periods[row] - lag) {
                earlier++;
            }
            if (periods[earlier] == periods[row] - lag && Double.isFinite(values[row] - values[earlier])) {
                all[count++] = values[row] - values[earlier];
            }
        }
        double[] differences = Arrays.copyOf(all, count);
        if (differences.length < (lag == 1 ? 3 : 8)) {
            return Double.POSITIVE_INFINITY;
        }
        double centre = Median.of(differences);
        return Math.pow(Median.of(each(differences, i -> Math.abs(differences[i] - centre))) / MEDIAN_DISTANCE, 2) / 2;
    }
}
