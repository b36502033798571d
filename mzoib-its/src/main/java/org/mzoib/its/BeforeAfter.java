package org.mzoib.its;

import org.mzoib.api.Estimate;

/**
 * The fitted mean and standard deviation of the outcome, averaged over the observed periods before the first change and
 * from the last change on. Where no margin could be fitted they are those of the values themselves.
 *
 * @param meanBefore the mean before
 * @param meanAfter the mean after
 * @param standardDeviationBefore the standard deviation before
 * @param standardDeviationAfter the standard deviation after
 * @param standardDeviationChange after less before, with an interval by the delta method
 */
public record BeforeAfter(
        double meanBefore,
        double meanAfter,
        double standardDeviationBefore,
        double standardDeviationAfter,
        Estimate standardDeviationChange) {}
