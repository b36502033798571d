package org.mzoib.its.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Observations;
import org.mzoib.its.Series;

/** The treated series and any controls, stacked into the rows that are fitted. The treated series is chain 0. */
public final class Panel {
    public final List<Series> series;
    public final Observations observations;

    public Panel(List<Series> series, IntPredicate included) {
        this.series = series;
        IntStream.Builder periods = IntStream.builder();
        IntStream.Builder chains = IntStream.builder();
        for (int chain = 0; chain < series.size(); chain++) {
            Series one = series.get(chain);
            int[] used = IntStream.rangeClosed(1, one.length())
                    .filter(included)
                    .filter(one::isObserved)
                    .toArray();
            if (used.length == 0) {
                throw new NotEstimableException(
                        "too_few_observations",
                        series.size() == 1
                                ? "The series has no observed values."
                                : "One of the series has no observed values. Leave it out.");
            }
            for (int period : used) {
                periods.add(period);
                chains.add(chain);
            }
        }
        int[] period = periods.build().toArray();
        int[] chain = chains.build().toArray();
        double[] values = new double[period.length];
        double[] denominators = new double[period.length];
        Arrays.setAll(values, row -> series.get(chain[row]).value(period[row]));
        Arrays.setAll(denominators, row -> series.get(chain[row]).denominator(period[row]));
        Observations rows = Observations.of(values).withPeriods(period, chain);
        observations = series.stream().allMatch(Series::hasCounts) ? rows.withDenominators(denominators) : rows;
    }

    public Series treated() {
        return series.get(0);
    }

    public boolean isControlled() {
        return series.size() > 1;
    }

    public IntStream rows() {
        return IntStream.range(0, observations.size());
    }

    /** The treated series' rows from one period up to, but not including, another. */
    public IntStream treatedRows(int from, int until) {
        return rows(true, from, until);
    }

    /** The same for the treated series, or for all the controls together. */
    public IntStream rows(boolean treated, int from, int until) {
        return rows().filter(row -> (observations.chain(row) == 0) == treated
                && observations.period(row) >= from
                && observations.period(row) < until);
    }
}
