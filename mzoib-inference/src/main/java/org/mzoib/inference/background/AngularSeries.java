package org.mzoib.inference.background;

import static org.mzoib.inference.background.WorkingSeries.each;

import java.util.stream.IntStream;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Median;

/**
 * Shares on the angular scale of Freeman and Tukey (1950), where counting noise has about the same variance at any
 * level, 0 and 1 included:
 *
 * <pre>
 * z = asin √(k/(m + 1)) + asin √((k + 1)/(m + 1)),    Var z = 1/(m + ½) + ω²
 * </pre>
 *
 * <p>A linearized series changes with the design that it was linearized around. This one does not, so designs can be
 * compared on it.
 */
public final class AngularSeries {
    private AngularSeries() {}

    /** Takes what controls add to each row, in log odds, and takes it out at the series' mean level. */
    public static WorkingSeries of(Observations rows, double[] offsets, Assumptions assumptions) {
        double[] cases = Linearization.cases(rows);
        double level = Matrices.mean(rows.values());
        double[] values = each(
                cases,
                row -> angle(cases[row] * rows.value(row), cases[row]) - Math.sqrt(level * (1 - level)) * offsets[row]);
        int[] periods = IntStream.range(0, rows.size()).map(rows::period).toArray();
        double[] binomial = each(cases, row -> 1 / (cases[row] + 0.5));
        double total =
                EmpiricalLogOdds.noise(periods, values, assumptions.background().seasonLength());
        double beyond = Double.isFinite(total) ? Math.max(0, total - Median.of(binomial)) : 0;
        double[] noise = each(cases, row -> binomial[row] + beyond);
        double mean = Matrices.mean(values);
        double[] line = each(cases, row -> mean);
        return new WorkingSeries(
                periods,
                line,
                values,
                noise,
                Matrices.sum(each(noise, row -> 1 / noise[row]))
                        / Matrices.sum(each(binomial, row -> 1 / binomial[row])),
                new BinomialShape(rows.values(), cases, line, each(cases, row -> 1), noise, false));
    }

    private static double angle(double events, double cases) {
        return Math.asin(Math.sqrt(events / (cases + 1)))
                + Math.asin(Math.sqrt(Math.min(1, (events + 1) / (cases + 1))));
    }
}
