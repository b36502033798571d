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
        int most = series.stream().mapToInt(Series::length).sum();
        int[] periods = new int[most];
        int[] chains = new int[most];
        int count = 0;
        for (int chain = 0; chain < series.size(); chain++) {
            Series one = series.get(chain);
            int before = count;
            for (int period = 1; period <= one.length(); period++) {
                if (included.test(period) && one.isObserved(period)) {
                    periods[count] = period;
                    chains[count++] = chain;
                }
            }
            if (count == before) {
                throw new NotEstimableException(
                        "too_few_observations",
                        series.size() == 1
                                ? "The series has no observed values."
                                : "One of the series has no observed values. Leave it out.");
            }
        }
        int[] period = Arrays.copyOf(periods, count);
        int[] chain = Arrays.copyOf(chains, count);
        double[] values = new double[period.length];
        double[] denominators = new double[period.length];
        Arrays.setAll(values, row -> series.get(chain[row]).value(period[row]));
        Arrays.setAll(denominators, row -> series.get(chain[row]).denominator(period[row]));
        Observations rows = Observations.of(series.get(0).scale(), values).withPeriods(period, chain);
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

    /** The rows in a range of periods, of the treated series or of all the controls together. */
    public IntStream rows(boolean treated, int from, int until) {
        return rows().filter(row -> (observations.chain(row) == 0) == treated
                && observations.period(row) >= from
                && observations.period(row) < until);
    }
}
