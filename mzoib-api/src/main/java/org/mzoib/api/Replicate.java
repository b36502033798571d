package org.mzoib.api;

/**
 * The fit to one data set, observed or simulated. A simulated data set without zeros (or ones) gets the smaller model,
 * and has NaN for the coefficients that it lacks. The framework implements this interface, and may add methods to it.
 */
public interface Replicate {
    /** The coefficients. */
    double[] estimates();

    /** A quick covariance to studentize with: the inverse information, widened for the residuals' autocorrelation. */
    double[][] quickCovariance();

    /** The position, among the searched designs, of the one that won; 0 if nothing was searched. */
    int candidate();
}
