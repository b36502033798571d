package org.mzoib.core;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.mzoib.api.InvalidInputException;
import org.mzoib.core.internal.BetaQuantile;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.internal.QuantileTable;

/** A beta distribution on (0, 1), with point masses at 0 and at 1. */
public final class ZeroOneInflatedBeta implements Distribution {
    private final double massAtZero;
    private final double massAtOne;
    private final double betaMean;
    private final double precision;

    private ZeroOneInflatedBeta(double massAtZero, double massAtOne, double betaMean, double precision) {
        this.massAtZero = massAtZero;
        this.massAtOne = massAtOne;
        this.betaMean = betaMean;
        this.precision = precision;
    }

    /**
     * Creates the distribution. In the paper's symbols the masses are 1 − p₁ and p₁p₂.
     *
     * @param massAtZero P(Y = 0)
     * @param massAtOne P(Y = 1)
     * @param betaMean μ, the mean of the values strictly between 0 and 1
     * @param precision φ; their variance is μ(1 − μ)/(1 + φ)
     */
    public static ZeroOneInflatedBeta of(double massAtZero, double massAtOne, double betaMean, double precision) {
        if (!(massAtZero >= 0 && massAtOne >= 0 && massAtZero + massAtOne < 1)) {
            throw new InvalidInputException(
                    "out_of_range",
                    "The chances of a zero and of a one must be at least 0 and sum to less than 1, not " + massAtZero
                            + " and " + massAtOne + ".");
        }
        if (!(betaMean > 0 && betaMean < 1 && precision > 0 && Double.isFinite(precision))) {
            throw new InvalidInputException(
                    "out_of_range",
                    "A beta distribution needs a mean between 0 and 1 and a positive precision, not " + betaMean
                            + " and " + precision + ".");
        }
        return new ZeroOneInflatedBeta(massAtZero, massAtOne, betaMean, precision);
    }

    /** P(Y = 0). */
    public double massAtZero() {
        return massAtZero;
    }

    /** P(Y = 1). */
    public double massAtOne() {
        return massAtOne;
    }

    /** μ, the mean of the values strictly between 0 and 1. */
    public double betaMean() {
        return betaMean;
    }

    /** φ, the precision of the values strictly between 0 and 1. */
    public double precision() {
        return precision;
    }

    /** The marginal mean, v. */
    @Override
    public double mean() {
        return massAtOne + interiorMass() * betaMean;
    }

    /** The marginal variance. */
    @Override
    public double variance() {
        double mean = mean();
        double withinBeta = betaMean * (1 - betaMean) / (1 + precision);
        return massAtZero * mean * mean
                + massAtOne * (1 - mean) * (1 - mean)
                + interiorMass() * (withinBeta + (betaMean - mean) * (betaMean - mean));
    }

    /** The mass at 0 and at 1, and the density between them. */
    public double density(double y) {
        if (y <= 0 || y >= 1) {
            return y == 0 ? massAtZero : y == 1 ? massAtOne : 0;
        }
        return interiorMass() * RegularizedBeta.derivative(y, alpha(), beta());
    }

    @Override
    public double logDensity(double y) {
        return y <= 0 || y >= 1
                ? Math.log(mass(y))
                : Math.log(interiorMass())
                        + (alpha() - 1) * Math.log(y)
                        + (beta() - 1) * Math.log1p(-y)
                        - LogBeta.value(alpha(), beta());
    }

    /** P(Y ≤ y). */
    @Override
    public double cdf(double y) {
        if (y <= 0 || y >= 1) {
            return y < 0 ? 0 : y == 0 ? massAtZero : 1;
        }
        return massAtZero + interiorMass() * RegularizedBeta.value(y, alpha(), beta());
    }

    /** P(Y &lt; y), which differs from {@link #cdf} at 0 and at 1. */
    @Override
    public double cdfBelow(double y) {
        return y == 0 ? 0 : y == 1 ? 1 - massAtOne : cdf(y);
    }

    /** The smallest y with P(Y ≤ y) ≥ p. A value from the beta part never rounds to 0 or 1. */
    @Override
    public double quantile(double p) {
        if (!(p >= 0 && p <= 1)) {
            throw new InvalidInputException("out_of_range", "A probability lies between 0 and 1, not at " + p + ".");
        }
        if (p <= massAtZero || p == 1 || p > 1 - massAtOne) {
            return p <= massAtZero ? 0 : 1;
        }
        return BetaQuantile.toInterior(BetaQuantile.logit((p - massAtZero) / interiorMass(), alpha(), beta()));
    }

    @Override
    public double mass(double y) {
        return y == 0 ? massAtZero : y == 1 ? massAtOne : 0;
    }

    @Override
    public DoubleUnaryOperator quantiles() {
        return new QuantileTable(this)::quantile;
    }

    /** Draws one value. */
    public double sample(RandomGenerator random) {
        return quantile(Probability.inside(random.nextDouble()));
    }

    private double interiorMass() {
        return 1 - massAtZero - massAtOne;
    }

    private double alpha() {
        return betaMean * precision;
    }

    private double beta() {
        return (1 - betaMean) * precision;
    }

    @Override
    public String toString() {
        return "ZeroOneInflatedBeta[zero=" + massAtZero + ", one=" + massAtOne + ", betaMean=" + betaMean
                + ", precision=" + precision + "]";
    }
}
