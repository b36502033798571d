package org.mzoib.inference.background;

import static org.mzoib.inference.background.WorkingSeries.each;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Median;
import org.mzoib.core.outcome.Families;
import org.mzoib.core.outcome.OutcomeFamily;

/**
 * The working series of values that keep clear of the ends of their range: their own η. Unlike a linearization it stays
 * true however far a season, an epidemic or a step carries the series. For k events in m cases:
 *
 * <pre>
 * z = log((k + ½)/(m − k + ½)) + (1 − 2y)ω²/2,    Var z = 1/(m v(1 − v)) + ω²
 * </pre>
 *
 * <p>ω² is the noise beyond that of counting. The mean of a noisy η is not the η of the mean, and the second term makes
 * up the difference. v is a running mean, since a weight made from a row's own value would favour some errors over
 * others.
 */
final class EmpiricalLink {

    /** The median distance of a normal value from its mean, in standard deviations. */
    private static final double MEDIAN_DISTANCE = 0.6745;

    private EmpiricalLink() {}

    /** A value at an end of the range has no η of its own, and only a linearization can make it part of the mean. */
    static boolean suit(Observations rows, double[] sizes, BackgroundCalibration calibration) {
        OutcomeFamily family = Families.of(rows.scale());
        double[] rarer = each(sizes, row -> sizes[row] * family.rarerEvents(rows.value(row)));
        return Doubles.min(rarer) > 0 && Median.of(rarer) >= calibration.fewestEvents;
    }

    /** Takes the η of a first fit, if covariates may explain some of what looks like noise. */
    static WorkingSeries of(Observations given, double @Nullable [] line, double[] sizes, Assumptions assumptions) {
        Observations rows = Families.standardized(given);
        OutcomeFamily family = Families.of(rows.scale());
        int[] periods = ObservedRows.periods(rows);
        double seasonLength = assumptions.background().seasonLength();
        int neighbours = assumptions.calibration().neighbours;
        double[] plain = each(sizes, row -> family.empiricalLink(rows.value(row), sizes[row]));
        double[] smooth = each(plain, row -> {
            int first = Math.max(0, row - neighbours);
            int until = Math.min(plain.length, row + neighbours + 1);
            return Matrices.mean(until - first, i -> plain[first + i]);
        });
        double[] counting = each(plain, row -> 1 / (sizes[row] * family.information(smooth[row])));
        double alone = noise(periods, plain, seasonLength);
        double total = line == null
                ? alone
                : Math.min(alone, noise(periods, each(plain, row -> plain[row] - line[row]), seasonLength));
        double beyond = beyond(total, counting);
        double[] values = each(plain, row -> plain[row] + family.bend(rows.value(row)) * beyond / 2);
        double[] noise = plus(counting, beyond);
        return new WorkingSeries(
                Families.of(given.scale()),
                periods,
                line == null ? values : line,
                values,
                noise,
                share(counting, noise),
                new SourceRows(
                        family,
                        rows.values(),
                        each(plain, row -> sizes[row] * counting[row] / noise[row]),
                        values,
                        smooth,
                        noise,
                        SourceRows.Scale.LINK));
    }

    /** ω²: what counting leaves of the whole noise, if that is known. */
    static double beyond(double total, double[] counting) {
        return Double.isFinite(total) ? Math.max(0, total - Median.of(counting)) : 0;
    }

    static double[] plus(double[] counting, double beyond) {
        return each(counting, row -> counting[row] + beyond);
    }

    /** The share of the noise that counting gives. */
    static double share(double[] counting, double[] noise) {
        return Matrices.sum(noise.length, row -> 1 / noise[row]) / Matrices.sum(noise.length, row -> 1 / counting[row]);
    }

    static double noise(int[] periods, double[] values, double seasonLength) {
        return Math.min(
                noiseAtLag(periods, values, 1),
                seasonLength >= 2
                        ? noiseAtLag(periods, values, (int) Math.round(seasonLength))
                        : Double.POSITIVE_INFINITY);
    }

    /**
     * The variance that differences at a lag suggest, from their median size so that steps and slips do not count;
     * infinite if they are too few.
     */
    private static double noiseAtLag(int[] periods, double[] values, int lag) {
        double[] all = new double[periods.length];
        int count = 0;
        for (int row = 0, earlier = 0; row < periods.length; row++) {
            while (periods[earlier] < periods[row] - lag) {
                earlier++;
            }
            if (periods[earlier] == periods[row] - lag && Double.isFinite(values[row] - values[earlier])) {
                all[count++] = values[row] - values[earlier];
            }
        }
        double[] differences = Arrays.copyOf(all, count);
        if (differences.length < (lag == 1 ? 3 : 8)) {
            return Double.POSITIVE_INFINITY;
        }
        double centre = Median.of(differences);
        return Math.pow(Median.of(each(differences, i -> Math.abs(differences[i] - centre))) / MEDIAN_DISTANCE, 2) / 2;
    }
}
