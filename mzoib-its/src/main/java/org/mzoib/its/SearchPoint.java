package org.mzoib.its;

import java.util.OptionalInt;
import org.mzoib.inference.Candidate;

/**
 * One candidate in the search for a change point or a plateau.
 *
 * @param changePoint its change point
 * @param plateau the periods for which its effect grows; empty without a plateau
 * @param fit its likelihood and score
 * @param winShare its weight under a background; under a chain, the share of bootstrap replicates in which it won, or
 *     NaN if the search was not repeated
 * @param chosen whether it won on the observed data
 */
public record SearchPoint(int changePoint, OptionalInt plateau, Candidate fit, double winShare, boolean chosen) {}
