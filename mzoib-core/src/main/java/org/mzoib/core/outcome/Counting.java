package org.mzoib.core.outcome;

/**
 * A family whose noise is that of counting events, binomial or Poisson, under its canonical link η. Values are
 * {@linkplain OutcomeFamily#standard standard} ones: events for each case, or for each unit of exposure.
 */
public interface Counting extends OutcomeFamily {

    /** The information at a mean, kept from vanishing in rounding. */
    double informationAtMean(double mean);

    /** The cumulant function, whose derivative in η is the mean. */
    double cumulant(double link);

    /** The nearest η at which a row's information is not lost in rounding. */
    double informative(double link);

    /** The size that half an event brings with it: one case, since half a non-event comes too, or no exposure. */
    double sizeOfHalfEvent();

    /** Whether a move from some η goes away from the nearer end of the range. */
    boolean movesInward(double link, double move);

    /** A value on Anscombe's (1948) scale, where counting noise is about the same at any level. */
    double stabilized(double value, double usualSize);

    /** The variance of a {@link #stabilized} value. */
    double stabilizedVariance(double size, double usualSize);

    /** The slope of a {@link #stabilized} value in η. */
    double stabilizedSlope(double mean, double usualSize);
}
