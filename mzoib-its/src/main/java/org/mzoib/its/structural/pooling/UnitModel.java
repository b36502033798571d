package org.mzoib.its.structural.pooling;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mzoib.core.internal.Matrices;
import org.mzoib.core.outcome.OutcomeFamily;
import org.mzoib.its.structural.Calibration;

/**
 * Each unit's η had nothing changed: its level, what the units share, and the forecast of its own
 * {@link UnitResidualModel}.
 */
final class UnitModel {
    /** It is above 0 so that some shared movement can always meet the pool's average. */
    private static final double LEAST_LOADING = 0.02;

    final Calibration.Pools calibration;

    final PoolScale scale;
    final List<PooledUnit> units;
    final PeriodEffects shared;
    final List<UnitResidualModel> departures;

    /** By unit, how far it follows what the units share. */
    final double[] loadings;

    /** By unit and row, its share of the slope of the period's effect; 0 where it does not show that. */
    final double[][] influence;

    private final double[] centres;

    /**
     * Fits the earlier rows.
     *
     * @param kept the periods of the pooled series that count
     * @param ownLoadings whether a unit may follow the shared effects more or less than the others do
     */
    UnitModel(UnitSelection selection, PeriodEffects shared, IntPredicate kept, boolean drifts, boolean ownLoadings) {
        units = selection.all;
        scale = selection.scale;
        this.shared = shared;
        calibration = selection.calibration.pools;
        loadings = new double[units.size()];
        centres = new double[units.size()];
        influence = influence();
        departures = UnitResidualModel.of(
                IntStream.range(0, units.size())
                        .mapToObj(i -> rows(i, kept, ownLoadings))
                        .toList(),
                !drifts ? 0 : ownLoadings ? selection.calibration.background.driftOdds : 1,
                calibration.wideStep * Math.pow(scale.family().straightReach(), 2),
                calibration);
    }

    private double[][] influence() {
        double[][] slopes = new double[units.size()][];
        double[] totals = new double[shared.length() + 1];
        for (int i = 0; i < units.size(); i++) {
            PooledUnit unit = units.get(i);
            slopes[i] = new double[unit.earlier];
            for (int row = 0; row < unit.earlier && unit.showsBackground(); row++) {
                slopes[i][row] = unit.showing * scale.slopeAt(shared.expected(i, row));
                totals[unit.periods[row]] += slopes[i][row];
            }
        }
        for (int i = 0; i < units.size(); i++) {
            for (int row = 0; row < slopes[i].length && units.get(i).showsBackground(); row++) {
                slopes[i][row] /= totals[units.get(i).periods[row]];
            }
        }
        return slopes;
    }

    private UnitResidualModel.Rows rows(int index, IntPredicate kept, boolean ownLoading) {
        PooledUnit unit = units.get(index);
        int[] counted = unit.earlierRows()
                .filter(row -> !unit.changes() || kept.test(unit.pooled(row)))
                .toArray();
        int[] rows = counted.length > 0 ? counted : unit.earlierRows().toArray();
        double[] means = Matrices.at(rows, row -> scale.mean(shared.expected(index, row)));
        double[] values =
                Matrices.vector(rows.length, j -> distance(unit.value(rows[j]), means[j], unit.noise(rows[j])));
        double[] effects = Matrices.at(rows, row -> shared.at(unit.periods[row]));
        centres[index] = Arrays.stream(effects).average().orElseThrow();
        Arrays.setAll(effects, j -> effects[j] - centres[index]);
        loadings[index] = ownLoading ? loading(values, effects) : 1;
        Matrices.addMultiple(values, 1 - loadings[index], effects);
        double counting = Arrays.stream(rows)
                .mapToDouble(row -> unit.counting(row) / unit.noise(row))
                .average()
                .orElseThrow();
        return new UnitResidualModel.Rows(
                Arrays.stream(rows).map(row -> unit.periods[row]).toArray(),
                values,
                Matrices.vector(
                        rows.length, j -> unit.noise(rows[j]) * scale.family().linkVariance(means[j])),
                counting / restored(index));
    }

    /**
     * How far a value lies from its mean: in η where it stands for many events, and linear in the value where for few.
     */
    double distance(double value, double mean, double noise) {
        OutcomeFamily family = scale.family();
        double cases = 1 / noise;
        double added =
                Math.min(0.9, calibration.fewEvents / (cases * family.rarerEvents(mean) + calibration.fewEvents));
        return (family.link(family.inside(value + added * (mean - value))) - family.link(mean)) / (1 - added);
    }

    /** A unit's loading, by ridge regression toward 1. A large unit among small ones does not follow their noise. */
    private double loading(double[] departures, double[] effects) {
        double squares = Matrices.dot(effects, effects);
        if (departures.length < 3
                || squares < 1e-12 * Math.pow(scale.magnitudes().link(), 2)) {
            return 1;
        }
        double products = Matrices.dot(departures, effects);
        double residual = Math.max(0, Matrices.dot(departures, departures) - products * products / squares)
                / (departures.length - 2);
        return Math.max(LEAST_LOADING, 1 + products / (squares + residual / Math.pow(calibration.loadingSpread, 2)));
    }

    /** The variance of a unit's departure from a background that it has no part in, over that which was seen. */
    double restored(int unit) {
        return 1
                / (1
                        - Math.min(
                                calibration.mostLost,
                                Arrays.stream(influence[unit]).average().orElseThrow()));
    }

    /**
     * How many times the variance of a weighted sum of the departures exceeds what independent ones would give, as
     * their steps show. Large units share a drift that an average of noisy ones does not show.
     */
    double together(double[] weights) {
        double[] sums = new double[shared.length() + 1];
        double[] squares = new double[sums.length];
        for (int i = 0; i < weights.length; i++) {
            double weight = weights[i];
            departures.get(i).forEachStep((period, step) -> {
                sums[period] += weight * step;
                squares[period] += weight * weight * step * step;
            });
        }
        double apart = Arrays.stream(squares).sum();
        return apart > 0 ? Math.max(1, Matrices.dot(sums, sums) / apart) : 1;
    }

    /** A unit's η in a later row is this, plus its loading times what the units share. */
    double offset(int unit, int row) {
        double departure = departures.get(unit).forecast(units.get(unit).periods[row]);
        return shared.offset(unit, row) + (1 - loadings[unit]) * centres[unit] + departure;
    }

    /** The mean squared error that its departure gives a weighted sum over its later rows, whose means are given. */
    double variance(int index, IntToDoubleFunction weight, IntToDoubleFunction mean) {
        PooledUnit unit = units.get(index);
        return departures
                .get(index)
                .variance(
                        Arrays.copyOfRange(unit.periods, unit.earlier, unit.periods.length),
                        unit.laterRows().mapToDouble(weight).toArray(),
                        unit.laterRows()
                                .mapToDouble(
                                        row -> unit.noise(row) * scale.family().linkVariance(mean.applyAsDouble(row)))
                                .toArray());
    }
}
