package org.mzoib.inference.background;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.mzoib.api.TestResult;
import org.mzoib.core.internal.Probability;

/** P-values that no single statistic gave. */
public final class PValues {
    /** Smaller ones are not told apart, so that each has a finite statistic and a finite reciprocal. */
    public static final double LEAST = 1e-300;

    private PValues() {}

    /** A test whose statistic is the χ² that has this p-value. */
    public static TestResult asTest(double pValue, int freedom) {
        double p = Math.max(LEAST, Math.min(1, pValue));
        double statistic = switch (freedom) {
            case 1 -> Math.pow(Probability.normalQuantile(p / 2), 2);
            case 2 -> Math.abs(2 * Math.log(p));
            default ->
                new BrentSolver(1e-12, 1e-12)
                        .solve(
                                200,
                                x -> Math.log(Math.max(LEAST / 10, Probability.chiSquaredTail(x, freedom)) / p),
                                0,
                                2000 + 10.0 * freedom);
        };
        return new TestResult(statistic, freedom, p);
    }
}
