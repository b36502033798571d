package org.mzoib.its;

import java.util.Optional;

/**
 * The answer to "did it change?". A report's opening claims a change exactly when this is established.
 *
 * @param established whether the p-value is below the analysis' threshold
 * @param pValue that of the test of any change
 * @param direction 1 for a rise and −1 for a fall, established or not; 0 if neither can be said
 * @param size under the background method, the difference that the headline quotes, whose sign the direction is; under
 *     another, that of its clearer change once it is complete; NaN if the method tells none
 * @param onset the nearest of the named shapes; empty if the method tells none
 * @since 0.3
 */
public record Verdict(boolean established, double pValue, int direction, double size, Optional<Onset> onset) {
    /** This evidence, judged by another threshold. */
    public Verdict at(double threshold) {
        return new Verdict(pValue < threshold, pValue, direction, size, onset);
    }
}
