package org.mzoib.inference.background;

import static org.mzoib.inference.background.WorkingSeries.each;

import org.mzoib.api.Observations;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Median;

/**
 * Shares on the angular scale of Anscombe (1948), where counting noise has about the same variance at any level, 0 and
 * 1 included:
 *
 * <pre>
 * z = 2 asin √((yM + ⅜)/(M + ¾)),    Var z = 1/(m + ½) + ω²
 * </pre>
 *
 * <p>M is the median of the cases m, so that a share of 0 has one value however the cases vary.
 *
 * <p>A linearized series changes with the design that it was linearized around. This one does not, so designs can be
 * compared on it.
 */
public final class AngularSeries {
    private AngularSeries() {}

    /** Takes what controls add to each row, in log odds, and takes it out at the series' mean level. */
    public static WorkingSeries of(Observations rows, double[] offsets, Assumptions assumptions) {
        double[] cases = Linearization.cases(rows);
        double usual = Median.of(cases.clone());
        double level = Matrices.mean(rows.values());
        double[] values =
                each(cases, row -> angle(rows.value(row), usual) - Math.sqrt(level * (1 - level)) * offsets[row]);
        int[] periods = Linearization.periods(rows);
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
                new BinomialShape(
                        rows.values(), cases, line, each(cases, row -> 1), noise, BinomialShape.Scale.ANGULAR));
    }

    private static double angle(double share, double cases) {
        return 2 * Math.asin(Math.sqrt((share * cases + 0.375) / (cases + 0.75)));
    }
}
