package org.mzoib.api;

import java.util.Arrays;

/**
 * The periods that an effect is averaged over, with weights that sum to 1. In a pool, each entry also names its unit.
 * It is immutable.
 *
 * @since 0.3
 */
public final class WeightedPeriods {
    private final int[] units;
    private final int[] periods;
    private final double[] weights;

    private WeightedPeriods(int[] units, int[] periods, double[] weights) {
        this.units = units;
        this.periods = periods;
        this.weights = weights;
    }

    /** These periods of the first treated unit, each counting equally. */
    public static WeightedPeriods of(int... periods) {
        double[] weights = new double[periods.length];
        Arrays.fill(weights, 1);
        return of(new int[periods.length], periods, weights);
    }

    /**
     * Any entries.
     *
     * @param units each entry's position among {@link Question#units()}
     * @param periods its period
     * @param weights how much it counts, above 0; they are scaled to sum to 1
     */
    public static WeightedPeriods of(int[] units, int[] periods, double[] weights) {
        if (periods.length == 0 || units.length != periods.length || weights.length != periods.length) {
            throw new InvalidInputException(
                    "unequal_lengths", "An average needs at least one period, and a unit and a weight for each.");
        }
        double total = Arrays.stream(weights).sum();
        if (!Double.isFinite(total) || !Arrays.stream(weights).allMatch(weight -> weight > 0)) {
            throw new InvalidInputException("out_of_range", "Every period's weight must be finite and above 0.");
        }
        return new WeightedPeriods(
                units.clone(),
                periods.clone(),
                Arrays.stream(weights).map(weight -> weight / total).toArray());
    }

    /** The number of entries. They count from 0. */
    public int size() {
        return periods.length;
    }

    /** An entry's position among {@link Question#units()}; always 0 without a pool. */
    public int unit(int entry) {
        return units[entry];
    }

    /** An entry's period, on the calendar that all units share. */
    public int period(int entry) {
        return periods[entry];
    }

    /** An entry's share of the average. */
    public double weight(int entry) {
        return weights[entry];
    }

    @Override
    public String toString() {
        return "WeightedPeriods" + Arrays.toString(periods);
    }
}
