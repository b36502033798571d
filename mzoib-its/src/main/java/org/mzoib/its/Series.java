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
import org.mzoib.api.OutcomeScale;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.Families;

/** An outcome's value in each period, with NaN where a period is missing. */
public final class Series {
    private final OutcomeScale scale;
    private final double[] values;
    private final double[] denominators;
    private final Timeline timeline;
    private final List<Covariate> covariates;

    private Series(
            OutcomeScale scale, double[] values, double[] denominators, Timeline timeline, List<Covariate> covariates) {
        this.scale = scale;
        this.values = values;
        this.denominators = denominators;
        this.timeline = timeline;
        this.covariates = covariates;
    }

    /** A series of proportions, numbered from 1. */
    public static Series of(double... proportions) {
        return of(OutcomeScale.proportion(), proportions);
    }

    /**
     * A series of values on any scale, numbered from 1, with no denominators. Counts are better given by
     * {@link #ofEvents(double...)}, which says how much of their noise is that of counting.
     *
     * @since 0.4
     */
    public static Series of(OutcomeScale scale, double... values) {
        if (values.length == 0 || values.length > Limits.PERIODS) {
            throw new InvalidInputException(
                    "too_large",
                    "A series has between 1 and " + Limits.PERIODS + " periods, not " + values.length + ".");
        }
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i]) && !scale.holds(values[i])) {
                throw new InvalidInputException(
                        "out_of_range",
                        "Period " + (i + 1) + " has the value " + values[i] + ", but " + scale.requirement() + ".");
            }
        }
        return new Series(scale, values.clone(), new double[0], Timeline.numbered(1), List.of());
    }

    /**
     * A series of measurements, numbered from 1. They are on the log scale if all are positive, unless {@link Its#link}
     * says otherwise.
     *
     * @since 0.4
     */
    public static Series ofMeasurements(double... values) {
        return of(Families.ofMeasurements(values), values);
    }

    /**
     * A series of numbers of events, numbered from 1.
     *
     * @since 0.4
     */
    public static Series ofEvents(double... counts) {
        return ofEvents(OutcomeScale.count(), counts, Matrices.vector(counts.length, i -> 1));
    }

    /**
     * A series of rates, numbered from 1: whole numbers of events in exposures that need not be whole. A period with no
     * events in an exposure of 0, or with a NaN, is missing.
     *
     * @since 0.4
     */
    public static Series ofRates(double[] counts, double[] exposures) {
        if (counts.length != exposures.length) {
            throw new InvalidInputException(
                    "unequal_lengths",
                    "There are " + counts.length + " counts but " + exposures.length + " exposures.");
        }
        return ofEvents(OutcomeScale.rate(), counts, exposures);
    }

    private static Series ofEvents(OutcomeScale scale, double[] counts, double[] exposures) {
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] < 0 || counts[i] % 1 > 0 || Double.isInfinite(counts[i])) {
                throw new InvalidInputException(
                        "not_a_count",
                        "Period " + (i + 1) + " has " + counts[i]
                                + " events, but a count is a whole number of at least 0.");
            }
            if (exposures[i] < 0 || Double.isInfinite(exposures[i]) || (exposures[i] == 0 && counts[i] > 0)) {
                throw new InvalidInputException(
                        "no_exposure",
                        "Period " + (i + 1) + " has " + counts[i] + " events in an exposure of " + exposures[i]
                                + ", but events need a finite exposure above 0.");
            }
        }
        double[] rates = Matrices.vector(counts.length, i -> counts[i] / exposures[i]);
        return new Series(scale, of(scale, rates).values, exposures.clone(), Timeline.numbered(1), List.of());
    }

    /**
     * A series of proportions from their counts, numbered from 1. A period with a denominator of 0, or a NaN, is
     * missing.
     */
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
        return new Series(
                OutcomeScale.proportion(), of(shares).values, denominators.clone(), Timeline.numbered(1), List.of());
    }

    /**
     * This series with other values, on any scale. Its calendar, denominators and covariates stay.
     *
     * @since 0.4
     */
    public Series withValues(OutcomeScale scale, double... values) {
        if (values.length != length()) {
            throw new InvalidInputException(
                    "unequal_lengths",
                    "There are " + values.length + " values, but the series has " + length() + " periods.");
        }
        return new Series(scale, of(scale, values).values, denominators, timeline, covariates);
    }

    /** Places the periods on a calendar. */
    public Series on(Timeline timeline) {
        return new Series(scale, values, denominators, timeline, covariates);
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
                scale,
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
                scale,
                of(scale, Arrays.copyOfRange(values, start, end)).values,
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
                scale,
                of(scale, pad.apply(values)).values,
                hasCounts() ? pad.apply(denominators) : denominators,
                timeline,
                covariates.stream().map(covariate -> covariate.padded(pad)).toList());
    }

    /**
     * What the values are.
     *
     * @since 0.4
     */
    public OutcomeScale scale() {
        return scale;
    }

    /** The number of periods, missing ones included. */
    public int length() {
        return values.length;
    }

    /** Every period's value. */
    public double[] values() {
        return values.clone();
    }

    /** A period's value; NaN if it is missing or lies outside the series. */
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

    /**
     * Whether the series was given as counts, of cases or of events, so that a value times its denominator is a count.
     */
    public boolean hasCounts() {
        return denominators.length > 0;
    }

    /** A period's cases, or its exposure, which is 1 for a plain count of events; NaN if there is none. */
    public double denominator(int period) {
        return period >= 1 && period <= denominators.length ? denominators[period - 1] : Double.NaN;
    }

    /**
     * What a period counts for in a mean over periods: a rate's exposure, and otherwise 1.
     *
     * @since 0.4
     */
    public double weight(int period) {
        return scale.hasExposure() && hasCounts() ? denominator(period) : 1;
    }

    /**
     * The mean of the values in some periods, each with its {@link #weight}; NaN if there are none.
     *
     * @since 0.4
     */
    public double mean(int... periods) {
        return Arrays.stream(periods)
                        .mapToDouble(period -> weight(period) * value(period))
                        .sum()
                / Arrays.stream(periods).mapToDouble(this::weight).sum();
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
        Observations rows =
                Observations.of(scale, Matrices.at(periods, this::value)).withPeriods(periods);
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
