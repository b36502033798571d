package org.mzoib.inference.background;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;

/**
 * A series on the scale of log odds, where a Gaussian model can serve. Where counts are large it holds the shares' own
 * log odds. Otherwise it is z = η + (y − v)/(v(1 − v)) around a smooth fit v, which is linear in the shares, so that
 * zeros and ones need no adjustment and the mean stays the marginal mean.
 */
public final class WorkingSeries {
    /** The periods that were observed. */
    public final int[] periods;

    /** The log odds of a first fit, with no background; the values themselves if none was needed. */
    public final double[] line;
    /** z. */
    public final double[] values;
    /** The variance of each value's noise, up to a factor near 1. */
    public final double[] noise;
    /** The share of that variance which binomial sampling alone would give. */
    public final double binomialShare;
    /** Null for a series that is Gaussian. */
    final @Nullable BinomialShape shape;

    /**
     * The series of shares that this one was made from, whose zeros and ones it keeps; null if it has none, or is that
     * series.
     */
    private @Nullable WorkingSeries source;

    /** Whether it is the average of a pool, on the scale that its units have in common. */
    private boolean pooled;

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

    /** A pool's average share on its units' scale, linearized where it was before. */
    public WorkingSeries rescaled(Rescaling map) {
        double[] logOdds = requireNonNull(shape).logOdds;
        double[] centres = each(values, row -> map.value(periods[row], logOdds[row]));
        double[] slopes = each(values, row -> map.slope(periods[row], centres[row]));
        double[] variances = each(values, row -> noise[row] * slopes[row] * slopes[row]);
        WorkingSeries rescaled = new WorkingSeries(
                periods,
                each(values, row -> map.value(periods[row], line[row])),
                each(values, row -> centres[row] + slopes[row] * (values[row] - logOdds[row])),
                variances,
                binomialShare,
                shape.withNoise(variances));
        rescaled.pooled = true;
        return rescaled;
    }

    /** The mean of one over the noise. */
    public double precision() {
        return Matrices.mean(each(noise, row -> 1 / noise[row]));
    }

    static double[] each(double[] like, IntToDoubleFunction value) {
        return Matrices.vector(like.length, value);
    }

    /** Whether it is linear in the shares, and not their own log odds. */
    public boolean isLinearized() {
        return shape != null && shape.scale == BinomialShape.Scale.LINEARIZED;
    }

    /** The kind whose prior weights this series has. */
    public NoiseKind noiseKind(BackgroundCalibration calibration) {
        if (source != null) {
            return source.noiseKind(calibration);
        }
        if (shape != null && shape.scale != BinomialShape.Scale.LOG_ODDS) {
            return NoiseKind.SMALL_COUNTS;
        }
        if (pooled) {
            return NoiseKind.POOLED;
        }
        return binomialShare > calibration.mostlyCounting ? NoiseKind.BINOMIAL : NoiseKind.OVERDISPERSED;
    }

    /** Whether these rows are all zeros or all ones, and so say nothing of the variance. */
    public boolean isAtOneBound(int from, int until) {
        return shape != null && shape.isAtOneBound(from, until);
    }

    /** This less an offset in each row, as a Gaussian series. */
    public WorkingSeries less(double[] offsets) {
        WorkingSeries less =
                gaussian(periods, line, each(values, row -> values[row] - offsets[row]), noise, binomialShare);
        less.source = this;
        return less;
    }

    /** The log odds that a row of shares was linearized around. */
    public double centre(int row) {
        return requireNonNull(shape).logOdds[row];
    }

    /** v(1 − v) at a row's smooth fit, in a series of shares. */
    public double varianceFunction(int row) {
        return requireNonNull(shape).variances[row];
    }

    /**
     * A linearized value lies d from its centre where the share is about d times as large, so far out it stands for log
     * d.
     */
    public static double tempered(double distance) {
        return Math.abs(distance) > 1 ? Math.copySign(1 + Math.log(Math.abs(distance)), distance) : distance;
    }

    /** The proportion that a value of this series stands for in a period. */
    public double proportion(int period, double value) {
        if (!isLinearized()) {
            return Probability.expit(value);
        }
        double centre = centre(Math.min(periods.length - 1, rowsBefore(period)));
        return moved(centre, value - centre);
    }

    /**
     * The proportion at a distance, in linearized values, from some log odds. Toward the nearer bound the curve itself
     * is the milder.
     */
    public static double moved(double centre, double distance) {
        return Probability.expit(centre + (centre * distance < 0 ? tempered(distance) : distance));
    }

    /**
     * The number of rows that say nothing of the variance, since they lie in a long unbroken run at 0 or 1. Two rows of
     * each run are taken by its line anyway, and are not counted. In a linearized series such a run may be the quiet
     * between rare events, so there the fit too must put it at the bound.
     */
    int silentRows(BackgroundCalibration calibration) {
        if (source != null) {
            return source.silentRows(calibration);
        }
        int silent = 0;
        double precision = precision();
        for (int first = 0, until = 1; shape != null && first < noise.length; first = until++) {
            while (until < noise.length && shape.shares[until] == shape.shares[first]) {
                until++;
            }
            if (until - first > calibration.longestRun
                    && isAtOneBound(first, until)
                    && (!isLinearized() || noise[first] * calibration.silentWeight * precision > 1)) {
                silent += until - first - 2;
            }
        }
        return silent;
    }

    /** The number of rows before a period, which is the row of that period if it has one. */
    public int rowsBefore(int period) {
        return rowsBefore(periods, period);
    }

    /** The same among any periods that are in order. */
    public static int rowsBefore(int[] periods, int period) {
        int row = Arrays.binarySearch(periods, period);
        return row < 0 ? -row - 1 : row;
    }
}
