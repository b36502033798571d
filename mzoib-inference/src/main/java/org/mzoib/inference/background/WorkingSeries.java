package org.mzoib.inference.background;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.OutcomeFamily;

/**
 * A series on the scale of its link η, where a Gaussian model can serve. For measurements and large counts it holds the
 * values' own η. Otherwise it is z = η + (y − v)/(dv/dη) around a smooth fit v, which is linear in the values, so that
 * those at an end of the range need no adjustment and the mean stays the marginal mean.
 */
public final class WorkingSeries {
    /** That of the outcome which it stands for. */
    public final OutcomeFamily family;
    /** The periods that were observed. */
    public final int[] periods;

    /** The η of a first fit, with no background; the values themselves if none was needed. */
    public final double[] line;
    /** z. */
    public final double[] values;
    /** The variance of each value's noise, up to a factor near 1. */
    public final double[] noise;
    /** The share of that variance which counting alone would give. */
    public final double countingShare;
    /** Null for a series that is Gaussian. */
    final @Nullable SourceRows shape;

    /**
     * The series of values that this one was made from, whose runs at a bound it keeps; null if it has none, or is that
     * series.
     */
    private @Nullable WorkingSeries source;

    /** Whether it is the average of a pool, on the scale that its units have in common. */
    private boolean pooled;

    WorkingSeries(
            OutcomeFamily family,
            int[] periods,
            double[] line,
            double[] values,
            double[] noise,
            double countingShare,
            @Nullable SourceRows shape) {
        this.family = family;
        this.periods = periods;
        this.line = line;
        this.values = values;
        this.noise = noise;
        this.countingShare = countingShare;
        this.shape = shape;
    }

    /** A series that is already on the scale of the link, such as an average of others. It has no source rows. */
    public static WorkingSeries gaussian(
            OutcomeFamily family, int[] periods, double[] line, double[] values, double[] noise, double countingShare) {
        return new WorkingSeries(family, periods, line, values, noise, countingShare, null);
    }

    /** This series less another that was observed in the same periods. It keeps its own source rows. */
    public WorkingSeries minus(WorkingSeries other) {
        double[] total = each(noise, row -> noise[row] + other.noise[row]);
        double share = (countingShare / precision() + other.countingShare / other.precision())
                / (1 / precision() + 1 / other.precision());
        return new WorkingSeries(
                family,
                periods,
                each(line, row -> line[row] - other.line[row]),
                each(values, row -> values[row] - other.values[row]),
                total,
                share,
                shape);
    }

    /** The mean number of cases, or the mean exposure, that a row counts for. */
    public double size() {
        return Arrays.stream(requireNonNull(shape).sizes).average().orElseThrow();
    }

    /** A smooth and increasing map from η to another scale, which may differ by period. */
    public interface Rescaling {
        double value(int period, double link);

        double slope(int period, double value);
    }

    /** A pool's average on its units' scale, linearized where it was before. */
    public WorkingSeries rescaled(Rescaling map) {
        double[] link = requireNonNull(shape).centres;
        double[] centres = each(values, row -> map.value(periods[row], link[row]));
        double[] slopes = each(values, row -> map.slope(periods[row], centres[row]));
        double[] variances = each(values, row -> noise[row] * slopes[row] * slopes[row]);
        WorkingSeries rescaled = new WorkingSeries(
                family,
                periods,
                each(values, row -> map.value(periods[row], line[row])),
                each(values, row -> centres[row] + slopes[row] * (values[row] - link[row])),
                variances,
                countingShare,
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

    /** Whether it is linear in the values, and not their own η. */
    public boolean isLinearized() {
        return shape != null && shape.scale == SourceRows.Scale.LINEARIZED;
    }

    /** The kind whose prior weights this series has. */
    public NoiseKind noiseKind(BackgroundCalibration calibration) {
        if (source != null) {
            return source.noiseKind(calibration);
        }
        if (shape != null && shape.scale != SourceRows.Scale.LINK) {
            return NoiseKind.SMALL_COUNTS;
        }
        if (pooled) {
            return NoiseKind.POOLED;
        }
        return countingShare > calibration.mostlyCounting ? NoiseKind.BINOMIAL : NoiseKind.OVERDISPERSED;
    }

    /** Whether these rows all lie at one end of the range, and so say nothing of the variance. */
    public boolean isAtOneBound(int from, int until) {
        return shape != null && shape.isAtOneBound(from, until);
    }

    /** This less an offset in each row, as a Gaussian series. */
    public WorkingSeries less(double[] offsets) {
        WorkingSeries less =
                gaussian(family, periods, line, each(values, row -> values[row] - offsets[row]), noise, countingShare);
        less.source = this;
        return less;
    }

    /** The η that a row was linearized around. */
    public double centre(int row) {
        return requireNonNull(shape).centres[row];
    }

    /** The information on η in a size of 1, at a row's smooth fit. */
    public double information(int row) {
        return family.information(requireNonNull(shape).smooth[row]);
    }

    /** dμ/dη at a row's smooth fit. */
    public double slope(int row) {
        return family.slopeAt(requireNonNull(shape).smooth[row]);
    }

    /** The size of a large change in these values, against which a rounding error is judged. */
    public double magnitude() {
        return family.magnitudes(values).link();
    }

    /**
     * A linearized value lies d from its centre where the mean is about d times as large, so far out it stands for log
     * d.
     */
    public static double tempered(double distance) {
        return Math.abs(distance) > 1 ? Math.copySign(1 + Math.log(Math.abs(distance)), distance) : distance;
    }

    /** The mean that a value of this series stands for in a period. */
    public double mean(int period, double value) {
        if (!isLinearized()) {
            return family.mean(value);
        }
        double centre = centre(Math.min(periods.length - 1, rowsBefore(period)));
        return moved(centre, value - centre);
    }

    /**
     * The mean at a distance in this series from some η. A linearized distance is tempered, except toward the nearer
     * bound, where the link itself is the milder.
     */
    public double moved(double centre, double distance) {
        boolean overstated = isLinearized() && requireNonNull(shape).counting().movesInward(centre, distance);
        return family.mean(centre + (overstated ? tempered(distance) : distance));
    }

    /**
     * The number of rows that say nothing of the variance, since they lie in a long unbroken run at an end of the
     * range. Two rows of each run are taken by its line anyway, and are not counted. In a linearized series such a run
     * may be the quiet between rare events, so there the fit too must put it at the bound.
     */
    int silentRows(BackgroundCalibration calibration) {
        if (source != null) {
            return source.silentRows(calibration);
        }
        int silent = 0;
        double precision = precision();
        for (int first = 0, until = 1; shape != null && first < noise.length; first = until++) {
            while (until < noise.length && shape.values[until] == shape.values[first]) {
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
