package org.mzoib.its;

import java.util.Optional;

/**
 * The answer to "did it change?". A report's opening claims a change exactly when this is established.
 *
 * @param established whether the p-value is below the analysis' threshold
 * @param pValue that of the test of any change
 * @param direction 1 for a rise and −1 for a fall, established or not; 0 if neither can be said
 * @param size the difference in proportion once the shape that fits best is complete, which for a bend is in the last
 *     period; NaN if the method tells none
 * @param onset the shape that fits best; empty if the method tells none
 * @since 0.3
 */
public record Verdict(boolean established, double pValue, int direction, double size, Optional<Onset> onset) {
    /** The same evidence, judged by another threshold. */
    public Verdict at(double threshold) {
        return new Verdict(pValue < threshold, pValue, direction, size, onset);
    }
}
