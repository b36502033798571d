package org.mzoib.inference.background;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mzoib.api.Design;

/**
 * The rows before a change, fitted by themselves under every structure. A drifting forecast and a steady one share it.
 */
public final class EarlierFit {
    final DesignFit fit;

    /** The value that the last row was linearized around, less its offset; NaN if it was not. */
    final double centre;

    final boolean meetsABound;

    /**
     * Every structure's fit for the forecast's errors, with more weight on trends than the point forecast gives them.
     */
    final Map<StateComponent, StructureFit> forErrors = new HashMap<>();

    private final Map<Filter, State> states = new HashMap<>();

    /** What one filter knows at the last row. */
    static final class State {
        /** The level in each column, and last in the series. */
        final double[] levels;

        final double[] slopes;
        final Transition covariance;

        /** λ in that row. */
        final double loading;

        State(FilterPass pass, int lane) {
            levels = Lanes.lane(pass.levels, lane);
            slopes = Lanes.lane(pass.slopes, lane);
            covariance = Transition.from(pass.levelVariance[lane], pass.covariance[lane], pass.slopeVariance[lane]);
            loading = pass.gains.loading[lane];
        }
    }

    /**
     * Fits them.
     *
     * @param series the series in the earlier rows
     * @param precision that of the whole series, which sets the unit of all variances
     * @param line the intercept and the trend in those rows
     * @param offsets what any other terms add to each of them
     * @param centre the value that the last of them was linearized around; NaN if it was not
     */
    public EarlierFit(
            WorkingSeries series,
            double precision,
            Design line,
            double[] offsets,
            double centre,
            Assumptions assumptions) {
        this(series, precision, line, offsets, centre, assumptions, Prior.STRUCTURES);
    }

    EarlierFit(
            WorkingSeries series,
            double precision,
            Design line,
            double[] offsets,
            double centre,
            Assumptions assumptions,
            List<Weighted<StateComponent>> structures) {
        this.centre = centre - offsets[offsets.length - 1];
        meetsABound = series.meetsABound();
        TrendPrior trend =
                TrendPrior.of(assumptions.trend(), line, series.periods).forForecast();
        fit = new DesignFit(
                new Regressors(series.less(offsets), line, assumptions.season(), precision),
                trend,
                line.rows(),
                structures,
                Optional.empty());

        fit.under(trend.wary()).forEach(each -> forErrors.put(each.filter.component, each));
        if (!fit.all.isEmpty()) {
            filter(fit.all.stream().map(each -> each.filter).toList(), fit.regressors.rows);
        }
    }

    private void filter(List<Filter> filters, double[][] rows) {
        FilterPass pass = new FilterPass(filters, rows[0].length);
        double[] values = new double[filters.size()];
        for (double[] row : rows) {
            pass.advance();
            for (int j = 0; j < row.length; j++) {
                Arrays.fill(values, row[j]);
                pass.innovate(j, values);
            }
        }
        for (int i = 0; i < values.length; i++) {
            states.put(filters.get(i), new State(pass, i));
        }
    }

    State state(Filter filter) {
        return requireNonNull(states.get(filter));
    }
}
