package org.mzoib.inference.background;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A series on the scale of log odds, where a Gaussian model can serve: z = η + (y − v)/(v(1 − v)) around a smooth fit
 * v. It is linear in the shares, so zeros and ones need no adjustment and the mean stays the marginal mean.
 */
public final class WorkingSeries {
    /** The periods that were observed. */
    public final int[] periods;

    /** The log odds of a first fit, with no background. */
    public final double[] line;
    /** z. */
    public final double[] values;
    /** The variance of each value's noise, up to a factor near 1. */
    public final double[] noise;
    /** The share of that variance which binomial sampling alone would give. */
    public final double binomialShare;
    /** Null for a series that is Gaussian. */
    final @Nullable BinomialShape shape;

    WorkingSeries(
            int[] periods,
            double[] line,
            double[] values,
            double[] noise,
            double binomialShare,
            @Nullable BinomialShape shape) {
        this.periods = periods;
        this.line = line;
        this.values = values;
        this.noise = noise;
        this.binomialShare = binomialShare;
        this.shape = shape;
    }

    /** A series that is already in log odds, such as an average of others. It has no binomial shape. */
    public static WorkingSeries gaussian(
            int[] periods, double[] line, double[] values, double[] noise, double binomialShare) {
        return new WorkingSeries(periods, line, values, noise, binomialShare, null);
    }

    /** This series less another that was observed in the same periods. It keeps its own binomial shape. */
    public WorkingSeries minus(WorkingSeries other) {
        double[] total = each(noise, row -> noise[row] + other.noise[row]);
        double share = (binomialShare / precision() + other.binomialShare / other.precision())
                / (1 / precision() + 1 / other.precision());
        return new WorkingSeries(
                periods,
                each(line, row -> line[row] - other.line[row]),
                each(values, row -> values[row] - other.values[row]),
                total,
                share,
                shape);
    }

    /** The mean number of cases that a row of shares counts for. */
    public double size() {
        return Arrays.stream(requireNonNull(shape).sizes).average().orElseThrow();
    }

    /** A smooth and increasing map from log odds to another scale, which may differ by period. */
    public interface Rescaling {
        double value(int period, double logOdds);

        double slope(int period, double value);
    }

    /** A series of shares on another scale, linearized where it was before. */
    public WorkingSeries rescaled(Rescaling map) {
        double[] logOdds = requireNonNull(shape).logOdds;
        double[] centres = each(values, row -> map.value(periods[row], logOdds[row]));
        double[] slopes = each(values, row -> map.slope(periods[row], centres[row]));
        double[] variances = each(values, row -> noise[row] * slopes[row] * slopes[row]);
        return new WorkingSeries(
                periods,
                each(values, row -> map.value(periods[row], line[row])),
                each(values, row -> centres[row] + slopes[row] * (values[row] - logOdds[row])),
                variances,
                binomialShare,
                shape.withNoise(variances));
    }

    /** The mean of one over the noise. */
    public double precision() {
        return Arrays.stream(noise).map(variance -> 1 / variance).average().orElseThrow();
    }

    static double[] each(double[] like, IntToDoubleFunction value) {
        return IntStream.range(0, like.length).mapToDouble(value).toArray();
    }
}
