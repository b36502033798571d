package org.mzoib.inference.internal;

import org.mzoib.core.internal.Cholesky;
import org.mzoib.core.internal.Matrices;

/** The Wald statistic. */
public final class Wald {
    private Wald() {}

    /** (Aθ)′(AVA′)⁻¹(Aθ); NaN if a coefficient that it needs is NaN, or if AVA′ is singular. */
    public static double statistic(double[][] hypothesis, double[] estimates, double[][] covariance) {
        if (hypothesis.length == 1) {
            double value = Matrices.weightedSum(hypothesis[0], estimates);
            double variance = Matrices.form(hypothesis[0], covariance, hypothesis[0]);
            return variance > 0 ? value * value / variance : Double.NaN;
        }
        double[] values = Matrices.vector(hypothesis.length, i -> Matrices.weightedSum(hypothesis[i], estimates));
        return statistic(values, Matrices.sandwich(hypothesis, covariance));
    }

    /** θ′V⁻¹θ; NaN if V is singular. */
    public static double statistic(double[] values, double[][] covariance) {
        Cholesky cholesky = new Cholesky(values.length);
        if (!cholesky.factor(covariance)) {
            return Double.NaN;
        }
        double[] solved = new double[values.length];
        cholesky.solve(values, solved);
        return Matrices.dot(values, solved);
    }
}
