package org.mzoib.inference.background;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mzoib.api.Design;

/**
 * The rows before a change, fitted by themselves under every structure. A drifting forecast and a steady one share it.
 */
public final class TrainingFit {
    final DesignFit fit;

    /** The value that the last row was linearized around, less its offset; NaN if it was not. */
    final double centre;

    /** The range of those values in all the rows. */
    private final double lowest;

    private final double highest;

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
     * @param centres the values that they were linearized around; NaN if they were not
     */
    public TrainingFit(
            WorkingSeries series,
            double precision,
            Design line,
            double[] offsets,
            double[] centres,
            Assumptions assumptions) {

        double[] own = WorkingSeries.each(centres, row -> centres[row] - offsets[row]);
        centre = own[own.length - 1];
        lowest = Doubles.min(own);
        highest = Doubles.max(own);
        meetsABound = series.meetsABound();
        TrendPrior trend = TrendPrior.of(assumptions, line, series.periods).forForecast();
        fit = new DesignFit(
                new Regressors(series.less(offsets), line, assumptions, precision),
                trend,
                line.rows(),
                Optional.empty());

        fit.under(trend.forForecastVariance(assumptions.calibration()))
                .forEach(each -> forErrors.put(each.filter.component, each));
        if (!fit.all.isEmpty()) {
            filter(fit.all.stream().map(each -> each.filter).toList(), fit.regressors.rows);
        }
    }

    private void filter(List<Filter> filters, double[][] rows) {
        FilterPass pass = new CrossProducts(filters, rows).pass;
        for (int i = 0; i < filters.size(); i++) {
            states.put(filters.get(i), new State(pass, i));
        }
    }

    State state(Filter filter) {
        return requireNonNull(states.get(filter));
    }

    /**
     * The log odds that a forecast stands for. A linearized value is linear in the share, so far outside the range that
     * it was linearized in it counts logarithmically.
     */
    public double tempered(double forecast) {
        double edge = Math.max(lowest, Math.min(highest, forecast));
        return Double.isNaN(edge) ? forecast : edge + WorkingSeries.tempered(forecast - edge);
    }
}
