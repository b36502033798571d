package org.mzoib.its.structural.shapes;

import java.util.List;
import java.util.Locale;
import org.mzoib.core.internal.Probability;
import org.mzoib.inference.background.PValues;

/**
 * Turns a Bayes factor into a p-value: the share of real series without an intervention that have a larger one. The log
 * odds of p are interpolated between the log factors that some shares of those series exceed. Beyond the last, the odds
 * fall as one over the factor.
 */
public enum VerdictScale {
    /** A background that may drift, whose scale comes from real series. */
    DRIFTING,
    /** The same for the average of a pool, whose scale comes from pools of real series. */
    POOLED,
    /** A background that is assumed not to drift, whose scale comes from simulated series that do not. */
    STEADY;

    /** The shares whose log factors are fitted. */
    public static final List<Double> RATES = List.of(0.5, 0.2, 0.1, 0.05, 0.01);

    /** The name that its log factors have in a calibration. */
    public String key() {
        return "verdict." + name().toLowerCase(Locale.ROOT);
    }

    /** Takes the log factor that each of the {@link #RATES} exceeds. */
    public static double pValue(double logFactor, List<Double> knots) {
        int above = 1;
        while (above < knots.size() && logFactor > knots.get(above)) {
            above++;
        }
        double start = Probability.logit(RATES.get(above - 1));
        double slope = above == knots.size()
                ? -1
                : (Probability.logit(RATES.get(above)) - start) / (knots.get(above) - knots.get(above - 1));
        return Math.max(PValues.LEAST, Probability.expit(start + slope * (logFactor - knots.get(above - 1))));
    }
}
