package org.mzoib.its;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.mzoib.api.Estimate;
import org.mzoib.its.design.Panel;
import org.mzoib.its.effects.Effects;

/** Effects and values averaged over the treated series' observed periods, from one period until just before another. */
final class Averages {
    private final Panel panel;
    private final Effects effects;

    /** How much each period counts. */
    private final IntToDoubleFunction weight;

    Averages(Panel panel, Effects effects, IntToDoubleFunction weight) {
        this.panel = panel;
        this.effects = effects;
        this.weight = weight;
    }

    Effect effect(int from, int until) {
        int[] periods = periods(from, until);
        double total = Arrays.stream(periods).mapToDouble(weight).sum();
        return sum(periods, period -> weight.applyAsDouble(period) / total);
    }

    double observed(int from, int until) {
        int[] periods = periods(from, until);
        return Arrays.stream(periods)
                        .mapToDouble(period ->
                                weight.applyAsDouble(period) * panel.treated().value(period))
                        .sum()
                / Arrays.stream(periods).mapToDouble(weight).sum();
    }

    /** The sum of each period's effect times its size; unknown if there are no periods. */
    Effect sum(int[] periods, IntToDoubleFunction size) {
        return periods.length == 0
                ? new Effect(Estimate.UNKNOWN, Estimate.UNKNOWN, Estimate.UNKNOWN, Estimate.UNKNOWN)
                : effects.over(periods, size);
    }

    int[] periods(int from, int until) {
        return panel.treatedRows(from, until).map(panel.observations::period).toArray();
    }
}
