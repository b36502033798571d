package org.mzoib.api;

import java.util.function.DoubleUnaryOperator;

/**
 * An estimate with its confidence interval.
 *
 * @param value the estimate
 * @param lower the interval's lower end
 * @param upper the interval's upper end
 */
public record Estimate(double value, double lower, double upper) {
    /** Stands for a quantity that the data do not determine. */
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN, Double.NaN);

    /** Whether the interval holds this number, ends included. */
    public boolean covers(double number) {
        return lower <= number && number <= upper;
    }

    /** This estimate on another scale, reached by an increasing function. */
    public Estimate map(DoubleUnaryOperator increasing) {
        return new Estimate(
                increasing.applyAsDouble(value), increasing.applyAsDouble(lower), increasing.applyAsDouble(upper));
    }
}
