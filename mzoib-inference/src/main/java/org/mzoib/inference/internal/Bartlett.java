package org.mzoib.inference.internal;

import java.util.Arrays;
import org.mzoib.core.internal.Matrices;

/** Newey and West's (1987) estimate of the variance of a sum, with no prewhitening and no small-sample factor. */
public final class Bartlett {
    private Bartlett() {}

    /** Σ Σ w(t − t′) s(t) s(t′)′, where w falls linearly to 0 at a distance of lag + 1 periods. */
    public static double[][] longRunVariance(int[] periods, double[][] scores, int lag) {
        int size = scores[0].length;
        double[][] variance = Matrices.zeros(size);
        double[] past = new double[size];
        for (int t = 0; t < scores.length; t++) {
            Arrays.fill(past, 0);
            for (int earlier = t; earlier >= 0 && periods[t] - periods[earlier] <= lag; earlier--) {
                double weight = earlier == t ? 0.5 : 1 - (periods[t] - periods[earlier]) / (lag + 1.0);
                for (int j = 0; j < size; j++) {
                    past[j] += weight * scores[earlier][j];
                }
            }
            Matrices.addOuter(variance, 1, scores[t], past);
            Matrices.addOuter(variance, 1, past, scores[t]);
        }
        return variance;
    }
}
