package org.mzoib.its.method;

import java.util.function.IntFunction;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.its.Effect;
import org.mzoib.its.HeadlineEffect;
import org.mzoib.its.design.EffectPeriods;
import org.mzoib.its.design.Settings;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.MethodSettings;

/** The effect over periods that were fixed in advance, under any method. */
public final class FixedEffect {
    private FixedEffect() {}

    /**
     * The effect over the periods that the settings fix, or else the one that the fit would quote.
     *
     * @throws NotEstimableException if those periods are not all in the data after the change, or none of them has a
     *     value that counts
     */
    public static HeadlineEffect orHeadline(Fit fit, Settings asked) {
        EffectPeriods periods = asked.effectPeriods;
        if (periods == null) {
            return fit.headlineEffect();
        }
        String setting =
                (periods.first() == periods.last() ? DesignSettings.EFFECT_AT : DesignSettings.EFFECT_OVER).name();
        if (asked.hasOwnDates() && !periods.fromChange()) {
            throw new InvalidInputException(Notice.of(
                            "conflicting_settings",
                            "These units have their own dates, so their effect has no place in the calendar.")
                    .remedy("Count from the change, as in {effectAt +12} or {effectOver +1..+12}.")
                    .about(setting));
        }
        int change = fit.firstChange();
        int end = fit.plan().panel.treated().length();
        long offset = periods.fromChange() ? change - 1 : 0;
        IntFunction<String> label = period ->
                periods.label((int) (period - offset), fit.plan().settings.timeline());
        if (periods.first() + offset < change || periods.last() + offset > end) {
            throw new NotEstimableException(Notice.of(
                            "outside_series",
                            "An effect can be given only from the change to the end of the data, which is "
                                    + label.apply(change) + " to " + label.apply(end) + ".")
                    .remedy("Give periods in that range, or wait for more data.")
                    .about(setting));
        }
        int from = (int) (periods.first() + offset);
        int to = (int) (periods.last() + offset);
        Effect effect = fit.effect(from, to + 1);
        if (Double.isNaN(effect.difference().value())) {
            boolean setAside = fit.unusual().stream().anyMatch(run -> run.from() <= to && run.to() >= from);
            throw new NotEstimableException(Notice.of(
                            "too_few_observations",
                            "No value that counts lies in " + label.apply(from)
                                    + (to > from ? " to " + label.apply(to) : "") + ".")
                    .remedy(
                            setAside
                                    ? "It was set aside as unusual; {" + MethodSettings.KEEP_UNUSUAL.name()
                                            + "} keeps it."
                                    : "Give periods that have values, outside any phase-in.")
                    .about(setting));
        }
        return new HeadlineEffect(from, to, fit.observed(from, to + 1), effect, true);
    }
}
