package org.mzoib.inference.internal;

import java.util.function.IntToDoubleFunction;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Solution;

/** Moment estimates of the correlations among a fit's standardized residuals: cheap enough for every replicate. */
public final class ResidualCorrelation {
    private static final double LARGEST = 0.98;

    private ResidualCorrelation() {}

    /** Between neighbouring periods; 0 if there are none. */
    public static double serial(Solution fit) {
        return serial(fit.observations(), fit::residual);
    }

    public static double serial(Observations layout, IntToDoubleFunction residuals) {
        double products = 0;
        double squares = 0;
        double previous = 0;
        int pairs = 0;
        for (int row = 0; row < layout.size(); row++) {
            double residual = residuals.applyAsDouble(row);
            squares += residual * residual;
            if (layout.followsPrevious(row)) {
                products += residual * previous;
                pairs++;
            }
            previous = residual;
        }
        // The last factor makes up for the pairs that gaps remove.
        return pairs == 0 ? 0 : limit(products / squares * (layout.size() - layout.chainCount()) / pairs, 2);
    }

    /** Between the shocks of different chains in one period; 0 if no two meet. */
    public static double shared(Solution fit, Periods periods) {
        Observations layout = fit.observations();
        double serial = serial(fit);
        double[] sums = new double[periods.count()];
        double[] squares = new double[periods.count()];
        int[] counts = new int[periods.count()];
        for (int row = 0; row < layout.size(); row++) {
            double shock = layout.followsPrevious(row)
                    ? fit.residual(row) - serial * fit.residual(row - 1)
                    : fit.residual(row) * Math.sqrt(1 - serial * serial);
            int slot = periods.slots()[row];
            sums[slot] += shock;
            squares[slot] += shock * shock;
            counts[slot]++;
        }
        double products = 0;
        double scale = 0;
        for (int slot = 0; slot < sums.length; slot++) {
            products += sums[slot] * sums[slot] - squares[slot];
            scale += (counts[slot] - 1) * squares[slot];
        }
        return scale > 0 ? limit(products / scale, layout.chainCount()) : 0;
    }

    /** Keeps a correlation inside the range that is possible for this many equicorrelated variables. */
    public static double limit(double correlation, int variables) {
        return Math.max(-LARGEST / (variables - 1), Math.min(LARGEST, correlation));
    }
}
