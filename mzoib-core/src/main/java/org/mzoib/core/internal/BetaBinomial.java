package org.mzoib.core.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.mzoib.core.Distribution;
import org.mzoib.core.ZeroOneInflatedBeta;

/**
 * The share of m cases that are events, when their chance is beta with mean v and precision φ. Its variance is v(1 −
 * v)(m + φ)/(m(1 + φ)).
 */
public final class BetaBinomial implements Distribution {
    /**
     * Tails of up to this many counts are summed. Between them, a beta with the same two moments is good to about 1e-4.
     */
    private static final int LONGEST_SUM = 1000;

    private final double size;
    private final double mean;
    private final double precision;
    private final double a;
    private final double b;

    /** Takes 1 − v apart, since subtraction would lose it near 1. */
    public BetaBinomial(double size, double mean, double complement, double precision) {
        this.size = size;
        this.mean = mean;
        this.precision = precision;
        a = mean * precision;
        b = complement * precision;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return mean * (b / precision) * (size + precision) / (size * (1 + precision));
    }

    @Override
    public double mass(double y) {
        return Math.exp(logDensity(y));
    }

    @Override
    public double logDensity(double y) {
        double count = Math.rint(y * size);
        return count >= 0 && count <= size && Math.abs(count - y * size) <= tolerance()
                ? logMass(count)
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double y) {
        return upTo(Math.floor(y * size + tolerance()));
    }

    @Override
    public double quantile(double p) {
        double below = -1;
        double reaches = size;
        while (reaches - below > 1) {
            double middle = Math.floor((below + reaches) / 2);
            if (upTo(middle) >= p) {
                reaches = middle;
            } else {
                below = middle;
            }
        }
        return reaches / size;
    }

    @Override
    public DoubleUnaryOperator quantiles() {
        if (size > 2 * LONGEST_SUM) {
            DoubleUnaryOperator smooth =
                    ZeroOneInflatedBeta.of(0, 0, mean, matchedPrecision()).quantiles();
            double low = upTo(LONGEST_SUM);
            double high = upTo(size - LONGEST_SUM - 1);
            return p -> p > low && p < high ? Math.rint(smooth.applyAsDouble(p) * size) / size : quantile(p);
        }
        double[] cumulative = Matrices.vector((int) size, count -> Math.exp(logMass(count)));
        for (int count = 1; count < cumulative.length; count++) {
            cumulative[count] += cumulative[count - 1];
        }
        return p -> {
            int found = Arrays.binarySearch(cumulative, p);
            return (found >= 0 ? found : -found - 1) / size;
        };
    }

    /**
     * The distribution with the same masses at 0 and 1 and, as nearly as few cases allow, the same mean and variance.
     */
    ZeroOneInflatedBeta asInflatedBeta() {
        double room = 1 - 1e-12;
        double zero = room * mass(0);
        double one = room * mass(1);
        double interior = 1 - zero - one;
        double mu = Math.max(1e-12, Math.min(room, (mean - one) / interior));
        double within = (variance() + mean * mean - one) / interior - mu * mu;
        return ZeroOneInflatedBeta.of(
                zero, one, mu, Math.max(1e-3, mu * (1 - mu) / Math.max(within, 1e-12 * mu * (1 - mu)) - 1));
    }

    private double tolerance() {
        return 1e-6 + 1e-15 * size;
    }

    private double logMass(double count) {
        return GammaDifference.logChoose(size, count)
                + GammaDifference.log(a, count)
                + GammaDifference.log(b, size - count)
                - GammaDifference.log(precision, size);
    }

    private double upTo(double count) {
        if (count < 0 || count >= size) {
            return count < 0 ? 0 : 1;
        }
        if (Math.min(count, size - count) > LONGEST_SUM) {
            double matched = matchedPrecision();
            return RegularizedBeta.value((count + 0.5) / size, mean * matched, b / precision * matched);
        }
        return 2 * count < size ? tail(count, a, b, logMass(0)) : 1 - tail(size - count - 1, b, a, logMass(size));
    }

    /** The masses of 0 to this many events, by their recurrence, rescaled before they can overflow. */
    private double tail(double count, double events, double others, double logFirst) {
        double logScale = logFirst;
        double term = 1;
        double sum = 1;
        for (int k = 0; k < count; k++) {
            term *= (size - k) * (events + k) / ((k + 1) * (others + size - k - 1));
            sum += term;
            if (sum > 1e200) {
                logScale += Math.log(sum);
                term /= sum;
                sum = 1;
            }
        }
        return Math.min(1, Math.exp(logScale + Math.log(sum)));
    }

    private double matchedPrecision() {
        return size * (1 + precision) / (size + precision) - 1;
    }

    @Override
    public String toString() {
        return "BetaBinomial[size=" + size + ", mean=" + mean + ", precision=" + precision + "]";
    }
}
