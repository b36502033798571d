package org.mzoib.its.structural.pooling;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.mzoib.api.Estimate;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.internal.Probability;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.EventEffect;
import org.mzoib.its.structural.forecast.ForecastModel;

/** A pool's difference in every period since the change, and in those before it, where there should be none. */
public final class EventStudy {
    /** A period of the pooled series, with one of the calendar that stands in it. */
    private record Cell(int pooled, int calendar) {}

    private EventStudy() {}

    /** Takes the pooled series' model, and its first change point. */
    public static List<EventEffect> of(Pooling pooling, ForecastModel series, int changePoint) {
        int[] counts = new int[pooling.selection.length + 1];
        pooling.selection.pooled.forEach(unit -> unit.rows().forEach(row -> counts[unit.pooled(row)]++));
        int[] periods = IntStream.range(1, counts.length)
                .filter(pooling.plan.panel.treated()::isObserved)
                .toArray();
        IntFunction<Estimate> earlier = pooling.selection.isControlled()
                ? againstOthers(pooling, series)
                : againstCourse(
                        pooling,
                        series,
                        Arrays.stream(periods)
                                .filter(period -> period < changePoint && series.keeps(period))
                                .toArray());
        return Arrays.stream(periods)
                .mapToObj(period -> new EventEffect(
                        period - changePoint,
                        counts[period],
                        period < changePoint
                                ? earlier.apply(period)
                                : series.effectsWithoutSampling()
                                        .over(new int[] {period}, each -> 1)
                                        .difference()))
                .toList();
    }

    /**
     * The interval is that of the units' departures from the others, so a trend that they have in common stands out.
     */
    private static IntFunction<Estimate> againstOthers(Pooling pooling, ForecastModel series) {
        List<PooledUnit> units = pooling.selection.all;
        UnitAverage share = pooling.share;
        UnitModel model = new UnitModel(pooling.selection, pooling.shared, series::keeps, true, false);
        double[] squares = Matrices.vector(
                units.size(), i -> model.restored(i) * model.departures.get(i).meanSquare());
        double[] ofBackground = new double[pooling.shared.length() + 1];
        double[] variances = new double[share.weights.length];
        Map<Cell, Double> onBackground = new LinkedHashMap<>();
        for (int i = 0; i < units.size(); i++) {
            PooledUnit unit = units.get(i);
            for (int row = 0; row < unit.earlier; row++) {
                ofBackground[unit.periods[row]] += model.influence[i][row] * model.influence[i][row] * squares[i];
                if (unit.changes()) {
                    int period = unit.pooled(row);
                    double slope =
                            unit.weight / share.weights[period] * model.scale.slopeAt(pooling.shared.expected(i, row));
                    variances[period] += slope * slope * squares[i];
                    onBackground.merge(new Cell(period, unit.periods[row]), slope, Double::sum);
                }
            }
        }
        onBackground.forEach((cell, slope) -> variances[cell.pooled] += slope * slope * ofBackground[cell.calendar]);
        double z = -Probability.normalQuantile(pooling.settings.options.alpha() / 2);
        return period -> {
            double expected = model.scale.mean(share.at(period, share.centre).link());
            return around(
                    model.scale.family(),
                    share.means[period],
                    expected,
                    z * Math.sqrt(variances[period]) / share.reach(period, expected));
        };
    }

    /** The interval is that of the scatter around the course. */
    private static IntFunction<Estimate> againstCourse(Pooling pooling, ForecastModel series, int[] earlier) {
        UnitAverage share = pooling.share;
        IntToDoubleFunction fitted = series.effects()::smoothed;
        int freedom = Math.max(1, earlier.length - 2);
        double scale = Arrays.stream(earlier)
                        .mapToDouble(period ->
                                Math.pow(share.means[period] - fitted.applyAsDouble(period), 2) * share.cases[period])
                        .sum()
                / freedom;
        double t = TDistribution.of(freedom).inverseSurvivalProbability(pooling.settings.options.alpha() / 2);
        return period -> around(
                pooling.selection.scale.family(),
                share.means[period],
                fitted.applyAsDouble(period),
                t
                        * Math.sqrt(
                                Math.max(scale, pooling.selection.scale.family().variance(fitted.applyAsDouble(period)))
                                        / share.cases[period]));
    }

    private static Estimate around(OutcomeFamily family, double seen, double expected, double halfWidth) {
        return new Estimate(
                seen - expected,
                seen - family.clamped(expected + halfWidth),
                seen - family.clamped(expected - halfWidth));
    }
}
