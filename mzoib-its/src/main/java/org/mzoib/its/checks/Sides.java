package org.mzoib.its.checks;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.Collections;
import org.mzoib.api.Estimate;
import org.mzoib.api.Observations;
import org.mzoib.its.BeforeAfter;
import org.mzoib.its.design.Panel;
import org.mzoib.its.design.Timing;

/** The treated series' rows before its first change, and from its last change on. */
public final class Sides {
    public final Observations rows;
    public final int[] before;
    public final int[] after;

    private Sides(Observations rows, int[] before, int[] after) {
        this.rows = rows;
        this.before = before;
        this.after = after;
    }

    public static Sides of(Panel panel, Timing timing) {
        return new Sides(
                panel.observations,
                panel.treatedRows(1, timing.changePoints().get(0)).toArray(),
                panel.treatedRows(Collections.max(timing.changePoints()), Integer.MAX_VALUE)
                        .toArray());
    }

    /** The mean and the standard deviation of the values themselves. */
    public BeforeAfter observed() {
        Stats first = Stats.of(Arrays.stream(before).mapToDouble(rows::value));
        Stats second = Stats.of(Arrays.stream(after).mapToDouble(rows::value));
        return new BeforeAfter(
                first.mean(),
                second.mean(),
                first.sampleStandardDeviation(),
                second.sampleStandardDeviation(),
                new Estimate(
                        second.sampleStandardDeviation() - first.sampleStandardDeviation(), Double.NaN, Double.NaN));
    }
}
