package org.mzoib.inference.background;

import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.mzoib.core.internal.Matrices;

/**
 * The tail of Student's t. A mixture needs hundreds for each step toward a quantile, so the usual case has a short sum.
 */
public final class StudentT {
    private static final int LONGEST_SUM = 200;

    private static final double[] RATIOS = Matrices.vector(LONGEST_SUM, k -> (k + 1.0) / (k + 2));

    private StudentT() {}

    /** P(T &gt; t), to within 1e-15. */
    public static double tail(double t, int freedom) {
        double beyond = freedom <= LONGEST_SUM && Math.abs(t) < 1e100
                ? Math.max(1e-16, 1 - within(Math.abs(t), freedom))
                : fisherTail(t * t, 1, freedom);
        return t > 0 ? beyond / 2 : 1 - beyond / 2;
    }

    /** The chance that a Wald statistic for so many restrictions exceeds this one, by Fisher's F. */
    public static double fisherTail(double statistic, int restrictions, int freedom) {
        return RegularizedBeta.value(freedom / (freedom + statistic), freedom / 2.0, restrictions / 2.0);
    }

    /** P(|T| &lt; t), by Abramowitz and Stegun's 26.7.3 and 26.7.4. */
    private static double within(double t, int freedom) {
        double cosineSquared = freedom / (freedom + t * t);
        double sine = t / Math.sqrt(freedom + t * t);
        double sum = 0;
        double term = 1;
        for (int k = freedom % 2; k < freedom; k += 2) {
            sum += term;
            term *= cosineSquared * RATIOS[k];
        }
        return freedom % 2 == 0
                ? sine * sum
                : 2 / Math.PI * (Math.atan(t / Math.sqrt(freedom)) + sine * Math.sqrt(cosineSquared) * sum);
    }
}
