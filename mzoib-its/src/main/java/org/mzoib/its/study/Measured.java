package org.mzoib.its.study;

import java.util.Arrays;

/**
 * A figure found by simulation.
 *
 * @param value the figure
 * @param monteCarloError its standard error, from the finite number of series
 */
public record Measured(double value, double monteCarloError) {
    static Measured share(long count, long total) {
        double share = (double) count / total;
        return new Measured(share, Math.sqrt(share * (1 - share) / total));
    }

    static Measured mean(double[] values) {
        return new Measured(
                Arrays.stream(values).sum() / values.length, deviation(values).value / Math.sqrt(values.length));
    }

    static Measured deviation(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        double deviation = values.length < 2
                ? Double.NaN
                : Math.sqrt(
                        Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1));
        return new Measured(deviation, deviation / Math.sqrt(2.0 * (values.length - 1)));
    }
}
