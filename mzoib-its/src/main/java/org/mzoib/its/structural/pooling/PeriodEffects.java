package org.mzoib.its.structural.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Design;
import org.mzoib.api.Part;
import org.mzoib.inference.background.Assumptions;
import org.mzoib.inference.background.Prediction;
import org.mzoib.inference.background.WorkingSeries;

/**
 * What the units have in common in every period. Where no unchanged unit shows it, it is drawn straight through a gap
 * and forecast after the last one, and the error of that falls on all units alike.
 */
final class PeriodEffects {
    private final List<PooledUnit> units;
    private final TwoWayFit fit;
    private final double[] effects;

    /** By unit, what the effects gained over the fit's own in its earlier periods. */
    private final double[] moved;

    private final int[] known;
    private final int last;

    /** The mean variance of a step from one period to the next. */
    private final double step;

    /** Null where nothing is forecast. */
    private final @Nullable Prediction forecast;

    private final double usualNoise;

    /** Takes every unit, and whether periods after the last known one are wanted. */
    PeriodEffects(List<PooledUnit> units, TwoWayFit fit, Assumptions assumptions, boolean forecasts) {
        this.units = units;
        this.fit = fit;
        effects = fit.effects.clone();
        known = IntStream.range(1, effects.length)
                .filter(period -> fit.weights[period] > 0)
                .toArray();
        last = known[known.length - 1];
        Arrays.fill(effects, 0, known[0], effects[known[0]]);
        double squares = 0;
        for (int i = 1; i < known.length; i++) {
            int gap = known[i] - known[i - 1];
            // Nothing says how far apart two stretches lie that no unit links, so the later goes on from the earlier.
            double rise = fit.linked.get(known[i]) ? fit.effects[known[i]] - fit.effects[known[i - 1]] : 0;
            for (int j = 1; j <= gap; j++) {
                effects[known[i - 1] + j] = effects[known[i - 1]] + rise * j / gap;
            }
            squares += rise * rise / gap;
        }
        step = squares / Arrays.stream(known).filter(fit.linked::get).count();
        Arrays.fill(effects, last, effects.length, effects[last]);
        double[] noise = noise();
        usualNoise = UnitSizes.median(Arrays.stream(noise));
        forecast = forecasts && last < effects.length - 1 ? forecast(noise, assumptions) : null;
        if (forecast != null) {
            double[] path = forecast.path(effects.length - 1, period -> period);
            System.arraycopy(path, 0, effects, last + 1, path.length);
        }
        moved = units.stream()
                .mapToDouble(unit -> effects[unit.periods[0]] - fit.effects[unit.periods[0]])
                .toArray();
    }

    /** The variance of each known effect. */
    private double[] noise() {
        double[] variances = new double[effects.length];
        double[] slopes = new double[effects.length];
        for (int i = 0; i < units.size(); i++) {
            PooledUnit unit = units.get(i);
            for (int row = 0; row < unit.earlier && unit.showsBackground(); row++) {
                double mean = unit.scale.mean(fit.offset(i, row));
                variances[unit.periods[row]] += unit.showing
                        * unit.showing
                        * unit.noise(row)
                        * unit.scale.family().variance(mean);
                slopes[unit.periods[row]] += unit.showing * unit.scale.family().slope(mean);
            }
        }
        return Arrays.stream(known)
                .mapToDouble(period -> variances[period] / (slopes[period] * slopes[period]))
                .toArray();
    }

    private Prediction forecast(double[] noise, Assumptions assumptions) {
        WorkingSeries series = WorkingSeries.gaussian(
                units.get(0).scale.family(),
                known,
                new double[known.length],
                Arrays.stream(known).mapToDouble(period -> effects[period]).toArray(),
                noise,
                0);
        Design line = Design.intercepts(known.length)
                .with(
                        Part.MEAN,
                        Assumptions.TREND,
                        Arrays.stream(known).asDoubleStream().toArray());

        return new Prediction(series, line, assumptions, assumptions.calibration().driftOdds);
    }

    /** The number of periods on the calendar. */
    int length() {
        return effects.length - 1;
    }

    /** The last period that some unchanged unit shows. */
    int last() {
        return last;
    }

    double at(int period) {
        return effects[period];
    }

    /** A unit's η in a row, without the period's effect. */
    double offset(int unit, int row) {
        return fit.offset(unit, row) - moved[unit];
    }

    /** A unit's η in a row had it not changed, as far as the others show them. */
    double expected(int unit, int row) {
        return offset(unit, row) + effects[units.get(unit).periods[row]];
    }

    /** The variance that the periods which no unit shows give to a weighted sum of the effects. */
    double unseen(double[] weights) {
        double variance = 0;
        double rest = 0;
        for (int period = effects.length - 1; period > 0; period--) {
            rest += weights[period];
            if (period <= last) {
                variance += step * (fit.linked.get(period) ? 0 : rest * rest);
                variance += step * (fit.weights[period] > 0 ? 0 : weights[period] * weights[period]);
            }
        }
        int[] ahead = IntStream.range(last + 1, effects.length)
                .filter(period -> weights[period] != 0)
                .toArray();
        if (forecast == null || ahead.length == 0) {
            return variance;
        }
        Prediction.Sum sum = forecast.sum();
        Arrays.stream(ahead).forEach(period -> sum.add(period, weights[period], period, usualNoise));
        return variance
                + sum.around(Arrays.stream(ahead)
                                .mapToDouble(period -> weights[period] * effects[period])
                                .sum())
                        .variance();
    }
}
