package org.mzoib.its.structural.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;

/**
 * By how much the effect in the units that were observed in a period exceeds that in all units. Without this, a pool
 * whose weaker units end early would seem to have an effect that grows.
 *
 * <p>Each unit's effect departs from the pool's by a level and a slope of its own. They are normal around 0, with
 * variances that are estimated by the EM algorithm, so a short or noisy unit is taken to be like the rest.
 */
final class Composition {
    private static final int ROUNDS = 100;

    /** Where the variances of the level and the slope start, in squares of a large change in η. */
    private static final double[] FIRST_VARIANCES = {0.1, 0.001};

    /** A later row: the periods since the change, and how far it lies from the observed units' average. */
    record Row(int since, double distance, double precision) {}

    /** Those of one unit. */
    record Rows(double weight, List<Row> rows) {}

    private Composition() {}

    /** In η, by periods since the change. It is 0 wherever all units were observed, or none. */
    static double[] of(List<Rows> units, int length, double large) {
        double[] excess = new double[length];
        double[] present = new double[length];
        int[] counts = new int[length];
        units.forEach(unit -> unit.rows.forEach(row -> {
            present[row.since] += unit.weight;
            counts[row.since]++;
        }));
        IntPredicate partial = since -> counts[since] > 0 && counts[since] < units.size();
        double total = units.stream().mapToDouble(Rows::weight).sum();
        double[] variances = Arrays.stream(FIRST_VARIANCES)
                .map(variance -> variance * large * large)
                .toArray();
        int rounds = IntStream.range(0, length).anyMatch(partial) ? ROUNDS : 0;
        for (int round = 0; round < rounds; round++) {
            double[] squares = new double[2];
            double[] mean = new double[2];
            double[] sums = new double[length];
            for (Rows unit : units) {
                double[] line = line(unit, excess, variances, squares);
                Matrices.addMultiple(mean, unit.weight / total, line);
                unit.rows.forEach(row -> sums[row.since] += unit.weight * (line[0] + line[1] * row.since));
            }
            Arrays.setAll(
                    excess,
                    since -> partial.test(since) ? sums[since] / present[since] - mean[0] - mean[1] * since : 0);
            Arrays.setAll(variances, j -> squares[j] / units.size());
        }
        return excess;
    }

    /** A unit's level and slope by ridge regression. Adds their expected squares to some sums. */
    private static double[] line(Rows unit, double[] excess, double[] variances, double[] squares) {
        double ofLevel = 1 / variances[0];
        double ofSlope = 1 / variances[1];
        double ofBoth = 0;
        double[] moments = new double[2];
        for (Row row : unit.rows) {
            double value = row.distance + excess[row.since];
            ofLevel += row.precision;
            ofBoth += row.precision * row.since;
            ofSlope += row.precision * row.since * row.since;
            moments[0] += row.precision * value;
            moments[1] += row.precision * value * row.since;
        }
        double determinant = ofLevel * ofSlope - ofBoth * ofBoth;
        double level = (ofSlope * moments[0] - ofBoth * moments[1]) / determinant;
        double slope = (ofLevel * moments[1] - ofBoth * moments[0]) / determinant;
        squares[0] += level * level + ofSlope / determinant;
        squares[1] += slope * slope + ofLevel / determinant;
        return new double[] {level, slope};
    }
}
