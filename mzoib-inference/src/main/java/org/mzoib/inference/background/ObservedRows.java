package org.mzoib.inference.background;

import static org.mzoib.inference.background.WorkingSeries.each;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Median;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;

/** What every working series needs to know of its rows, beside their values. */
final class ObservedRows {
    private ObservedRows() {}

    static int[] periods(Observations observations) {
        int[] periods = new int[observations.size()];
        Arrays.setAll(periods, observations::period);
        return periods;
    }

    /**
     * The denominators of standard values. Bare shares that often lie at a bound betray theirs: one case is no more
     * than the value nearest to a bound, or than the series' usual step. The fewer lie there, the less that says, and
     * without any the sampling noise counts as nil.
     */
    static double[] sizes(Observations observations) {
        if (observations.hasDenominators()) {
            return each(observations.values(), observations::denominator);
        }
        OutcomeFamily family = Families.of(observations.scale());
        double[] distances =
                Arrays.stream(observations.values()).map(family::rarerEvents).toArray();
        double atBounds = (double) Arrays.stream(distances)
                        .filter(distance -> distance == 0)
                        .count()
                / distances.length;
        double nearest =
                Arrays.stream(distances).filter(distance -> distance > 0).min().orElse(1);
        double[] steps = IntStream.range(1, distances.length)
                .mapToDouble(row -> Math.abs(observations.value(row) - observations.value(row - 1)))
                .filter(step -> step > 0)
                .toArray();
        double oneCase = steps.length == 0 ? nearest : Math.min(nearest, Median.of(steps));
        double implied = 1
                / Math.max(
                        1e-14 * family.magnitudes(observations.values()).noise(),
                        atBounds > 0 ? atBounds * oneCase : 0);
        return each(distances, row -> implied);
    }
}
