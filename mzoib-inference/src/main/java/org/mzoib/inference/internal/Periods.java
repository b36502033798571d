package org.mzoib.inference.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mzoib.api.Observations;

/** The distinct periods of a data set, in which the rows of several chains meet. */
public final class Periods {
    private final int[] distinct;
    private final int[] slots;

    public Periods(Observations observations) {
        distinct = IntStream.range(0, observations.size())
                .map(observations::period)
                .sorted()
                .distinct()
                .toArray();
        slots = IntStream.range(0, observations.size())
                .map(row -> Arrays.binarySearch(distinct, observations.period(row)))
                .toArray();
    }

    public int[] distinct() {
        return distinct.clone();
    }

    public int count() {
        return distinct.length;
    }

    /** For each row, the position of its period among the distinct ones. */
    public int[] slots() {
        return slots;
    }

    /** Adds up the rows' vectors within each period. */
    public double[][] sum(double[][] byRow) {
        double[][] sums = new double[distinct.length][];
        Arrays.setAll(sums, slot -> new double[byRow[0].length]);
        for (int row = 0; row < byRow.length; row++) {
            for (int j = 0; j < byRow[row].length; j++) {
                sums[slots[row]][j] += byRow[row][j];
            }
        }
        return sums;
    }
}
