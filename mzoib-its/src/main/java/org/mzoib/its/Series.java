package org.mzoib.its;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Limits;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.core.internal.Matrices;

/** A proportion for each period, with NaN where a period is missing. */
public final class Series {
    private final double[] values;
    private final double[] denominators;
    private final Timeline timeline;
    private final List<Covariate> covariates;

    private Series(double[] values, double[] denominators, Timeline timeline, List<Covariate> covariates) {
        this.values = values;
        this.denominators = denominators;
        this.timeline = timeline;
        this.covariates = covariates;
    }

    /** A series of proportions, numbered from 1. */
    public static Series of(double... proportions) {
        if (proportions.length == 0 || proportions.length > Limits.PERIODS) {
            throw new InvalidInputException(
                    "too_large",
                    "A series has between 1 and " + Limits.PERIODS + " periods, not " + proportions.length + ".");
        }
        for (int i = 0; i < proportions.length; i++) {
            if (proportions[i] < 0 || proportions[i] > 1) {
                throw new InvalidInputException(
                        "out_of_range",
                        "Period " + (i + 1) + " has the value " + proportions[i]
                                + ", but a proportion lies between 0 and 1.");
            }
        }
        return new Series(proportions.clone(), new double[0], Timeline.numbered(1), List.of());
    }

    /** A series of counts, numbered from 1. A period with a denominator of 0, or a NaN, is missing. */
    public static Series ofCounts(double[] numerators, double[] denominators) {
        if (numerators.length != denominators.length) {
            throw new InvalidInputException(
                    "unequal_lengths",
                    "There are " + numerators.length + " numerators but " + denominators.length + " denominators.");
        }
        double[] shares = new double[numerators.length];
        for (int i = 0; i < shares.length; i++) {
            if (numerators[i] < 0
                    || denominators[i] < 0
                    || numerators[i] > denominators[i]
                    || Double.isInfinite(denominators[i])
                    || numerators[i] % 1 > 0
                    || denominators[i] % 1 > 0) {
                throw new InvalidInputException(
                        "not_a_count",
                        "Period " + (i + 1) + " has " + numerators[i] + " of " + denominators[i]
                                + ", but counts are whole numbers with 0 <= numerator <= denominator.");
            }
            shares[i] = numerators[i] / denominators[i];
        }
        return new Series(of(shares).values, denominators.clone(), Timeline.numbered(1), List.of());
    }

    /** Places the periods on a calendar. */
    public Series on(Timeline timeline) {
        return new Series(values, denominators, timeline, covariates);
    }

    /**
     * Adds a covariate, with a value for each period, for the mean to adjust for. Periods that lack it are left out.
     */
    public Series with(Covariate covariate) {
        if (covariate.size() != values.length) {
            throw new InvalidInputException(
                    "unequal_lengths",
                    "The covariate '" + covariate.name() + "' has " + covariate.size() + " values, but the series has "
                            + values.length + " periods.");
        }
        return new Series(
                values,
                denominators,
                timeline,
                Stream.concat(covariates.stream(), Stream.of(covariate)).toList());
    }

    /** The first periods alone. */
    public Series head(int periods) {
        return between(1, periods);
    }

    /**
     * Some of its periods, both ends included. They keep their labels, and are numbered from 1.
     *
     * @since 0.3
     */
    public Series between(int from, int to) {
        int start = Ints.constrainToRange(from, 1, values.length + 1) - 1;
        int end = Ints.constrainToRange(to, start, values.length);
        int[] kept = IntStream.range(start, end).toArray();
        return new Series(
                of(Arrays.copyOfRange(values, start, end)).values,
                hasCounts() ? Arrays.copyOfRange(denominators, start, end) : denominators,
                timeline.from(start + 1),
                covariates.stream().map(covariate -> covariate.select(kept)).toList());
    }

    /**
     * This series with missing periods at its end, so that it has at least this many.
     *
     * @since 0.2
     */
    public Series padded(int periods) {
        if (periods <= values.length) {
            return this;
        }
        UnaryOperator<double[]> pad = known -> Matrices.vector(periods, i -> i < known.length ? known[i] : Double.NaN);
        return new Series(
                of(pad.apply(values)).values,
                hasCounts() ? pad.apply(denominators) : denominators,
                timeline,
                covariates.stream().map(covariate -> covariate.padded(pad)).toList());
    }

    /** The number of periods, missing ones included. */
    public int length() {
        return values.length;
    }

    /** Every period's proportion. */
    public double[] values() {
        return values.clone();
    }

    /** A period's proportion; NaN if it is missing or lies outside the series. */
    public double value(int period) {
        return period >= 1 && period <= values.length ? values[period - 1] : Double.NaN;
    }

    /**
     * Whether a period has a value and every covariate.
     *
     * @since 0.3
     */
    public boolean isObserved(int period) {
        return !Double.isNaN(value(period))
                && (covariates.isEmpty()
                        || covariates.stream().noneMatch(covariate -> covariate.isMissing(period - 1)));
    }

    /** Whether the series was given as counts. */
    public boolean hasCounts() {
        return denominators.length > 0;
    }

    /** A period's denominator; NaN if there is none. */
    public double denominator(int period) {
        return period >= 1 && period <= denominators.length ? denominators[period - 1] : Double.NaN;
    }

    /** The calendar. */
    public Timeline timeline() {
        return timeline;
    }

    /** The covariates. */
    public List<Covariate> covariates() {
        return covariates;
    }

    /** The periods that have a value and every covariate, as rows for a regression of one's own. */
    public Observations observations() {
        int[] periods =
                IntStream.rangeClosed(1, length()).filter(this::isObserved).toArray();
        if (periods.length == 0) {
            throw new NotEstimableException("too_few_observations", "The series has no observed values.");
        }
        Observations rows = Observations.of(Matrices.at(periods, this::value)).withPeriods(periods);
        return hasCounts() ? rows.withDenominators(Matrices.at(periods, this::denominator)) : rows;
    }

    @Override
    public String toString() {
        return "Series[" + length() + " periods, " + timeline + (hasCounts() ? ", counts]" : "]");
    }

    /**
     * The last period that has a value; 0 if none has.
     *
     * @since 0.3
     */
    public int lastObserved() {
        return IntStream.iterate(length(), period -> period > 0, period -> period - 1)
                .filter(this::isObserved)
                .findFirst()
                .orElse(0);
    }
}
