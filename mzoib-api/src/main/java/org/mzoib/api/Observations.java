package org.mzoib.api;

/**
 * The observed values that a model is fitted to, one a row. Rows may carry their periods, the chain (series) that each
 * belongs to, and denominators. A missing period has no row.
 */
public final class Observations {
    private final OutcomeScale scale;
    private final double[] values;
    private final double[] denominators;
    private final int[] periods;
    private final int[] chains;

    private Observations(OutcomeScale scale, double[] values, double[] denominators, int[] periods, int[] chains) {
        this.scale = scale;
        this.values = values;
        this.denominators = denominators;
        this.periods = periods;
        this.chains = chains;
    }

    /** Proportions, as independent rows with no order in time. Every value lies in [0, 1]. */
    public static Observations of(double... values) {
        return of(OutcomeScale.proportion(), values);
    }

    /**
     * Values on any scale, as independent rows. Rates are events over their exposure, which {@link #withDenominators}
     * adds.
     *
     * @since 0.4
     */
    public static Observations of(OutcomeScale scale, double... values) {
        double[] copy = values.clone();
        for (int row = 0; row < copy.length; row++) {
            if (!scale.holds(copy[row])) {
                throw new InvalidInputException(
                        "out_of_range",
                        "Value " + (row + 1) + " is " + copy[row] + ", but " + scale.requirement() + ".");
            }
        }
        return new Observations(scale, copy, new double[0], new int[0], new int[copy.length]);
    }

    /**
     * These rows with other values, on any scale.
     *
     * @since 0.4
     */
    public Observations withValues(OutcomeScale scale, double... values) {
        requireOnePerRow(values.length, "new values");
        return new Observations(scale, of(scale, values).values, denominators, periods, chains);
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
        return new Observations(scale, values, denominators, periods.clone(), chains.clone());
    }

    /** Adds the cases behind each share, at least 1, or the exposure behind each rate, above 0. */
    public Observations withDenominators(double... denominators) {
        requireOnePerRow(denominators.length, "denominators");
        boolean ofCases = scale.link() == Link.LOGIT;
        for (int row = 0; row < size(); row++) {
            if (!((ofCases ? denominators[row] >= 1 : denominators[row] > 0) && Double.isFinite(denominators[row]))) {
                throw new InvalidInputException(
                        "out_of_range",
                        "Denominator " + (row + 1) + " is " + denominators[row] + ", but must be "
                                + (ofCases ? "at least 1." : "above 0."));
            }
        }
        return new Observations(scale, values, denominators.clone(), periods, chains);
    }

    private void requireOnePerRow(int count, String what) {
        if (count != size()) {
            throw new InvalidInputException(
                    "unequal_lengths", "There are " + size() + " values but " + count + " " + what + ".");
        }
    }

    /**
     * What the values are.
     *
     * @since 0.4
     */
    public OutcomeScale scale() {
        return scale;
    }

    /** The number of rows. */
    public int size() {
        return values.length;
    }

    /** Every row's value. */
    public double[] values() {
        return values.clone();
    }

    /** The value in a row. Rows count from 0. */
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
