package org.mzoib.its.segmented;

import java.util.function.IntToDoubleFunction;
import org.mzoib.api.Estimate;
import org.mzoib.its.Effect;

/** An analysis' means and effects as proportions, in periods that its design knows. */
public interface Effects {
    Estimate fitted(int chain, int period);

    /** The effect on the weighted sum of the treated series' means in these periods, of which there is at least one. */
    Effect over(int[] periods, IntToDoubleFunction weight);
}
