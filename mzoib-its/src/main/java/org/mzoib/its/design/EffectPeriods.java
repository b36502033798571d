package org.mzoib.its.design;

import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.its.Timeline;

/**
 * The periods whose effect the headline gives, fixed in advance.
 *
 * @param fromChange whether they count from the first change, which is period 1, and not from the start of the series
 */
public record EffectPeriods(int first, int last, boolean fromChange) {
    public EffectPeriods {
        if (last < first) {
            throw new InvalidInputException(
                    Notice.of("out_of_range", "The periods of the effect end before they begin.")
                            .remedy("Give {effectOver FROM..TO} with the earlier one first."));
        }
    }

    /** As a request spells one end. */
    public String label(int period, Timeline timeline) {
        return fromChange ? "+" + period : timeline.label(period);
    }
}
