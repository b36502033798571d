package org.mzoib.api;

/**
 * The observed proportions that a model is fitted to, one a row. Rows may carry their periods, the chain (series) that
 * each belongs to, and denominators. A missing period has no row.
 */
public final class Observations {
    private final double[] values;
    private final double[] denominators;
    private final int[] periods;
    private final int[] chains;

    private Observations(double[] values, double[] denominators, int[] periods, int[] chains) {
        this.values = values;
        this.denominators = denominators;
        this.periods = periods;
        this.chains = chains;
    }

    /** Independent rows with no order in time. Every value lies in [0, 1]. */
    public static Observations of(double... values) {
        double[] copy = values.clone();
        for (int row = 0; row < copy.length; row++) {
            if (!(copy[row] >= 0 && copy[row] <= 1)) {
                throw new InvalidInputException(
                        "out_of_range",
                        "Value " + (row + 1) + " is " + copy[row] + ", but a proportion lies between 0 and 1.");
            }
        }
        return new Observations(copy, new double[0], new int[0], new int[copy.length]);
    }

    /** Makes the rows one series. Periods count from 1 and increase; one that is skipped is a gap. */
    public Observations withPeriods(int... periods) {
        return withPeriods(periods, new int[size()]);
    }

    /** Makes the rows several series on one calendar. Chains count from 0; rows are sorted by chain, then period. */
    public Observations withPeriods(int[] periods, int[] chains) {
        requireOnePerRow(periods.length, "periods");
        requireOnePerRow(chains.length, "chains");
        for (int row = 0; row < size(); row++) {
            if (periods[row] < 1 || periods[row] > Limits.PERIODS) {
                throw new InvalidInputException(
                        "out_of_range",
                        "Row " + (row + 1) + " has period " + periods[row] + ", but periods run from 1 to "
                                + Limits.PERIODS + ".");
            }
            boolean startsChain = chains[row] == (row == 0 ? 0 : chains[row - 1] + 1);
            boolean continuesChain = row > 0 && chains[row] == chains[row - 1] && periods[row] > periods[row - 1];
            if (!startsChain && !continuesChain) {
                throw new InvalidInputException(
                        "out_of_order",
                        "Row " + (row + 1)
                                + " is out of order. Sort by chain (0, 1, ...), then by period, and give each period once.");
            }
        }
        return new Observations(values, denominators, periods.clone(), chains.clone());
    }

    /** Adds the number of cases behind each share, at least 1. The linked margin uses them. */
    public Observations withDenominators(double... denominators) {
        requireOnePerRow(denominators.length, "denominators");
        for (int row = 0; row < size(); row++) {
            if (!(denominators[row] >= 1 && Double.isFinite(denominators[row]))) {
                throw new InvalidInputException(
                        "out_of_range",
                        "Denominator " + (row + 1) + " is " + denominators[row] + ", but must be at least 1.");
            }
        }
        return new Observations(values, denominators.clone(), periods, chains);
    }

    private void requireOnePerRow(int count, String what) {
        if (count != size()) {
            throw new InvalidInputException(
                    "unequal_lengths", "There are " + size() + " values but " + count + " " + what + ".");
        }
    }

    /** The number of rows. */
    public int size() {
        return values.length;
    }

    /** Every row's proportion. */
    public double[] values() {
        return values.clone();
    }

    /** The proportion in a row. Rows count from 0. */
    public double value(int row) {
        return values[row];
    }

    /** Whether denominators were given. */
    public boolean hasDenominators() {
        return denominators.length > 0;
    }

    /** A row's denominator, or NaN if none were given. */
    public double denominator(int row) {
        return hasDenominators() ? denominators[row] : Double.NaN;
    }

    /** Whether the rows have an order in time. */
    public boolean hasPeriods() {
        return periods.length > 0;
    }

    /** A row's period. Without periods, its position counted from 1. */
    public int period(int row) {
        return hasPeriods() ? periods[row] : row + 1;
    }

    /** The chain that a row belongs to. */
    public int chain(int row) {
        return chains[row];
    }

    /** The number of chains. */
    public int chainCount() {
        return size() == 0 ? 0 : chains[size() - 1] + 1;
    }

    /** Whether the row before this one is the period just before it, in the same chain. */
    public boolean followsPrevious(int row) {
        return hasPeriods() && row > 0 && chains[row] == chains[row - 1] && periods[row] == periods[row - 1] + 1;
    }
}
