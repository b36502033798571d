package org.mzoib.inference.background;

import static org.mzoib.inference.background.WorkingSeries.each;

import java.util.Optional;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Median;
import org.mzoib.core.outcome.Counting;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;

/**
 * Counts on the scales of Anscombe (1948), where counting noise has about the same variance at any level, the ends of
 * the range included. For shares y of m cases, and for rates y in an exposure m:
 *
 * <pre>
 * z = 2 asin √((yM + ⅜)/(M + ¾)),    Var z = 1/(m + ½) + ω²
 * z = 2 √(yM + ⅜),                   Var z = M/m + ω²
 * </pre>
 *
 * <p>M is the median of m, so that 0 has one value however m varies. Measurements have no counting noise, and stay on
 * the scale of their link.
 *
 * <p>A linearized series changes with the design that it was linearized around. This one does not, so designs can be
 * compared on it.
 */
public final class StabilizedSeries {
    private StabilizedSeries() {}

    /** Takes what controls add to each row's η, and takes it out at the series' mean level. */
    public static WorkingSeries of(Observations given, double[] offsets, Assumptions assumptions) {
        OutcomeFamily family = Families.of(given.scale());
        Optional<Counting> counted = Families.counting(family);
        if (counted.isEmpty()) {
            return Linearization.ownLink(given, assumptions).orElseThrow().less(offsets);
        }
        Counting counting = counted.get();
        Observations rows = Families.standardized(given);
        double[] sizes = ObservedRows.sizes(rows);
        double usual = Median.of(sizes.clone());
        double slope = counting.stabilizedSlope(Matrices.mean(rows.values()), usual);
        double[] values = each(sizes, row -> counting.stabilized(rows.value(row), usual) - slope * offsets[row]);
        int[] periods = ObservedRows.periods(rows);
        double[] ofCounting = each(sizes, row -> counting.stabilizedVariance(sizes[row], usual));
        double total =
                EmpiricalLink.noise(periods, values, assumptions.background().seasonLength());
        double[] noise = EmpiricalLink.plus(ofCounting, EmpiricalLink.beyond(total, ofCounting));
        double mean = Matrices.mean(values);
        double[] line = each(sizes, row -> mean);
        return new WorkingSeries(
                family,
                periods,
                line,
                values,
                noise,
                EmpiricalLink.share(ofCounting, noise),
                new SourceRows(counting, rows.values(), sizes, line, line, noise, SourceRows.Scale.STABILIZED));
    }
}
